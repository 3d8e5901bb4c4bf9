/** Contests between rolls that have landed. The first side acts, and the others oppose it. */

import type { Problem } from "../advice/explain.js";
import { badInput, DiceError, unlessRefused } from "../notation/errors.js";
import { say } from "../notation/language.js";
import type { RuleOptions } from "../notation/rulebook/shelf.js";
import { CHECKS, isRollUnder } from "../notation/tree/functions.js";
import {
  type Against,
  type AgainstRoll,
  cannotWin,
  compareEfforts,
  type Effort,
  effortFrom,
  sideAt,
  winnersAmong,
} from "../notation/tree/rule/against.js";
import { isAnyTarget } from "../notation/tree/rule/any-target.js";
import { asSide, asWritten, doubtAbout, effortLines, judgesVersus } from "../notation/tree/rule/contest.js";
import { facing } from "../notation/tree/rule/facing.js";
import type { Side } from "../notation/tree/rule/parts.js";
import type { Rule } from "../notation/tree/rule/rule.js";
import { allSteps, type Step, stepsWithin, stepWithoutBrackets } from "../rolling/steps.js";
import { loneRuleStep, type RuleStep, replayed, ruleBehind, stepsOfVersus } from "./named/replay.js";

export interface Contest {
  /** The places of the sides that have won. Several are a tie, as all are if none could win. */
  winners: number[];
  /** The winner's lead over the next best. It is 0 if the first number that is compared did not decide. */
  margin: number;
  /** Set if the acting side's game has no opposed rolls, or the sides bring unlike things. */
  warnings?: Problem[];
}

/** A landed roll as one side of a contest, with the part of it that is compared. */
export interface Contestant {
  step: Step;
  /** As it was written. Absent if the roll is no rule's. */
  rule: Rule | undefined;
  /** The roll is to be under a target, so the step is its margin. */
  isMargin: boolean;
}

/** Finds the rule that made a step. */
type RuleFinder = (step: RuleStep) => Rule | undefined;

/** The part of a roll that a contest compares: a check's roll without its target, or its margin if it rolls under. */
export function scoredStep(tree: Step): Step {
  const step = stepWithoutBrackets(tree);
  const check = step.type === "call" ? CHECKS.get(step.name) : undefined;
  const [rolled, target] = stepsWithin(step);
  if (!check || !rolled || !target) return tree;
  return isRollUnder(check) ? { type: "number", total: target.total - rolled.total } : rolled;
}

function contestantBy(tree: Step, ruleOf: RuleFinder): Contestant {
  const step = scoredStep(tree);
  const call = loneRuleStep(step);
  const rule = call && ruleOf(call);
  const root = stepWithoutBrackets(tree);
  const check = root.type === "call" ? CHECKS.get(root.name) : undefined;
  return { step, rule: rule && asWritten(rule), isMargin: !!check && isRollUnder(check) };
}

/** Throws if the roll's rule is gone. */
export const contestantOf = ({ tree }: { tree: Step }, options: RuleOptions): Contestant =>
  contestantBy(tree, (step) => ruleBehind(step, options));

export function effortOf({ step, rule }: Contestant, side: Side): Effort {
  const call = loneRuleStep(step);
  if (!call || !rule?.contest) return { rank: 0, score: [step.total || 0] };
  const { values } = replayed(call, asSide(rule, side)).table;
  return effortFrom(effortLines(rule).map((line) => values.get(line) ?? 0));
}

/** The acting side's rule says who takes a tie. */
function tieUnder({ rule }: Pick<Contestant, "rule">): Pick<AgainstRoll, "tie"> {
  const tie = rule?.contest?.tie;
  return tie ? { tie } : {};
}

/** What the acting side is against, when it meets one that opposes it. */
export function againstOpposing(acting: Pick<Contestant, "rule">, opposing: Contestant): AgainstRoll {
  return { is: "roll", side: "acting", other: effortOf(opposing, "opposing"), ...tieUnder(acting) };
}

/** What any side that opposes this one is against. */
export function againstActing(acting: Contestant): AgainstRoll {
  return { is: "roll", side: "opposing", other: effortOf(acting, "acting"), ...tieUnder(acting) };
}

/** Whether all that the side brings is a total, of which nobody has said whether high or low is better. */
export const isBareTotal = ({ rule, isMargin }: Contestant): boolean => !rule && !isMargin;

/** The sides as they are ranked. Where the lower total wins, each counts as its negative. */
export function asRanked(sides: Contestant[], lowWins: boolean | undefined): Contestant[] {
  return lowWins ? sides.map((side) => ({ ...side, step: { type: "number", total: -side.step.total } })) : sides;
}

export function requireSides(sides: unknown): void {
  if (!Array.isArray(sides) || sides.length < 2) throw new DiceError("too-few-sides", undefined);
  if (Array.from(sides).some((side) => side === undefined || side === null)) throw badInput("sides");
}

/** `rules` are those of the sides, with a gap for a plain formula. */
export function contestWarnings(rules: (Rule | undefined)[]): Pick<Contest, "warnings"> {
  const doubt = doubtAbout(rules);
  if (!doubt) return {};
  const message = say(`problem.${doubt.code}`, { name: doubt.name });
  return { warnings: [{ severity: "warning", code: doubt.code, message, start: 0, end: 0 }] };
}

/** With more than two sides it is a race, which the best of all wins. */
export function contestOf(sides: readonly Contestant[]): Contest {
  const efforts = sides.map((side, place) => effortOf(side, sideAt(place)));
  const acting = sides[0]?.rule;
  const winners = winnersAmong(efforts, acting?.contest?.tie);
  const [best, next] = efforts.toSorted((a, b) => compareEfforts(b, a));
  const isDecidedByScore = best && next && best.rank === next.rank && !cannotWin(best);
  const margin = isDecidedByScore ? Number(best.score[0]) - Number(next.score[0]) || 0 : 0;
  return { winners, margin, ...contestWarnings(sides.map(({ rule }) => rule)) };
}

/** Gives a rule's step the verdict that it has against something. */
export function judgeStep(step: RuleStep, rule: Rule, against: Against | undefined): void {
  step.rule = replayed(step, facing(rule, against)).record;
}

const isRoll = (step: Step): boolean =>
  allSteps(step).some((each) => each.type === "dice" || (each.type === "call" && !!each.rule));

/** Gives the acting side of `a vs b` its verdict against `b`, if its rule has one to give. */
export function judgeVersus(tree: Step, ruleOf: RuleFinder): void {
  const [first, second] = stepsOfVersus(tree);
  const step = first && loneRuleStep(first);
  if (!step || !second || isAnyTarget(second)) return;
  const acting = contestantBy(step, ruleOf);
  if (!acting.rule || !judgesVersus(acting.rule, isRoll(second))) return;
  const against: Against = isRoll(second)
    ? againstOpposing(acting, contestantBy(second, ruleOf))
    : { is: "number", target: second.total };
  judgeStep(step, acting.rule, against);
}

/**
 * Judges each `a vs b` of a roll that was stored. If a rule is gone, only the totals are compared. So they are for a
 * roll from before 0.3.0, which has no `given`, and must keep the verdict that it had.
 */
export function judgeStoredVersus(tree: Step, options: RuleOptions): void {
  const ruleOf = (step: RuleStep) => step.rule.given && unlessRefused(() => ruleBehind(step, options));
  const rolls = tree.type === "group" && tree.repeats ? tree.members : [tree];
  for (const roll of rolls) judgeVersus(roll, ruleOf);
}
