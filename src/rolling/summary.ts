import { badInput } from "../notation/errors.js";
import type { Die } from "./die.js";
import { diceAsCounted, diceSteps, groupSteps, liveTerms, type Step } from "./steps.js";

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

function keptDice(tree: Step): Die[] {
  const leftOut = new Set<Die>();
  for (const { modifiers, members, dice } of groupSteps(tree)) {
    const singles = modifiers[0]?.kind === "each" ? members.flatMap(diceSteps).flatMap((term) => term.dice) : [];
    for (const [index, die] of singles.filter(({ kept }) => kept).entries()) if (!dice[index]?.kept) leftOut.add(die);
  }
  return liveTerms(tree)
    .flatMap(diceAsCounted)
    .filter((die) => die.kept && !leftOut.has(die));
}

/** Figures over a roll's kept dice, or over the totals of a list of rolls. */
export function summarize(rolled: { tree: Step } | readonly { total: number }[]): Summary {
  if (!Array.isArray(rolled) && !Object(rolled).tree) throw badInput("result");
  const values = "tree" in rolled ? keptDice(rolled.tree).map(({ face }) => face) : rolled.map(({ total }) => total);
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
