/** A roll with the verdict that it has against something outside its formula: another roll, or a target told later. */

import { isOpenCheck, versusIn } from "../notation/parse/without-target.js";
import type { RuleOptions } from "../notation/rulebook/shelf.js";
import { constantValue, constantValues } from "../notation/tree/constants.js";
import { CHECKS } from "../notation/tree/functions.js";
import type { Node } from "../notation/tree/nodes.js";
import { type Against, compareEfforts, leadOf, sideIn, UNKNOWN } from "../notation/tree/rule/against.js";
import { ANY } from "../notation/tree/rule/any-target.js";
import { hasNumberTarget, ruleCallIn, versusSides } from "../notation/tree/rule/contest.js";
import { keptWithin } from "../notation/tree/rule/parts.js";
import type { RuleCall } from "../notation/tree/rule/rule.js";
import { type Step, stepWithoutBrackets } from "../rolling/steps.js";
import { againstActing, againstOpposing, type Contestant, contestantOf, effortOf, judgeStep } from "./contest.js";
import { parameterValues } from "./named/play.js";
import { recordIn, ruleBehind, ruleStepIn } from "./named/replay.js";
import { opposePlainRoll, type RollResult, resultOf } from "./result.js";

/** What the result's verdict is against, unless that is simply a target among its own values. */
export const againstOf = (result: RollResult): Against | undefined => recordIn(result.tree)?.against ?? result.against;

/** The same roll over another tree, judged afresh. */
function withTree(result: RollResult, tree: Step): RollResult {
  const { formula, notation, warnings, comment, changes, earlier } = result;
  const kept = { warnings, ...(comment && { comment }), ...(changes && { changes }), ...(earlier && { earlier }) };
  return Object.assign(resultOf(formula, notation, tree), kept);
}

/** A copy of the result with its verdict against something. Any target of its own then plays no part. */
export function judged(result: RollResult, against: Against, options: RuleOptions): RollResult {
  const tree = structuredClone(result.tree);
  const step = ruleStepIn(tree);
  if (step) judgeStep(step, ruleBehind(step, options), against);
  const copy = withTree(result, tree);
  if (step || against.is === "number") return copy;
  const side = sideIn(against) ?? "acting";
  const lead = against.is === "roll" ? leadOf(effortOf(contestantOf(result, options), side), against) : undefined;
  return opposePlainRoll(copy, against, lead);
}

/** Each side of a race, judged. The acting side meets the best of the others, and each of those meets the acting side. */
export function judgedInRace([acting, ...others]: RollResult[], options: RuleOptions): RollResult[] {
  if (!acting) return [];
  const first = contestantOf(acting, options);
  const isBetter = (a: Contestant, b: Contestant) =>
    compareEfforts(effortOf(a, "opposing"), effortOf(b, "opposing")) > 0;
  const best = others.map((other) => contestantOf(other, options)).reduce((a, b) => (isBetter(b, a) ? b : a));
  return [
    judged(acting, againstOpposing(first, best), options),
    ...others.map((other) => judged(other, againstActing(first), options)),
  ];
}

/** `a vs b` holds both its sides, so it takes part in no other contest. */
export const holdsBothSides = (result: RollResult): boolean => againstOf(result)?.is === "roll";

function targetOfCall({ rule, args }: RuleCall): number | undefined {
  const id = rule.contest?.targetParameter;
  const parameter = rule.parameters.find((each) => each.id === id);
  if (!parameter || rule.against) return undefined;
  const written = args[rule.parameters.indexOf(parameter)];
  if (written) {
    const value = constantValue(written);
    return value === undefined ? undefined : keptWithin(parameter, value);
  }
  // A default may be worked out from the other values, which must then be known too.
  const values = constantValues(args);
  return values ? parameterValues(rule, values).get(parameter.id) : parameter.usual && constantValue(parameter.usual);
}

/** The target that a formula gives its roll, defaults included. Undefined unless it has one that needs no dice. */
export function targetIn(tree: Node): number | undefined {
  const versus = versusIn(tree);
  if (versus) return isOpenCheck(tree) ? undefined : constantValue(versus.target);
  const call = ruleCallIn(tree);
  return call && targetOfCall(call);
}

/** A roll that was made without its target, with the verdict that it has as the formula `asked`, whose target may be `any`. */
export function judgedAsAsked(result: RollResult, asked: Node, options: RuleOptions): RollResult {
  const target = targetIn(asked);
  const versus = versusIn(asked);
  if (!versus || versusSides(asked))
    return judged(result, target === undefined ? UNKNOWN : { is: "number", target }, options);
  return checked(result, versus.name, target);
}

/** The roll's total held against a target, in place of any `vs` of its own. `name` is the check's. */
function checked(result: RollResult, name: string, target: number | undefined): RollResult {
  const root = stepWithoutBrackets(result.tree);
  const rolled = (root.type === "call" && CHECKS.get(root.name)?.keepsTotal && root.args[0]) || result.tree;
  const mark: Step =
    target === undefined ? { type: "number", total: 0, label: ANY } : { type: "number", total: target };
  return withTree(result, { type: "call", name, args: [structuredClone(rolled), mark], total: result.total });
}

/**
 * Some other roll than the one that was `asked`, with its verdict against that one's target, which may be `any`. Undefined
 * if there is no target, or if only a rule can say what reaches it and the roll is not that rule's.
 */
export function judgedByTarget(result: RollResult, asked: Node, options: RuleOptions): RollResult | undefined {
  const target = targetIn(asked);
  const call = ruleCallIn(asked);
  if (target === undefined && !isOpenCheck(asked) && !call?.rule.against) return undefined;
  const against: Against = target === undefined ? UNKNOWN : { is: "number", target };
  const versus = versusIn(asked);
  const { rule } = contestantOf(result, options);
  if (!versus) return rule?.name === call?.name ? judged(result, against, options) : undefined;
  const isRulesTarget = versus.name === "vsAtLeast" && rule && hasNumberTarget(rule);
  return isRulesTarget ? judged(result, against, options) : checked(result, versus.name, target);
}
