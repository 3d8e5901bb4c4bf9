/** Each command prints its answer, and returns whether all went well. */
import { existsSync } from "node:fs";
import { check, DiceError, format, odds, type Problem, parse, RollLog, roll, rollSheet, translate } from "../index.js";
import { say } from "../notation/language.js";
import { drawOdds } from "../present/histogram.js";
import { vetBands } from "../rules/bands.js";
import { hasBands, readTable } from "../rules/table-text.js";
import type { Request } from "./arguments.js";
import { Failure, usageFailure, withCaret } from "./failure.js";
import { readText } from "./files.js";

interface Answer {
  text: string;
  warnings?: readonly Problem[];
}

/** JSON has no Infinity, and would write null. Text keeps its sign. */
const asJson = (value: unknown): string =>
  JSON.stringify(value, (_, item) => (typeof item === "number" && !Number.isFinite(item) ? String(item) : item), 2);

/** Prints the answer and its warnings, or else why the formula is bad. */
function attempt(formula: string, work: () => Answer, place = ""): boolean {
  try {
    const { text, warnings = [] } = work();
    for (const warning of warnings) console.error(place + withCaret(formula, warning));
    console.log(text);
    return true;
  } catch (error) {
    if (!(error instanceof DiceError)) throw error;
    console.error(place + withCaret(formula, { ...error, severity: "error", message: error.message }));
    return false;
  }
}

/** For text that holds several formulas, where an error's span is not one of the whole. */
function withoutCaret<Result>(work: () => Result, place = ""): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof DiceError ? new Failure(`${place}${say("cli.error")}: ${error.message}`) : error;
  }
}

function textOf({ words }: Request): string {
  if (words.length === 0) throw usageFailure(say("cli.noFormula"));
  return words.join(" ").trim();
}

function rollFormula(request: Request): boolean {
  const formula = textOf(request);
  return attempt(formula, () => {
    const result = roll(formula, request.options);
    return { text: request.json ? asJson(result) : format(result, request.style), warnings: result.warnings };
  });
}

function rollOutcome(request: Request): boolean {
  const { roll: formula, bands } = withoutCaret(() => readTable(textOf(request)));
  withoutCaret(() => vetBands(bands, (inner) => parse(inner, request.options)));
  return rollFormula({ ...request, words: [formula], options: { ...request.options, bands } });
}

function showOdds(request: Request): boolean {
  const text = textOf(request);
  const { roll: formula, bands } = hasBands(text)
    ? withoutCaret(() => readTable(text))
    : { roll: text, bands: undefined };
  return attempt(formula, () => {
    const result = odds(formula, { ...request.options, bands });
    return { text: request.json ? asJson(result) : drawOdds(result), warnings: result.warnings };
  });
}

function rollRows(request: Request): boolean {
  const { force, ...options } = request.options;
  if (force === "average")
    throw usageFailure(
      say("cli.badChoice", { option: "--force", choices: "advantage, disadvantage, lowest, highest" }),
    );
  const sheet = withoutCaret(() => rollSheet(textOf(request), { ...options, force }));
  for (const { result } of sheet.rows)
    for (const warning of result.warnings) console.error(withCaret(result.formula, warning));
  console.log(request.json ? asJson(sheet) : format(sheet, request.style));
  return true;
}

function printLogs({ words, json, style }: Request): boolean {
  const log = new RollLog();
  for (const path of words.length > 0 ? words : ["-"]) withoutCaret(() => log.import(readText(path)), `${path}: `);
  console.log(json ? log.export("json") : `${log.toString(style)}\n${say("odds.total")}: ${log.total}`);
  return true;
}

function translation(formula: string, { options, json }: Request): Answer {
  const notation = translate(formula, options);
  const warnings = formula.includes("@") && !options.data ? [] : check(formula, options).problems;
  return { text: json ? JSON.stringify({ formula, notation }) : notation, warnings };
}

/** Line for line: a blank line or one that fails is passed on as it is, so nothing is lost. */
function translateFile(path: string, request: Request): boolean {
  const lines = readText(path)
    .replace(/(\r\n|[\r\n])$/, "")
    .split(/\r\n|[\r\n]/);
  let sound = true;
  for (const [index, line] of lines.entries()) {
    const blank = line.trim() === "";
    const done = !blank && attempt(line, () => translation(line, request), `${say("cli.line", { line: index + 1 })}: `);
    if (!done) console.log(request.json ? JSON.stringify({ formula: line, notation: null }) : line.trim());
    sound &&= done || blank;
  }
  return sound;
}

function translateText(request: Request): boolean {
  const text = request.file ?? textOf(request);
  // A file needs no --file, as long as its name is no formula.
  const isFile =
    request.file !== undefined ||
    text === "-" ||
    (existsSync(text) && (/\.[a-z]+$/i.test(text) || !check(text, request.options).ok));
  return isFile ? translateFile(text, request) : attempt(text, () => translation(text, request));
}

export const COMMANDS: ReadonlyMap<string, (request: Request) => boolean> = new Map([
  ["roll", rollFormula],
  ["odds", showOdds],
  ["outcome", rollOutcome],
  ["sheet", rollRows],
  ["log", printLogs],
  ["translate", translateText],
]);
