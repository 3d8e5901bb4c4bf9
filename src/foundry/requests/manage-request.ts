/** What is done to a request once it is posted: closing it, telling its secret, and giving a roll to a row. */

import { valuesNamedIn } from "../../notation/parse/named-values.js";
import { inTurn } from "../base/in-turn.js";
import { throwNoteOf } from "../dice/stored/throw-note.js";
import { flagsOfReply, replyOf } from "../messages/replies.js";
import {
  type ClosedAnswer,
  type Closing,
  dataOfRow,
  isClosed,
  type RollRequest,
  requestIn,
} from "../messages/request.js";
import { askedAndRolled, requestAnsweredBy } from "../verdicts/answers.js";
import { messageToBeat } from "../verdicts/targets.js";
import { fieldsOfRequest } from "./post-request.js";
import { resultThatCounts, tallyOf } from "./tally.js";

async function changeRequest(
  message: ChatMessage,
  change: (request: RollRequest) => Partial<RollRequest>,
): Promise<void> {
  await inTurn(message, async () => {
    const request = requestIn(message);
    if (request) await message.update(fieldsOfRequest({ ...request, ...change(request) }));
  });
}

function closedAnswer(message: ChatMessage, row: number, request: RollRequest): ClosedAnswer {
  const answer = { id: message.id ?? "", row };
  if (!replyOf(message)?.caught) return answer;
  return { ...answer, total: resultThatCounts(message, { ...request, closed: undefined })?.total ?? null };
}

function closingOf(asking: ChatMessage, request: RollRequest): Closing {
  const { answers } = tallyOf(asking, request, () => false);
  return {
    answers: answers.map(({ message, row }) => closedAnswer(message, row, request)),
    byGameMaster: game.user.isGM,
  };
}

/** The change that gives a closed request other answers. An open one needs none. */
function withClosedAnswers(
  asking: ChatMessage,
  request: RollRequest,
  change: (answers: ClosedAnswer[]) => ClosedAnswer[],
): Partial<RollRequest> {
  if (!isClosed(request)) return {};
  const closed = request.closed ?? closingOf(asking, request);
  return { closed: { ...closed, answers: change(closed.answers) }, closedWith: undefined };
}

export function closeRequest(asking: ChatMessage): Promise<void> {
  return changeRequest(asking, (request) => ({ closed: request.closed ?? closingOf(asking, request) }));
}

export function reopenRequest(asking: ChatMessage): Promise<void> {
  return changeRequest(asking, () => ({ closed: undefined, closedWith: undefined }));
}

export async function revealTarget(asking: ChatMessage): Promise<void> {
  if (asking.whisper.length === 0) await messageToBeat(asking)?.update({ whisper: [], blind: false });
  await changeRequest(asking, () => ({ revealed: true }));
}

/** Has the request that a message answers forget it, so that it does not pass for a deleted answer. */
async function forget(message: ChatMessage): Promise<void> {
  const asking = requestAnsweredBy(message)?.asking;
  if (!asking) return;
  const isOther = ({ id }: { id: string }) => id !== message.id;
  await changeRequest(asking, (request) => ({
    given: request.given?.filter(isOther),
    ...withClosedAnswers(asking, request, (answers) => answers.filter(isOther)),
  }));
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
  await forget(message);
  if (!wasRolledForRow) {
    const values = valuesNamedIn(request.formula, dataOfRow(character));
    // An earlier note is kept, since it may show that the dice have been edited.
    const caught = reply?.caught?.roll === place ? reply.caught : { roll: place, thrown: throwNoteOf(roll) };
    await message.update({ flags: flagsOfReply({ to: asking.id ?? "", row, values, caught }) });
  }
  const stays = (answer: ClosedAnswer) => request.goal !== undefined || answer.row !== row;
  await changeRequest(asking, (latest) => ({
    given: [...(latest.given ?? []), { id: message.id ?? "", row }],
    ...withClosedAnswers(asking, latest, (answers) => [...answers.filter(stays), closedAnswer(message, row, latest)]),
  }));
}

/** The roll then answers nothing. */
export async function takeRollBack(message: ChatMessage): Promise<void> {
  await forget(message);
  // The two versions of Foundry delete a flag in different ways, and JSON's null reads as none in both.
  await message.update({ flags: { dicewright: { reply: "null" } } });
}
