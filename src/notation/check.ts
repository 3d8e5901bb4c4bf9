import { listData, sourceSpan } from "./data.js";
import { DIALECT_NAMES, DIALECTS } from "./dialects/index.js";
import { DiceError, type ErrorCode, type Finding, type WarningCode } from "./errors.js";
import { FUNCTION_NAMES } from "./functions.js";
import { say } from "./language.js";
import { LIMITS } from "./limits.js";
import { lint } from "./lint.js";
import { nearest } from "./nearest.js";
import { inFormula, type Parsed, type Reading, type ReadOptions, read } from "./read.js";

export interface Problem {
  severity: "error" | "warning";
  code: ErrorCode | WarningCode;
  message: string;
  start: number;
  end: number;
  /** The whole formula, corrected. */
  fix?: string;
}

export interface CheckResult {
  /** False if the formula cannot be rolled. Warnings leave it true. */
  ok: boolean;
  problems: Problem[];
}

export interface CheckOptions extends ReadOptions {
  /** The most dice that one roll may draw. */
  maxDice?: number | undefined;
}

const isFatal = (finding: Finding): finding is Finding<ErrorCode> =>
  finding.code === "endless" || finding.code === "too-many-dice";

const MOST_PROBLEMS = 20;
/** Longer formulas get no suggestions, each of which costs another parse. */
const ADVISED_LENGTH = 300;

function lintOrThrow(parsed: Parsed, length: number, maxDice: number): Finding[] {
  const findings = [...parsed.warnings, ...lint(parsed.tree, { start: 0, end: length }, maxDice)];
  const fatal = findings.find(isFatal);
  if (fatal) throw new DiceError(fatal.code, fatal, fatal.params);
  if (maxDice === LIMITS.dice) parsed.vetted = findings;
  return findings;
}

/** A reading's warnings, with spans in the formula. Throws if no roll of it could succeed. */
export function vet(formula: string, { parsed, filled }: Reading, maxDice: number = LIMITS.dice): Finding[] {
  let findings = maxDice === LIMITS.dice ? parsed.vetted : undefined;
  try {
    findings ??= lintOrThrow(parsed, (filled?.text ?? formula).length, maxDice);
  } catch (error) {
    throw inFormula(error, filled);
  }
  if (!filled) return findings;
  const placed = findings.slice(0, MOST_PROBLEMS).map((finding) => {
    const { touched, ...span } = sourceSpan(filled, finding);
    return { ...finding, ...span, replacement: touched ? undefined : finding.replacement };
  });
  return [...filled.missing, ...placed];
}

function readsCleanly(formula: string, options: CheckOptions): Parsed | undefined {
  try {
    const reading = read(formula, options);
    return vet(formula, reading, options.maxDice).length === 0 ? reading.parsed : undefined;
  } catch (error) {
    if (error instanceof DiceError) return undefined;
    throw error;
  }
}

/** Codes that text from another tool is apt to draw. */
const FOREIGN_LOOKING =
  /^(unexpected|unfinished|unknown|bad-modifier|misplaced|ignored|joined|no-target|group-|count|drops|zero)/;
/** A dialect would take these for a comment, but they were meant as part of the roll. */
const NOT_PROSE = /^(d\d|x\s*\d|vs\b)/i;

/** The first dialect that reads all of the formula, preferring one that takes none of it for a comment. */
function dialectAdvice(
  formula: string,
  { code }: Finding,
  options: CheckOptions,
): { text: string; fix: string } | undefined {
  if (options.dialect || !FOREIGN_LOOKING.test(code) || /^\s*\w+\s*:/.test(formula)) return undefined;
  const readings = DIALECTS.flatMap((dialect) => readsCleanly(formula, { ...options, dialect }) ?? []);
  const whole = readings.find(({ comment, notation }) => !comment && notation.includes("[") === formula.includes("["));
  const best = whole ?? readings.find(({ comment }) => !NOT_PROSE.test(comment ?? ""));
  if (!best?.dialect) return undefined;
  const fix = `${best.dialect}: ${formula.trim()}`;
  return { text: say("advice.dialect", { tool: DIALECT_NAMES[best.dialect], fix, notation: best.notation }), fix };
}

function guessedName({ code, params }: Finding, { data }: CheckOptions): string | undefined {
  if (code === "unknown-function") return nearest(String(params.name), FUNCTION_NAMES);
  const name =
    code === "missing-data" ? String(params.name) : code === "unknown-word" ? String(params.text) : undefined;
  const key = name && nearest(name, [...listData(data).keys()]);
  return key && `@${key}`;
}

/** Puts a finding into words, with a correction where one can be offered. */
export function explain(
  formula: string,
  finding: Finding,
  options: CheckOptions,
  severity: Problem["severity"],
): Problem {
  const { code, start, end } = finding;
  const problem: Problem = { severity, code, message: say(`problem.${code}`, finding.params), start, end };
  if (formula.length > ADVISED_LENGTH) return problem;

  const guess = guessedName(finding, options);
  if (guess) problem.message += ` ${say("advice.name", { name: guess })}`;
  const replacement = guess ?? finding.replacement;
  if (replacement !== undefined) problem.fix = (formula.slice(0, start) + replacement + formula.slice(end)).trim();

  const advice =
    guess || (replacement && code === "ignored-text") ? undefined : dialectAdvice(formula, finding, options);
  if (advice)
    Object.assign(problem, {
      message: `${problem.message} ${advice.text}`,
      fix: replacement ? problem.fix : advice.fix,
    });
  if (!problem.fix) delete problem.fix;
  return problem;
}

export function explainWarnings(formula: string, warnings: Finding[], options: CheckOptions): Problem[] {
  return warnings.slice(0, MOST_PROBLEMS).map((warning) => explain(formula, warning, options, "warning"));
}

/** Adds advice to an error on its way out to the caller. */
export function advised(error: unknown, formula: unknown, options: CheckOptions): unknown {
  if (error instanceof DiceError && typeof formula === "string") {
    if (error.end === 0) error.end = formula.length;
    error.message = explain(formula, error, options, "error").message;
  }
  return error;
}

/** Says what is wrong with a formula, without rolling it and without throwing. */
export function check(formula: string, options: CheckOptions = {}): CheckResult {
  try {
    const warnings = vet(formula, read(formula, options), options.maxDice);
    return { ok: true, problems: explainWarnings(formula, warnings, options) };
  } catch (error) {
    if (!(error instanceof DiceError)) throw error;
    return { ok: false, problems: [explain(typeof formula === "string" ? formula : "", error, options, "error")] };
  }
}
