/** What is done to a request once it is posted: closing it, telling its secret, and giving a roll to a row. */

import { valuesNamedIn } from "../../notation/parse/named-values.js";
import { inTurn } from "../base/in-turn.js";
import { throwNoteOf } from "../dice/stored/throw-note.js";
import { resultIn } from "../messages/lone-roll.js";
import { flagsOfReply, replyOf } from "../messages/replies.js";
import { dataOfRow, type RollRequest, requestIn } from "../messages/request.js";
import { askedAndRolled } from "../verdicts/answers.js";
import { messageToBeat } from "../verdicts/targets.js";
import { fieldsOfRequest } from "./post-request.js";
import { tallyOf } from "./tally.js";

async function changeRequest(
  message: ChatMessage,
  change: (request: RollRequest) => Partial<RollRequest>,
): Promise<void> {
  await inTurn(message, async () => {
    const request = requestIn(message);
    if (request) await message.update(fieldsOfRequest({ ...request, ...change(request) }));
  });
}

export function closeRequest(asking: ChatMessage): Promise<void> {
  return changeRequest(asking, (request) => {
    const answers = tallyOf(asking, request, () => false).answers.map(({ message }) => message);
    const totals = answers.flatMap((each) => (replyOf(each)?.caught ? [[each.id, resultIn(each)?.total]] : []));
    return { closedWith: answers.map(({ id }) => id ?? ""), closedTotals: Object.fromEntries(totals) };
  });
}

export function reopenRequest(asking: ChatMessage): Promise<void> {
  return changeRequest(asking, () => ({ closedWith: undefined, closedTotals: undefined }));
}

export async function revealTarget(asking: ChatMessage): Promise<void> {
  if (asking.whisper.length === 0) await messageToBeat(asking)?.update({ whisper: [] });
  await changeRequest(asking, () => ({ revealed: true }));
}

export interface Gift {
  asking: ChatMessage;
  row: number;
  /** The place of the roll among its message's. */
  roll: number;
}

/** Makes a roll the answer of a row, in place of any that the row has. Only a game master may. */
export async function giveRoll(message: ChatMessage, { asking, row, roll: place }: Gift): Promise<void> {
  const request = requestIn(asking);
  const character = request?.rows[row];
  const roll = message.rolls[place];
  if (!request || !character || !roll) return;
  const reply = replyOf(message);
  const wasRolledForRow =
    reply?.to === asking.id && reply?.row === row && !reply.caught && askedAndRolled(message, request);
  if (!wasRolledForRow) {
    const values = valuesNamedIn(request.formula, dataOfRow(character));
    const caught = { roll: place, thrown: throwNoteOf(roll) };
    await message.update({ flags: flagsOfReply({ to: asking.id ?? "", row, values, caught }) });
  }
  await changeRequest(asking, ({ given = [], closedTotals }) => ({
    given: [...given.filter(({ id }) => id !== message.id), { id: message.id ?? "", row }],
    closedTotals: closedTotals && { ...closedTotals, [message.id ?? ""]: roll.total ?? 0 },
  }));
}

/** The roll then answers nothing, and its row can roll again. */
export async function takeRollBack(message: ChatMessage): Promise<void> {
  const asking = game.messages.get(replyOf(message)?.to ?? "");
  await message.update({ flags: { dicewright: { reply: "null" } } });
  if (asking)
    await changeRequest(asking, ({ closedWith }) => ({ closedWith: closedWith?.filter((id) => id !== message.id) }));
}
