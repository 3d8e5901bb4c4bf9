/** The boxes of the form for opposing a roll, and what they start with. */

import { say } from "../../notation/language.js";
import { openTargetOf } from "../../notation/parse/calls/rule-call.js";
import { fillData, PreviewData } from "../../notation/parse/data.js";
import { ANY } from "../../notation/tree/rule/any-target.js";
import type { Rule } from "../../notation/tree/rule/rule.js";
import { ruleFormula } from "../../present/forms/tray.js";
import { valueField } from "../../present/forms/value-field.js";
import type { ParameterListing, RuleListing } from "../../present/words/rule-words.js";
import { contestantOf } from "../../rules/contest.js";
import type { RollResult } from "../../rules/result.js";
import { need } from "../base/failures.js";
import { host } from "../dice/registry.js";
import { ruleNamed } from "../fields/calls.js";
import { firstText, lastBoxes, rememberBoxes } from "../fields/value-boxes.js";
import { isWrittenUnder, writtenCheck } from "../fields/written-call.js";
import { resultIn } from "../messages/lone-roll.js";
import { referencesIn } from "../messages/references.js";
import { dataOf, nameOfSpeaker, type Speaker } from "../messages/speakers.js";

/** The references that the acting side rolled with, by parameter, where this character has them too. */
function sharedReferences(acting: ChatMessage, data: PreviewData): Map<string | undefined, string> {
  const values = writtenCheck(referencesIn(acting) ?? "").call?.values ?? [];
  const isShared = (text: string) => text.includes("@") && fillData(text, data).missing.length === 0;
  return new Map(values.flatMap(({ parameter, value }) => (isShared(value) ? [[parameter?.name, value]] : [])));
}

/** Each box starts with a shared reference, or else what the character last had there, or a value of its own name. */
function firstBoxes(listing: RuleListing, acting: ChatMessage, speaker: Speaker): Map<string, string> {
  const data = new PreviewData(dataOf(speaker));
  const shared = sharedReferences(acting, data);
  const last = lastBoxes(listing.name, speaker);
  const sameName = (name: string) =>
    /^-?\d+$/.test(fillData(`@${name}`, data, { keepMissing: true }).text) ? `@${name}` : undefined;
  const textOf = (each: ParameterListing) =>
    shared.get(each.name) ?? last.get(each.name) ?? sameName(each.name) ?? firstText(each);
  return new Map(listing.parameters.map((each) => [each.name, textOf(each)]));
}

export interface Boxes {
  fields: object[];
  hint?: string | undefined;
  formula(entered: Map<string, string>): string;
  remember(entered: Map<string, string>): Promise<void>;
}

function boxesOfRule(listing: RuleListing, rule: Rule, acting: ChatMessage, speaker: Speaker): Boxes {
  const first = firstBoxes(listing, acting, speaker);
  // The rule's own target plays no part, so it is not asked for.
  const target = openTargetOf(rule);
  const unknown = new Map(target ? [[target, ANY]] : []);
  const asked = listing.parameters.filter(({ name }) => name !== target);
  return {
    fields: asked.map((each) => ({ name: each.name, ...valueField(each, first.get(each.name) ?? "") })),
    formula: (entered) => ruleFormula({ listing, values: new Map([...entered, ...unknown]) }),
    remember: (entered) =>
      rememberBoxes({ listing, values: new Map([...lastBoxes(listing.name, speaker), ...entered]) }, speaker),
  };
}

/** A roll that is to be under its target is compared by its margin, and so keeps a target of its own. */
function withoutHighTarget(formula: string): string {
  return isWrittenUnder(formula) ? formula : writtenCheck(formula).roll;
}

/** It starts with the other side's formula: with its references if this character has them too, or else with its numbers. */
function boxOfFormula(message: ChatMessage, { notation }: RollResult, speaker: Speaker): Boxes {
  const written = referencesIn(message);
  const isShared = !!written && fillData(written, new PreviewData(dataOf(speaker))).missing.length === 0;
  return {
    fields: [{ name: "formula", label: say("word.formula"), value: withoutHighTarget(isShared ? written : notation) }],
    hint: isShared ? undefined : say("contest.theirNumbers", { name: nameOfSpeaker(message) }),
    formula: (entered) => entered.get("formula") ?? "",
    remember: async () => {},
  };
}

export function boxesToOppose(message: ChatMessage, speaker: Speaker): Boxes {
  const result = need(resultIn(message), "roll");
  const { rule } = contestantOf(result, { host });
  const listing = rule && ruleNamed(rule.name);
  return listing ? boxesOfRule(listing, rule, message, speaker) : boxOfFormula(message, result, speaker);
}
