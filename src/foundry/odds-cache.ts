/** Odds for the interface, which must never hold the page up. */
import { DiceError } from "../notation/errors.js";
import type { Odds } from "../odds/figures.js";
import { type OddsOptions, odds } from "../odds/odds.js";
import { host } from "./dice/registry.js";

type Options = Pick<OddsOptions, "bands">;

/** Less than the library allows itself, so that the page never waits 50 ms. */
export const PAGE_BUDGET = 10_000_000;
/** Enough for any everyday roll, and small enough for a keystroke. */
const QUICK_BUDGET = 2_000_000;
const KEPT = 40;
const known = new Map<string, Odds>();

function cached(formula: string, options: OddsOptions): Odds {
  const key = JSON.stringify([formula, options.bands]);
  const result = known.get(key) ?? odds(formula, { ...options, host });
  if (known.size >= KEPT) known.clear();
  if (result.size < 10_000) known.set(key, result);
  return result;
}

function exactWithin(budget: number, formula: string, options: Options): Odds | undefined {
  try {
    return cached(formula, { ...options, budget, exactOnly: true });
  } catch (error) {
    if (error instanceof DiceError && error.code === "out-of-reach") return undefined;
    throw error;
  }
}

/** The odds if they can be had at once. The formula's data must be filled in. */
export function oddsNow(formula: string, options: Options = {}): Odds | undefined {
  return exactWithin(QUICK_BUDGET, formula, options);
}

const pause = (ms = 0): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** The odds in any case. The exact attempt and the estimate each get a turn of the event loop to themselves. */
export async function oddsSoon(formula: string, options: Options = {}): Promise<Odds> {
  await pause();
  const exact = exactWithin(PAGE_BUDGET, formula, options);
  if (exact) return exact;
  await pause();
  return cached(formula, { ...options, budget: options.bands ? QUICK_BUDGET : 0 });
}

export type OddsState = { odds: Odds } | { unknown: string } | { working: true };

/** Long enough that the next keystroke usually comes first. */
const TYPING_PAUSE = 200;

/** Calls `show` at once, and again later if the odds took longer and are `stillWanted`. */
export function showOdds(
  formula: string,
  show: (state: OddsState) => void,
  stillWanted: () => boolean,
  options: Options = {},
): void {
  const fail = (error: unknown) => {
    if (!(error instanceof DiceError)) throw error;
    if (stillWanted()) show({ unknown: error.message });
  };
  let quick: Odds | undefined;
  try {
    quick = oddsNow(formula, options);
  } catch (error) {
    fail(error);
    return;
  }
  show(quick ? { odds: quick } : { working: true });
  if (quick) return;
  pause(TYPING_PAUSE)
    .then(() => (stillWanted() ? oddsSoon(formula, options) : undefined))
    .then((result) => result && stillWanted() && show({ odds: result }), fail)
    .catch(console.error);
}
