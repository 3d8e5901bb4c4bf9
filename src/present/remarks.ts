/** The words that go beside a total: a botch, a pass, a rung of the Fate ladder. */

import { say } from "../notation/language.js";
import type { RollResult } from "../rules/result.js";
import { remarksOn } from "../rules/result.js";
import type { Remark } from "../rules/verdict.js";
import { showNumber } from "./numbers.js";

export interface RemarkView extends Pick<Remark, "tone" | "namesTotal"> {
  text: string;
}

function inLanguage(remark: Remark): string {
  if ("text" in remark) return remark.text;
  // A count stays a number, since it chooses the plural.
  const shown = Object.entries(remark.params ?? {}).map(([name, value]) => [
    name,
    typeof value === "number" && name !== "count" ? showNumber(value) : value,
  ]);
  return say(remark.key, Object.fromEntries(shown));
}

export function remarkViews(result: RollResult): RemarkView[] {
  return remarksOn(result).map((remark) => ({ ...remark, text: inLanguage(remark) }));
}
