#!/usr/bin/env node
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { version } from "../../module.json";
import { check, DIALECTS, DiceError, format, odds, type Problem, type ReadOptions, roll, translate } from "../index.js";
import { say } from "../notation/language.js";
import { drawOdds } from "../present/histogram.js";
import { EXIT, Failure, usageFailure, withCaret } from "./failure.js";
import { readData, readText } from "./files.js";
import { install } from "./install.js";

const OPTIONS = {
  data: { type: "string" },
  dialect: { type: "string" },
  file: { type: "string" },
  seed: { type: "string" },
  json: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

/** JSON has no Infinity, and would write null. Text keeps its sign. */
const asJson = (value: unknown): string =>
  JSON.stringify(value, (_, item) => (typeof item === "number" && !Number.isFinite(item) ? String(item) : item), 2);

function readArguments(argv: string[]) {
  // A formula may start with a minus. A space before it keeps it from being taken for an option.
  const args = argv.map((arg) => (/^-(?!-[a-z]|-?$|[a-z]$)/.test(arg) ? ` ${arg}` : arg));
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw usageFailure(`${String(error instanceof Error ? error.message : error).split(/\.\s|\n/)[0]}.`);
  }
}

/** Prints what `work` gives, and any warnings. If the formula is bad, it prints why and returns false. */
function attempt(formula: string, work: () => { text: string; warnings: readonly Problem[] }, place = ""): boolean {
  try {
    const { text, warnings } = work();
    for (const warning of warnings) console.error(place + withCaret(formula, warning));
    console.log(text);
    return true;
  } catch (error) {
    if (!(error instanceof DiceError)) throw error;
    console.error(place + withCaret(formula, { ...error, severity: "error", message: error.message }));
    return false;
  }
}

function translation(formula: string, options: ReadOptions, json: boolean | undefined) {
  const notation = translate(formula, options);
  const problems = formula.includes("@") && !options.data ? [] : check(formula, options).problems;
  return { text: json ? JSON.stringify({ formula, notation }) : notation, warnings: problems };
}

/** Line for line: a blank line or one that fails is passed on as it is, so nothing is lost. */
function translateFile(path: string, options: ReadOptions, json: boolean | undefined): boolean {
  const lines = readText(path)
    .replace(/(\r\n|[\r\n])$/, "")
    .split(/\r\n|[\r\n]/);
  let sound = true;
  for (const [index, line] of lines.entries()) {
    const blank = line.trim() === "";
    const done =
      !blank && attempt(line, () => translation(line, options, json), `${say("cli.line", { line: index + 1 })}: `);
    if (!done) console.log(json ? JSON.stringify({ formula: line, notation: null }) : line.trim());
    sound &&= done || blank;
  }
  return sound;
}

function run(argv: string[]): boolean {
  const { values, positionals } = readArguments(argv);
  const { json, seed } = values;
  if (values.help || values.version) {
    console.log(values.help ? say("cli.help") : version);
    return true;
  }
  const command = ["roll", "odds", "translate", "install"].find((name) => name === positionals[0]);
  const words = positionals.slice(command ? 1 : 0);
  if (command === "install") {
    if (words.length > 1) throw usageFailure(say("cli.oneFolder"));
    const path = install(fileURLToPath(new URL(/* @vite-ignore */ "../..", import.meta.url)), words[0]);
    console.log(say("cli.installed", { version, path }));
    return true;
  }

  const dialect = DIALECTS.find((name) => name === values.dialect?.toLowerCase());
  if (values.dialect !== undefined && !dialect) {
    throw usageFailure(say("problem.unknown-dialect", { name: values.dialect, known: DIALECTS.join(", ") }));
  }
  const options = { dialect, data: values.data === undefined ? undefined : readData(values.data) };
  const formula = words.join(" ").trim();
  // A name that is no formula but is a file needs no --file.
  const named = formula === "-" || (existsSync(formula) && (/\.[a-z]+$/i.test(formula) || !check(formula, options).ok));
  const file = values.file ?? (named ? formula : undefined);
  if (command === "translate" && file !== undefined) return translateFile(file, options, json);
  if (words.length === 0) throw usageFailure(say("cli.noFormula"));

  return attempt(formula, () => {
    if (command === "translate") return translation(formula, options, json);
    const result = command === "odds" ? odds(formula, options) : roll(formula, { ...options, seed });
    return {
      text: json ? asJson(result) : "mean" in result ? drawOdds(result) : format(result),
      warnings: result.warnings,
    };
  });
}

try {
  process.exitCode = run(process.argv.slice(2)) ? EXIT.done : EXIT.failed;
} catch (error) {
  if (!(error instanceof Failure)) throw error;
  console.error(error.message);
  process.exitCode = error.exitCode;
}
