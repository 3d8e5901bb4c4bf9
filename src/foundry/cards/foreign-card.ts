/** What we do where the card is someone else's: as little as will keep a roll in our notation understood. */

import type { Problem } from "../../advice/explain.js";
import { looksStored } from "../../notation/print/for-people.js";
import { usesOwnNotation } from "../../notation/tree/own-notation.js";
import { recordIn } from "../../rules/named/replay.js";
import type { RollResult } from "../../rules/result.js";
import { notify } from "../base/failures.js";
import { storedExpression, storedFormula } from "../dice/stored/spellings.js";
import { tagOf } from "../dice/stored/tag.js";
import { type ReadRoll, toResult } from "../dice/to-result.js";
import { cardData } from "../messages/card-data.js";
import { isSystemMessage } from "../messages/card-markup.js";

export function isOurRoll({ roll, result, reading }: ReadRoll): boolean {
  // The rule of a stored roll may be gone, and its formula then cannot be read.
  return !!(tagOf(roll) ?? result.changes ?? recordIn(result.tree)) || (!!reading && usesOwnNotation(reading.parsed));
}

export interface Spelling {
  stored: string;
  typed: string;
}

/**
 * The spellings that a card might show, whole formulas before single terms, each with what was typed. Cards from before
 * 0.3.0 hold the stored spelling.
 */
export function spellingsOf({ roll, result }: ReadRoll): Spelling[] {
  const { formula } = cardData(result);
  const whole = [storedFormula(roll), roll.toString(), roll.formula].map((stored) => ({ stored, typed: formula }));
  const terms = roll.dice.map((term) => ({ stored: storedExpression(term), typed: term.expression }));
  return [...whole, ...terms];
}

/** Changes only text that is already shown, so it gives nothing away. */
export function respell(content: HTMLElement, spellings: Spelling[]): void {
  const walker = content.ownerDocument.createTreeWalker(content, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    const text = node.nodeValue ?? "";
    const matches = ({ stored }: Spelling) => text.trim() === stored || (looksStored(stored) && text.includes(stored));
    const { stored, typed } = spellings.find(matches) ?? {};
    if (stored && typed && stored !== typed && !node.parentElement?.closest(".dicewright, .dice-total, .roll"))
      node.nodeValue = text.replace(stored, () => typed);
  }
}

const warningsGiven = new Set<string>();

/** A system may make the same roll all evening, so each warning is given once. */
export function warnRoller(message: ChatMessage, { formula, warnings }: RollResult): void {
  // A default has been told of as it was taken, and systems rely on a missing value being 0.
  const isWorthTelling = ({ code }: Problem) =>
    code !== "default-data" && (code !== "missing-data" || !isSystemMessage(message));
  for (const warning of message.isAuthor ? warnings.filter(isWorthTelling) : []) {
    const text = `${formula}: ${warning.message}`;
    if (!warningsGiven.has(text)) notify("warn", text);
    warningsGiven.add(text);
  }
}

export function warnBlindRoller(message: ChatMessage): void {
  // A roll that an outcome led to would give that outcome away.
  for (const roll of message.rolls) if (message.isAuthor && !tagOf(roll)?.depth) warnRoller(message, toResult(roll));
}
