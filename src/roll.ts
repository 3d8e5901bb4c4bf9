/** The public `roll`. It stands above the layers because the average of a roll needs its odds. */
import { type RollInput, toFormula } from "./notation/description.js";
import type { Odds } from "./odds/figures.js";
import { odds } from "./odds/odds.js";
import { type Source, sourceFor } from "./rolling/random.js";
import { type Band, type OutcomeResult, rollWithBands } from "./rules/bands.js";
import { type DrawOptions, rollOne } from "./rules/formula-to-result.js";
import { type RollResult, resultOf } from "./rules/result.js";

export interface RollOptions extends Omit<DrawOptions, "force"> {
  /** `lowest`, `highest` and `average` give that total, and throw no dice. */
  force?: DrawOptions["force"] | "average";
  /** Turns the total into `outcomes`. */
  bands?: readonly Band[] | undefined;
}

const NO_OPTIONS: RollOptions = {};

/** A result that no dice were thrown for. */
function worked(input: RollInput, total: number, { notation, warnings, estimate }: Odds): RollResult {
  const result = resultOf(toFormula(input), notation, { type: "number", total }, []);
  return Object.assign(result, { warnings }, estimate && { estimate });
}

const drawsDice = (options: RollOptions): options is RollOptions & DrawOptions => options.force !== "average";

function rollAlone(input: RollInput, options: RollOptions, source: Source): RollResult {
  if (!drawsDice(options)) {
    const all = odds(input, { ...options, bands: undefined });
    return worked(input, Number(all.mean.toPrecision(12)), all);
  }
  const result = rollOne(input, options, source);
  if (options.force !== "lowest" && options.force !== "highest") return result;
  // Top faces do not always make the top total: not where dice are subtracted, or low ones succeed.
  const all = odds(input, { ...options, bands: undefined });
  const bound = options.force === "lowest" ? all.min : all.max;
  return all.exact && Number.isFinite(bound) && bound !== result.total ? worked(input, bound, all) : result;
}

function rollFrom(input: RollInput, options: RollOptions, source: Source): RollResult {
  const { bands } = options;
  return bands
    ? rollWithBands(input, bands, options, (formula) => rollAlone(formula, options, source))
    : rollAlone(input, options, source);
}

/** Rolls a formula, a die of so many sides, a description, or a list of these. */
export function roll(input: RollInput, options: RollOptions & { bands: readonly Band[] }): OutcomeResult;
export function roll(input: RollInput, options?: RollOptions): RollResult;
export function roll(input: readonly RollInput[], options?: RollOptions): RollResult[];
export function roll(input: RollInput | readonly RollInput[], given?: RollOptions): RollResult | RollResult[] {
  const options = given ?? NO_OPTIONS;
  const source = sourceFor(options);
  if (!isList(input)) return rollFrom(input, options, source);
  return input.map((each) => rollFrom(each, options, source));
}

const isList = (input: RollInput | readonly RollInput[]): input is readonly RollInput[] => Array.isArray(input);
