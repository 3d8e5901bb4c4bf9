/** Answers a row of a request: by rolling what it asks, or by waiting for a roll from the character's sheet. */

import { say } from "../../notation/language.js";
import { valuesNamedIn } from "../../notation/parse/named-values.js";
import { mayKnow } from "../messages/hidden-rolls.js";
import { asHTML, audienceIn, postRolls, rollFormula, withGameMasters } from "../messages/post.js";
import { flagsOfReply } from "../messages/replies.js";
import { dataOfRow, MODES, requestIn, titleOfRequest } from "../messages/request.js";
import { nameOfSpeaker } from "../messages/speakers.js";
import { waitForSheet } from "../sheets/waiting.js";
import { askedOf } from "../verdicts/answers.js";
import { tallyOf } from "./tally.js";

/** The card may be a moment behind, so this is asked again before each roll. */
function isRowOpen(asking: ChatMessage, place: number): boolean {
  const request = game.messages.has(asking.id ?? "") ? requestIn(asking) : undefined;
  if (!request) return false;
  const { answers, isOver } = tallyOf(asking, request, mayKnow);
  return !isOver && (request.goal !== undefined || !answers.some(({ row }) => row === place));
}

/** The rows that this user is rolling now. */
const busy = new Set<string>();

export async function answerRow(asking: ChatMessage, place: number): Promise<void> {
  const request = requestIn(asking);
  const row = request?.rows[place];
  const key = `${asking.id} ${place}`;
  if (!request || !row || busy.has(key) || !isRowOpen(asking, place)) return;
  const { speaker } = row;
  const values = valuesNamedIn(request.formula, dataOfRow(row));
  const reply = { to: asking.id ?? "", row: place, values };
  const inMode = request.mode && audienceIn(MODES[request.mode]);
  if (request.fromSheet)
    return waitForSheet({ speaker, reply, audience: inMode, isWanted: () => isRowOpen(asking, place) });

  busy.add(key);
  try {
    const audience = withGameMasters(inMode ?? audienceIn());
    const roll = await rollFormula(askedOf(request, values).formula, {}, audience);
    const flavor = asHTML(say("request.answers", { name: nameOfSpeaker(asking), title: titleOfRequest(asking) }));
    await postRolls([roll], { speaker, flavor, flags: flagsOfReply(reply) }, audience);
  } finally {
    busy.delete(key);
  }
}
