/**
 * Waits for the next roll that this user posts for a character, and makes it a reply. That is how any system's own sheet
 * answers a request or opposes a roll. Only this page knows that it is waiting.
 */

import { say } from "../../notation/language.js";
import { guarded, notify } from "../base/failures.js";
import { tagOf } from "../dice/stored/tag.js";
import { throwNoteOf } from "../dice/stored/throw-note.js";
import { resultIn } from "../messages/lone-roll.js";
import { type Audience, andGameMasters, withGameMasters } from "../messages/post.js";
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
  /** When a roll was caught, which is now on its way to the server. */
  sentAt?: number;
}

const WAIT_MINUTES = 5;
/** A caught roll that has not come back from the server by then was refused, and the next one is caught. */
const SENDING_MS = 10_000;

/** What v13 and v14 call the option of a new message's mode. */
const MODE_OPTIONS = ["rollMode", "messageMode"];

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

/** The waits for replies to a message. */
export const waitsFor = ({ id }: ChatMessage): Wait[] => [...waits.values()].filter(({ reply }) => reply.to === id);

/** Ends the wait that a new message has met, and any that is no longer wanted. Call it whenever a message changes. */
export function reviewWaits(message: ChatMessage): void {
  for (const [actor, wait] of waits) {
    const isMet =
      wait.sentAt && message.isAuthor && actorOf(message) === actor && replyOf(message)?.to === wait.reply.to;
    if (isMet || !wait.isWanted()) stopWaiting(wait);
  }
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
  // A package may cancel a message and post its own. Listening last, we see only those that the others have let through.
  Hooks.off("preCreateChatMessage", onPreCreate);
  Hooks.on("preCreateChatMessage", onPreCreate);
  actor.sheet?.render(true);
}

/** A draw from a roll table and a self-check's trial have a speaker, and are no roll of that character. */
function isCharactersRoll({ rolls, flags, isAuthor }: ChatMessage): boolean {
  const isTableDraw = !!Reflect.get(Object(flags.core), "RollTable");
  return isAuthor && rolls.length > 0 && !isTableDraw && !flags.dicewright?.trial && !rolls.some(tagOf);
}

/** Who is to see a caught roll, if that must change. A roll that was made blind stays so, whatever was asked. */
function readersOf(message: ChatMessage, { audience }: Wait): ChatMessage.CreateData | undefined {
  if (audience && !message.blind) {
    const fields: ChatMessage.CreateData = { whisper: [], blind: false };
    withGameMasters(audience).address(fields);
    return fields;
  }
  const whisper = andGameMasters(message.whisper);
  return whisper.length > message.whisper.length ? { whisper } : undefined;
}

/** Its flag and who may see it are all that changes in the message. */
function catchRoll(message: ChatMessage, options: object): void {
  const wait = waits.get(actorOf(message));
  const isSending = Date.now() < (wait?.sentAt ?? 0) + SENDING_MS;
  if (!wait || isSending || !isCharactersRoll(message) || replyOf(message)) return;
  const [roll, ...others] = message.rolls;
  if (!roll || others.length > 0 || resultIn(message)?.repeats) {
    notify("warn", say("fromSheet.several"));
    return;
  }
  const flags = flagsOfReply({ ...wait.reply, caught: { roll: 0, thrown: throwNoteOf(roll) } });
  const readers = readersOf(message, wait);
  // Whether Foundry applies the system's mode before this hook or after it is unconfirmed.
  const isAskedBlind = MODE_OPTIONS.some((name) => String(Reflect.get(options, name)).startsWith("blind"));
  if (readers && !isAskedBlind) for (const name of MODE_OPTIONS) Reflect.deleteProperty(options, name);
  message.updateSource(foundry.utils.mergeObject(readers ?? {}, { flags }));
  wait.sentAt = Date.now();
}

function onPreCreate(message: ChatMessage, _data: object, options: object): void {
  guarded(() => catchRoll(message, options));
}
