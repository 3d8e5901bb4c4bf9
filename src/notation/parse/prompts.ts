/** `?{Bonus|0}`: a question whose answer is put into the formula as text, before anything is read. */

import { badInput, DiceError, excerpt } from "../errors.js";
import type { Span } from "../tree/nodes.js";
import type { Filled } from "./data.js";
import { rewrite } from "./data.js";

export interface Prompt {
  name: string;
  /** Absent if it must be answered. For a choice, the first. */
  usual?: string | undefined;
  choices?: { label: string; value: string }[] | undefined;
}

/** By a prompt's name: a value, or the label of a choice. */
export type Answers = Readonly<Record<string, string | number | boolean>>;

/** Braces may nest four deep, which is enough for a prompt in a choice of a prompt that holds a group. */
const PROMPT = /\?\{((?:[^{}]|\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\})*)\}/g;
const DEEPEST = 5;

/** In `a ?{2d6, 1d12}kh : 0` the braces are a group, and the mark is a condition's. */
function isCondition({ 0: whole, 1: inside = "", index, input }: RegExpExecArray): boolean {
  const followsValue = /[\w)\]}%!]\s*$/.test(input.slice(Math.max(0, index - 20), index));
  const hasColon = input.includes(":", index + whole.length);
  return followsValue && hasColon && !/(?<!\|)\|(?!\||[<>=])/.test(inside) && !/\bvs\s*$/i.test(input.slice(0, index));
}

function splitOutsideBrackets(text: string, separator: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const character of text) {
    depth += Number("({[".includes(character)) - Number(")}]".includes(character));
    if (character === separator && depth <= 0) parts.push("");
    else parts.push(parts.pop() + character);
  }
  return parts;
}

/** Roll20 macros write a nested prompt's own signs as entities. Its brace is needed first, and is padded so that no span moves. */
const withBraces = (text: string): string => text.replaceAll("&#125;", "     }");
const unescaped = (text: string): string =>
  text
    .replace(/&#(124|44);/g, (_, code) => String.fromCharCode(Number(code)))
    .replaceAll("&amp;", "&")
    .trim();

function promptOf(inside: string): Prompt {
  const [name = "", ...options] = splitOutsideBrackets(inside, "|");
  if (options.length < 2) return { name: name.trim(), usual: options[0] && unescaped(options[0]) };
  const choices = options.map((option) => {
    const [label = "", ...value] = splitOutsideBrackets(option, ",");
    return { label: label.trim(), value: unescaped(value.length > 0 ? value.join() : label) };
  });
  return { name: name.trim(), usual: choices[0]?.value, choices };
}

const isNamed = (name: string) => (other: string) => other.toLowerCase() === name.toLowerCase();

/** Each prompt once, in order, with those inside choices. Of several with one name, the first counts. */
export function promptsIn(text: string, found: Prompt[] = [], depth = 0): Prompt[] {
  for (const match of depth < DEEPEST ? withBraces(text).matchAll(PROMPT) : []) {
    const prompt = promptOf(match[1] ?? "");
    if (isCondition(match) || found.some(({ name }) => isNamed(name)(prompt.name))) continue;
    found.push(prompt);
    for (const { value } of prompt.choices ?? [{ value: prompt.usual ?? "" }]) promptsIn(value, found, depth + 1);
  }
  return found;
}

/** The prompts that the answers do not name. */
export function leftOpen(prompts: Prompt[], answers: Answers = {}): Prompt[] {
  return prompts.filter(({ name }) => !Object.keys(answers).some(isNamed(name)));
}

function answerTo({ name, choices }: Prompt, answers: Answers): string | undefined {
  const given = answers[Object.keys(answers).find(isNamed(name)) ?? name];
  if (given === undefined || given === null || typeof given === "function") return undefined;
  const text = String(typeof given === "boolean" ? Number(given) : given).trim();
  return choices?.find(({ label }) => isNamed(text)(label))?.value ?? text;
}

/** `missing` lists the prompts that fell back on their default. */
export function withAnswers(formula: string, answers: Answers = {}): Filled {
  if (typeof answers !== "object" || answers === null) throw badInput("answers");
  const prompts = promptsIn(formula);
  const missing: Filled["missing"] = [];
  const values = new Map<Prompt, string>();
  const answered = (text: string, depth: number, within?: Span): Filled =>
    rewrite(text, PROMPT, (match, source) => {
      if (isCondition(match)) return match[0];
      const [own, span] = [promptOf(match[1] ?? ""), within ?? source];
      const prompt = prompts.find(({ name }) => isNamed(name)(own.name)) ?? own;
      const known = values.get(prompt);
      if (known !== undefined) return known;
      const given = answerTo(prompt, answers);
      const [value, name] = [given ?? prompt.usual, excerpt(prompt.name)];
      if (value === undefined) throw new DiceError("unanswered", span, { name });
      if (depth >= DEEPEST) throw new DiceError("too-deep", span, { limit: DEEPEST });
      if (given === undefined) missing.push({ code: "default-data", ...span, params: { name, value: excerpt(value) } });
      const filled = answered(value, depth + 1, span).text;
      values.set(prompt, filled);
      return filled;
    });
  return { ...answered(withBraces(formula), 0), missing };
}
