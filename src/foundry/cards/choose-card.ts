/** Decides, as a message is shown, what each of its rolls gets: our card, a note under someone else's, or nothing. */

import { guarded, runAndReport } from "../base/failures.js";
import { isOn } from "../base/settings.js";
import { changeSheet } from "../chat/tables.js";
import { tagOf } from "../dice/stored/tag.js";
import type { ReadRoll } from "../dice/to-result.js";
import { isFresh } from "../messages/animation.js";
import { cardOf } from "../messages/card-flag.js";
import { drawnByOthers, foundryCard, isSystemMessage } from "../messages/card-markup.js";
import { watchDetails } from "../messages/hidden-rolls.js";
import { renderElement } from "../page/templates.js";
import { readJudged } from "../verdicts/judged-roll.js";
import { redrawRelatedCards } from "./follow-replies.js";
import { isOurRoll, respell, type Spelling, spellingsOf, warnBlindRoller, warnRoller } from "./foreign-card.js";
import { addNote } from "./note.js";
import { drawCard } from "./own-card.js";

/** With the setting off, a roll gets our card only for what Foundry's would not show. */
export function wantsOurCard(read: ReadRoll): boolean {
  const { terms, warnings } = read.result;
  const hasMoreToShow = warnings.length > 0 || terms.some(({ kind }) => kind === "fate") || read.isJudgedOutside;
  return isOn("plainCards") || hasMoreToShow || isOurRoll(read);
}

function drawRowInput(message: ChatMessage, content: HTMLElement): void {
  const input = renderElement("add-row", {}, content.ownerDocument);
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    runAndReport(() => changeSheet(message, { add: Reflect.get(input, "value") }));
  });
  content.append(input);
}

/** Returns the spellings to keep mending, if the card is someone else's and the notation ours. */
function drawRoll(message: ChatMessage, roll: Roll.Any, element: HTMLElement): Spelling[] {
  const read = readJudged(message, roll);
  if (read.isStale) return spellingsOf(read);
  const card = element.matches(".dice-roll") && !isSystemMessage(message) ? foundryCard(element, roll) : undefined;
  drawnByOthers[card ? "delete" : "add"](roll);
  if (card) {
    if (wantsOurCard(read)) drawCard(card, message, read);
    return [];
  }
  if (isOurRoll(read)) {
    addNote(message, element, read);
    return spellingsOf(read);
  }
  if (isFresh(message)) warnRoller(message, read.result);
  return [];
}

export function drawCards(message: ChatMessage, content: HTMLElement): void {
  const cards = [...content.querySelectorAll<HTMLElement>(".dice-roll")];
  if (!message.isContentVisible) {
    // Foundry shows a blank card for each hidden roll, and their number would give an outcome away.
    if (message.rolls.some(tagOf)) for (const card of cards.slice(1)) card.remove();
    if (isFresh(message)) warnBlindRoller(message);
    return;
  }
  const placeOf = (index: number) => (cards.length === message.rolls.length && cards[index]) || content;
  const spellings = message.rolls.flatMap(
    (roll, index) => guarded(() => drawRoll(message, roll, placeOf(index))) ?? [],
  );
  if (cardOf(message)?.kind === "sheet" && (message.isAuthor || game.user.isGM)) drawRowInput(message, content);
  // A system may draw its card again after every hook has run.
  watchDetails(message, content, () => {
    if (spellings.length > 0) respell(content, spellings);
    redrawRelatedCards(message);
  });
}
