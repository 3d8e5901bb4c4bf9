/**
 * Waits for the next roll that this user posts for a character, and makes it a reply. That is how any system's own sheet
 * answers a request or opposes a roll. Only this page knows that it is waiting.
 */

import { say } from "../../notation/language.js";
import { notify } from "../base/failures.js";
import { tagOf } from "../dice/stored/tag.js";
import { throwNoteOf } from "../dice/stored/throw-note.js";
import { resultIn } from "../messages/lone-roll.js";
import { type Audience, withGameMasters } from "../messages/post.js";
import { flagsOfReply, type Reply, replyOf } from "../messages/replies.js";
import type { Speaker } from "../messages/speakers.js";

export interface Wait {
  speaker: Speaker;
  /** What the roll is to be flagged with. */
  reply: Reply;
  /** Without one, the roll keeps the mode that its system gave it. */
  audience?: Audience | undefined;
  /** Whether such a reply could still count. */
  isWanted(): boolean;
}

interface Waiting extends Wait {
  /** A roll has been caught, and is on its way to the server. */
  isSent?: boolean;
}

const WAIT_MINUTES = 5;

/** A character has one wait at a time, so that a roll never has two things to answer. */
const waits = new Map<Actor | null, Waiting>();

let onChange: (id: string) => void = () => {};

/** The listener gets the id of the message whose wait has begun or ended. */
export function watchWaits(listener: typeof onChange): void {
  onChange = listener;
}

const actorOf = ({ speaker }: { speaker: Speaker }): Actor | null => ChatMessage.getSpeakerActor(speaker);

export function stopWaiting(wait: Wait | undefined): void {
  if (!wait) return;
  for (const [actor, each] of waits) if (each === wait) waits.delete(actor);
  onChange(wait.reply.to);
}

/** The waits for replies to a message. Any that is no longer wanted ends here, so that reopening does not revive it. */
export function waitsFor({ id }: ChatMessage): Wait[] {
  const own = () => [...waits.values()].filter(({ reply }) => reply.to === id);
  for (const wait of own()) if (!wait.isWanted()) stopWaiting(wait);
  return own();
}

function giveUp(wait: Wait): void {
  if (![...waits.values()].includes(wait)) return;
  if (wait.isWanted()) notify("info", say("fromSheet.gaveUp", { name: wait.speaker.alias ?? "" }));
  stopWaiting(wait);
}

/** Opens the character's sheet, and waits. */
export function waitForSheet(wait: Wait): void {
  const actor = actorOf(wait);
  if (!actor) throw new Error(say("fromSheet.noSheet", { name: wait.speaker.alias ?? "" }));
  stopWaiting(waits.get(actor));
  waits.set(actor, wait);
  setTimeout(() => giveUp(wait), WAIT_MINUTES * 60_000);
  onChange(wait.reply.to);
  actor.sheet?.render(true);
}

/** A draw from a roll table and a self-check's trial have a speaker, and are no roll of that character. */
function isCharactersRoll({ rolls, flags, isAuthor }: ChatMessage): boolean {
  const isTableDraw = !!Reflect.get(Object(flags.core), "RollTable");
  return isAuthor && rolls.length > 0 && !isTableDraw && !flags.dicewright?.trial && !rolls.some(tagOf);
}

function fieldsOfMode(message: ChatMessage, { audience }: Wait): ChatMessage.CreateData {
  const fields: ChatMessage.CreateData = audience ? { whisper: [], blind: false } : { whisper: [...message.whisper] };
  withGameMasters(audience ?? { blind: message.blind, address: () => {} }).address(fields);
  return fields;
}

/** For a message that is about to be created. Its flag and who may see it are all that changes. */
export function catchRoll(message: ChatMessage, options: object): void {
  const wait = waits.get(actorOf(message));
  if (!wait || wait.isSent || !isCharactersRoll(message) || replyOf(message)) return;
  const [roll, ...others] = message.rolls;
  if (!wait.isWanted()) stopWaiting(wait);
  else if (!roll || others.length > 0 || resultIn(message)?.repeats) notify("warn", say("fromSheet.several"));
  else {
    const flags = flagsOfReply({ ...wait.reply, caught: { roll: 0, thrown: throwNoteOf(roll) } });
    const fields = fieldsOfMode(message, wait);
    const isReaddressed = wait.audience || Object(fields.whisper).length > message.whisper.length;
    // Whether Foundry applies the system's mode before this hook or after it is unconfirmed.
    if (isReaddressed) for (const name of ["rollMode", "messageMode"]) Reflect.deleteProperty(options, name);
    message.updateSource(foundry.utils.mergeObject(fields, { flags }));
    wait.isSent = true;
  }
}

/** For a message that has been created. */
export function onRollArrived(message: ChatMessage): void {
  const wait = waits.get(actorOf(message));
  if (wait?.isSent && message.isAuthor && replyOf(message)?.to === wait.reply.to) stopWaiting(wait);
}
