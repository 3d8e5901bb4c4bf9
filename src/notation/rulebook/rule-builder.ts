/** Turns a rule's statements into lines that each hold either one dice term or none. */

import { DiceError } from "../errors.js";
import { printUnlabelled } from "../print/formula.js";
import * as build from "../tree/build.js";
import { symbolsOn } from "../tree/die-faces.js";
import type {
  Ask,
  CallNode,
  DiceLine,
  DiceNode,
  Look,
  Node,
  OpenTest,
  Rule,
  Span,
  ValueLine,
  WordNode,
} from "../tree/nodes.js";
import { childrenOf, mapChildren, withoutBrackets } from "../tree/nodes.js";
import type { Named } from "../tree/rule.js";
import { RULE_LIMITS, timesUsed } from "../tree/rule.js";
import { renamed } from "./renaming.js";
import type { NewName, RuleReader } from "./rule-actions.js";
import { ruleFault } from "./rule-actions.js";
import { diceFor } from "./rule-dice.js";

export type Statement =
  | { is: "value"; name: NewName; value: Node; kept: boolean }
  | { is: "outcome" | "flag"; named: Named; test: Node | null }
  | { is: "show"; named: Named; value: Node | null }
  | { is: "look"; groups: WordNode[]; look: Look }
  | ({ is: "action"; named: Named; repeatable: boolean; test: Node | null; most?: Node | null } & Takes)
  | { is: "judges" };

interface Takes {
  takes: { group: WordNode; test: OpenTest }[];
}

const ALWAYS = build.number(1);
/** These would roll dice that have no line. */
const UNPLAYABLE = ["sizeRoll", "withTotal", "thatTotal", "random"];

export class RuleBuilder {
  readonly rule: Rule;
  /** The rolls behind each name. */
  readonly #rolls = new Map<string, string[]>();
  /** The rule that the total is a call of, which lends its verdicts. */
  #lender: Rule | undefined;

  constructor(
    header: Pick<Rule, "name" | "label" | "parameters">,
    private readonly reader: RuleReader,
  ) {
    this.rule = { ...header, lines: [], total: "total", outcomes: [], flags: [], shown: [], looks: {}, actions: [] };
  }

  add(statement: Statement): void {
    const { rule } = this;
    if (statement.is === "value") this.#assign(statement.name, statement.value, statement.kept);
    else if (statement.is === "judges") rule.judges = "fate";
    else if (statement.is === "look") this.#addLook(statement.groups, statement.look);
    else if (statement.is === "action") this.#addAction(statement);
    else if (statement.is === "show") this.#addShown(statement.named, statement.value);
    else {
      const { named, is, test } = statement;
      if ([...rule.outcomes, ...rule.flags].some(({ id }) => id === named.id))
        throw ruleFault("name-twice", undefined, named.id);
      const line = this.#line(`${is} ${named.id}`, this.#withoutDice(test ?? ALWAYS, named.id));
      rule[is === "outcome" ? "outcomes" : "flags"].push({ ...named, line });
    }
  }

  finish(): Rule {
    const { rule } = this;
    if (!this.reader.knows("total")) throw ruleFault("no-total", undefined, rule.name);
    const lender = rule.outcomes.length === 0 ? this.#lender : undefined;
    for (const list of ["outcomes", "flags", "shown"] as const) rule[list].unshift(...(lender?.[list] ?? []));
    rule.actions.unshift(...(lender?.actions ?? []));
    rule.total = lender?.total ?? rule.total;
    const unknown = [...this.reader.actionsUsed].find((used) => !rule.actions.some(({ id }) => id === used));
    if (unknown) throw ruleFault("unknown-name", undefined, unknown);
    return rule;
  }

  #push(line: ValueLine | DiceLine): void {
    if (this.rule.lines.push(line) > RULE_LIMITS.lines) throw new DiceError("too-big", undefined);
  }

  #line(name: string, value: Node, kept?: boolean): string {
    this.#push({ name, value, kept });
    this.#rolls.set(name, this.#rollsIn(value));
    return name;
  }

  #assign(name: NewName, value: Node, kept: boolean): void {
    const call = withoutBrackets(value);
    if (call.type !== "call" || !call.rule) this.#line(name.text, this.#withoutDice(value, name.text), kept);
    else {
      const copy = this.#copyIn(call, call.rule, name.text, ALWAYS, name.text);
      this.#line(name.text, build.word(copy.total), kept);
      for (const { id, line } of [...copy.outcomes, ...copy.flags, ...copy.shown])
        this.#expose(`${name.text}.${id}`, line, copy);
      if (name.text === "total") this.#lender = copy;
    }
    this.reader.declare(name);
  }

  /** `@attack.hit` is 1 if that is the outcome of the call named `attack`, which takes no earlier one to have fitted. */
  #expose(name: string, line: string, { outcomes }: Rule): void {
    if (this.reader.knows(name)) return;
    const earlier = outcomes.slice(
      0,
      Math.max(
        0,
        outcomes.findIndex((each) => each.line === line),
      ),
    );
    const unmet = earlier.map((each) => build.check(build.word(each.line), "==", build.number(0)));
    const isOutcome = outcomes.some((each) => each.line === line);
    this.#line(name, isOutcome ? build.call("allOf", build.word(line), ALWAYS, ...unmet) : build.word(line));
    this.reader.names.add(name);
  }

  #addShown(named: Named, value: Node | null): void {
    if (this.rule.shown.some(({ id }) => id === named.id)) throw ruleFault("name-twice", undefined, named.id);
    const line = this.#line(
      `show ${named.id}`,
      this.#withoutDice(value ?? this.reader.reference(named.id, { start: 0, end: 0 }), named.id),
    );
    this.rule.shown.push({ ...named, line });
    if (this.reader.knows(named.id) || named.id.includes("-")) return;
    this.#line(named.id, build.word(line));
    this.reader.names.add(named.id);
  }

  #plainTest(test: OpenTest | undefined): OpenTest | undefined {
    return test?.map(({ is, target }) => ({ is, target: this.#withoutDice(target, "") }));
  }

  #addLook(groups: WordNode[], { good, bad, ...look }: Look): void {
    const whole = { ...look, good: this.#plainTest(good), bad: this.#plainTest(bad) };
    for (const roll of groups.flatMap((group) => this.#diceOf(group))) this.rule.looks[roll] = whole;
  }

  #addAction({ named, repeatable, test, most, takes }: Statement & { is: "action" }): void {
    if (this.rule.actions.some(({ id }) => id === named.id)) throw ruleFault("name-twice", undefined, named.id);
    this.rule.actions.push({
      ...named,
      repeatable,
      allowed: this.#withoutDice(test ?? ALWAYS, named.id),
      most: most ? this.#withoutDice(most, named.id) : undefined,
      takes: takes.map((each) => ({ rolls: this.#diceOf(each.group), test: this.#plainTest(each.test) ?? [] })),
    });
  }

  #rollsIn(node: Node): string[] {
    if (node.type === "word") return this.#rolls.get(node.text) ?? [];
    if (node.type === "call" && node.ask) return node.ask.kind === "total" ? node.ask.rolls : [];
    // The dice of a condition's test only choose between those of its branches.
    const parts = childrenOf(node).slice(node.type === "call" && node.name === "pickIf" ? 1 : 0);
    return [...new Set(parts.flatMap((part) => this.#rollsIn(part)))];
  }

  #diceOf(node: Node): string[] {
    const rolls = this.#rollsIn(node);
    if (rolls.length === 0) throw ruleFault("not-dice", node.span, printUnlabelled(node));
    return rolls;
  }

  /** The expression, with each dice term moved to a line of its own. Those roll no dice unless `guard` holds. */
  #withoutDice(node: Node, group: string, guard: Node = ALWAYS): Node {
    const inner = (child: Node, within = guard) => this.#withoutDice(child, group, within);
    if (node.type === "dice") return this.#addDice(mapChildren(node, inner) as DiceNode, group, guard);
    if (node.type !== "call") return mapChildren(node, inner);
    const [first, yes, no] = node.args;
    if (UNPLAYABLE.includes(node.name)) throw ruleFault("not-in-rule", node.span, node.name);
    if (node.rule)
      return build.word(this.#copyIn(node, node.rule, `${group} ${this.rule.lines.length}`, guard, group).total);
    if (node.ask && first) {
      const ask = { ...node.ask, rolls: this.#diceOf(inner(first)) };
      if (ask.symbol) this.#requireSymbol(ask, ask.symbol, node.span);
      return { ...node, ask, args: node.args.slice(1).map((arg) => inner(arg)) };
    }
    if (node.name !== "pickIf" || !first || !yes || !no || ![yes, no].some(build.holdsDice))
      return mapChildren(node, inner);
    const value = inner(first);
    const test = build.word(this.#line(`test ${this.rule.lines.length}`, value));
    const [then, otherwise] = [test, build.check(test, "==", build.number(0))].map((each) =>
      build.call("allOf", guard, each),
    );
    return { ...node, args: [test, inner(yes, then), inner(no, otherwise)] };
  }

  #requireSymbol({ rolls }: Ask, symbol: string, span: Span | undefined): void {
    const faces = this.rule.lines.flatMap((line) =>
      "die" in line && rolls.includes(line.name) && line.die.kind === "custom" ? line.die.faces : [],
    );
    if (!faces.some(({ shows }) => symbolsOn(String(shows)).includes(symbol)))
      throw ruleFault("unknown-symbol", span, symbol);
  }

  #addDice({ count, die, written = "", span }: DiceNode, group: string, guard: Node): Node {
    const modifiers = written
      .split(/@([a-z]\w*)/i)
      .map((part, index) => (index % 2 ? this.reader.reference(part, span ?? { start: 0, end: 0 }) : part))
      .filter((part) => part !== "");
    const name = `${group} ${this.rule.lines.length}`;
    const line = { name, group, count: guarded(guard, count), die, modifiers };
    tryOut(line, span);
    this.#push(line);
    return { type: "call", name: "total", args: [ALWAYS], ask: { kind: "total", rolls: [name], signs: [] } };
  }

  /** Copies in the lines of a rule that is called, under new names, and returns that rule as it is then. */
  #copyIn(call: CallNode, called: Rule, prefix: string, guard: Node, group: string): Rule {
    const copy = renamed(called, (name) =>
      prefix === "total" && name.startsWith(timesUsed("")) ? name : `${prefix}/${name}`,
    );
    const args = call.args.map((arg) => this.#withoutDice(arg, group, guard));
    const before = new Set(args.flatMap((arg) => this.#rollsIn(arg)));
    for (const [index, { id, usual }] of copy.parameters.entries()) this.#line(id, args[index] ?? usual ?? ALWAYS);
    for (const line of copy.lines) {
      if ("value" in line) this.#line(line.name, line.value, line.kept);
      else this.#push({ ...line, count: guarded(guard, line.count) });
      if ("die" in line) before.add(line.name);
    }
    this.#rolls.set(copy.total, [...before]);
    Object.assign(this.rule.looks, copy.looks);
    return copy;
  }
}

const guarded = (guard: Node, count: Node): Node =>
  guard === ALWAYS ? count : build.call("pickIf", guard, count, build.number(0));

/** Modifiers that no value could mend are a fault of the rule, and are found before it is ever rolled. */
function tryOut(line: DiceLine, span: Span | undefined): void {
  try {
    diceFor(line, 100, () => 2);
  } catch (error) {
    if (!(error instanceof DiceError)) throw error;
    if (/modifier|target|word/.test(error.code)) throw new DiceError(error.code, span, error.params);
  }
}
