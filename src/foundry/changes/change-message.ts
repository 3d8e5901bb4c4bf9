/**
 * Changes a roll in chat. Foundry keeps whichever update comes last, so a change carries an id. If its maker sees
 * it overwritten, they make it again, with the same dice, on top of the other; or are told that it is spent.
 */

import { copyOf } from "../../amend.js";
import { withData } from "../../notation/dialects/index.js";
import { say } from "../../notation/language.js";
import { wordFor } from "../../notation/word-for.js";
import { hasFormula, isUndo, makeChange } from "../../rules/changes/make-change.js";
import { type Change, checkedChange } from "../../rules/changes/offers.js";
import { recordIn } from "../../rules/named/replay.js";
import { notify } from "../base/failures.js";
import { mayChangeFreely } from "../base/settings.js";
import { DiceForm } from "../by-hand/dice-form.js";
import { host } from "../dice/registry.js";
import { storedChanges } from "../dice/stored/changed-roll.js";
import { noteMet } from "../dice/stored/met.js";
import { readRoll, toResult } from "../dice/to-result.js";
import { isOthersCard } from "../messages/card-markup.js";
import { showNewDice } from "../messages/dice-so-nice.js";
import { rollFields } from "../messages/post.js";
import { replyOf } from "../messages/replies.js";
import { answersClosedRequest } from "../messages/request.js";
import { dataOf, nameOfSpeaker } from "../messages/speakers.js";
import { callActionHook, isActionAllowed } from "../verdicts/hooks.js";
import { readJudged } from "../verdicts/judged-roll.js";
import { actingMessage, meetingInWords, oppositionInWords } from "../verdicts/pairs.js";
import { Cancelled, NewDice } from "./new-dice.js";
import { mayAct, mayUndo, reasonNotToReroll } from "./permissions.js";
import { changedRoll } from "./store-changed.js";

/** A bonus may name the speaker's values. */
export function withSpeakersData(message: ChatMessage, change: Change): Change {
  return hasFormula(change) ? { ...change, add: withData(change.add, dataOf(message.speaker)) } : change;
}

/** How long a change is watched. Updates that were sent at the same moment have arrived by then. */
const WATCH_MS = 15_000;
const MOST_RETRIES = 8;

interface PendingChange {
  id: string;
  message: ChatMessage;
  index: number;
  change: Change;
  dice: NewDice;
  retries: number;
  /** The id of its action, until the hook has told of that. */
  actionForHook: string | undefined;
}

const watched = new Set<PendingChange>();
/** The messages that this user is changing now. */
const busy = new Set<string | null>();

function reasonToRefuse(message: ChatMessage, roll: Roll.Any, change: Change): string | undefined {
  if (!mayAct(message, roll)) return "change.notYours";
  if (!game.user.isGM && answersClosedRequest(message)) return "change.closed";
  if (isUndo(change)) return game.user.isGM || mayUndo(toResult(roll)) ? undefined : "change.notYourUndo";
  if ("action" in Object(change)) return undefined;
  // Under someone else's card there are only a rule's own actions.
  if (isOthersCard(message, roll)) return "change.notYours";
  if (!mayChangeFreely()) return "change.notFree";
  return "reroll" in Object(change) ? reasonNotToReroll(readRoll(roll)) : undefined;
}

function rollToChange(message: ChatMessage, index: number, change: Change): Roll.Any {
  const roll = message?.rolls?.[index];
  const reason = roll && reasonToRefuse(message, roll, change);
  if (!roll || reason) throw new Error(say(reason ?? "change.notYours"));
  return roll;
}

/**
 * The roll with the change made. The message is read anew each time, since it can change while a form waits for dice or
 * they are in the air.
 */
function rollAfter({ id, message, index, change, dice }: PendingChange): Promise<Roll.Any> {
  return dice.use((source) => {
    const roll = rollToChange(message, index, change);
    const { result: judged, isJudgedOutside } = readJudged(message, roll);
    const against = isJudgedOutside ? recordIn(judged.tree)?.against : undefined;
    const result = makeChange(copyOf(toResult(roll)), change, source, { host, against });
    Object.assign(result.changes?.at(-1) ?? {}, { by: game.user.name });
    const changed = changedRoll(roll, { result, ids: [...(storedChanges(roll)?.ids ?? []), id] }, dice.rolls);
    const acting = actingMessage(message);
    const met =
      acting === message
        ? oppositionInWords(message)
        : meetingInWords(acting, result, nameOfSpeaker(message), replyOf(message)?.lowWins);
    if (met) noteMet(changed, met);
    return changed;
  });
}

async function write(pending: PendingChange): Promise<void> {
  const { message, index } = pending;
  const roll = await rollAfter(pending);
  const { rolls, content } = rollFields(message.rolls.with(index, roll));
  const holdsTotals = /^[-\d., e+]*$/.test(message.content);
  await message.update({ rolls, ...(holdsTotals && { content }) });
}

let isListening = false;

function watch(pending: PendingChange): void {
  if (!isListening) Hooks.on("updateChatMessage", redoLostChanges);
  isListening = true;
  watched.add(pending);
  setTimeout(() => watched.delete(pending), WATCH_MS);
}

/**
 * Calls the action hook once, and only if the message holds this change. Another package may have refused the update,
 * or another user's change may have overtaken it.
 */
function callActionHookIfStored(pending: PendingChange): void {
  const { id, message, index, actionForHook } = pending;
  const roll = message.rolls[index];
  if (!actionForHook || !roll || !storedChanges(roll)?.ids.includes(id)) return;
  pending.actionForHook = undefined;
  callActionHook(message, roll, actionForHook);
}

/**
 * Resolves to the message, or to undefined if nothing was done: its form was cancelled, a hook refused it, or another
 * change is under way.
 */
export async function amendMessage(
  message: ChatMessage,
  asked: Change,
  { roll: index = 0 }: { roll?: number } = {},
): Promise<ChatMessage | undefined> {
  const roll = rollToChange(message, index, asked);
  const result = copyOf(readJudged(message, roll).result);
  const change = withSpeakersData(message, asked);
  if (busy.has(message.id)) return undefined;
  const checked = isUndo(change) || hasFormula(change) ? undefined : checkedChange(result, change, { host });
  const action = checked?.action;
  const title = action ? wordFor(action) : result.notation;
  const form = recordIn(result.tree) ? new DiceForm(title) : undefined;
  const pending: PendingChange = {
    id: foundry.utils.randomID(),
    message,
    index,
    change,
    dice: new NewDice(form),
    retries: 0,
    actionForHook: action?.id,
  };
  busy.add(message.id);
  try {
    if (action && !isActionAllowed(message, roll, action.id)) return undefined;
    await pending.dice.throwReplacements(result, checked?.places ?? []);
    // This throws every die that the change leads to, so that all can land before the total is told.
    await rollAfter(pending);
    form?.close();
    await showNewDice(pending.dice.rolls, message);
    await write(pending);
  } catch (error) {
    if (error instanceof Cancelled) return undefined;
    throw error;
  } finally {
    busy.delete(message.id);
    form?.close();
  }
  // Made again on top of someone else's change, an undo would take back theirs.
  if (!isUndo(change)) watch(pending);
  await redoLostChanges(message);
  callActionHookIfStored(pending);
  return message;
}

export async function redoLostChanges(message: ChatMessage): Promise<void> {
  const isLost = ({ id, message: own, index }: PendingChange) => {
    const roll = own === message ? message.rolls[index] : undefined;
    return roll && storedChanges(roll)?.ids.includes(id) === false;
  };
  for (let lost = [...watched].find(isLost); lost && !busy.has(message.id); lost = [...watched].find(isLost)) {
    busy.add(message.id);
    try {
      // Another package may refuse the update, without a word.
      if (++lost.retries > MOST_RETRIES) throw new Error("refused");
      await write(lost);
      callActionHookIfStored(lost);
    } catch {
      watched.delete(lost);
      notify("warn", say("change.overtaken"));
    } finally {
      busy.delete(message.id);
    }
  }
}
