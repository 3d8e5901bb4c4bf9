/** A result as data for the card and tooltip templates. */

import { say } from "../notation/language.js";
import type { Die } from "../rolling/die.js";
import { allSteps, type DiceStep, type GroupStep, liveTerms } from "../rolling/steps.js";
import type { RollResult } from "../rules/result.js";
import { type DieView, dieViews } from "./die-view.js";
import { showNumber } from "./numbers.js";
import { type RemarkView, remarkViews } from "./remarks.js";
import { ruleInWords, sizeName } from "./words.js";

export interface PartView {
  title: string;
  label: string | undefined;
  rule: string;
  total: string;
  /** A group dropped the member that these dice belong to. */
  dropped: boolean;
  verdicts?: RemarkView[];
  dice: DieView[];
  folded?: { summary: string; dice(): DieView[] };
}

export interface CardView {
  parts: PartView[];
  /** For repeats, whose sum is of little interest: each part is one of them, with its own total. */
  repeats: boolean;
  /** One part whose total is the roll's. Its heading would only repeat the formula. */
  simple: boolean;
  total: string;
  verdicts: RemarkView[];
  tone: RemarkView["tone"];
}

/** Three rows at the sidebar's width. A pool only folds if that hides more than a row. */
const [SHOWN, FOLDS_PAST] = [21, 28];

function titleOf(step: DiceStep | GroupStep): string {
  if (step.type === "group") return say("card.group");
  const [note] = step.modifiers;
  if (note?.kind !== "sized") return step.notation;
  const [from, to] = [`${note.count}d${note.sides}`, `${step.dice.filter(({ added }) => !added).length}d${step.sides}`];
  return from === to ? `${to} (${sizeName(note.size)})` : say("card.sized", { from, to, size: sizeName(note.size) });
}

function partView(step: DiceStep | GroupStep, dropped: boolean): PartView {
  const views = (dice: Die[]) => dieViews(dice, step.type === "dice" ? step : { kind: "member", sides: 0 });
  const rule = step.modifiers
    .filter(({ kind }) => kind !== "sized")
    .map(ruleInWords)
    .join(" · ");
  const part = { title: titleOf(step), label: step.label, rule, total: showNumber(step.total), dropped };
  if (step.dice.length <= FOLDS_PAST) return { ...part, dice: views(step.dice) };
  const summary = say("card.more", { count: step.dice.length - SHOWN });
  return {
    ...part,
    dice: views(step.dice.slice(0, SHOWN)),
    folded: { summary, dice: () => views(step.dice).slice(SHOWN) },
  };
}

function repeatView(result: RollResult): PartView {
  const { parts, total, verdicts } = cardView(result);
  const dice = parts.flatMap((part) => [...part.dice, ...(part.folded?.dice() ?? [])]);
  return { title: "", label: undefined, rule: "", total, dropped: false, dice, verdicts };
}

export function cardView(result: RollResult): CardView {
  if (result.repeats) {
    const parts = result.repeats.map(repeatView);
    return { parts, repeats: true, simple: false, total: showNumber(result.total), verdicts: [], tone: "plain" };
  }
  const { tree } = result;
  const live = new Set(liveTerms(tree).flatMap((term) => allSteps(term)));
  const parts = allSteps(tree).flatMap((step) => {
    if (step.type === "dice") return step.dice.length > 0 ? partView(step, !live.has(step)) : [];
    return step.type === "group" && step.modifiers.length > 0 ? partView(step, false) : [];
  });
  const verdicts = remarkViews(result);
  return {
    parts,
    repeats: false,
    simple: parts.length === 1 && tree.type === "dice" && !tree.label && tree.modifiers[0]?.kind !== "sized",
    total: showNumber(result.total),
    verdicts,
    tone: verdicts.findLast(({ tone }) => tone !== "plain")?.tone ?? "plain",
  };
}
