/** Who may change a roll in chat, and how. */

import { lastStanding } from "../../rules/changes/make-change.js";
import { hasOwnReroll } from "../../rules/changes/offers.js";
import type { RollResult } from "../../rules/result.js";
import { host } from "../dice/registry.js";
import { tagOf } from "../dice/stored/tag.js";
import { hasStaleTotal, type ReadRoll } from "../dice/to-result.js";
import { canDraw } from "../messages/card-data.js";
import { holdsOnlyRolls } from "../messages/card-markup.js";
import { isWithheld } from "../messages/hidden-rolls.js";

/** An initiative roll has no button to oppose it, and its flag rules out a change, since its combatant would keep the old number. */
export const isInitiative = ({ flags }: ChatMessage): boolean => !!Reflect.get(Object(flags.core), "initiativeRoll");

/**
 * Whether this user may change the roll at all. Rows of a sheet and rolls with outcomes have led to others, and have
 * their own way to be rolled again.
 */
export function mayAct(message: ChatMessage, roll: Roll.Any): boolean {
  const isOwner = message.isAuthor || game.user.isGM;
  return (
    isOwner &&
    message.isContentVisible &&
    !isWithheld(message) &&
    holdsOnlyRolls(message) &&
    !hasStaleTotal(roll) &&
    canDraw(roll) &&
    !tagOf(roll)
  );
}

/** A game master may take back any change, and a player a bonus of their own. */
export function mayUndo(result: RollResult): boolean {
  const last = result.changes?.[lastStanding(result) ?? -1];
  return !!last && (game.user.isGM || (last.add !== undefined && last.by === game.user.name));
}

/** Why this user may not reroll any dice that they like, as a key in `lang/`. */
export function reasonNotToReroll({ result, isAdjusted }: ReadRoll): string | undefined {
  // Only the system knows what it would have made of other dice.
  if (isAdjusted) return "change.adjusted";
  // A free reroll would take dice that the game's own leaves, such as Hunger dice.
  return !game.user.isGM && hasOwnReroll(result, { host }) ? "change.ownReroll" : undefined;
}
