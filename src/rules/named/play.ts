/** Plays a rule line by line. It asks for each dice term, so whoever rolls other dice rolls these too. */

import { diceCount, diceFor } from "../../notation/rulebook/rule-dice.js";
import { ARITHMETIC, operate } from "../../notation/tree/functions.js";
import type { CallNode, DiceLine, DiceNode, Look, Node, OpenTest, Rule, Test } from "../../notation/tree/nodes.js";
import { childrenOf } from "../../notation/tree/nodes.js";
import type { Named, RuleState } from "../../notation/tree/rule.js";
import { timesUsed } from "../../notation/tree/rule.js";
import { newDie } from "../../rolling/die.js";
import { groupTotal } from "../../rolling/modifiers/index.js";
import type { CallStep, DiceGroup, DiceStep, RuleRecord, Step } from "../../rolling/steps.js";
import { Roller } from "../../rolling/tree-roller.js";
import type { Turns } from "../../rolling/turns.js";
import { play } from "../../rolling/turns.js";
import { answerFrom, questionOf } from "./questions.js";

/** What a node does with its children's values. A rule's lines hold no dice, so that is all there is to them. */
export function operationOf(node: Node): (...values: number[]) => number {
  switch (node.type) {
    case "number":
      return () => node.value;
    case "negate":
      return (value = 0) => -value || 0;
    case "chain":
      return (first = 0, ...rest) =>
        node.rest.reduce((left, { operator }, index) => operate(operator, left, rest[index] ?? 0), first);
    case "group":
      return (...totals) =>
        groupTotal(
          totals.map((total) => newDie(total || 0)),
          node.modifiers,
        );
    case "call":
      if (node.name === "pickIf") return (test, yes = 0, no = 0) => (test ? yes : no);
      if (node.name === "allOf") return (...values) => Number(values.every(Boolean));
      if (node.name === "anyOf") return (...values) => Number(values.some(Boolean));
      return ARITHMETIC.get(node.name) ?? (() => 0);
    case "bracket":
    case "word":
    case "dice":
      return (value) => value || 0;
  }
}

/** The values and dice of a rule that is being played, or has been. */
export class Table {
  readonly values: Map<string, number> = new Map();
  readonly rolls: Map<string, DiceStep> = new Map();

  readonly evaluate = (node: Node): number => {
    if (node.type === "word") return this.values.get(node.text) ?? 0;
    const values = childrenOf(node).map(this.evaluate);
    if (node.type !== "call" || !node.ask) return operationOf(node)(...values);
    const steps = node.ask.rolls.flatMap((name) => this.rolls.get(name) ?? []);
    if (node.ask.kind === "total") return steps[0]?.total ?? 0;
    return answerFrom(
      steps.flatMap(({ dice }) => dice),
      questionOf(node.ask, values),
    );
  };

  testOf(open: OpenTest): Test {
    return open.map(({ is, target }) => ({ is, value: this.evaluate(target) }));
  }
}

/** A term of no dice is asked for too, since a changed roll may have dice there to strike out. */
export interface DiceWanted {
  roll: string;
  node: DiceNode | undefined;
}

export interface Played {
  total: number;
  dice: DiceStep[];
  record: RuleRecord;
  table: Table;
}

function groupOf({ name, group }: DiceLine, { good, bad, ...look }: Look = {}, table: Table): DiceGroup {
  return { id: group, roll: name, ...look, good: good && table.testOf(good), bad: bad && table.testOf(bad) };
}

/** Nothing is left that JSON would drop, so a result equals itself after a round trip. */
const defined = <Value extends object>(value: Value): Value =>
  Object.fromEntries(Object.entries(value).filter(([, field]) => field !== undefined)) as Value;

function recordOf(rule: Rule, table: Table, count: number, { used, bonus }: RuleState): RuleRecord {
  const named = ({ id, label, tone }: Named): Named => defined({ id, label, tone });
  const holds = ({ line }: { line: string }) => !!table.values.get(line);
  const outcome = rule.outcomes.find(holds);
  const kept = rule.lines.flatMap((line) =>
    "kept" in line && line.kept ? [[line.name, table.values.get(line.name)]] : [],
  );
  return defined({
    label: rule.label,
    arguments: count,
    outcome: outcome && named(outcome),
    flags: rule.flags.filter(holds).map(named),
    shown: rule.shown.map((each) => ({ ...named(each), value: table.values.get(each.line) || 0 })),
    used,
    bonus,
    kept: kept.length > 0 ? Object.fromEntries(kept) : undefined,
  });
}

export function* ruleTurns(
  rule: Rule,
  args: number[],
  state: RuleState = {},
): Turns<DiceWanted, DiceStep | undefined, Played> {
  const table = new Table();
  const { values, rolls, evaluate } = table;
  for (const [action, times] of Object.entries(state.used ?? {})) values.set(timesUsed(action), times);
  for (const [index, { id, usual }] of rule.parameters.entries())
    values.set(id, args[index] ?? (usual ? evaluate(usual) : 0));

  for (const line of rule.lines) {
    if ("value" in line) {
      const kept = line.kept && state.used ? state.kept?.[line.name] : undefined;
      values.set(
        line.name,
        (kept ?? (evaluate(line.value) || 0)) + (line.name === rule.total ? (state.bonus ?? 0) : 0),
      );
      continue;
    }
    const count = diceCount(evaluate(line.count));
    const step = yield { roll: line.name, node: count > 0 ? diceFor(line, count, evaluate) : undefined };
    if (step) rolls.set(line.name, step);
  }

  // A look may name values that come after its dice.
  const dice = rule.lines.flatMap((line) => {
    const step = rolls.get(line.name);
    return step && "die" in line
      ? Object.assign(step, { group: defined(groupOf(line, rule.looks[line.name], table)) })
      : [];
  });
  return { total: values.get(rule.total) ?? 0, dice, record: recordOf(rule, table, args.length, state), table };
}

export function ruleStep({ name }: Rule, args: Step[], { total, dice, record }: Played): CallStep {
  return { type: "call", name, args: [...args, ...dice], total, rule: record };
}

/** The roller, with rules among its functions. */
export class RuleRoller extends Roller {
  protected override rollCall(node: CallNode): Step {
    if (!node.rule) return super.rollCall(node);
    const args = node.args.map((arg) => this.roll(arg));
    const turns = ruleTurns(
      node.rule,
      args.map(({ total }) => total),
    );
    return ruleStep(
      node.rule,
      args,
      play(turns, (wanted) => wanted.node && this.rollDice(wanted.node)),
    );
  }
}
