/** Puts findings into words, with a correction where one can be offered. */

import { DIALECT_NAMES, DIALECTS } from "../notation/dialects/index.js";
import type { ErrorCode, Finding, WarningCode } from "../notation/errors.js";
import { DiceError } from "../notation/errors.js";
import { say } from "../notation/language.js";
import { listData } from "../notation/parse/data.js";
import type { Parsed } from "../notation/read.js";
import { read } from "../notation/read.js";
import { FUNCTION_NAMES } from "../notation/tree/functions.js";
import type { CheckOptions } from "./findings.js";
import { vet } from "./findings.js";
import { nearest } from "./nearest-name.js";

export interface Problem {
  severity: "error" | "warning";
  code: ErrorCode | WarningCode;
  message: string;
  start: number;
  end: number;
  /** The whole formula, corrected. */
  fix?: string;
}

/** Longer formulas get no suggestions, each of which costs another parse. */
const ADVISED_LENGTH = 300;

function readsCleanly(formula: string, options: CheckOptions): Parsed | undefined {
  try {
    const reading = read(formula, options);
    return vet(reading, options.maxDice).length === 0 ? reading.parsed : undefined;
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
