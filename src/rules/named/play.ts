/** Plays a rule line by line. It asks for each dice term, so whoever rolls other dice rolls these too. */

import { usesName } from "../../notation/parse/calls/defaults.js";
import { diceFor } from "../../notation/rulebook/rule-dice.js";
import { diePasses } from "../../notation/tree/dice/selectors.js";
import type { DiceNode } from "../../notation/tree/nodes.js";
import { scoreLines } from "../../notation/tree/rule/contest.js";
import { LEAD, NOT_BEATEN } from "../../notation/tree/rule/facing.js";
import type { DiceLine, ValueLine } from "../../notation/tree/rule/lines.js";
import {
  BONUS,
  countNamed,
  keptWithin,
  type RuleState,
  type ShownValue,
  timesUsed,
} from "../../notation/tree/rule/parts.js";
import type { Look, Parameter, Rule } from "../../notation/tree/rule/rule.js";
import type { Die } from "../../rolling/die.js";
import type { CallStep, DiceGroup, DiceStep, GivenValue, RuleRecord, Step } from "../../rolling/steps.js";
import type { Turns } from "../../rolling/turns.js";
import { Table } from "./table.js";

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

function groupOf(
  { name, group, term }: DiceLine,
  { dice }: DiceStep,
  { good, bad, unused, ...look }: Look,
  table: Table,
): DiceGroup {
  const leftOut = table.leftOut.size > 0 ? dice.flatMap((die, place) => (table.leftOut.has(die) ? place : [])) : [];
  const fading = unused?.filter(({ when }) => !when || table.evaluate(when)) ?? [];
  const isUnused = (die: Die) => fading.some(({ test }) => !test || diePasses(table.testOf(test), die));
  const places = dice.flatMap((die, place) => (isUnused(die) ? place : []));
  return {
    id: group,
    roll: name,
    ...look,
    label: look.label ?? term.label,
    good: good && table.testOf(good),
    bad: bad && table.testOf(bad),
    leftOut: leftOut.length > 0 ? leftOut : undefined,
    unused: places.length > 0 ? places : undefined,
  };
}

/** Nothing is left that JSON would drop, so a result equals itself after a round trip. */
const defined = <Value extends object>(value: Value): Value =>
  Object.fromEntries(Object.entries(value).filter(([, field]) => field !== undefined)) as Value;

function givenValue({ id, label, kind, choices }: Parameter, value: number): GivenValue {
  const choice = choices?.find((each) => each.value === value);
  return defined({ id, label, kind, value: value || 0, choice });
}

/** The state alone, out of a record. */
export const stateIn = ({ used, bonus, lineBonus, kept, chosen }: RuleState): RuleState => ({
  used,
  bonus,
  lineBonus,
  kept,
  chosen,
});

function recordOf(rule: Rule, table: Table, count: number, state: RuleState): RuleRecord {
  const named = ({ id, label, tone, kind }: ShownValue): ShownValue => defined({ id, label, tone, kind });
  const holds = ({ line }: { line: string }) => !!table.values.get(line);
  const outcome = rule.outcomes.find(holds);
  const lead = table.values.get(LEAD);
  const score = table.values.get(scoreLines(rule)[0] ?? "") ?? 0;
  return defined({
    label: rule.label,
    arguments: count,
    totalName: rule.totalName,
    hidesTotal: rule.hidesTotal && table.evaluate(rule.hidesTotal) ? true : undefined,
    against: rule.against,
    compared: lead === undefined ? undefined : { score, lead, passed: !!table.values.get(NOT_BEATEN) },
    outcome: outcome && named(outcome),
    flags: rule.flags.filter(holds).map(named),
    shown: rule.shown.map((each) => ({ ...named(each), value: table.values.get(each.line) || 0 })),
    ...stateIn(state),
  });
}

/** What has been added to the line or the parameter of this name. */
export function bonusOn(name: string, rule: Rule, { bonus = 0, lineBonus = 0 }: RuleState = {}): number {
  return (name === rule.total ? bonus : 0) + (name === rule.bonus ? lineBonus : 0);
}

/** The values of `used(…)`, by their names among the lines. An action that is called `bonus` keeps that name. */
export function usesIn({ actions }: Rule, { used = {}, bonus, lineBonus }: RuleState = {}): [string, number][] {
  const hasBonus = (bonus ?? lineBonus) !== undefined && !actions.some(({ id }) => id === BONUS);
  const uses = hasBonus ? { ...used, [BONUS]: 1 } : used;
  return Object.entries(uses).map(([id, times]) => [timesUsed(id), times]);
}

/** The value that a line stays at, if it is one that an action leaves as it was. */
export function keptValue({ name, kept }: ValueLine, state: RuleState = {}): number | undefined {
  return kept && state.used ? countNamed(state.kept, name) : undefined;
}

/** A target of no more than this asks only for any success at all. */
const LEAST_TARGET = 1;

/** A value is said if it plays a part, and is not the default. A target is said then too, since the verdict turns on it. */
function isWorthSaying(rule: Rule, { id }: Parameter, value: number, usual: number | undefined): boolean {
  if (id === rule.contest?.targetParameter) return !rule.against && (value !== usual || value > LEAST_TARGET);
  const isStoodFor = rule.parameters.some(({ givenDice, usualDice }) => givenDice && usesName(usualDice, id));
  return value !== usual && !isStoodFor;
}

/** Puts the values of a call on the table, and returns those that are worth saying. */
function setParameters(rule: Rule, args: number[], { values, evaluate }: Table, state?: RuleState): GivenValue[] {
  const given: GivenValue[] = [];
  for (const [index, parameter] of rule.parameters.entries()) {
    if (parameter.givenDice) given.push({ ...givenValue(parameter, 0), dice: parameter.givenDice });
    if (parameter.kind === "dice") continue;
    const usual = parameter.usual && evaluate(parameter.usual);
    const arg = args[index];
    const value = arg === undefined ? (usual ?? 0) : keptWithin(parameter, arg);
    values.set(parameter.id, value + bonusOn(parameter.id, rule, state));
    if (isWorthSaying(rule, parameter, value, usual)) given.push(givenValue(parameter, value));
  }
  return given;
}

export const givenValues = (rule: Rule, args: number[]): GivenValue[] => setParameters(rule, args, new Table());

/** The value of each parameter in a call, by its id. */
export function parameterValues(rule: Rule, args: number[]): ReadonlyMap<string, number> {
  const table = new Table();
  setParameters(rule, args, table);
  return table.values;
}

export function* ruleTurns(
  rule: Rule,
  args: number[],
  state: RuleState = {},
): Turns<DiceWanted, DiceStep | undefined, Played> {
  const table = new Table();
  const { values, rolls, evaluate } = table;
  for (const [name, times] of usesIn(rule, state)) values.set(name, times);
  const given = setParameters(rule, args, table, state);

  const kept = new Map<string, number>();
  for (const line of rule.lines) {
    if (line.type === "group") table.playGroup(line);
    else if (line.type === "keep") table.playKeep(line, state.chosen?.[line.name]);
    else if (line.type === "value") {
      const value = keptValue(line, state) ?? (evaluate(line.value) || 0);
      if (line.kept) kept.set(line.name, value);
      values.set(line.name, value + bonusOn(line.name, rule, state));
    } else {
      const step = yield { roll: line.name, node: diceFor(line, evaluate) };
      if (step) rolls.set(line.name, step);
    }
  }

  // A look may name values that come after its dice.
  const dice = rule.lines.flatMap((line) => {
    const step = rolls.get(line.name);
    if (!step || line.type !== "dice") return [];
    return Object.assign(step, { group: defined(groupOf(line, step, rule.looks[line.name] ?? {}, table)) });
  });
  const record = recordOf(rule, table, args.length, {
    ...state,
    kept: kept.size > 0 ? Object.fromEntries(kept) : undefined,
  });
  return { total: values.get(rule.total) ?? 0, dice, record: Object.assign(record, { given }), table };
}

export function ruleStep({ name }: Rule, args: Step[], { total, dice, record }: Played): CallStep {
  return { type: "call", name, args: [...args, ...dice], total, rule: record };
}
