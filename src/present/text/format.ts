/** A result as text, Markdown or a sentence. */

import { badInput } from "../../notation/errors.js";
import { say } from "../../notation/language.js";
import { printCall } from "../../notation/print/formula.js";
import { ANY, isAnyTarget } from "../../notation/tree/rule/any-target.js";
import { wordFor } from "../../notation/word-for.js";
import type { Die } from "../../rolling/die.js";
import { type CallStep, type DiceStep, diceAsCounted, type Step } from "../../rolling/steps.js";
import type { OutcomeResult } from "../../rules/bands.js";
import type { RollResult } from "../../rules/result.js";
import type { Sheet } from "../../rules/sheet.js";
import { showList, showNumber } from "../words/numbers.js";
import { remarkViews } from "../words/remarks.js";
import { changesInWords } from "../words/rule-words.js";

export type Style = "text" | "markdown" | "sentence" | ((result: RollResult) => string);

export function faceText(die: Die, kind: DiceStep["kind"]): string {
  if (die.word !== undefined) return die.word;
  if (kind === "fate" && Math.abs(die.face) <= 1) return ["-", "0", "+"][die.face + 1] ?? "";
  return kind === "coin" ? say(`coin.short.${die.face}`) : showNumber(die.face);
}

/** Whether a clamp has the die count for something other than its face. */
export function isClamped(die: Die): boolean {
  return (
    die.kept &&
    die.value !== die.face &&
    die.success === undefined &&
    die.failure === undefined &&
    die.matched === undefined
  );
}

const escapeMarkdown = (text: string): string => text.replace(/[\\`*_~[\]<>&|#]/g, "\\$&");

interface Pen {
  plain(text: string): string;
  die(text: string, die: Die): string;
}

const marksOf = (die: Die): string =>
  (die.exploded ? "!" : "") + (die.kept && die.success ? "*" : "") + (die.kept && die.failure ? "_" : "");

const TEXT: Pen = {
  plain: (text) => text,
  die(text, die) {
    const dropped = die.word ? " (d)" : "d";
    return text + marksOf(die) + (die.rerolled ? "r" : die.kept ? "" : dropped);
  },
};

const MARKDOWN: Pen = {
  plain: escapeMarkdown,
  die(text, die) {
    const shown = text + (die.exploded ? "!" : "");
    if (!die.kept) return `~~${shown}~~`;
    return die.success ? `**${shown}**` : die.failure ? `_${shown}_` : shown;
  },
};

function stepText(step: Step, pen: Pen): string {
  const inner = (each: Step) => stepText(each, pen);
  switch (step.type) {
    case "number":
      return isAnyTarget(step) ? ANY : showNumber(step.total);
    case "dice": {
      const text = (die: Die) =>
        pen.plain(faceText(die, step.kind)) + (isClamped(die) ? `→${showNumber(die.value)}` : "");
      return `[${diceAsCounted(step)
        .map((die) => pen.die(text(die), die))
        .join(", ")}]`;
    }
    case "group": {
      if (step.modifiers[0]?.kind === "each")
        return `{${step.dice.map((die) => pen.die(showNumber(die.face), die)).join(", ")}}`;
      return `{${step.members.map((member, index) => (step.dice[index] ? pen.die(inner(member), step.dice[index]) : inner(member))).join(", ")}}`;
    }
    case "chain":
      return step.operands
        .map((operand, index) => (index ? ` ${step.operators[index - 1]} ` : "") + inner(operand))
        .join("");
    case "call": {
      if (step.rule) return ruleText(step, pen);
      const args = step.args.map(inner);
      if (step.name === "-") return `-${args[0]}`;
      if (step.name === "sizeRoll") return args.at(-1) ?? "";
      if (step.name === "pickIf") return args.join(" ? ");
      return step.name === "withTotal" ? args.join("; ") : printCall(step.name, args);
    }
  }
}

function ruleText({ args, rule }: CallStep, pen: Pen): string {
  const groups = args.filter((step) => step.type === "dice");
  const named = new Set(groups.map(({ group }) => group?.id)).size > 1;
  const text = (step: DiceStep) =>
    (named && step.group ? `${pen.plain(wordFor(step.group))} ` : "") + stepText(step, pen);
  return (
    groups.map(text).join(" ") ||
    args
      .slice(0, rule?.arguments)
      .map((arg) => stepText(arg, pen))
      .join(", ")
  );
}

function outcomeLines(result: RollResult | OutcomeResult, style: Style, pen: Pen): string[] {
  return ("outcomes" in result ? result.outcomes : []).map(({ outcome, result: nested }) => {
    const text = [outcome && pen.plain(outcome), nested && format(nested, style)].filter(Boolean).join(": ");
    return `→ ${text.replaceAll("\n", "\n  ")}`;
  });
}

function sentence(result: RollResult, verdicts: string): string {
  const faces = (kept: boolean) =>
    result.terms.flatMap((term) =>
      diceAsCounted(term).flatMap((die) => (die.kept === kept ? faceText(die, term.kind) : [])),
    );
  const kept = faces(true);
  const lost = faces(false);
  const key = kept.length === 0 ? "sentence.noDice" : lost.length === 0 ? "sentence.dice" : "sentence.dropped";
  return say(key, {
    formula: result.notation,
    kept: showList(kept),
    lost: showList(lost),
    total: showNumber(result.total) + verdicts,
  });
}

/** `4d6kh3: [6, 5, 3, 1d] = 14`, or the same in another style. */
export function format(result: RollResult | Pick<Sheet, "rows">, style: Style = "text"): string {
  if (typeof result !== "object" || result === null || !("rows" in result || "tree" in result))
    throw badInput("result");
  if ("rows" in result) {
    return result.rows
      .map((row) => `${style === "markdown" ? escapeMarkdown(row.name) : row.name} · ${format(row.result, style)}`)
      .join("\n");
  }
  if (typeof style === "function") return style(result);
  if (!["text", "markdown", "sentence"].includes(style)) throw badInput("style");
  const pen = style === "markdown" ? MARKDOWN : TEXT;
  if (result.repeats) {
    const lines = result.repeats.map((each) => format({ ...each, comment: result.comment }, style));
    return [...lines, ...outcomeLines(result, style, pen)].join("\n");
  }
  const said = remarkViews(result).map(({ text }) => pen.plain(text));
  const verdicts = said.length > 0 ? ` (${said.join("; ")})` : "";
  const total = showNumber(result.total);
  const line =
    style === "sentence"
      ? sentence(result, verdicts)
      : style === "markdown"
        ? `\`${result.notation.replaceAll("`", "'")}\`: ${stepText(result.tree, pen)} = **${total}**${verdicts}`
        : `${result.notation}: ${stepText(result.tree, pen)} = ${total}${verdicts}`;
  return [
    line + (result.comment ? ` # ${pen.plain(result.comment)}` : ""),
    ...changesInWords(result).map((change) => `↻ ${pen.plain(change)}`),
    ...outcomeLines(result, style, pen),
  ].join("\n");
}
