import { advised, type CheckOptions, explainWarnings, vet } from "../notation/check.js";
import { type RollInput, toFormula } from "../notation/description.js";
import { DiceError } from "../notation/errors.js";
import { inFormula, read } from "../notation/read.js";
import { everyNode, type Node, someNode } from "../notation/tree.js";
import { type Band, bandsFor, vetBands } from "../rolling/bands.js";
import { Budget, DEFAULT_BUDGET, OutOfReach } from "./budget.js";
import { sample } from "./estimate.js";
import { botchChance, isPool, passChance } from "./events.js";
import { Exact } from "./exact.js";
import { type BandOdds, figures, type Odds } from "./figures.js";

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

function treeOdds(
  tree: Node,
  notation: string,
  { budget: units = DEFAULT_BUDGET, maxDice, exactOnly }: OddsOptions,
): Odds {
  refuseForeign(tree);
  let odds: Odds;
  let botch: number | undefined;
  let pass: number | undefined;
  try {
    const budget = new Budget(units);
    const exact = new Exact(budget);
    odds = figures(exact.total(tree), notation);
    [botch, pass] = [botchChance(tree, exact), passChance(tree, exact, budget)];
  } catch (error) {
    if (!(error instanceof OutOfReach)) throw error;
    if (exactOnly) throw new DiceError("out-of-reach", undefined);
    const rolled = sample(tree, maxDice);
    const { rolls } = rolled;
    odds = figures(rolled.distribution, notation);
    odds.exact = false;
    // The normal interval for the mean; the Dvoretzky-Kiefer-Wolfowitz bound for the chances.
    odds.estimate = {
      rolls,
      meanError: (1.96 * odds.sd) / Math.sqrt(rolls - 1),
      chanceError: Math.sqrt(Math.log(40) / (2 * rolls)),
    };
    [botch, pass] = [someNode(tree, isPool) ? rolled.botch : undefined, rolled.pass];
  }
  if (botch !== undefined) odds.botch = botch;
  if (pass !== undefined) odds.pass = pass;
  return odds;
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

/** The whole distribution of a roll's total. */
export function odds(input: RollInput, options: OddsOptions = {}): Odds {
  const formula = toFormula(input);
  try {
    const reading = read(formula, options);
    const warnings = vet(formula, reading, options.maxDice);
    let result: Odds;
    try {
      result = treeOdds(reading.parsed.tree, reading.parsed.notation, options);
    } catch (error) {
      throw inFormula(error, reading.filled);
    }
    result.warnings = explainWarnings(formula, warnings, options);
    if (options.bands) {
      vetBands(options.bands, () => {});
      result.bands = bandOdds(result, options.bands, { chance: 1, exact: true }, options);
    }
    return result;
  } catch (error) {
    throw advised(error, formula, options);
  }
}
