import type { Problem } from "../advice/explain.js";
import { say } from "../notation/language.js";

export const EXIT = { done: 0, failed: 1, usage: 2 } as const;

/** A fault that is the user's to mend. Its message is all that they need to see. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly exitCode: number = EXIT.failed,
  ) {
    super(message);
  }
}

export const usageFailure = (reason: string): Failure => new Failure(say("cli.usage", { reason }), EXIT.usage);

const CONTEXT = 60;

/** The message, then the formula with carets under the spot. */
export function withCaret(formula: string, { severity, message, start, end }: Omit<Problem, "code">): string {
  const from = Math.max(0, start - CONTEXT);
  const shown = formula.slice(from, start + CONTEXT).replace(/\s/g, " ");
  const carets = "^".repeat(Math.max(1, Math.min(end - start, CONTEXT)));
  return `${say(`cli.${severity}`)}: ${message}\n  ${shown}\n  ${" ".repeat(start - from)}${carets}`;
}
