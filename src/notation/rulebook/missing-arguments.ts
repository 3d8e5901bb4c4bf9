/** A rule that is called without a value that it needs asks for it, and for those after it, as prompts. */

import { badInput } from "../errors.js";
import { usesName } from "../parse/calls/defaults.js";
import { byId } from "../parse/calls/given.js";
import { openTargetOf } from "../parse/calls/rule-call.js";
import { type Filled, withSpansReplaced } from "../parse/data.js";
import { type Enclosure, type Item, outlineOf, textOf, valuesOfCall, withoutGaps } from "../parse/outline.js";
import { type Answers, type Prompt, promptsIn } from "../parse/prompts.js";
import { constantValue } from "../tree/constants.js";
import { knownFunction } from "../tree/functions.js";
import { limitLength } from "../tree/limits.js";
import type { Span } from "../tree/nodes.js";
import { ANY } from "../tree/rule/any-target.js";
import { hasNumberTarget } from "../tree/rule/contest.js";
import type { Parameter } from "../tree/rule/rule.js";
import { type RuleOptions, rulebookFor } from "./shelf.js";

/** The prompts to put before a call's closing bracket, if it lacks a value that it needs. */
function promptsFor(formula: string, call: Enclosure, isSide: boolean, options: RuleOptions): string | undefined {
  const { name, items, isOpen } = call;
  if (!name || isOpen || knownFunction(name) || options.host?.ownsFunction(name)) return undefined;
  const [rule] = rulebookFor(options).sound([name]);
  const parameters = rule?.parameters ?? [];
  const needless = isSide && rule && hasNumberTarget(rule) ? openTargetOf(rule) : undefined;
  const given = withoutGaps(items).length > 0 ? valuesOfCall(formula, call) : [];
  const named = given.flatMap((value) => byId(parameters, value.name ?? "") ?? []);
  const halved = given.flatMap(({ name: id, value }, place) => {
    const parameter = id ? byId(parameters, id) : parameters[place];
    return parameter?.kind === "dice" && value.includes("/") ? parameter : [];
  });
  const isSecondHalf = (each: Parameter) =>
    each.kind === "dice" && halved.some((first) => parameters[parameters.indexOf(first) + 1] === each);
  // Dice that are given stand for the values that their default is made of.
  const isGiven = (each: Parameter) =>
    named.includes(each) ||
    isSecondHalf(each) ||
    (!!each.usual && named.some(({ usualDice }) => usesName(usualDice, each.id)));
  const left = parameters.slice(given.length - named.length).filter((each) => !isGiven(each));
  if (left.every(({ usual }) => usual)) return undefined;

  const lacksOnlyTarget = left.every(({ id, usual }) => usual || id === needless);
  if (lacksOnlyTarget) return `${given.length > 0 ? ", " : ""}${needless}: ${ANY}`;

  const prompts: string[] = [];
  for (const { id, usual, usualDice } of left) {
    const value = usual && constantValue(usualDice ?? usual);
    // A default that is worked out from the others cannot be offered. Only values that go by name can follow it.
    const isWorkedOut = usual && value === undefined;
    if (isWorkedOut && named.length > 0) continue;
    if (isWorkedOut) break;
    const prompt = usual ? `?{${id}|${value}}` : `?{${id}}`;
    prompts.push(named.length > 0 ? `${id}: ${prompt}` : prompt);
  }
  return prompts.length > 0 ? (given.length > 0 ? ", " : "") + prompts.join(", ") : undefined;
}

/** The closing brackets of the calls that lack values, in order, each with what is to stand in its place. */
function endsOfCalls(formula: string, items: Item[], sides: Item[], options: RuleOptions): (Span & { text: string })[] {
  return items.flatMap((item) => {
    if (!("items" in item) || item.is === "prose") return [];
    const prompts = promptsFor(formula, item, sides.includes(item), options);
    const own = prompts ? [{ start: item.end - 1, end: item.end, text: `${prompts})` }] : [];
    return [...endsOfCalls(formula, item.items, sides, options), ...own];
  });
}

/** The two calls of `a(…) vs b(…)`. Each is the other's target, so neither needs one of its own. */
function sidesIn(formula: string, items: Item[]): Item[] {
  const [first, word, second, ...rest] = withoutGaps(items).filter(({ is }) => is !== "prose");
  const isVersus = word && textOf(formula, [word]).toLowerCase() === "vs" && rest.length === 0;
  return isVersus && first && second?.is === "brackets" && second.name ? [first, second] : [];
}

export function withArgumentPrompts(formula: string, options: RuleOptions): Filled {
  const items = formula.includes("(") ? outlineOf(formula) : [];
  const ends = endsOfCalls(formula, items, sidesIn(formula, items), options);
  return withSpansReplaced(formula, ends, ({ text }) => text);
}

/**
 * All that a formula would ask: its own prompts, and a rule's missing values. With `answers`, a prompt inside a choice
 * is listed only if they lead to that choice.
 */
export function promptsOf(formula: string, options: RuleOptions & { answers?: Answers | undefined } = {}): Prompt[] {
  if (typeof formula !== "string") throw badInput("formula");
  limitLength(formula);
  return promptsIn(withArgumentPrompts(formula, options).text, options.answers);
}
