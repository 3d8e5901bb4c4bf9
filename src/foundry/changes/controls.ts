/** Which buttons for changing a roll its card has. */

import { unlessRefused } from "../../notation/errors.js";
import { wordFor } from "../../notation/word-for.js";
import { takesBonus } from "../../rules/changes/bonus.js";
import { loosePlaces, offersFor } from "../../rules/changes/offers.js";
import { mayChangeFreely } from "../base/settings.js";
import { host } from "../dice/registry.js";
import type { ReadRoll } from "../dice/to-result.js";
import { answersClosedRequest } from "../messages/request.js";
import { mayAct, mayUndo, reasonNotToReroll } from "./permissions.js";

export interface ChangeControls {
  actions: { id: string; text: string }[];
  reroll: boolean;
  bonus: boolean;
  undo: boolean;
}

/** A card whose rule has been deleted or broken keeps its verdict, and offers nothing. Nor does a closed request's answer. */
export function changeControls(message: ChatMessage, read: ReadRoll): ChangeControls | undefined {
  const { roll, result } = read;
  const offers =
    mayAct(message, roll) && !answersClosedRequest(message)
      ? unlessRefused(() => offersFor(result, { host }))
      : undefined;
  if (!offers) return undefined;
  return {
    actions: offers.map((offer) => ({ id: offer.id, text: wordFor(offer) })),
    reroll: mayChangeFreely() && !reasonNotToReroll(read) && loosePlaces(result.tree).length > 0,
    undo: mayUndo(result),
    bonus: mayChangeFreely() && takesBonus(result, { host }),
  };
}
