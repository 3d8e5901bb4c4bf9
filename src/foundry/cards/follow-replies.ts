/** Keeps the cards of a contest or a request up to date. Each client does so for itself, and no message is written. */

import { guarded } from "../base/failures.js";
import { notePlace, placesOf } from "../messages/card-places.js";
import { noteLanding } from "../messages/dice-so-nice.js";
import { flagIn, noteReply, repliesTo, replyOf } from "../messages/replies.js";
import { replaceMessage } from "../page/redraw.js";
import { whenShown } from "../page/when-shown.js";
import { reviewWaits, waitsFor } from "../sheets/waiting.js";
import { noteCause, queueVerdictHookAgain } from "../verdicts/hooks.js";
import { outsideKey } from "../verdicts/judged-roll.js";
import { forgetOpposers } from "../verdicts/pairs.js";
import { drawSummaries } from "./reply-summary.js";

const drawnRequestIds = new Set<string>();
/** The messages that are to be drawn again with their replies, once the changes of this moment are over. */
const due = new Set<string>();

function draw(message: ChatMessage, content: HTMLElement): void {
  guarded(() => drawSummaries(message, content, () => redrawSoon(message.id ?? "")));
}

/** What each card's roll was against when the card was drawn. */
const drawnAgainst = new WeakMap<HTMLElement, string>();

/** Has Foundry and every package draw the message afresh, as after an update. A notification goes soon anyway. */
async function renderAgain(message: ChatMessage, content: HTMLElement): Promise<void> {
  const old = content.closest(".chat-message");
  if (!old?.isConnected || old.closest("#chat-notifications")) return;
  drawnAgainst.delete(content);
  queueVerdictHookAgain(message);
  replaceMessage(old, await message.renderHTML());
}

function update(message: ChatMessage, content: HTMLElement): void {
  const drawn = drawnAgainst.get(content);
  if (drawn !== undefined && drawn !== guarded(() => outsideKey(message)))
    renderAgain(message, content).catch(console.error);
  draw(message, content);
}

function redraw(): void {
  const messages = new Set([...due].flatMap((id) => [game.messages.get(id) ?? [], repliesTo(id)].flat()));
  due.clear();
  for (const message of messages) for (const content of placesOf(message)) update(message, content);
}

export function redrawSoon(id: string): void {
  if (due.size === 0) setTimeout(redraw);
  due.add(id);
}

/** What each reply was last seen to answer. An update may have changed its flag since. */
const lastAnswered = new WeakMap<ChatMessage, string | undefined>();

/** Redraws the cards that depend on a message, when it has come, changed or gone, or been hidden or revealed. */
export function redrawRelatedCards(message: ChatMessage): void {
  const { id } = message;
  const to = replyOf(message)?.to;
  for (const answered of [to, lastAnswered.get(message)]) if (answered) redrawSoon(answered);
  lastAnswered.set(message, to);
  if (id && repliesTo(id).length > 0) redrawSoon(id);
}

/** For a message that a user has posted, changed or deleted. */
export function onMessageChanged(message: ChatMessage, userId: string): void {
  noteReply(message);
  forgetOpposers();
  noteCause(message, userId);
  guarded(() => reviewWaits(message));
  redrawRelatedCards(message);
}

/** Redraws every request, since a row's chance depends on its character's values. */
export function onActorChanged(): void {
  forgetOpposers();
  for (const id of drawnRequestIds) redrawSoon(id);
}

export function onDiceLanded(id: string): void {
  noteLanding(id);
  const message = game.messages.get(id);
  if (message) redrawRelatedCards(message);
}

export function onCardDrawn(message: ChatMessage, content: HTMLElement): void {
  const id = message.id ?? "";
  notePlace(message, content);
  if (flagIn(message, "request")) drawnRequestIds.add(id);
  drawnAgainst.set(content, outsideKey(message));
  if (!drawnRequestIds.has(id) && !replyOf(message) && repliesTo(id).length + waitsFor(message).length === 0) return;
  draw(message, content);
  redrawRelatedCards(message);
  // A card that is not on the page yet cannot be replaced, so it is looked at again once it is.
  whenShown(content, () => redrawRelatedCards(message));
}
