/** What we do where the card is someone else's: as little as will keep a roll in our notation understood. */

import type { Problem } from "../../advice/explain.js";
import { usesOwnNotation } from "../../notation/tree/own-notation.js";
import { remarkViews } from "../../present/remarks.js";
import { recordIn } from "../../rules/meanings/named-rules.js";
import type { RollResult } from "../../rules/result.js";
import { tagOf } from "../chat/tables.js";
import { tryReading } from "../dice/registry.js";
import type { ReadRoll } from "../dice/to-result.js";
import { toResult } from "../dice/to-result.js";
import { notify } from "../failures.js";
import { renderElement } from "../templates.js";
import { cardData, usesLongNames } from "./card-data.js";
import { isSystemMessage, showsDice } from "./card-markup.js";

export function isOurRoll({ roll, result, reading }: ReadRoll): boolean {
  // The rule of a stored roll may be gone, and its formula then cannot be read.
  return !!(tagOf(roll) ?? result.changes ?? recordIn(result.tree)) || (!!reading && usesOwnNotation(reading.parsed));
}

/** Each stored spelling in a roll, the longest first, with what a person would write for it. */
export function spellingsOf({ roll, result }: ReadRoll): [stored: string, typed: string][] {
  const { formula } = cardData(result);
  const terms = roll.dice.map(({ expression }) => expression).filter(usesLongNames);
  const asWritten = (term: string) => tryReading(term)?.notation.replace(/size[\d.~]+/, "") ?? term;
  return [
    [roll.toString(), formula],
    [roll.formula, formula],
    ...terms.map((term): [string, string] => [term, asWritten(term)]),
  ];
}

/** Changes only text that is already shown, so it gives nothing away. */
export function respell(content: HTMLElement, spellings: [stored: string, typed: string][]): void {
  const walker = content.ownerDocument.createTreeWalker(content, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    const text = node.nodeValue ?? "";
    const matches = (stored: string) => text.trim() === stored || (usesLongNames(stored) && text.includes(stored));
    const [stored, typed] = spellings.find(([each]) => matches(each)) ?? [];
    if (stored && typed && stored !== typed && !node.parentElement?.closest(".dicewright, .dice-total, .roll"))
      node.nodeValue = text.replace(stored, () => typed);
  }
}

/** Puts the verdict and any warning under the card. Only the author gets it where no dice are shown. */
export function addNote(message: ChatMessage, card: HTMLElement, { roll, result }: ReadRoll): void {
  if (!message.isAuthor && !showsDice(card)) return;
  const view = {
    outcomes: tagOf(roll)?.outcomes ?? [],
    verdicts: remarkViews(result),
    warnings: message.isAuthor ? result.warnings : [],
  };
  if (Object.values(view).every(({ length }) => length === 0)) return;
  const note = renderElement("note", view, card.ownerDocument);
  if (card.matches(".message-content")) card.append(note);
  else card.after(note);
}

const told = new Set<string>();

/** A system may make the same roll all evening, so each warning is given once. */
export function tellRoller(message: ChatMessage, { formula, warnings }: RollResult): void {
  // Systems rely on a missing value being 0.
  const isNews = ({ code }: Problem) => code !== "missing-data" || !isSystemMessage(message);
  for (const warning of message.isAuthor ? warnings.filter(isNews) : []) {
    const text = `${formula}: ${warning.message}`;
    if (!told.has(text)) notify("warn", text);
    told.add(text);
  }
}

export function tellBlindRoller(message: ChatMessage): void {
  // A roll that an outcome led to would give that outcome away.
  for (const roll of message.rolls) if (message.isAuthor && !tagOf(roll)?.depth) tellRoller(message, toResult(roll));
}
