/** Formula in, tree out: fills in data, picks the front end, and remembers what it has parsed. */

import { type Filled, fillData, type RollData, sourceSpan } from "./data.js";
import { bareNames, type Dialect, readDialect, splitPrefix } from "./dialects/index.js";
import { badInput, DiceError, type Finding } from "./errors.js";
import { withChecksRestored } from "./flat-checks.js";
import { parse } from "./grammar.peggy";
import { type Host, NO_HOST } from "./host.js";
import { LIMITS, limitLength, limitNesting, limitSize } from "./limits.js";
import { print } from "./print.js";
import { Reader, resolveWords } from "./reader.js";
import { explainFailure, isSyntaxFailure } from "./syntax-errors.js";
import { type FixedParts, fixedPartsIn } from "./terms.js";
import { type DiceNode, everyNode, type Node } from "./tree.js";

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
  terms: Map<DiceNode, FixedParts>;
  comment: string | undefined;
  dialect: Dialect | undefined;
  /** Spans here and in the tree are in the text with its data filled in. */
  warnings: Finding[];
  /** The warnings again with those of the linter, kept here once it has passed the tree. */
  vetted: Finding[] | undefined;
}

export interface Reading {
  parsed: Parsed;
  /** Absent if the formula names no data. */
  filled?: Filled;
}

const CACHE_ENTRIES = 500;
const CACHED_LENGTH = 200;
const cache = new Map<string, Parsed | undefined>();

function parseText(text: string, asked: Dialect | undefined, host: Host): Parsed {
  limitNesting(text);
  const { dialect, body } = splitPrefix(text, asked);
  const reader = new Reader(host);
  try {
    const { tree: raw, comment } = dialect
      ? readDialect(dialect, body, reader)
      : parse<{ tree: Node; comment?: string }>(body, { startRule: "Formula", reader });
    // Shorthand checks its own size, so a short text cannot make too large a tree.
    if (text.length > LIMITS.modifiers) limitSize(raw, { start: 0, end: text.length });
    const resolved = reader.sawWord ? resolveWords(raw) : raw;
    const tree = text.includes(")[vs") ? withChecksRestored(resolved) : resolved;
    return {
      tree,
      notation: print(tree),
      terms: fixedPartsIn(tree),
      comment,
      dialect,
      warnings: reader.warnings,
      vetted: undefined,
    };
  } catch (error) {
    throw isSyntaxFailure(error) ? explainFailure(body, error) : error;
  }
}

function frozen<Value>(value: Value): Value {
  if (typeof value === "object" && value !== null) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

/**
 * Results hand their modifiers to the caller, who must not be able to change later rolls through them.
 * Dice get a copy, since their rules run a good deal slower on frozen arrays.
 */
function shared(parsed: Parsed): Parsed {
  everyNode(parsed.tree, (node) => node.type === "group" && frozen(node.modifiers));
  for (const parts of parsed.terms.values()) parts.modifiers = frozen(structuredClone(parts.modifiers));
  return parsed;
}

function parseCached(text: string, dialect: Dialect | undefined, host: Host | undefined): Parsed {
  // What a system has registered can change, so nothing read for Foundry is kept.
  if (host || dialect || text.length > CACHED_LENGTH || text.includes("@"))
    return parseText(text, dialect, host ?? NO_HOST);
  let parsed = cache.get(text);
  if (!parsed) {
    parsed = parseText(text, undefined, NO_HOST);
    if (cache.size >= CACHE_ENTRIES) cache.clear();
    // Keeping a tree costs the garbage collector more than parsing did, so a formula must come twice to be kept.
    cache.set(text, cache.has(text) ? shared(parsed) : undefined);
  }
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

export function read(formula: string, options: ReadOptions): Reading {
  const { data, dialect, host } = options;
  const known = host || dialect ? undefined : cache.get(formula);
  if (known && known.dialect !== "dicelette") return { parsed: known };
  if (typeof formula !== "string") throw badInput("formula");
  limitLength(formula);
  const bare = bareNames(formula, options);
  if (!bare && !formula.includes("@")) return { parsed: parseCached(formula, dialect, host) };

  const filled = fillData(formula, data, { bare });
  try {
    return { parsed: parseCached(filled.text, dialect, host), filled };
  } catch (error) {
    throw inFormula(error, filled);
  }
}
