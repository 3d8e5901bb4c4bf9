/** What the grammar does differently on a rule's line: it knows names, and leaves modifiers open that use them. */

import { DiceError, type ErrorCode, type WarningCode } from "../../errors.js";
import { type Params, say } from "../../language.js";
import { nearest } from "../../nearest-name.js";
import { usesName } from "../../parse/calls/defaults.js";
import { byId, type Given, valueFor } from "../../parse/calls/given.js";
import { Reader } from "../../parse/grammar-actions.js";
import { NO_HOST } from "../../parse/host.js";
import { type Run, readModifiers } from "../../parse/modifier-runs.js";
import { print } from "../../print/formula.js";
import * as build from "../../tree/build.js";
import { FUNCTION_NAMES, knownFunction } from "../../tree/functions.js";
import type { DiceNode, DieType, GroupNode, Node, Span } from "../../tree/nodes.js";
import { ruleCallIn } from "../../tree/rule/contest.js";
import type { OpenTest } from "../../tree/rule/lines.js";
import { RULE_LIMITS, SIDE_NAMES, SIDE_WORDS, sideName, timesUsed } from "../../tree/rule/parts.js";
import type { Parameter, Rule } from "../../tree/rule/rule.js";
import { mapChildren, someNode, usesNames } from "../../tree/walk.js";
import { folded, RULE_FUNCTIONS, UNRESERVED_FUNCTIONS } from "../names.js";
import { ruleFault } from "../rule-fault.js";
import { applyToDice } from "./dice-functions.js";
import type { LineFindings, NewName } from "./line-findings.js";
import { type NamedValues, withModifiersOpen } from "./open-modifiers.js";
import {
  openTest,
  type QuestionDice,
  type QuestionKind,
  type QuestionPart,
  questionCall,
  type Target,
} from "./read-question.js";

const RESERVED = /^(d|[dw]\d+|true|false|vs|if|good|bad|of|and|or|not)$/i;

/** Stands in a modifier for a value that is not known until the rule is played. Every modifier takes it. */
const ANY_VALUE = 1;

/** Stands for dice that no call has given yet, so that the rule can be read and checked. */
const ANY_DICE = build.dice(1, build.sided(6));

export class RuleReader extends Reader {
  override readonly inRule = true;
  /** Filled in only by a reader of modifiers. */
  readonly namedValues: NamedValues = new Map();

  constructor(
    private readonly line: LineFindings,
    offset = 0,
  ) {
    super(NO_HOST, line.rules, line.warnings, offset);
  }

  knows(name: string): boolean {
    return this.line.names.find(name) !== undefined;
  }

  declare({ text, span }: NewName): string {
    if (this.line.names.releaseDice(text)) return text;
    if (this.line.names.hasExactly(text)) throw ruleFault("name-twice", span, text);
    if (RESERVED.test(text)) throw ruleFault("name-reserved", span, text);
    const other = this.line.names.find(text);
    if (other) this.warn("id-hides", span, { name: text, other });
    this.line.names.add(text);
    return text;
  }

  warn(code: WarningCode, span: Span | undefined, params: Params = {}): void {
    this.warnings.push({ code, params, start: span?.start ?? 0, end: span?.end ?? 0 });
  }

  fault(code: ErrorCode, range: Span, params: Params = {}): DiceError {
    return ruleFault(code, this.span(range), "", params);
  }

  /** `what` is a key under `notForRules.` in `lang/`, whose text says what to write instead. */
  refuse(what: string, range: Span): never {
    const span = this.span(range);
    const name = this.line.text.slice(span.start, span.end).trim();
    throw ruleFault("not-for-rules", span, name, { advice: say(`notForRules.${what}`) });
  }

  quoted(range: Span): string {
    const span = this.span(range);
    this.line.quotes.push(span);
    return this.line.text.slice(span.start, span.end).trim();
  }

  formula(tree: Node, { start }: Span): Node {
    this.line.formulas.push({ tree, start });
    return tree;
  }

  parameter(name: NewName, said: Omit<Parameter, "id">, given: Given | null): Parameter {
    if (this.line.names.hasExactly(name.text)) throw ruleFault("name-twice", name.span, name.text);
    const id = this.declare(name);
    const parameter = { ...said, id };
    const usual = given ? this.#withWordResolved(valueFor(parameter, given)) : undefined;
    const namesSide = (node: Node) => node.type === "word" && SIDE_NAMES.includes(node.text);
    if (usual && someNode(usual, namesSide)) throw ruleFault("side-too-early", given?.span);
    if (usual && said.kind !== "dice" && build.holdsDice(usual)) throw ruleFault("not-in-rule", name.span, name.text);
    if (usesName(usual, id)) throw ruleFault("unknown-name", given?.span, id, { advice: say("advice.names") });
    if (said.kind === "dice") return this.#diceParameter(parameter, usual);
    for (const choice of parameter.choices ?? [])
      this.line.names.addChoice(
        `${id}.${choice.id}`,
        build.bracket(build.check(build.word(id), "==", build.number(choice.value))),
      );
    return { ...parameter, usual };
  }

  #diceParameter(parameter: Parameter, usualDice: Node | undefined): Parameter {
    const { names } = this.line;
    names.addDice(parameter.id, usualDice ?? ANY_DICE);
    const given = names.givenDice.get(parameter.id);
    return { ...parameter, usual: usualDice && build.number(0), usualDice, givenDice: given && print(given) };
  }

  /** A bare word that no parameter took for a choice is a name that is not there. */
  #withWordResolved(node: Node): Node {
    return node.type === "word" && node.span ? this.reference(node.text, node.span) : node;
  }

  override isPlainWord(word: string): boolean {
    return !this.knows(word) && super.isPlainWord(word);
  }

  /** Where the word is one of this rule's own names, `word = 1` has always been a comparison. */
  override namesValue(word: string, sign: string, rule: Rule, span: Span): boolean {
    if (sign === ":" || !this.knows(word)) return super.namesValue(word, sign, rule, span);
    if (byId(rule.parameters, word)) this.warn("compares-name", span, { name: word });
    return false;
  }

  override callRule(rule: Rule, given: Given[], range: Span): Node {
    const call = super.callRule(rule, given, range);
    if (ruleCallIn(call)?.rule.against) this.refuse("any", range);
    return mapChildren(call, (arg) => this.#withWordResolved(arg));
  }

  reference(written: string, span: Span): Node {
    const { names, faults } = this.line;
    const name = names.find(written);
    // A rule's own name comes first, so that one which has always had a line called `opposed` keeps it.
    if (!name && SIDE_WORDS.includes(folded(written))) return { type: "word", text: sideName(folded(written)), span };
    if (names.isBroken(written)) this.line.usesBrokenName = true;
    else if (!name && !faults.some(({ start }) => start === span.start)) {
      // Every rule has a total, so it is the line that should give it that is misspelt.
      const meant = written === "total" ? undefined : (names.nearestTo(written) ?? this.#withDiceApart(written));
      const advice = meant ? say("advice.name", { name: meant }) : say("advice.names");
      faults.push(ruleFault("unknown-name", span, written, { advice }));
    }
    return (name && names.formulaOf(name)) || { type: "word", text: name ?? written, span };
  }

  /** `@poold10` for `(@pool)d10`. */
  #withDiceApart(written: string): string | undefined {
    const at = written.search(/d\d+$/i);
    return at > 0 && this.knows(written.slice(0, at)) ? `(@${written.slice(0, at)})${written.slice(at)}` : undefined;
  }

  used(action: string, range: Span): Node {
    this.line.actionsUsed.push({ text: action, span: this.span(range) });
    return build.word(timesUsed(action));
  }

  negation(value: Node, times: number): Node {
    return build.check(build.asCondition(value), times % 2 ? "==" : "!=", build.number(0));
  }

  override word(text: string, range: Span): Node {
    if (/^(true|false)$/i.test(text)) return build.number(Number(text.length === "true".length));
    return this.reference(text, this.span(range));
  }

  override call(name: string, args: Node[], range: Span): Node {
    if (knownFunction(name)) return super.call(name, args, range);
    if (UNRESERVED_FUNCTIONS.includes(folded(name))) return this.#ruleFunction(folded(name), args, this.span(range));
    const meant = nearest(name, [...RULE_FUNCTIONS, ...UNRESERVED_FUNCTIONS, ...FUNCTION_NAMES]);
    const advice = meant ? say("advice.name", { name: meant }) : say("advice.ruleFunctions");
    throw ruleFault("unknown-name", this.span(range), name, { advice });
  }

  #ruleFunction(name: string, args: Node[], span: Span): Node {
    const changed = applyToDice(name, args, span);
    if (changed) return changed;
    const fits = name === "lookup" ? args.length > 1 && args.length <= 1 + RULE_LIMITS.entries : args.length === 1;
    if (!fits)
      throw new DiceError("arguments", span, { name, range: name === "lookup" ? `2–${1 + RULE_LIMITS.entries}` : 1 });
    return { type: "call", name, args, span };
  }

  test(parts: Target[], range: Span): OpenTest {
    return openTest(parts, this.span(range), this);
  }

  question(kind: QuestionKind, dice: QuestionDice, parts: QuestionPart[], range: Span): Node {
    return questionCall(kind, dice, parts, this.span(range), this);
  }

  override target(value: Node, range: Span): number {
    if (build.holdsDice(value) || !usesNames(value)) return super.target(value, range);
    this.namedValues.set(range.start, { value, end: range.end });
    return ANY_VALUE;
  }

  override dice(count: Node, die: DieType, run: Run, range: Span): Node {
    // A word that starts with a d, such as `damage`, has been taken for a die with a letter.
    if (die.kind === "foreign" && count.type === "number" && range.start === run.start - 2)
      return this.reference(`${this.line.text[this.span(range).start]}${die.letter}${run.text}`, this.span(range));
    const term = { ...build.dice(count, die), span: this.span(range) };
    return this.#withOpenModifiers(term, run) ?? super.dice(count, die, run, range);
  }

  override group(members: Node[], run: Run, range: Span): Node {
    const term: GroupNode = { type: "group", members, modifiers: [], span: this.span(range) };
    return this.#withOpenModifiers(term, run) ?? super.group(members, run, range);
  }

  /** Undefined if the modifiers name no value, and so are read as in any formula. */
  #withOpenModifiers(term: DiceNode | GroupNode, run: Run): Node | undefined {
    if (run.text === "") return undefined;
    const reader = new RuleReader(this.line, this.offset + run.start);
    const written = readModifiers(run.text, reader, /[@(]/.test(run.text), term);
    return written && reader.namedValues.size > 0 ? withModifiersOpen(term, run.text, written, reader) : undefined;
  }
}
