/** How a command reads its text, and prints its answer or its fault. */

import type { Problem } from "../advice/explain.js";
import { DiceError } from "../notation/errors.js";
import { say } from "../notation/language.js";
import type { Request } from "./arguments.js";
import { Failure, usageFailure, withCaret } from "./failure.js";

export interface Answer {
  text?: string;
  warnings?: readonly Problem[];
}

/** JSON has no Infinity, and would write null. Text keeps its sign. */
export const asJson = (value: unknown): string =>
  JSON.stringify(value, (_, item) => (typeof item === "number" && !Number.isFinite(item) ? String(item) : item), 2);

/** Prints the answer and its warnings, or else why the formula is bad. */
export function attempt(formula: string, work: () => Answer, place = ""): boolean {
  try {
    const { text, warnings = [] } = work();
    for (const warning of warnings) console.error(place + withCaret(formula, warning));
    if (text !== undefined) console.log(text);
    return true;
  } catch (error) {
    if (!(error instanceof DiceError)) throw error;
    console.error(place + withCaret(formula, { ...error, severity: "error", message: error.message }));
    return false;
  }
}

/** For text that holds several formulas, where an error's span is not one of the whole. */
export function withoutCaret<Result>(work: () => Result, place = ""): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof DiceError ? new Failure(`${place}${say("cli.error")}: ${error.message}`) : error;
  }
}

export function textOf({ words }: Request): string {
  if (words.length === 0) throw usageFailure(say("cli.noFormula"));
  return words.join(" ").trim();
}
