/** The one roll by which a message answers a request, or is a side in a contest. */

import type { RollResult } from "../../rules/result.js";
import { guarded } from "../base/failures.js";
import { isChanged } from "../dice/stored/changed-roll.js";
import { tagOf } from "../dice/stored/tag.js";
import { hasEditedDice, type ThrowNote } from "../dice/stored/throw-note.js";
import { hasStaleTotal, readRoll, toResult } from "../dice/to-result.js";
import { replyOf } from "./replies.js";

/** Foundry makes a message's rolls anew whenever it changes, so a result can be kept for as long as its roll. */
const results = new WeakMap<Roll.Any, RollResult>();

/** The message's only roll, or the one that a game master has picked. A row of a sheet or a table is none. */
export function loneRollIn(message: ChatMessage): Roll.Any | undefined {
  const { rolls } = message;
  if (rolls.length > 1) return rolls[replyOf(message)?.caught?.roll ?? -1];
  return rolls[0] && !tagOf(rolls[0]) ? rolls[0] : undefined;
}

/** Undefined unless the message has such a roll, and it can be judged. */
export function resultIn(message: ChatMessage): RollResult | undefined {
  const roll = loneRollIn(message);
  if (!roll) return undefined;
  const result = results.get(roll) ?? guarded(() => (hasStaleTotal(roll) ? undefined : toResult(roll)));
  if (result) results.set(roll, result);
  return result;
}

/** Whether a term has more dice than it names, though none of them exploded or was rerolled. */
const hasStrayDice = ({ results, number }: foundry.dice.terms.DiceTerm): boolean =>
  results.length > (number ?? 0) && !results.some(({ exploded, rerolled }) => exploded || rerolled);

/**
 * Whether a system has edited the roll's dice and left it its old total. The note shows any edit since it was made. One
 * from before shows only as stray dice that do not come to the total.
 */
export function isEditedSince(message: ChatMessage, note: Partial<ThrowNote> | undefined): boolean {
  const roll = loneRollIn(message);
  if (!roll || !note || isChanged(roll)) return false;
  return hasEditedDice(roll, note) || (roll.dice.some(hasStrayDice) && !!readRoll(roll).isAdjusted);
}
