/** Reads the parts of a request that are no formula. */

import { excerpt } from "../../notation/errors.js";
import { say } from "../../notation/language.js";
import { isSyntaxFailure } from "../../notation/parse/syntax-errors.js";
import { parse } from "./request.peggy";

/** Undefined if the text is not what the rule of the grammar reads. */
export function tryParse<Parsed>(text: string, startRule: string): Parsed | undefined {
  try {
    return parse<Parsed>(text.trim(), { startRule });
  } catch (error) {
    if (isSyntaxFailure(error)) return undefined;
    throw error;
  }
}

/** For `sheet vs 15`, the formula `0 vs 15`, in which the 0 stands for the sheet's total. Undefined for any other roll. */
export function sheetFormula(written: string): string | undefined {
  const sheet = tryParse<{ target: string; rest: string }>(written, "Sheet");
  if (sheet?.rest) throw new Error(say("request.sheetAlone", { text: excerpt(sheet.rest) }));
  return sheet && `0 ${sheet.target}`.trim();
}
