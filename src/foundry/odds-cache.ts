/** Odds for the interface, which must never hold the page up. */

import { DiceError } from "../notation/errors.js";
import type { Reading } from "../notation/read.js";
import type { Odds } from "../odds/figures.js";
import type { OddsOptions } from "../odds/odds.js";
import { readingOdds } from "../odds/odds.js";
import { host } from "./dice/registry.js";
import { worldRules } from "./world-rules.js";

type Options = Pick<OddsOptions, "bands">;

/** Less than the library allows itself, so that the page never waits 50 ms. */
export const PAGE_BUDGET = 10_000_000;
/** Enough for any everyday roll, and small enough for a keystroke. */
const QUICK_BUDGET = 3_000_000;
const KEPT = 40;
const known = new Map<string, Odds>();

let [rulesText, rulesEdition] = ["", 0];

/** A number that changes whenever the world's rules do. */
function rulesInUse(): number {
  const { text } = worldRules();
  if (text !== rulesText) [rulesText, rulesEdition] = [text, rulesEdition + 1];
  return rulesEdition;
}

function cached(reading: Reading, options: OddsOptions): Odds {
  const key = JSON.stringify([reading.filled?.text ?? reading.formula, options.bands, rulesInUse()]);
  const result = known.get(key) ?? readingOdds(reading, { ...options, host });
  if (known.size >= KEPT) known.clear();
  if (result.size < 10_000) known.set(key, result);
  return result;
}

function exactWithin(budget: number, reading: Reading, options: Options): Odds | undefined {
  try {
    return cached(reading, { ...options, budget, exactOnly: true });
  } catch (error) {
    if (error instanceof DiceError && error.code === "out-of-reach") return undefined;
    throw error;
  }
}

/** The odds if they can be had at once. */
export function oddsNow(reading: Reading, options: Options = {}): Odds | undefined {
  return exactWithin(QUICK_BUDGET, reading, options);
}

const pause = (ms = 0): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** The odds in any case. The exact attempt and the estimate each get a turn of the event loop to themselves. */
export async function oddsSoon(reading: Reading, options: Options = {}): Promise<Odds> {
  await pause();
  const exact = exactWithin(PAGE_BUDGET, reading, options);
  if (exact) return exact;
  await pause();
  return cached(reading, { ...options, budget: options.bands ? QUICK_BUDGET : 0 });
}

export type OddsState = { odds: Odds } | { unknown: string } | { working: true };

/** Long enough that the next keystroke usually comes first. */
const TYPING_PAUSE = 200;

/** Calls `show` at once, and again later if the odds took longer and are `stillWanted`. */
export function showOdds(
  reading: Reading,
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
    quick = oddsNow(reading, options);
  } catch (error) {
    fail(error);
    return;
  }
  show(quick ? { odds: quick } : { working: true });
  if (quick) return;
  pause(TYPING_PAUSE)
    .then(() => (stillWanted() ? oddsSoon(reading, options) : undefined))
    .then((result) => result && stillWanted() && show({ odds: result }), fail)
    .catch(console.error);
}
