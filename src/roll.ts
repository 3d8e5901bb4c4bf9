/** The public `roll`. It stands above the layers because the average of a roll needs its odds. */
import type { RollInput } from "./notation/description.js";
import { badInput } from "./notation/errors.js";
import { odds } from "./odds/odds.js";
import type { Band, OutcomeResult } from "./rolling/bands.js";
import { type Source, sourceFor } from "./rolling/random.js";
import { type RollResult, resultOf } from "./rolling/result.js";
import { type DrawOptions, rollOne } from "./rolling/roll.js";
import { rollWithBands } from "./rolling/sheet.js";

export interface RollOptions extends Omit<DrawOptions, "force"> {
  /** `average` rolls no dice and gives the mean as the total. */
  force?: DrawOptions["force"] | "average";
  /** Turns the total into `outcomes`. */
  bands?: readonly Band[] | undefined;
}

const NO_OPTIONS: RollOptions = {};

function average(input: RollInput, options: RollOptions): RollResult {
  if (options.bands) throw badInput("bands");
  const { mean, notation, warnings, estimate } = odds(input, options);
  const total = Number(mean.toPrecision(12));
  const result = resultOf(typeof input === "string" ? input : notation, notation, { type: "number", total }, []);
  return Object.assign(result, { warnings }, estimate && { estimate });
}

const drawsDice = (options: RollOptions): options is RollOptions & DrawOptions => options.force !== "average";

function rollFrom(input: RollInput, options: RollOptions, source: Source): RollResult {
  if (!drawsDice(options)) return average(input, options);
  return options.bands ? rollWithBands(input, options.bands, options, source) : rollOne(input, options, source);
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
