/** What the grammar does differently inside a rule: it knows names, and leaves modifiers until their values are known. */

import type { ErrorCode } from "../errors.js";
import { DiceError, excerpt } from "../errors.js";
import type { Run } from "../parse/grammar-actions.js";
import { Reader } from "../parse/grammar-actions.js";
import * as build from "../tree/build.js";
import type { DieType, Node, OpenTest, Rule, Span } from "../tree/nodes.js";
import type { AskKind } from "../tree/rule.js";
import { timesUsed } from "../tree/rule.js";

/** A name as it is declared. */
export interface NewName {
  text: string;
  span: Span;
}

type QuestionPart = { test: OpenTest } | { symbol: string } | { word: string; span: Span } | { number: Node };

/** The number that a question takes, if it takes one, and what that is when left out. */
const USUAL_NUMBERS: Partial<Record<AskKind, number>> = { highest: 1, lowest: 1, sets: 2 };

export const ruleFault = (code: ErrorCode, span: Span | undefined, name = ""): DiceError =>
  new DiceError(code, span, { name: excerpt(name) });

export class RuleReader extends Reader {
  readonly inRule = true;
  readonly names: Set<string> = new Set();
  /** Each action that a line asks about, which may be declared further down. */
  readonly actionsUsed: Set<string> = new Set();

  knows(name: string): boolean {
    return this.names.has(name);
  }

  declare({ text, span }: NewName): string {
    if (this.knows(text)) throw ruleFault("name-twice", span, text);
    if (/^(d|[dw]\d+|true|false|vs|if|good|bad|of|and|or|not)$/i.test(text))
      throw ruleFault("name-reserved", span, text);
    this.names.add(text);
    return text;
  }

  parameter(name: NewName, label: string | null, usual: Node | null): Rule["parameters"][number] {
    if (usual && build.holdsDice(usual)) throw ruleFault("not-in-rule", name.span, name.text);
    return { id: this.declare(name), label: label ?? undefined, usual: usual ?? undefined };
  }

  reference(name: string, span: Span): Node {
    if (!this.knows(name)) throw ruleFault("unknown-name", span, name);
    return { type: "word", text: name, span };
  }

  used(action: string): Node {
    this.actionsUsed.add(action);
    return build.word(timesUsed(action));
  }

  override word(text: string, span: Span): Node {
    return /^(true|false)$/.test(text) ? build.number(Number(text === "true")) : this.reference(text, span);
  }

  /** Its first argument, the dice, is turned into names of rolls once those have their lines. */
  question(kind: AskKind, dice: Node, parts: QuestionPart[], span: Span): Node {
    const usual = USUAL_NUMBERS[kind];
    let [number, test, symbol] = [build.number(usual ?? 0), [] as OpenTest, undefined as string | undefined];
    for (const part of parts) {
      if ("test" in part) test = part.test;
      else if ("symbol" in part) symbol = part.symbol;
      else if ("word" in part && usual === undefined) symbol = part.word;
      else if (usual !== undefined) number = "word" in part ? this.reference(part.word, part.span) : part.number;
      else if ("number" in part) test = [{ is: "=", target: part.number }];
    }
    if (parts.length > 2 || (symbol && kind !== "count")) throw ruleFault("bad-question", span, kind);
    const ask = { kind, rolls: [], signs: test.map(({ is }) => is), symbol };
    return { type: "call", name: kind, ask, args: [dice, number, ...test.map(({ target }) => target)], span };
  }

  override dice(count: Node, die: DieType, run: Run, span: Span): Node {
    if (die.kind === "foreign") throw ruleFault("unknown-name", span, `d${die.letter}${run.text}`);
    return { ...build.dice(count, die), written: run.text, span };
  }
}
