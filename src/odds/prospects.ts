/** What a change is likely to do for a roll, before anyone commits to it. */

import { DiceError } from "../notation/errors.js";
import { read } from "../notation/read.js";
import type { RuleOptions } from "../notation/rulebook/shelf.js";
import * as build from "../notation/tree/build.js";
import { ARITHMETIC } from "../notation/tree/functions.js";
import type { Node } from "../notation/tree/nodes.js";
import type { HeldDice, RuleState } from "../notation/tree/rule.js";
import type { Die } from "../rolling/die.js";
import { newDie, shownBy } from "../rolling/die.js";
import type { CallStep, DiceStep, Step } from "../rolling/steps.js";
import { diceSteps } from "../rolling/steps.js";
import { withBonus } from "../rules/changes/amend.js";
import type { Change, Offer } from "../rules/changes/offers.js";
import { argumentsOf, checkedChange, diceInOrder, ruleBehind, stateAfter } from "../rules/changes/offers.js";
import { firstDice, nodeOfStep, startsAfresh } from "../rules/changes/rethrow.js";
import { recordIn, ruleCallIn } from "../rules/meanings/named-rules.js";
import type { RollResult } from "../rules/result.js";
import { resultOf } from "../rules/result.js";
import type { Odds } from "./figures.js";
import type { OddsOptions } from "./odds.js";
import { treeOdds } from "./odds.js";

export interface Prospect {
  /** What the player hopes for: a good outcome, a pass or a success; or, where the roll has none, a higher total. */
  goal: "succeed" | "higher";
  chance: number;
  /** The roll as it would then stand. */
  odds: Odds;
}

function heldIn(step: DiceStep, picked: ReadonlySet<Die>): HeldDice {
  const loose = step.dice.filter((die) => !die.rerolled && !die.struck);
  if (loose.some((die) => picked.has(die) && !startsAfresh(step, die))) throw new DiceError("out-of-reach", undefined);
  const faces = loose.filter((die) => !picked.has(die)).map(shownBy);
  return { faces, count: firstDice(step).length, rerolled: loose.length - faces.length };
}

/** The rolled steps as a tree again, in which only the picked dice are still to be rolled. */
function treeOf(step: Step, picked: ReadonlySet<Die>, options: RuleOptions, state?: RuleState): Node {
  const inner = (each: Step) => treeOf(each, picked, options, state);
  const isOpen = diceSteps(step).some(({ dice }) => dice.some((die) => picked.has(die)));
  if (!isOpen && !state) return { type: "number", value: step.total };
  switch (step.type) {
    case "number":
      return { type: "number", value: step.total };
    case "dice": {
      const { faces, rerolled } = heldIn(step, picked);
      const die = step.kind === "sided" ? build.sided(step.sides) : nodeOfStep(step.notation).die;
      const node: Node = { ...build.dice(rerolled, die), modifiers: [...step.modifiers], held: faces };
      return step.notation.startsWith("(-") ? build.negate(node) : node;
    }
    case "chain": {
      const [first = build.number(0), ...rest] = step.operands.map(inner);
      return {
        type: "chain",
        first,
        rest: rest.map((operand, index) => ({ operator: step.operators[index] ?? "+", operand })),
      };
    }
    case "group": {
      const each = step.modifiers[0]?.kind === "each";
      const members = each
        ? step.members.map((member) => treeOf(member, picked, options, {}))
        : step.members.map(inner);
      return { type: "group", members, modifiers: [...step.modifiers] };
    }
    case "call":
      return step.rule
        ? ruleCallOf(step, picked, options, state ?? step.rule)
        : callOf(step, step.args.map(inner), options);
  }
}

function ruleCallOf(step: CallStep, picked: ReadonlySet<Die>, options: RuleOptions, state: RuleState): Node {
  const rolls = step.args.flatMap((each) =>
    each.type === "dice" && each.group ? [[each.group.roll, heldIn(each, picked)]] : [],
  );
  const args = argumentsOf(step).map(({ total }) => build.number(total));
  return {
    type: "call",
    name: step.name,
    args,
    rule: ruleBehind(step, options),
    sofar: { ...state, dice: Object.fromEntries(rolls) },
  };
}

function callOf({ name, args: steps, branches }: CallStep, args: Node[], options: RuleOptions): Node {
  const [first = build.number(0), last = first] = [args[0], args.at(-1)];
  if (name === "-") return build.negate(first);
  if (name !== "pickIf" || !branches) return ARITHMETIC.has(name) ? { type: "call", name, args } : build.bracket(last);
  const wasTrue = !!steps[0]?.total;
  const other = read(branches[wasTrue ? 1 : 0] ?? "0", options).parsed.tree;
  return { type: "call", name, args: wasTrue ? [first, last, other] : [first, other, last] };
}

/** Throws `out-of-reach` where the chance cannot be had exactly. */
export function prospectOf(result: RollResult, change: Change, options: OddsOptions = {}): Prospect {
  const checked = checkedChange(result, change, options);
  const [dice, record] = [diceInOrder(result.tree), recordIn(result.tree)];
  const picked = new Set(checked.places.flatMap((place) => dice[place] ?? []));
  const changed =
    checked.add === undefined || record ? result.tree : withBonus(result.tree, { type: "number", total: checked.add });
  const tree = treeOf(changed, picked, options, record && stateAfter(record, checked));
  const oddsOf = (node: Node) => treeOdds({ tree: node, notation: result.notation }, { ...options, exactOnly: true });
  const odds = oddsOf(tree);

  const good = ruleCallIn(tree)?.rule.outcomes.filter(({ tone }) => tone === "good") ?? [];
  if (good.length > 0)
    return { goal: "succeed", chance: good.reduce((sum, { id }) => sum + (odds.verdicts[id] ?? 0), 0), odds };
  if (result.check) {
    const passed = odds.pass ?? Number(resultOf("", "", changed).check?.passed);
    return { goal: "succeed", chance: passed, odds };
  }
  if (result.pool && result.total < 1) return { goal: "succeed", chance: odds.atLeast(1), odds };
  return { goal: "higher", chance: 1 - odds.atMost(result.total), odds };
}

/** More picks than this are not weighed. Only a pool of very many different faces has more. */
const MOST_PICKS = 400;

/** Each way to pick up to `most` of the dice, telling dice apart only by their term and their face. */
function picksFrom(tree: Step, places: number[], most: number): number[][] {
  const [dice, terms] = [diceInOrder(tree), diceSteps(tree)];
  const kinds = new Map<string, number[]>();
  for (const place of places.toSorted((a, b) => (dice[a]?.face ?? 0) - (dice[b]?.face ?? 0))) {
    const die = dice[place] ?? newDie(0);
    const key = `${terms.findIndex((term) => term.dice.includes(die))} ${shownBy(die)}`;
    kinds.set(key, [...(kinds.get(key) ?? []), place]);
  }
  let picks: number[][] = [[]];
  for (const alike of kinds.values()) {
    const grown = picks.flatMap((pick) =>
      alike.slice(0, most - pick.length).map((_, index) => [...pick, ...alike.slice(0, index + 1)]),
    );
    picks = [...picks, ...grown].slice(0, MOST_PICKS);
  }
  return picks.slice(1);
}

/** The dice that give an action its best chance. Between equal chances, the better mean total, and then the lowest dice. */
export function bestPick(
  result: RollResult,
  { id, places, most = places.length }: Offer,
  options: OddsOptions = {},
): number[] {
  let best = { pick: places.slice(0, most), chance: -1, mean: -Infinity };
  for (const pick of picksFrom(result.tree, places, most)) {
    const { chance, odds } = prospectOf(result, { action: id, reroll: pick }, options);
    const gain = Math.abs(chance - best.chance) > 1e-9 ? chance - best.chance : odds.mean - best.mean - 1e-9;
    if (gain > 0) best = { pick, chance, mean: odds.mean };
  }
  return best.pick.toSorted((a, b) => a - b);
}
