import { parseArgs } from "node:util";
import { DIALECTS, type RollOptions, type Style } from "../index.js";
import { say } from "../notation/language.js";
import type { Answers } from "../notation/parse/prompts.js";
import { usageFailure } from "./failure.js";
import { readData, readRules } from "./files.js";

export interface Request {
  /** The command, if there is one, and then the formula or the files. */
  words: string[];
  options: RollOptions;
  style: Style | undefined;
  file: string | undefined;
  json: boolean;
  csv: boolean;
  atLeast: boolean;
  help: boolean;
  version: boolean;
}

const OPTIONS = {
  answer: { type: "string", multiple: true },
  "at-least": { type: "boolean", default: false },
  csv: { type: "boolean", default: false },
  data: { type: "string" },
  rules: { type: "string", multiple: true },
  dialect: { type: "string" },
  file: { type: "string" },
  force: { type: "string" },
  "max-dice": { type: "string" },
  seed: { type: "string" },
  style: { type: "string" },
  json: { type: "boolean", default: false },
  help: { type: "boolean", short: "h", default: false },
  version: { type: "boolean", short: "v", default: false },
} as const;

function parsed(argv: string[]) {
  // A formula may start with a minus. A space before it keeps it from being taken for an option.
  const args = argv.map((arg) => (/^-(?!-[a-z]|-?$|[a-z]$)/.test(arg) ? ` ${arg}` : arg));
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw usageFailure(`${String(error instanceof Error ? error.message : error).split(/\.\s|\n/)[0]}.`);
  }
}

function oneOf<const Choice extends string>(
  option: string,
  given: string | undefined,
  choices: readonly Choice[],
): Choice | undefined {
  const choice = choices.find((each) => each === given?.toLowerCase());
  if (given !== undefined && !choice) throw usageFailure(say("cli.badChoice", { option, choices: choices.join(", ") }));
  return choice;
}

export function readArguments(argv: string[]): Request {
  const { values, positionals: words } = parsed(argv);
  const { json, csv, help, version, file } = values;
  const options: RollOptions = {
    seed: values.seed?.trim(),
    rules: values.rules && readRules(values.rules),
    answers: readAnswers(values.answer),
    data: values.data === undefined ? undefined : readData(values.data),
    dialect: oneOf("--dialect", values.dialect, DIALECTS),
    force: oneOf("--force", values.force, ["advantage", "disadvantage", "lowest", "highest", "average"]),
    maxDice: values["max-dice"] === undefined ? undefined : Number(values["max-dice"]),
  };
  return {
    words,
    options,
    style: oneOf("--style", values.style, ["text", "markdown", "sentence"]),
    file,
    json,
    csv,
    atLeast: values["at-least"],
    help,
    version,
  };
}

function readAnswers(given: string[] = []): Answers {
  return Object.fromEntries(
    given.map((each) => {
      const [, name, value = ""] = /^(.+?)=(.*)$/s.exec(each) ?? [];
      if (!name) throw usageFailure(say("cli.badAnswer"));
      return [name.trim(), value];
    }),
  );
}
