/** Finds the prompts in a text, and what stands around each. */

import type { Enclosure, Item } from "./outline.js";
import { isMark, outlineOf, splitAt, textOf, withoutGaps } from "./outline.js";

export interface Spot extends Pick<Enclosure, "start" | "end" | "items"> {
  /**
   * `alone`: it is a whole formula or argument. `value`: it is where a value is expected, among others.
   * `text`: it goes on from a value, as in `1d20 ?{Bonus|+2}`, or is in a label or a comment.
   */
  stands: "alone" | "value" | "text";
  /** It is the count, the sides or a modifier's number of some dice, or the base of a power. */
  isTight: boolean;
  /** It follows the prefix `roll20:`. */
  isRoll20?: boolean;
}

/** Whether a formula could end with this item, so that a `?` after it may be a condition's. */
function endsValue(text: string, item: Item | undefined): boolean {
  if (!item || item.is === "mark") return false;
  const written = textOf(text, [item]);
  if (item.is === "word") return /^@|^(true|false)$|(\d|df|dc)$/i.test(written);
  return item.is !== "sign" || written === "!" || (written === "%" && /d/i.test(text.charAt(item.start - 1)));
}

/** In `a ?{2d6, 1d12}kh : 0` the braces are a group: they follow a value, have no choices, and leave a colon over. */
function conditionsAmong(text: string, run: Item[]): Set<Item> {
  const conditions = new Set<Item>();
  let colons = run.filter((item) => isMark(item, ":")).length;
  let marks = run.filter((item) => isMark(item, "?")).length;
  for (const [index, item] of run.entries()) {
    if (isMark(item, ":")) {
      colons--;
      marks = Math.max(0, marks - 1);
    }
    if (item.is !== "prompt" || colons <= marks || hasChoices(text, item)) continue;
    const before = run[index - 1];
    // Modifiers such as `kh` may end a value too, if a space parts them from the mark.
    const isAfterDice = before?.is === "word" && before.end < item.start && /\d/.test(textOf(text, [before]));
    if (!endsValue(text, before) && !isAfterDice) continue;
    conditions.add(item);
    marks++;
  }
  return conditions;
}

/** A bar that a comparison follows is one of a modifier's, as in `omit=1|=6`. */
function hasChoices(text: string, { items }: Enclosure): boolean {
  return items.some((item) => isMark(item, "|") && !"<>=".includes(text.charAt(item.end)));
}

function spotOf(text: string, prompt: Enclosure, run: Item[], index: number): Spot {
  const before = run[index - 1];
  const after = run[index + 1];
  const touchesLetter =
    /\p{L}/u.test(text.charAt(prompt.start - 1)) ||
    /^([dw][\d%fc({?@]|\s*\*\*)/i.test(text.slice(prompt.end, prompt.end + 8));
  const followsSign = /[<>=]/.test(text.charAt(prompt.start - 1));
  const isAlone =
    (!before || isMark(before, ":")) && (!after || after.is === "prose") && !run.some((item) => isMark(item, "?"));
  const stands = isAlone ? "alone" : endsValue(text, before) ? "text" : "value";
  return { ...prompt, stands, isTight: touchesLetter || (followsSign && /[\w!)]/.test(text.charAt(prompt.start - 2))) };
}

function spotsAmong(text: string, items: Item[], isProse: boolean): Spot[] {
  return splitAt(items, ",", ";", "\n").flatMap((spaced) => {
    const run = withoutGaps(spaced);
    const conditions = isProse ? undefined : conditionsAmong(text, run);
    const prefixAt = run.findIndex(
      (item, index) => isMark(run[index + 1], ":") && textOf(text, [item]).toLowerCase() === "roll20",
    );
    return run.flatMap((item, index): Spot[] => {
      if (!("items" in item)) return [];
      const isRoll20 = prefixAt >= 0 && prefixAt < index;
      if (item.is !== "prompt" || conditions?.has(item)) {
        // Roll20's `[[…]]` is a roll, not a label in a label.
        const isRoll = text.startsWith("[[", item.start) || text.startsWith("[[", item.start - 1);
        const inner = spotsAmong(text, item.items, isProse || (item.is === "prose" && !isRoll));
        return isRoll20 ? inner.map((spot) => ({ ...spot, isRoll20 })) : inner;
      }
      return [isProse ? { ...item, stands: "text", isTight: false } : { ...spotOf(text, item, run, index), isRoll20 }];
    });
  });
}

/** In order. Those inside another prompt are found when the text of its choice is looked at. */
export function spotsIn(text: string): Spot[] {
  return text.includes("?{") ? spotsAmong(text, outlineOf(text), false) : [];
}
