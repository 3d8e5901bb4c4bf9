/** Takes apart a formula that still holds `@references`, and so can be read only in outline. */

import { outlineOf, textOf, valuesOfCall, type WrittenValue, withoutGaps } from "../../notation/parse/outline.js";
import type { ParameterListing, RuleListing } from "../../present/words/rule-words.js";
import { parameterAt, ruleNamed } from "./calls.js";

interface WrittenCall {
  rule: RuleListing;
  values: (WrittenValue & { parameter: ParameterListing | undefined })[];
}

/** Undefined unless the formula is one call of a rule. */
function writtenCall(formula: string): WrittenCall | undefined {
  const [call, ...others] = withoutGaps(outlineOf(formula));
  const rule = call?.is === "brackets" && others.length === 0 ? ruleNamed(call.name ?? "") : undefined;
  if (!rule || call?.is !== "brackets") return undefined;
  const values = valuesOfCall(formula, call).filter(({ text }) => text);
  return {
    rule,
    values: values.map((value, place) => ({ ...value, parameter: parameterAt({ rule, values }, place) })),
  };
}

/** A roll and the target after any `vs`, each as it was written. This is for showing them, and never for rolling. */
export function writtenCheck(formula: string): { roll: string; call: WrittenCall | undefined; versus: string } {
  const word = outlineOf(formula).find((item) => item.is === "word" && /^vs$/i.test(textOf(formula, [item])));
  const at = word?.start ?? formula.length;
  const roll = formula.slice(0, at).trim();
  return { roll, call: writtenCall(roll), versus: formula.slice(at) };
}

/** Whether the roll is to be under the target after its `vs`. */
export const isWrittenUnder = (formula: string): boolean => /^vs\s*</i.test(writtenCheck(formula).versus);
