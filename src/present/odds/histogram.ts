/** Odds as bars and as words. */

import { say } from "../../notation/language.js";
import type { Odds } from "../../odds/figures.js";
import { showChance, showNumber } from "../words/numbers.js";
import { marked, markedChance } from "./chances.js";

export interface Bin {
  from: number;
  to: number;
  /** One for each roll that is shown. */
  chances: number[];
}

/** A long tail is left off beyond this share of rolls. */
const UNSEEN = 0.0005;

function shownRange(odds: Odds, most: number): [number, number] {
  const short = odds.max - odds.min < most;
  return short ? [odds.min, odds.max] : [odds.quantile(UNSEEN), odds.quantile(1 - UNSEEN)];
}

/** At most `most` bars over the totals that the rolls are likely to show, stretched to take in `also`. */
export function binsOf(all: Odds[], most: number, also?: number): Bin[] {
  const ends = [...all.flatMap((odds) => shownRange(odds, most)), also ?? Number.NaN].filter(Number.isFinite);
  if (ends.length === 0) return [];
  const low = Math.min(...ends);
  const high = Math.max(...ends);
  const fine = all.some(({ whole }) => !whole);
  if (fine || high - low >= most) {
    const few = all.every((odds) => odds.size <= most);
    const totals = few ? [...new Set(all.flatMap(({ outcomes }) => outcomes.map(({ total }) => total)))] : [];
    if (few && totals.length <= most) {
      return totals
        .sort((a, b) => a - b)
        .map((total) => ({ from: total, to: total, chances: all.map((odds) => odds.chance(total)) }));
    }
  }
  const width = fine ? (high - low) / most || 1 : Math.ceil((high - low + 1) / most);
  const count = fine ? most : Math.ceil((high - low + 1) / width);
  const below = all.map((odds) => 1 - odds.atLeast(low));
  return Array.from({ length: count }, (_, index) => {
    const from = low + index * width;
    const to = from + width - Number(!fine);
    const chances = all.map((odds, series) => {
      const before = below[series] ?? 0;
      below[series] = odds.atMost(to);
      return Math.max(0, (below[series] ?? 0) - before);
    });
    return { from, to, chances };
  });
}

export function binLabel({ from, to }: Bin): string {
  return from === to ? showNumber(from) : say("odds.span", { from: showNumber(from), to: showNumber(to) });
}

/** Each bar as the chance of its first total or more. */
export function atLeastBins(all: Odds[], bins: Bin[]): Bin[] {
  return bins.map(({ from }) => ({ from, to: from, chances: all.map((odds) => odds.atLeast(from)) }));
}

/** Dice that show only words have a total of 0, of which there is nothing to say. */
export const hasOnlyWords = ({ words, min, max }: Pick<Odds, "words" | "min" | "max">): boolean =>
  !!words && min === max;

export function estimateNote({ estimate }: Odds): string | undefined {
  if (!estimate) return undefined;
  return say("odds.estimate", {
    rolls: estimate.rolls,
    mean: showNumber(Math.max(0.01, estimate.meanError)),
    chance: showChance(estimate.chanceError),
  });
}

/** The headline figures: mean, range, and the chance of a pass or a botch. */
export function figuresOf(
  odds: Pick<Odds, "exact" | "mean" | "min" | "max" | "pass" | "success" | "botch" | "words">,
): string[] {
  if (hasOnlyWords(odds)) return [];
  const range = { min: showNumber(odds.min), max: showNumber(odds.max) };
  return [
    say("odds.mean", { value: marked(odds, showNumber(odds.mean)) }),
    say(odds.exact ? "odds.range" : "odds.seen", range),
    // In a contest a tie passes the check and may still be no success, which is the figure that counts.
    ...(odds.pass === undefined || odds.pass !== (odds.success ?? odds.pass)
      ? []
      : [say("odds.pass", { chance: markedChance(odds, odds.pass) })]),
    ...(!odds.botch ? [] : [say("odds.botch", { chance: markedChance(odds, odds.botch) })]),
  ];
}

/** "Better than 83% of rolls", or just "Higher than" where a high total may be a bad one. */
export function standing(odds: Odds, total: number, isHigherBetter: boolean): string {
  const below = 1 - odds.atLeast(total);
  if (odds.exact && total <= odds.min) return say("odds.lowest");
  if (odds.exact && total >= odds.max) return say("odds.highest");
  if (below > 0.99) return say("odds.nearlyHighest");
  if (below < 0.01) return say("odds.nearlyLowest");
  return say(isHigherBetter ? "odds.better" : "odds.higher", { chance: markedChance(odds, below, 0) });
}
