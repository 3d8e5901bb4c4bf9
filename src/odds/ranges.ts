/** The odds of one formula for each number of a range in it: `1d20 + 5 vs 10..20`. */

import { DiceError } from "../notation/errors.js";
import type { Odds } from "./figures.js";
import type { OddsOptions } from "./odds.js";
import { odds } from "./odds.js";

export interface RangeOdds {
  value: number;
  formula: string;
  odds: Odds;
}

const MOST_VALUES = 41;
/** A range among a die's faces is not one of these. */
const RANGE = /d\{[^{}]*\}|\[[^[\]]*\]|\s#.*|((?:(?<![\w)\]]\s*)-)?\d+)\s*\.\.\s*(-?\d+)/gi;

/** The formula for each number of its range, or undefined if it has none. */
export function spreadRange(formula: string): Omit<RangeOdds, "odds">[] | undefined {
  const [range, another] = [...formula.matchAll(RANGE)].filter((match) => match[1]);
  if (!range) return undefined;
  const [start, end] = [range.index, range.index + range[0].length];
  const [from, to] = [Number(range[1]), Number(range[2])];
  if (another || to <= from || to - from >= MOST_VALUES)
    throw new DiceError("bad-range", { start, end }, { limit: MOST_VALUES });
  return Array.from({ length: to - from + 1 }, (_, index) => ({
    value: from + index,
    formula: formula.slice(0, start) + (from + index) + formula.slice(end),
  }));
}

export function oddsOver(formula: string, options: OddsOptions = {}): RangeOdds[] {
  const rows = typeof formula === "string" ? spreadRange(formula) : undefined;
  if (!rows) throw new DiceError("bad-range", undefined, { limit: MOST_VALUES });
  return rows.map((row) => ({ ...row, odds: odds(row.formula, options) }));
}
