import { advised, type CheckOptions, explainWarnings, type Problem, vet } from "../notation/check.js";
import { type RollInput, toFormula } from "../notation/description.js";
import { badInput, DiceError } from "../notation/errors.js";
import { CHECKS, RELATIONS } from "../notation/functions.js";
import { inFormula, read } from "../notation/read.js";
import { childrenOf, everyNode, type Node, someNode, withoutBrackets } from "../notation/tree.js";
import { type Band, bandsFor, vetBands } from "../rolling/bands.js";
import { Budget, DEFAULT_BUDGET, OutOfReach } from "./budget.js";
import { chanceOf, combine, type Distribution } from "./distribution.js";
import { sample } from "./estimate.js";
import { Exact } from "./exact.js";

export interface OddsOptions extends CheckOptions {
  /** The work allowed for an exact answer, in multiply-and-adds. Past it the answer is an estimate. */
  budget?: number | undefined;
  /** Throws `out-of-reach` where the answer would be an estimate. */
  exactOnly?: boolean | undefined;
  bands?: readonly Band[] | undefined;
}

/** How far off an estimate may be, 19 times out of 20. */
export interface Estimate {
  rolls: number;
  meanError: number;
  /** Holds for every `atLeast` and `atMost` at once. */
  chanceError: number;
}

export interface BandOdds {
  outcome: string | undefined;
  /** Counted from the first roll, so a nested band includes the chance of reaching it. */
  chance: number;
  exact: boolean;
  bands?: BandOdds[];
}

export interface Odds {
  notation: string;
  exact: boolean;
  /** Present when `exact` is false. `min` and `max` are then only the extremes that came up. */
  estimate?: Estimate;
  mean: number;
  sd: number;
  min: number;
  max: number;
  median: number;
  /** The chance of a botch, for a pool that can botch. */
  botch?: number;
  /** The chance of passing, for a check. */
  pass?: number;
  bands?: BandOdds[];
  warnings: Problem[];
  /** How many `outcomes` there are, and whether all are whole numbers. Neither builds the list. */
  size: number;
  whole: boolean;
  /** Every total in rising order, short of tails too unlikely to show in any figure. */
  readonly outcomes: { total: number; chance: number }[];
  chance(total: number): number;
  atLeast(total: number): number;
  atMost(total: number): number;
  /** The lowest total that this share of rolls stays at or under. */
  quantile(share: number): number;
}

/** Totals this close are one total: sums of thirds differ in their last digits. */
const SAME = 1e-9;

const isPool = (node: Node): boolean => "modifiers" in node && node.modifiers.some(({ kind }) => kind === "success");

const canBotch = (node: Node): boolean =>
  "modifiers" in node && node.modifiers.some((modifier) => modifier.kind === "cancel" && modifier.style === "botch");

/** The pools of a roll botch together: no success in any, and a failure in one. */
function botchChance(tree: Node, exact: Exact): number | undefined {
  if (!someNode(tree, canBotch)) return someNode(tree, isPool) ? 0 : undefined;
  let [noSuccess, nothing] = [1, 1];
  const visit = (node: Node): boolean => {
    if ("modifiers" in node && isPool(node)) {
      const blanks = exact.blanks(node);
      noSuccess *= blanks.noSuccess;
      nothing *= canBotch(node) ? blanks.nothing : blanks.noSuccess;
      return node.type === "dice";
    }
    // Whether a pool in a condition or a group counts depends on other dice, so no product will do.
    const unsure =
      node.type === "group"
        ? node.modifiers.length > 0
        : node.type === "call" && /^(pickIf|allOf|anyOf|withTotal)$/.test(node.name);
    const counts = "modifiers" in node && node.modifiers.some(({ kind }) => kind === "count" || kind === "cancel");
    return !counts && (unsure ? !someNode(node, canBotch) : childrenOf(node).every(visit));
  };
  return visit(tree) ? Math.max(0, noSuccess - nothing) : undefined;
}

function passChance(tree: Node, exact: Exact, budget: Budget): number | undefined {
  const node = withoutBrackets(tree);
  const kind = node.type === "call" && CHECKS.get(node.name);
  if (!kind) return undefined;
  const { holds } = RELATIONS[kind.relation];
  return chanceOf(
    combine(childrenOf(node).map(exact.of), (left, right) => Number(holds(left, right)), budget),
    Boolean,
  );
}

function refuseForeign(tree: Node): void {
  everyNode(tree, (node) => {
    const modifier = "modifiers" in node ? node.modifiers.find((each) => each.kind === "foreign") : undefined;
    const die = node.type === "dice" && node.die.kind === "foreign" ? `d${node.die.letter}` : undefined;
    const name = die ?? modifier?.text ?? (node.type === "call" && node.foreign ? node.name : undefined);
    if (name) throw new DiceError("foreign", node.span, { name });
  });
}

function quantileOf({ values, chances, min, max }: Distribution, share: number): number {
  if (!(share >= 0 && share <= 1)) throw badInput("share");
  if (share === 0 || share === 1) return share === 0 ? min : max;
  let below = 0;
  for (let index = 0; index < values.length; index++) {
    below += chances[index] as number;
    if (below >= share - 1e-12) return values[index] as number;
  }
  return values[values.length - 1] ?? max;
}

function figures(distribution: Distribution, notation: string): Odds {
  const { values, chances, min, max } = distribution;
  let [mean, variance, mass, whole] = [0, 0, 0, true];
  for (let index = 0; index < values.length; index++) {
    whole &&= Number.isInteger(values[index]);
    mass += chances[index] as number;
    mean += (values[index] as number) * (chances[index] as number);
  }
  mean /= mass;
  for (let index = 0; index < values.length; index++)
    variance += ((values[index] as number) - mean) ** 2 * (chances[index] as number);
  let outcomes: Odds["outcomes"] | undefined;
  return {
    notation,
    exact: true,
    mean,
    sd: Math.sqrt(variance / mass),
    min: min || 0,
    max: max || 0,
    median: quantileOf(distribution, 0.5),
    warnings: [],
    size: values.length,
    whole,
    get outcomes() {
      outcomes ??= Array.from(values, (total, index) => ({ total, chance: chances[index] as number }));
      return outcomes;
    },
    chance: (total) => chanceOf(distribution, (value) => value === total || Math.abs(value - total) < SAME),
    atLeast: (total) => (total <= min ? 1 : chanceOf(distribution, (value) => value >= total - SAME)),
    atMost: (total) => (total >= max ? 1 : chanceOf(distribution, (value) => value <= total + SAME)),
    quantile: (share) => quantileOf(distribution, share),
  };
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
