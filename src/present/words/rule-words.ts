/** A rule, its calls and its changes in words. */

import { excerpt } from "../../notation/errors.js";
import { languageCode, say, sayIfKnown } from "../../notation/language.js";
import { print } from "../../notation/print/formula.js";
import { isShipped, type RuleOptions, rulebookFor } from "../../notation/rulebook/shelf.js";
import { constantValue, constantValues } from "../../notation/tree/constants.js";
import { symbolsOn } from "../../notation/tree/dice/selectors.js";
import type { Node } from "../../notation/tree/nodes.js";
import { ruleCallIn } from "../../notation/tree/rule/contest.js";
import type { Expected, Named } from "../../notation/tree/rule/parts.js";
import type { Parameter, Rule } from "../../notation/tree/rule/rule.js";
import { wordFor } from "../../notation/word-for.js";
import type { GivenValue, RuleRecord } from "../../rolling/steps.js";
import { givenValues } from "../../rules/named/play.js";
import type { ChangeMade, RollResult } from "../../rules/result.js";
import { showNumber, showSigned } from "./numbers.js";

/** Dice that are simply a rule's total, or its only ones, need no name. */
export const groupName = (group: Named): string | undefined =>
  group.label ?? (["total", "dice", "die", "pool"].includes(group.id) ? undefined : wordFor(group));

export const titleOf = ({ name, label }: Pick<Rule, "name" | "label">): string => wordFor({ id: name, label }, "game");

function signatureOf({ name, parameters }: Rule): string {
  const written = parameters.map(({ id, usual, usualDice = usual }) =>
    usualDice ? `${id} = ${print(usualDice)}` : id,
  );
  return `${name}(${written.join(", ")})`;
}

/** A word as it stands inside a sentence. An author's label, an abbreviation and a game's own term keep their capitals. */
export function wordWithin(named: Named): string {
  const word = wordFor(named);
  const capitalised = say("call.capitalised").split(" ");
  const keepsCapital =
    named.label || /^.\p{Lu}/u.test(word) || capitalised.includes("*") || capitalised.includes(named.id);
  return keepsCapital ? word : word.charAt(0).toLowerCase() + word.slice(1);
}

export function givenInWords(given: GivenValue): string {
  const { kind, value, choice, dice } = given;
  const name = wordWithin(given);
  if (choice) return wordWithin(choice);
  if (dice) return `${name} ${dice}`;
  if (kind === "switch") return value ? name : say("call.without", { name });
  return `${name} ${kind === "die" ? say("die.name", { sides: value }) : showNumber(value)}`;
}

const valuesInWords = (given: GivenValue[] = []): string => given.map(givenInWords).join(", ");

/** "Vampire 5: pool 7, Hunger 2, difficulty 3" */
export function callInWords(name: string, { label, given = [] }: Pick<RuleRecord, "label" | "given">): string {
  const title = titleOf({ name, label });
  return given.length > 0 ? say("call.heading", { title, values: valuesInWords(given) }) : title;
}

/** A face of symbols, with a symbol that it has several times counted. */
export function symbolsInWords(face: string): string {
  const symbols = symbolsOn(face);
  const counted = [...new Set(symbols)].map((id) => {
    const word = /\p{L}{2}/u.test(id) ? wordFor({ id }) : id;
    const count = symbols.filter((each) => each === id).length;
    return count > 1 ? `${word} ×${count}` : word;
  });
  return counted.join(", ");
}

function whatChanged({ reroll, keep, inVain, add, rolled, note, action }: ChangeMade): string {
  const amount = add === undefined ? undefined : showSigned(add);
  const bonus = rolled ? `${amount} (${rolled.formula}: ${excerpt(rolled.faces.join(", "))})` : amount;
  const dice = reroll && say("change.rerolled", { count: reroll.length });
  const kept = keep && say("change.kept", { count: keep.length });
  return [action && wordFor(action), dice, kept, inVain && say("change.inVain"), bonus, note]
    .filter(Boolean)
    .join(", ");
}

/** Without `saysBefore`, a bonus does not tell the total before it. */
export function changesInWords({ changes = [] }: RollResult, saysBefore = true): string[] {
  return changes.map((change) => {
    const { by, before, undoes, add } = change;
    const undone = changes[undoes ?? -1];
    const what = undone ? say("change.undid", { what: whatChanged(undone) }) : whatChanged(change);
    const made = !saysBefore && add !== undefined ? what : say("change.made", { what, before: showNumber(before) });
    return by ? say("change.madeBy", { by, made }) : made;
  });
}

export interface ParameterListing extends Omit<Expected, "choices"> {
  name: string;
  label: string;
  default?: number;
  /** It has no `default` of its own, but one that is worked out from the others. */
  optional?: true;
  choices?: { name: string; label: string; value: number }[];
}

function listed(parameter: Parameter): ParameterListing {
  const { id, label: _label, usual, usualDice, givenDice: _given, choices, ...expected } = parameter;
  const value = usual && constantValue(usualDice ?? usual);
  return {
    name: id,
    label: wordFor(parameter),
    ...expected,
    ...(value !== undefined && { default: value }),
    ...(usual && value === undefined && { optional: true }),
    ...(choices && { choices: choices.map((each) => ({ name: each.id, label: wordFor(each), value: each.value })) }),
  };
}

export interface RuleListing {
  name: string;
  title: string;
  signature: string;
  parameters: ParameterListing[];
  outcomes: string[];
  flags: string[];
  actions: string[];
}

/** The rules that can be called, apart from broken ones. */
export function listRules(options: RuleOptions & { only?: readonly string[] } = {}): RuleListing[] {
  const isOffered = ({ name, judges }: Rule) => !judges && !options?.host?.ownsFunction(name);
  return rulebookFor(options ?? {})
    .sound(options?.only)
    .filter(isOffered)
    .map((rule) => ({
      name: rule.name,
      title: titleOf(rule),
      signature: signatureOf(rule),
      parameters: rule.parameters.map(listed),
      outcomes: rule.outcomes.map(({ id }) => id),
      flags: rule.flags.map(({ id }) => id),
      actions: rule.actions.map(({ id }) => id),
    }));
}

/** The same heading for a call that has yet to be rolled. Undefined unless it is a rule's, with no dice in its values. */
export function headingOf(tree: Node): string | undefined {
  const call = ruleCallIn(tree);
  const args = call && constantValues(call.args);
  return args && callInWords(call.rule.name, { label: call.rule.label, given: givenValues(call.rule, args) });
}

export type RuleTitle = Pick<RuleListing, "name" | "title">;

/** The same rules by their titles, in that order. No game that ships need be read for it. */
export function listTitles(options: RuleOptions = {}): RuleTitle[] {
  const titles = rulebookFor(options).names.flatMap((name): RuleTitle[] => {
    if (!isShipped(name, options)) return listRules({ ...options, only: [name] });
    // One that only serves others has no title.
    const title = sayIfKnown(`game.${name.replaceAll("_", "-")}`);
    return !title || options.host?.ownsFunction(name) ? [] : [{ name, title }];
  });
  const { compare } = new Intl.Collator(languageCode());
  return titles.sort((a, b) => compare(a.title, b.title));
}
