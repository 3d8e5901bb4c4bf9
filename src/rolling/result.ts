/** What a roll means: criticals, a check's margin, a pool's successes, sets and words. */
import type { Problem } from "../notation/check.js";
import { CHECKS, RELATIONS, type Relation } from "../notation/functions.js";
import { type Die, shownBy } from "./die.js";
import { allSteps, type DiceStep, type GroupStep, type Step, stepsWithin } from "./steps.js";

export interface Check {
  passed: boolean;
  /** The total that was checked. */
  value: number;
  relation: Relation;
  target: number;
  /** How far past the target the roll was, in the direction asked for. Below 0 it fell short. */
  margin: number;
}

export interface PoolTally {
  /** Before any are cancelled. A double counts two. */
  successes: number;
  failures: number;
  /** No success was rolled, and a failure was. */
  botch: boolean;
}

export interface MatchingSet {
  width: number;
  face: number | string;
}

export interface RollResult {
  /** As it was given. */
  formula: string;
  /** As it was rolled: in Dicewright notation, with data filled in. */
  notation: string;
  total: number;
  /** The whole roll, with a sub-total at every step. */
  tree: Step;
  /** Its dice terms, in draw order. */
  terms: DiceStep[];
  /** A natural 20, or 1, on a leading d20; or a die in a `crit` or `fumble` range. */
  critical: boolean;
  fumble: boolean;
  warnings: readonly Problem[];
  comment?: string;
  /** Set if a forced average could only be estimated: how far off the total may be. */
  estimate?: { meanError: number };
  check?: Check;
  pool?: PoolTally;
  /** Widest first. */
  sets?: MatchingSet[];
  /** How often each word came up. */
  words?: Record<string, number>;
}

/** Dice terms that still count: not those in a member that a group dropped. */
export function liveTerms(step: Step): DiceStep[] {
  if (step.type === "dice") return [step];
  const byMember = step.type === "group" && step.modifiers[0]?.kind !== "each";
  return stepsWithin(step).flatMap((inner, index) => (byMember && !step.dice[index]?.kept ? [] : liveTerms(inner)));
}

function checkOf(step: Step): Check | undefined {
  if (step.type !== "call") return undefined;
  const [left, right] = step.args;
  if (left && step.name === "") return checkOf(left);
  const kind = CHECKS.get(step.name);
  if (!kind || !left || !right) return undefined;
  const { relation } = kind;
  const [value, target] = [left.total, right.total];
  const margin = relation.startsWith("<") ? target - value : value - target;
  return { passed: RELATIONS[relation].holds(value, target), value, relation, target, margin };
}

function counted(dice: Die[]): Map<number | string, number> {
  const counts = new Map<number | string, number>();
  for (const die of dice) counts.set(shownBy(die), (counts.get(shownBy(die)) ?? 0) + 1);
  return counts;
}

function setsOf(dice: Die[]): MatchingSet[] {
  return [...counted(dice.filter(({ kept, matched }) => kept && matched))]
    .map(([face, width]) => ({ width, face }))
    .sort((a, b) => b.width - a.width || Number(b.face) - Number(a.face));
}

function wordsOf(dice: Die[]): Record<string, number> {
  return Object.fromEntries(counted(dice.filter(({ kept, word }) => kept && word !== undefined)));
}

/** The one kept die of a leading d20. */
export function naturalOf([first]: DiceStep[]): number | undefined {
  if (first?.sides !== 20 || first.kind !== "sided") return undefined;
  let natural: number | undefined;
  for (const die of first.dice) {
    if (!die.kept) continue;
    if (natural !== undefined) return undefined;
    natural = die.landed?.[0] ?? die.face;
  }
  return natural;
}

function readModifiers(result: RollResult, { modifiers, dice }: DiceStep | GroupStep): void {
  let [counts, floors] = [false, false];
  for (let index = 0; index < modifiers.length; index++) {
    const modifier = modifiers[index];
    const kind = modifier?.kind;
    if (kind === "success" || (kind === "count" && modifier?.as === "success")) counts = true;
    else if (kind === "cancel") floors ||= modifier?.style === "botch";
    else if (kind === "sets" && index === modifiers.findIndex((each) => each.kind === kind))
      result.sets = [...(result.sets ?? []), ...setsOf(dice)];
  }
  if (!counts) return;
  const pool = result.pool ?? { successes: 0, failures: 0, botch: false };
  for (const die of dice) {
    if (!die.kept) continue;
    if (die.success) pool.successes += die.value === 2 ? 2 : 1;
    if (die.failure) pool.failures++;
    pool.botch ||= floors && die.failure === true;
  }
  pool.botch &&= pool.successes === 0;
  result.pool = pool;
}

const NO_WARNINGS: readonly Problem[] = Object.freeze([]);

/** Reads a rolled tree. `terms` are its dice steps; `grouped` may be false if it is known to hold no group. */
export function resultOf(formula: string, notation: string, tree: Step, terms: DiceStep[], grouped = true): RollResult {
  const live = grouped ? liveTerms(tree) : terms;
  const natural = naturalOf(live);
  const total = tree.total || 0;
  const result: RollResult = {
    formula,
    notation,
    total,
    tree,
    terms,
    critical: natural === 20,
    fumble: natural === 1,
    warnings: NO_WARNINGS,
  };

  const check = checkOf(tree);
  if (check) result.check = check;
  let unusual = false;
  for (const term of live) {
    if (term.modifiers.length > 0) readModifiers(result, term);
    unusual ||= term.kind === "custom" || term.dice[0]?.critical !== undefined || term.dice[0]?.fumble !== undefined;
  }
  if (grouped) for (const step of allSteps(tree)) if (step.type === "group") readModifiers(result, step);
  if (unusual) {
    const dice = live.flatMap((term) => term.dice).filter(({ kept }) => kept);
    for (const range of ["critical", "fumble"] as const) {
      if (dice.some((die) => die[range] !== undefined)) result[range] = dice.some((die) => die[range]);
    }
    if (dice.some(({ word }) => word !== undefined)) result.words = wordsOf(dice);
  }
  return result;
}
