import { DiceError, type Finding } from "../notation/errors.js";
import { languageCode } from "../notation/language.js";
import { type Parsed, type Reading, read } from "../notation/read.js";
import { explain, type Problem } from "./explain.js";
import { type CheckOptions, MOST_PROBLEMS, vet } from "./findings.js";

export interface CheckResult {
  /** False if the formula cannot be rolled. Warnings leave it true. */
  ok: boolean;
  problems: Problem[];
}

/** Advice can cost several more readings, so it is kept for as long as the tree is. */
const explained = new WeakMap<Parsed, Map<string, Problem>>();

function explainOnce({ formula, parsed }: Reading, finding: Finding, options: CheckOptions): Problem {
  // Which name was meant depends on the data, which the tree says nothing of.
  if (finding.code === "missing-data") return explain(formula, finding, options, "warning");
  const problems = explained.get(parsed) ?? new Map<string, Problem>();
  const key = `${languageCode()} ${finding.code} ${finding.start} ${JSON.stringify(finding.place)} ${formula}`;
  const problem = problems.get(key) ?? explain(formula, finding, options, "warning");
  explained.set(parsed, problems.set(key, problem));
  return { ...problem };
}

/** A reading's warnings, in words. Throws if no roll of it could succeed. */
export function warningsOf(reading: Reading, options: CheckOptions): Problem[] {
  const findings = vet(reading, options.maxDice);
  return findings.slice(0, MOST_PROBLEMS).map((finding) => explainOnce(reading, finding, options));
}

/** Adds advice to an error on its way out to the caller. */
export function advised(error: unknown, formula: unknown, options: CheckOptions): unknown {
  if (error instanceof DiceError && typeof formula === "string") {
    if (error.end === 0) error.end = formula.length;
    error.message = explain(formula, error, options, "error").message;
  }
  return error;
}

/** As `check`, and hands on the reading of any formula that could be read. */
export function readAndCheck(formula: string, options: CheckOptions): CheckResult & { reading: Reading | undefined } {
  let reading: Reading | undefined;
  try {
    reading = read(formula, options);
    return { ok: true, problems: warningsOf(reading, options), reading };
  } catch (error) {
    if (!(error instanceof DiceError)) throw error;
    const problem = explain(typeof formula === "string" ? formula : "", error, options, "error");
    return { ok: false, problems: [problem], reading };
  }
}

/** Says what is wrong with a formula, without rolling it and without throwing. */
export function check(formula: string, options: CheckOptions = {}): CheckResult {
  const { ok, problems } = readAndCheck(formula, options ?? {});
  return { ok, problems };
}

/** Throws, with advice, unless the formula can be rolled. */
export function soundReading(formula: string, options: CheckOptions): Reading {
  try {
    const reading = read(formula, options);
    vet(reading, options.maxDice);
    return reading;
  } catch (error) {
    throw advised(error, formula, options);
  }
}
