import type { Step } from "./steps.js";
import { liveTerms } from "./steps.js";

export interface Extremum {
  value: number;
  /** Every place it stands, counted from 0 among the kept dice, or among the rolls of a list. */
  positions: number[];
  tied: boolean;
}

export interface Summary {
  values: number[];
  sum: number;
  product: number;
  highest: Extremum | undefined;
  lowest: Extremum | undefined;
}

/** Figures over a roll's kept dice, or over the totals of a list of rolls. */
export function summarize(rolled: { tree: Step } | readonly { total: number }[]): Summary {
  const values =
    "tree" in rolled
      ? liveTerms(rolled.tree).flatMap(({ dice }) => dice.filter(({ kept }) => kept).map(({ face }) => face))
      : rolled.map(({ total }) => total);
  const extremum = (pick: (a: number, b: number) => number): Extremum | undefined => {
    if (values.length === 0) return undefined;
    const value = values.reduce((a, b) => pick(a, b));
    const positions = values.flatMap((each, index) => (each === value ? index : []));
    return { value, positions, tied: positions.length > 1 };
  };
  return {
    values,
    sum: values.reduce((a, b) => a + b, 0),
    product: values.reduce((a, b) => a * b, 1),
    highest: extremum(Math.max),
    lowest: extremum(Math.min),
  };
}
