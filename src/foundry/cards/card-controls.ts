/** The buttons of a roll, on our card or below someone else's. */

import { unlessRefused } from "../../notation/errors.js";
import type { CardView } from "../../present/card/card.js";
import { format } from "../../present/text/format.js";
import { contestantOf } from "../../rules/contest.js";
import { copyText, runAndReport } from "../base/failures.js";
import { changeInWindow } from "../changes/card-window.js";
import { amendMessage } from "../changes/change-message.js";
import { openChangePanel } from "../changes/change-panel.js";
import { type ChangeControls, changeControls } from "../changes/controls.js";
import { isInitiative } from "../changes/permissions.js";
import { changeSheet, rollWithBands } from "../chat/tables.js";
import { contestAsText } from "../contests/contest-view.js";
import { reasonNotToOppose } from "../contests/oppose.js";
import { openOpposeForm } from "../contests/oppose-form.js";
import { host } from "../dice/registry.js";
import { tagOf } from "../dice/stored/tag.js";
import type { ReadRoll } from "../dice/to-result.js";
import { holdsOnlyRolls } from "../messages/card-markup.js";
import { audienceOf, postRolls, rollFormula } from "../messages/post.js";
import { replyOf } from "../messages/replies.js";
import { dataOf, mayRollFor } from "../messages/speakers.js";
import { onControls } from "../page/controls.js";
import { renderHTML } from "../page/templates.js";

export interface Controls extends Partial<ChangeControls> {
  again: boolean;
  /** The name of the row that may be rolled again. */
  row: string | undefined;
  removable: boolean;
  /** Where its button to oppose it is: always in view, or among those of the expanded card. */
  oppose: "shown" | "expanded" | undefined;
}

/** The name of the row of a sheet that this roll is. A roll that a row led to is none. */
export function rowOf(roll: Roll.Any): string | undefined {
  const tag = tagOf(roll);
  return tag?.depth === 0 ? tag.row : undefined;
}

/** The Oppose button is always in view on someone else's roll, if its game speaks of contests. */
function placeOfOppose(message: ChatMessage, { result }: ReadRoll): Controls["oppose"] {
  if (isInitiative(message) || reasonNotToOppose(message)) return undefined;
  const isOwn = message.isAuthor || (!game.user.isGM && mayRollFor(game.user, message.speaker));
  const isInvited = !isOwn && !replyOf(message) && !result.check;
  return isInvited && unlessRefused(() => contestantOf(result, { host }))?.rule?.contest ? "shown" : "expanded";
}

export function controlsOf(message: ChatMessage, read: ReadRoll): Controls {
  const tag = tagOf(read.roll);
  const row = rowOf(read.roll);
  const mayRoll = (message.isAuthor || game.user.isGM) && holdsOnlyRolls(message);
  return {
    ...changeControls(message, read),
    // A reply that was rolled again would look like one, and be none.
    again: mayRoll && !tag?.row && !tag?.depth && !replyOf(message),
    oppose: placeOfOppose(message, read),
    row: mayRoll ? row : undefined,
    removable: message.rolls.some((other) => tagOf(other)?.row !== row),
  };
}

/** The new roll has the same speaker and the same audience, so that a hidden roll's second try is hidden too. */
async function rollAgain(message: ChatMessage, formula: string, roll: Roll.Any): Promise<unknown> {
  const { speaker, flavor } = message.toObject();
  const bands = tagOf(roll)?.bands;
  const data = dataOf(speaker);
  const audience = audienceOf(message);
  const rolls = bands
    ? await rollWithBands(formula, bands, data, audience)
    : [await rollFormula(formula, data, audience)];
  return postRolls(rolls, { speaker, flavor }, audience);
}

/** The dice that a large pool folds away are only built when they are asked for. */
function unfold(details: HTMLElement, parts: CardView["parts"]): void {
  const list = details.querySelector("ol:empty");
  const dice = parts[Number(details.dataset.part)]?.folded?.dice() ?? [];
  if (list) list.innerHTML = dice.map((die) => renderHTML("die", die)).join("");
}

function asText(message: ChatMessage, { roll, result }: ReadRoll, formula: string): string {
  const outcomes = tagOf(roll)?.outcomes.map((outcome) => ({ outcome }));
  const text = format({ ...result, notation: formula, ...(outcomes && { comment: rowOf(roll), outcomes }) });
  return [text, ...(unlessRefused(() => contestAsText(message)) ?? [])].join("\n");
}

export interface DrawnCard {
  /** What we have drawn, before anyone else's elements are put into it. */
  ours: HTMLElement;
  /** The element that will hold it on the page. */
  card: HTMLElement;
  view: CardView & { formula: string };
}

export function handleControls({ ours, card, view }: DrawnCard, message: ChatMessage, read: ReadRoll): void {
  const { roll, result } = read;
  const row = rowOf(roll);
  const change = (control: HTMLElement) =>
    card.closest("#chat-notifications")
      ? changeInWindow(message, control)
      : openChangePanel(card, message, read, control);
  onControls(ours, {
    again: () => runAndReport(() => rollAgain(message, result.formula, roll)),
    fix: ({ dataset }) => runAndReport(() => rollAgain(message, dataset.formula ?? "", roll)),
    change: (control) => runAndReport(() => change(control)),
    undo: () => runAndReport(() => amendMessage(message, { undo: true }, { roll: message.rolls.indexOf(roll) })),
    oppose: () => runAndReport(() => openOpposeForm(message)),
    fold: (details) => unfold(details, view.parts),
    copy: () => runAndReport(() => copyText(asText(message, read, view.formula), "card.copied")),
    reroll: () => runAndReport(() => changeSheet(message, { reroll: row })),
    rerollAll: () => runAndReport(() => changeSheet(message, { rerollAll: true })),
    remove: () => runAndReport(() => changeSheet(message, { remove: row })),
  });
}
