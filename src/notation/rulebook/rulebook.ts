/** A text of rules. Each is read when it is first called, so a broken one harms only itself and its callers. */

import { DiceError } from "../errors.js";
import { parse } from "../parse/grammar.peggy";
import { NO_HOST } from "../parse/host.js";
import { withPlainSigns } from "../parse/pasted-text.js";
import type { SyntaxFailure } from "../parse/syntax-errors.js";
import { explainFailure, isSyntaxFailure } from "../parse/syntax-errors.js";
import { knownFunction } from "../tree/functions.js";
import { limitLength, limitNesting } from "../tree/limits.js";
import type { Rule } from "../tree/nodes.js";
import { RULE_LIMITS } from "../tree/rule.js";
import { RuleReader, ruleFault } from "./rule-actions.js";
import type { Statement } from "./rule-builder.js";
import { RuleBuilder } from "./rule-builder.js";

/** The lines of one rule, from the comments above its heading, and where they stand in the text. */
interface Source {
  name: string;
  lines: { text: string; number: number }[];
}

const HEADING = /^\s*([a-z]\w*)\s*\(/i;
const isBlank = (line: string): boolean => /^\s*(#|$)/.test(line);

/** The signs are as long as the words, so that no column moves. */
const withLogicSigns = (text: string): string => text.replaceAll(" and ", " &&  ").replaceAll(" or ", " || ");

function sourcesIn(text: string): Source[] {
  const sources: Source[] = [{ name: "", lines: [] }];
  for (const [index, line] of text
    .replace(/^\ufeff/, "")
    .split(/\r\n|[\r\n]/)
    .entries()) {
    const [name, above = []] = [HEADING.exec(line)?.[1], sources.at(-1)?.lines];
    if (name) sources.push({ name, lines: above.splice(above.findLastIndex(({ text }) => !text.startsWith("#")) + 1) });
    sources.at(-1)?.lines.push({ text: line, number: index + 1 });
  }
  return sources;
}

/** A fault in a line, as one in the text of the rules. */
function placed(fault: unknown, name: string, { text, number }: Source["lines"][number]): unknown {
  const error = isSyntaxFailure(fault) ? explainLine(text, fault) : fault;
  if (!(error instanceof DiceError) || error.code === "bad-rule") return error;
  const column = 1 + (error.end > 0 ? error.start : Math.max(0, text.search(/\S/)));
  return new DiceError("bad-rule", undefined, { name, line: number, column, reason: error.message });
}

function explainLine(text: string, failure: SyntaxFailure): DiceError {
  const isStatement = /^\s*(outcome|flag|show|look|action|keep|judges)\s|[=(]/.test(text);
  const error = explainFailure(text, failure);
  if (!isStatement) return ruleFault("not-a-line", undefined);
  return error.code === "unknown-word" ? new DiceError("unexpected", error, error.params) : error;
}

export class Rulebook {
  readonly #sources: Source[];
  /** The first of each name, in lower case. */
  readonly #byName: Map<string, Source>;
  readonly #read = new Map<Source, Rule | DiceError>();
  readonly #reading = new Set<Source>();

  /** Its rules stand on top of those `under` it, and hide any of the same name. */
  constructor(
    text: string,
    private readonly under?: Rulebook,
  ) {
    if (text.length > RULE_LIMITS.length) throw new DiceError("too-long", undefined, { limit: RULE_LIMITS.length });
    this.#sources = sourcesIn(text);
    this.#byName = new Map(
      this.#sources
        .slice(1)
        .toReversed()
        .map((source) => [source.name.toLowerCase(), source]),
    );
  }

  /** The names in this text, without those under it. */
  get ownNames(): string[] {
    return this.#sources.slice(1).map(({ name }) => name);
  }

  get names(): string[] {
    return [...new Set([...this.ownNames, ...(this.under?.names ?? [])])];
  }

  /** Throws if the rule is there but broken. */
  find(name: string): Rule | undefined {
    const source = this.#sourceOf(name);
    if (!source) return this.under?.find(name);
    const rule = this.#ruleOf(source);
    if (rule instanceof DiceError) throw new DiceError(rule.code, undefined, rule.params);
    return rule;
  }

  /** Those of the rules that are there and work. */
  sound(names: readonly string[] = this.names): Rule[] {
    return names.flatMap((name) => {
      const source = this.#sourceOf(name);
      const rule = source ? this.#ruleOf(source) : this.under?.sound([name])[0];
      return rule && !(rule instanceof DiceError) ? rule : [];
    });
  }

  /** The first fault in each rule of this text. */
  get faults(): DiceError[] {
    const stray = this.#sources[0]?.lines.find(({ text }) => !isBlank(text));
    const beforeAll = stray && placed(ruleFault("no-heading", undefined), "?", stray);
    const all = [beforeAll, ...this.#sources.slice(1).map((source) => this.#ruleOf(source))];
    return all.filter((each) => each instanceof DiceError);
  }

  /** A rule as it was written. */
  textOf(name: string): string | undefined {
    const lines = this.#sourceOf(name)?.lines.map(({ text }) => text);
    return lines ? lines.join("\n").trim() : this.under?.textOf(name);
  }

  #sourceOf(name: string): Source | undefined {
    return this.#byName.get(name.toLowerCase());
  }

  #ruleOf(source: Source): Rule | DiceError {
    if (this.#reading.has(source)) throw ruleFault("calls-itself", undefined, source.name);
    if (this.#reading.size >= RULE_LIMITS.depth)
      throw new DiceError("too-deep", undefined, { limit: RULE_LIMITS.depth });
    let rule = this.#read.get(source);
    if (rule) return rule;
    this.#reading.add(source);
    try {
      rule = this.#parse(source);
    } catch (error) {
      if (!(error instanceof DiceError)) throw error;
      rule = error;
    } finally {
      this.#reading.delete(source);
    }
    this.#read.set(source, rule);
    return rule;
  }

  #parse(source: Source): Rule {
    const reader = new RuleReader(NO_HOST, this);
    const [heading = { text: "", number: 0 }, ...body] = source.lines.filter(({ text }) => !isBlank(text));
    const at = <Result>(line: Source["lines"][number], work: (text: string) => Result): Result => {
      try {
        limitLength(line.text);
        limitNesting(line.text);
        return work(
          line.text.replace(/"[^"]*"|[^"]+/g, (part) =>
            part.startsWith('"') ? part : withLogicSigns(withPlainSigns(part)),
          ),
        );
      } catch (error) {
        throw placed(error, source.name, line);
      }
    };
    const builder = at(heading, (text) => {
      const { name } = source;
      if (knownFunction(name) || !reader.isCall(name) || QUESTION.test(name))
        throw ruleFault("name-reserved", undefined, name);
      if (this.#sourceOf(name) !== source) throw ruleFault("name-twice", undefined, name);
      const header = parse<Rule>(text, { startRule: "RuleHeader", reader });
      if (header.parameters.length > RULE_LIMITS.parameters) throw new DiceError("too-big", undefined);
      return new RuleBuilder(header, reader);
    });
    for (const line of body) at(line, (text) => builder.add(parse<Statement>(text, { startRule: "RuleLine", reader })));
    return at(heading, () => builder.finish());
  }
}

const QUESTION = /^(count|sum|highest|lowest|sets|widest|height|run|used|total)$/i;
