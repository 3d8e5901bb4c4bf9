/** The words for what a rule names. An author's own label comes first, then `lang/`, then the id made readable. */

import { say } from "../notation/language.js";
import { print } from "../notation/print/formula.js";
import type { RuleOptions } from "../notation/rulebook/shelf.js";
import { rulebookFor } from "../notation/rulebook/shelf.js";
import { constantValue } from "../notation/tree/constants.js";
import { symbolsOn } from "../notation/tree/die-faces.js";
import type { Rule } from "../notation/tree/nodes.js";
import type { Named } from "../notation/tree/rule.js";
import type { ChangeMade } from "../rules/result.js";
import { showNumber } from "./numbers.js";

/** `base_dice` is the dice of `base`. */
const SUFFIX = /_(dice|die)$/;

export function wordFor({ id, label }: Named, kind: "word" | "game" = "word"): string {
  if (label) return label;
  const stem = id.replace(SUFFIX, "").replaceAll("_", "-");
  const key = `${kind}.${stem.toLowerCase()}`;
  const known = say(key);
  return known === key ? stem.charAt(0).toUpperCase() + stem.slice(1).replaceAll("-", " ") : known;
}

/** Dice that are simply a rule's total, or its only ones, need no name. */
export const groupName = (group: Named): string | undefined =>
  group.label ?? (["total", "dice", "die", "pool"].includes(group.id) ? undefined : wordFor(group));

export const titleOf = ({ name, label }: Pick<Rule, "name" | "label">): string => wordFor({ id: name, label }, "game");

function signatureOf({ name, parameters }: Rule): string {
  const written = parameters.map(({ id, usual }) => (usual ? `${id} = ${print(usual)}` : id));
  return `${name}(${written.join(", ")})`;
}

/** A face of symbols, with a symbol that it has several times counted. */
export function symbolsInWords(face: string): string {
  const symbols = symbolsOn(face);
  const counted = [...new Set(symbols)].map((id) => {
    const [word, count] = [/\p{L}{2}/u.test(id) ? wordFor({ id }) : id, symbols.filter((each) => each === id).length];
    return count > 1 ? `${word} ×${count}` : word;
  });
  return counted.join(", ");
}

export function changeInWords({ by, before, reroll, add, note, action }: ChangeMade): string {
  const amount = add === undefined ? undefined : `${add < 0 ? "−" : "+"}${showNumber(Math.abs(add))}`;
  const dice = reroll && say("change.rerolled", { count: reroll.length });
  const what = [action && wordFor(action), dice, amount, note].filter(Boolean).join(", ");
  return say(by ? "change.madeBy" : "change.made", { by: by ?? "", what, before: showNumber(before) });
}

export interface RuleListing {
  name: string;
  title: string;
  signature: string;
  parameters: { name: string; label: string; default?: number }[];
  outcomes: string[];
  flags: string[];
  actions: string[];
}

/** The rules that can be called, apart from broken ones. */
export function listRules(options: RuleOptions & { only?: readonly string[] } = {}): RuleListing[] {
  const isOffered = ({ name, judges }: Rule) => !judges && !options.host?.ownsFunction(name);
  return rulebookFor(options)
    .sound(options.only)
    .filter(isOffered)
    .map((rule) => ({
      name: rule.name,
      title: titleOf(rule),
      signature: signatureOf(rule),
      parameters: rule.parameters.map((each) => {
        const usual = each.usual && constantValue(each.usual);
        return { name: each.id, label: wordFor(each), ...(usual !== undefined && { default: usual }) };
      }),
      outcomes: rule.outcomes.map(({ id }) => id),
      flags: rule.flags.map(({ id }) => id),
      actions: rule.actions.map(({ id }) => id),
    }));
}
