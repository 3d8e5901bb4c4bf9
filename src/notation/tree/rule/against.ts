/** What a roll can be against, and who wins when that is another roll. Every contest is decided here. */

import type { Side } from "./parts.js";

/** What one side brings to a contest. */
export interface Effort {
  /** 1 if it beats any effort of a lower rank, -1 if it can win nothing, and otherwise 0. */
  rank: number;
  /** The number that is compared, and then those that break ties. */
  score: readonly number[];
}

export interface EffortCase {
  effort: Effort;
  chance: number;
}

export interface AgainstRoll {
  is: "roll";
  /** The part that this roll has. */
  side: Side;
  other: Effort;
  /** The side that takes a tie, by the rule of the one that acts. */
  tie?: Side | undefined;
  /** Between rolls that no rule judges, the table may say that the lower total wins. */
  lowWins?: boolean | undefined;
}

/** The target is written `any` or is secret. With a `side`, it is a roll that is hidden, or several rolls. */
export interface AgainstUnknown {
  is: "unknown";
  side?: Side | undefined;
}

export type Against = { is: "number"; target: number } | AgainstRoll | AgainstUnknown;

export const UNKNOWN: AgainstUnknown = { is: "unknown" };

export const sideIn = (against: Against | undefined): Side | undefined =>
  against?.is === "number" ? undefined : against?.side;

export const sideAt = (place: number): Side => (place === 0 ? "acting" : "opposing");

/** An effort out of its rank and then its score, in one list. */
export const effortFrom = ([rank = 0, ...score]: readonly number[]): Effort => ({ rank, score });

/** Above 0 if `a` is the better. */
export function compareScores(a: readonly number[], b: readonly number[]): number {
  for (let place = 0; place < Math.max(a.length, b.length); place++) {
    const own = a[place] ?? 0;
    const other = b[place] ?? 0;
    if (own !== other) return own > other ? 1 : -1;
  }
  return 0;
}

export const cannotWin = ({ rank }: Effort): boolean => rank < 0;

/** Above 0 if `a` is the better. Efforts that cannot win are all equal. */
export function compareEfforts(a: Effort, b: Effort): number {
  if (a.rank !== b.rank) return Math.sign(a.rank - b.rank);
  return cannotWin(a) ? 0 : compareScores(a.score, b.score);
}

/** Whether the side at one place takes a tie from the side at another. The acting side is at 0. */
export function takesTie(place: number, other: number, tie: Side | undefined): boolean {
  return sideAt(place) === tie && sideAt(other) !== tie;
}

/** The places of the best efforts. Several are a tie, as they also are if none can win. */
export function winnersAmong(efforts: readonly Effort[], tie: Side | undefined): number[] {
  const best = efforts.reduce((a, b) => (compareEfforts(b, a) > 0 ? b : a));
  const level = efforts.flatMap((effort, place) => (compareEfforts(effort, best) === 0 ? place : []));
  if (cannotWin(best)) return level;
  return level.filter((place) => !level.some((other) => takesTie(other, place, tie)));
}

/** 1 if this effort wins, -1 if the other does, and 0 if neither. */
export function leadOf(own: Effort, { side, other, tie, lowWins }: AgainstRoll): number {
  if (lowWins) return compareEfforts(other, own);
  const efforts = side === "acting" ? [own, other] : [other, own];
  const [winner = 0, ...others] = winnersAmong(efforts, tie);
  if (others.length > 0) return 0;
  return sideAt(winner) === side ? 1 : -1;
}
