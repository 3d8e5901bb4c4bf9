/**
 * What this user may know of a roll. Foundry hides blind and private rolls. Another package may also strip a card of
 * its dice at any time, and then all that we added about them must go too.
 */

import { isFresh } from "./animation.js";
import { showsDice } from "./card-markup.js";
import { hasBeenDrawn } from "./card-places.js";
import { isInTheAir } from "./dice-so-nice.js";
import { replyOf } from "./replies.js";

/** By message id: whether the card still showed its dice when it was last drawn for this user. */
const showedDice = new Map<string | null, boolean>();
/** The ids of the users who have had a card stripped of its dice. */
const authorsWithHiddenDice = new Set<string | undefined>();

/** Whether another package hides this message's dice. If it was never drawn, that is judged by its author's others. */
export function isWithheld({ id, author }: ChatMessage): boolean {
  return !(showedDice.get(id) ?? !authorsWithHiddenDice.has(author?.id));
}

/** Removes from a card all of ours that tells more than its total. */
export function withdrawDetails(card: Element): void {
  for (const detail of card.querySelectorAll(".dicewright-detail")) detail.remove();
  card.querySelector(".dicewright-outcome")?.removeAttribute("data-tone");
}

const checkByContent = new WeakMap<Node, () => void>();
let observer: MutationObserver | undefined;

function watchedAncestor(node: Node | null): Node | undefined {
  return !node || checkByContent.has(node) ? (node ?? undefined) : watchedAncestor(node.parentNode);
}

function checkAgain(records: MutationRecord[]): void {
  const contents = new Set(records.flatMap(({ target }) => watchedAncestor(target) ?? []));
  for (const content of contents) checkByContent.get(content)?.();
}

/**
 * Takes our details off any card that has lost its dice, now and whenever the message's HTML changes. `onChange` runs
 * after each check.
 */
export function watchDetails(message: ChatMessage, content: HTMLElement, onChange: () => void): void {
  const check = () => {
    const cards = [...content.querySelectorAll<HTMLElement>(".dice-roll:has(.dice-total)")];
    const stripped = cards.filter((card) => !showsDice(card));
    // A system's own card may have no dice to begin with, and nobody hides a roll from a game master by its markup.
    const withheld = stripped.length > 0 && !message.isAuthor && !game.user.isGM;
    showedDice.set(message.id, !withheld);
    if (withheld) authorsWithHiddenDice.add(message.author?.id);
    for (const card of stripped) withdrawDetails(card);
    if (withheld) for (const note of content.querySelectorAll(".dicewright-note")) note.remove();
    onChange();
  };
  check();
  checkByContent.set(content, check);
  observer ??= new MutationObserver(checkAgain);
  observer.observe(content, { subtree: true, childList: true, attributeFilter: ["style", "hidden"] });
}

/** Whether this user may know what a message's dice show. Foundry sends every message to every client. */
export const mayKnow = (message: ChatMessage): boolean =>
  message.visible && message.isContentVisible && !isWithheld(message);

/** How many messages Foundry's log draws as it starts. It draws older ones only if the user scrolls up to them. */
const BACKLOG = 100;

const isInBacklog = ({ id }: ChatMessage): boolean =>
  game.messages.contents.slice(-BACKLOG).some((each) => each.id === id);

/**
 * Whether another card may show this roll's result yet. A package may still hide a card that is about to be drawn: a new
 * one, or a reply in the backlog, which the log draws after what it answers. None hides a card from its author.
 */
export function mayShowElsewhere(message: ChatMessage): boolean {
  const isAboutToBeDrawn = !hasBeenDrawn(message) && (isFresh(message) || (!!replyOf(message) && isInBacklog(message)));
  return mayKnow(message) && !isInTheAir(message) && (message.isAuthor || !isAboutToBeDrawn);
}

/** Whether the message is one that a game master's self-check has posted for a moment, and this user is another. */
export const isOthersTrial = ({ flags, author, isAuthor }: ChatMessage): boolean =>
  !!flags.dicewright?.trial && !!author?.isGM && !isAuthor;
