/** Odds for the interface, which must never hold the page up. */

import { advised } from "../../advice/check.js";
import { DiceError } from "../../notation/errors.js";
import type { Host } from "../../notation/parse/host.js";
import type { Reading } from "../../notation/read.js";
import { ruleCallIn } from "../../notation/tree/rule/contest.js";
import type { Odds } from "../../odds/figures.js";
import { type OddsOptions, readingOdds } from "../../odds/odds.js";
import { type RangeOdds, rangeOdds } from "../../odds/several-rolls/ranges.js";
import { finish, type Work } from "../../odds/work.js";
import { host } from "./registry.js";

/** The work that exact odds may take on a page. It is less than the library's, so that the page never waits 50 ms. */
export const PAGE_BUDGET = 10_000_000;
/** The work that a keystroke may take, which is enough for any everyday roll. */
export const QUICK_BUDGET = 3_000_000;

interface Options extends Pick<OddsOptions, "bands" | "host"> {
  /** One of the figures that the roll's rule shows, whose odds are wanted in place of the total's. */
  figure?: string | undefined;
}

const MOST_CACHED = 40;
const known = new Map<string, Odds>();

/** A range is worked out for its message, and then at once again for its chart. */
let lastRange: { key: string; rows: RangeOdds[] } | undefined;

let rulesText = "";
let rulesEdition = 0;

/** A number that changes whenever the rules in use do. */
function editionOf({ rules }: Host): number {
  const text = rules?.().join("\n") ?? "";
  if (text !== rulesText) rulesEdition++;
  rulesText = text;
  return rulesEdition;
}

function withFigureAsTotal(reading: Reading, figure: string | undefined): Reading {
  const call = ruleCallIn(reading.parsed.tree);
  const line = call?.rule.shown.find(({ id }) => id === figure)?.line;
  if (!call || !line) return reading;
  return { ...reading, parsed: { ...reading.parsed, tree: { ...call, rule: { ...call.rule, total: line } } } };
}

function* cached(reading: Reading, { figure, ...options }: OddsOptions & Options): Work<Odds> {
  const formula = reading.filled?.text ?? reading.formula;
  const key = JSON.stringify([formula, figure, options.bands, editionOf(options.host ?? host)]);
  const result = known.get(key) ?? (yield* readingOdds(withFigureAsTotal(reading, figure), { host, ...options }));
  if (known.size >= MOST_CACHED) known.clear();
  if (result.size < 10_000 || result.estimate) known.set(key, result);
  return result;
}

/** The odds if they can be had at once. */
export function oddsNow(reading: Reading, options: Options = {}): Odds | undefined {
  try {
    return finish(cached(reading, { ...options, budget: QUICK_BUDGET, exactOnly: true }));
  } catch (error) {
    if (error instanceof DiceError && error.code === "out-of-reach") return undefined;
    throw error;
  }
}

const pause = (ms = 0): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** How long work may go on before the page gets a turn. */
const SLICE_MS = 12;

/** Does some of the work, and says where that has got to. */
function slice<Result>(work: Work<Result>): IteratorResult<void, Result> {
  const until = performance.now() + SLICE_MS;
  let turn = work.next();
  while (!turn.done && performance.now() < until) turn = work.next();
  return turn;
}

/** Does the work a slice at a time. */
export async function inSlices<Result>(work: Work<Result>): Promise<Result> {
  for (;;) {
    await pause();
    const turn = slice(work);
    if (turn.done) return turn.value;
  }
}

/** Calls `use` at once if one slice finishes the work, and otherwise when it is done. */
export function soonOrInSlices<Result>(work: Work<Result>, use: (result: Result) => void): void {
  const turn = slice(work);
  if (turn.done) use(turn.value);
  else inSlices(work).then(use).catch(console.error);
}

/** Wraps some work so that it stops short once it is no longer wanted. */
export function* whileWanted<Result>(work: Work<Result>, stillWanted: () => boolean): Work<Result | undefined> {
  while (stillWanted()) {
    const turn = work.next();
    if (turn.done) return turn.value;
    yield;
  }
  return undefined;
}

/** The odds, exact or estimated, worked out a slice at a time. */
export function oddsSoon(reading: Reading, options: Options = {}): Promise<Odds> {
  return inSlices(cached(reading, { ...options, budget: PAGE_BUDGET }));
}

export async function rangeSoon(formula: string): Promise<RangeOdds[]> {
  const key = JSON.stringify([formula, editionOf(host)]);
  const rows =
    lastRange?.key === key ? lastRange.rows : await inSlices(rangeOdds(formula, { host, budget: PAGE_BUDGET }));
  lastRange = { key, rows };
  return rows;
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
    advised(error, reading.formula, { host });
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
    .then(() => inSlices(whileWanted(cached(reading, { ...options, budget: PAGE_BUDGET }), stillWanted)))
    .then((result) => result && stillWanted() && show({ odds: result }), fail)
    .catch(console.error);
}
