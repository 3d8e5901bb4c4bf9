/** Has each of a card's actions say what it would bring. That is worked out only for the card at hand. */

import { copyOf } from "../../amend.js";
import { unlessRefused } from "../../notation/errors.js";
import { prospectOf } from "../../odds/change/prospects.js";
import { bandOf } from "../../present/card/band.js";
import { hopeInWords } from "../../present/odds/prospect.js";
import { showNumber } from "../../present/words/numbers.js";
import type { RollResult } from "../../rules/result.js";
import { guarded } from "../base/failures.js";
import { PAGE_BUDGET } from "../dice/odds-cache.js";
import { host } from "../dice/registry.js";
import type { ReadRoll } from "../dice/to-result.js";
import { isFresh } from "../messages/animation.js";
import { keepNewestInView } from "../page/chat-log.js";
import { aimsOf } from "../verdicts/judged-roll.js";
import { actionPlan, fixedChange, withoutDice } from "./change-plan.js";

function hintFor(result: RollResult, id: string): string | undefined {
  const change = fixedChange(actionPlan(result, id, []));
  if (!change) return undefined;
  const certain = withoutDice(result, change);
  if (certain) {
    const isSame = certain.verdict.outcome === result.verdict.outcome;
    return isSame ? `→ ${showNumber(certain.total)}` : bandOf(certain).verdicts[0]?.text;
  }
  return hopeInWords(result, prospectOf(result, change, { host, budget: PAGE_BUDGET }), { host });
}

function showHints(buttons: HTMLElement[], message: ChatMessage, read: ReadRoll): void {
  const [aim, ...others] = aimsOf(message, { ...read, result: copyOf(read.result) });
  const result = others.length === 0 ? aim?.result : undefined;
  for (const button of buttons) {
    const hint = result && unlessRefused(() => hintFor(result, button.dataset.id ?? ""));
    if (hint) button.setAttribute("aria-description", hint);
  }
  if (buttons[0]?.closest(".chat-message:last-child")) keepNewestInView();
}

/** The card at hand is the newest, or one that the user has come to. */
export function hintAtActions(card: HTMLElement, message: ChatMessage, read: ReadRoll): void {
  const buttons = [...card.querySelectorAll<HTMLElement>(".dicewright-actions [data-id]")];
  if (buttons.length === 0) return;
  const waiting = new AbortController();
  const show = () => {
    waiting.abort();
    guarded(() => showHints(buttons, message, read));
  };
  // A new card is shown first, since a chance may take a few frames to work out.
  if (isFresh(message) || game.messages.contents.at(-1) === message) setTimeout(show);
  else for (const type of ["pointerenter", "focusin"]) card.addEventListener(type, show, { signal: waiting.signal });
}
