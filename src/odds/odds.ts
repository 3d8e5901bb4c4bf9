import { advised, warningsOf } from "../advice/check.js";
import type { CheckOptions } from "../advice/findings.js";
import { type RollInput, toFormula } from "../notation/description.js";
import { DiceError } from "../notation/errors.js";
import type { Parsed, Reading } from "../notation/read.js";
import { inFormula, read } from "../notation/read.js";
import { everyNode, type Node } from "../notation/tree/nodes.js";
import { type Band, bandsFor, vetBands } from "../rules/bands.js";
import { Budget, DEFAULT_BUDGET, OutOfReach } from "./budget.js";
import { sample } from "./estimate.js";
import { Exact } from "./exact.js";
import { type BandOdds, figures, type Odds } from "./figures.js";
import { answerQuestions, verdictFigures } from "./verdict-odds.js";

export interface OddsOptions extends CheckOptions {
  /** The work allowed for an exact answer, in multiply-and-adds. Past it the answer is an estimate. */
  budget?: number | undefined;
  /** Throws `out-of-reach` where the answer would be an estimate. */
  exactOnly?: boolean | undefined;
  bands?: readonly Band[] | undefined;
}

function refuseForeign(tree: Node): void {
  everyNode(tree, (node) => {
    const modifier = "modifiers" in node ? node.modifiers.find((each) => each.kind === "foreign") : undefined;
    const die = node.type === "dice" && node.die.kind === "foreign" ? `d${node.die.letter}` : undefined;
    const name = die ?? modifier?.text ?? (node.type === "call" && node.foreign ? node.name : undefined);
    if (name) throw new DiceError("foreign", node.span, { name });
  });
}

function estimated(tree: Node, notation: string, maxDice: number | undefined): Odds {
  const { distribution, rolls, answers } = sample(tree, maxDice);
  const odds = Object.assign(figures(distribution, notation), verdictFigures(tree, answers));
  // The normal interval for the mean; the Dvoretzky-Kiefer-Wolfowitz bound for the chances.
  const meanError = (1.96 * odds.sd) / Math.sqrt(rolls - 1);
  const chanceError = Math.sqrt(Math.log(40) / (2 * rolls));
  return Object.assign(odds, { exact: false, estimate: { rolls, meanError, chanceError } });
}

/** The odds of a formula that has been read already. */
export function treeOdds({ tree, notation }: Pick<Parsed, "tree" | "notation">, options: OddsOptions): Odds {
  refuseForeign(tree);
  try {
    const exact = new Exact(new Budget(options.budget ?? DEFAULT_BUDGET));
    return Object.assign(figures(exact.total(tree), notation), verdictFigures(tree, answerQuestions(tree, exact)));
  } catch (error) {
    if (!(error instanceof OutOfReach)) throw error;
    if (options.exactOnly) throw new DiceError("out-of-reach", undefined);
    return estimated(tree, notation, options.maxDice);
  }
}

function bandOdds(
  whole: Odds,
  bands: readonly Band[],
  reached: Pick<BandOdds, "chance" | "exact">,
  options: OddsOptions,
): BandOdds[] {
  const chances = new Map<Band, number>();
  for (const { total, chance } of whole.outcomes) {
    for (const band of bandsFor(total, bands)) chances.set(band, chance + (chances.get(band) ?? 0));
  }
  return bands.map((band) => {
    const own = {
      outcome: band.outcome,
      chance: reached.chance * (chances.get(band) ?? 0),
      exact: reached.exact && whole.exact,
    };
    if (band.roll === undefined || !band.bands) return own;
    return { ...own, bands: bandOdds(odds(band.roll, { ...options, bands: undefined }), band.bands, own, options) };
  });
}

export function readingOdds(reading: Reading, options: OddsOptions): Odds {
  const warnings = warningsOf(reading, options);
  let result: Odds;
  try {
    result = treeOdds(reading.parsed, options);
  } catch (error) {
    throw inFormula(error, reading.filled);
  }
  result.warnings = warnings;
  if (options.bands) {
    vetBands(options.bands, () => {});
    result.bands = bandOdds(result, options.bands, { chance: 1, exact: true }, options);
  }
  return result;
}

/** The whole distribution of a roll's total. */
export function odds(input: RollInput, options: OddsOptions = {}): Odds {
  const formula = toFormula(input);
  try {
    return readingOdds(read(formula, options), options);
  } catch (error) {
    throw advised(error, formula, options);
  }
}
