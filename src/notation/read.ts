/** Formula in, tree out: fills in data, picks the front end, and remembers what it has parsed. */

import {
  bareNames,
  type Dialect,
  prefixOf,
  readDialect,
  splitPrefix,
  withComparisonsSpelled,
} from "./dialects/index.js";
import { refuseTemplate } from "./dialects/roll20-macros.js";
import { badInput, DiceError, type Finding } from "./errors.js";
import { type Filled, fillData, type RollData, sourceSpan } from "./parse/data.js";
import { parseOwn, Reader, resolveWords } from "./parse/grammar-actions.js";
import { type Host, NO_HOST } from "./parse/host.js";
import { withPlainSigns } from "./parse/pasted-text.js";
import { explainFailure, isSyntaxFailure } from "./parse/syntax-errors.js";
import { print } from "./print/formula.js";
import { withChecksRestored } from "./tree/flat-checks.js";
import { LIMITS, limitLength, limitNesting, limitSize } from "./tree/limits.js";
import { everyNode, type Node } from "./tree/nodes.js";

export interface ReadOptions {
  /** Values for `@references`. */
  data?: RollData | undefined;
  /** Reads the formula as another tool would, like a prefix. */
  dialect?: Dialect | undefined;
  /** Set by the module inside Foundry. */
  host?: Host | undefined;
}

export interface Parsed {
  tree: Node;
  /** The tree as Dicewright notation. */
  notation: string;

  comment: string | undefined;
  dialect: Dialect | undefined;
  /** Spans here and in the tree are in the text with its data filled in. */
  warnings: Finding[];
}

export interface Reading {
  /** As it was given. */
  formula: string;
  parsed: Parsed;
  /** Absent if the formula names no data. */
  filled?: Filled;
}

const CACHE_ENTRIES = 500;
const CACHED_LENGTH = 200;
const cache = new Map<string, Parsed>();

function parseText(text: string, asked: Dialect | undefined, host: Host): Parsed {
  limitNesting(withPlainSigns(text));
  const { dialect, body } = splitPrefix(withPlainSigns(text), asked);
  const reader = new Reader(host);
  try {
    const { tree: raw, comment } = dialect ? readDialect(dialect, body, reader) : parseOwn(body, reader);
    // Shorthand checks its own size, so a short text cannot make too large a tree.
    if (text.length > LIMITS.modifiers) limitSize(raw, { start: 0, end: text.length });
    const resolved = reader.sawWord ? resolveWords(raw) : raw;
    const tree = text.includes(")[vs") ? withChecksRestored(resolved) : resolved;
    return { tree, notation: print(tree), comment, dialect, warnings: reader.warnings };
  } catch (error) {
    throw isSyntaxFailure(error) ? explainFailure(body, error) : error;
  }
}

function frozen<Value>(value: Value): Value {
  if (typeof value === "object" && value !== null) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

function parseCached(text: string, dialect: Dialect | undefined, host: Host | undefined): Parsed {
  // What a system has registered can change, so nothing read for Foundry is kept.
  if (host || dialect || text.length > CACHED_LENGTH) return parseText(text, dialect, host ?? NO_HOST);
  const known = cache.get(text);
  if (known) return known;
  const parsed = parseText(text, undefined, NO_HOST);
  // Results hand their modifiers to the caller, who must not be able to change later rolls through them.
  everyNode(parsed.tree, (node) => "modifiers" in node && frozen(node.modifiers));
  if (cache.size >= CACHE_ENTRIES) cache.clear();
  cache.set(text, parsed);
  return parsed;
}

/** Moves an error's span from the filled text to the formula that the caller gave. */
export function inFormula(error: unknown, filled: Filled | undefined): unknown {
  if (error instanceof DiceError && filled) {
    const { start, end, touched } = sourceSpan(filled, error);
    Object.assign(error, { start, end });
    if (touched) delete error.replacement;
  }
  return error;
}

/** Each step works on the text that the one before it left. Nothing comes back if none had anything to do. */
function filledIn(formula: string, options: ReadOptions): Filled | undefined {
  let filled: Filled | undefined;
  const then = (step: (text: string) => Filled) => {
    const before = filled;
    try {
      const next = step(before?.text ?? formula);
      const missing = next.missing.map((finding) => ({ ...finding, ...(before && sourceSpan(before, finding)) }));
      filled = { ...next, before, missing: [...(before?.missing ?? []), ...missing] };
    } catch (error) {
      throw inFormula(error, before);
    }
  };
  const dialect = prefixOf(formula) ?? options.dialect;
  const bare = bareNames(formula, options);
  if (bare || formula.includes("@")) then((text) => fillData(text, options.data, { bare }));
  if (dialect && /[≥≤≠]/.test(formula)) then((text) => withComparisonsSpelled(text, dialect));
  return filled;
}

export function read(formula: string, options: ReadOptions): Reading {
  const { dialect, host } = options;

  if (typeof formula !== "string") throw badInput("formula");
  limitLength(formula);
  refuseTemplate(formula);
  const filled = filledIn(formula, options);
  if (!filled) return { formula, parsed: parseCached(formula, dialect, host) };
  try {
    return { formula, parsed: parseCached(filled.text, dialect, host), filled };
  } catch (error) {
    throw inFormula(error, filled);
  }
}
