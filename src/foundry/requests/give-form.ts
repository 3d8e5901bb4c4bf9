/** The form in which a game master gives a roll to a row of a request, or takes it from one. */

import { say } from "../../notation/language.js";
import { showNumber } from "../../present/words/numbers.js";
import { tagOf } from "../dice/stored/tag.js";
import { mayKnow } from "../messages/hidden-rolls.js";
import { isOpposing, replyOf } from "../messages/replies.js";
import { nameOfRow, titleOfRequest } from "../messages/request.js";
import { whoSpeaks } from "../messages/speakers.js";
import { formShowing } from "../page/forms.js";
import { openWindow } from "../page/windows.js";
import { giveRoll, takeRollBack } from "./manage-request.js";
import { type Posted, recentRequests } from "./recent.js";

const MOST_REQUESTS = 5;

export function mayGive(message: ChatMessage): boolean {
  const isRoll = message.rolls.length > 0 && !message.rolls.some(tagOf) && !replyOf(message)?.isToBeat;
  return game.user.isGM && isRoll && mayKnow(message) && recentRequests().length > 0;
}

function rowsOf({ asking, request }: Posted, message: ChatMessage) {
  return request.rows.map((each, row) => ({
    asking,
    row,
    label: say("give.rowOf", { name: nameOfRow(each), title: titleOfRequest(asking) }),
    isSpeakers: whoSpeaks(each.speaker, null) === whoSpeaks(message.speaker, message.author),
  }));
}

export function openGiveForm(message: ChatMessage): Promise<unknown> {
  const rows = recentRequests()
    .slice(0, MOST_REQUESTS)
    .flatMap((posted) => rowsOf(posted, message));
  const likeliest = rows.find(({ isSpeakers }) => isSpeakers);
  const toRows = rows.map((row, value) => ({ value, label: row.label, chosen: row === likeliest }));
  const toNone = replyOf(message)?.row === undefined ? [] : [{ value: "none", label: say("give.none") }];
  const rolls = message.rolls.map((roll, value) => ({
    value,
    label: `${showNumber(roll.total ?? 0)} (${roll.formula})`,
  }));
  const lists = [
    { name: "row", label: say("give.row"), choices: [...toRows, ...toNone] },
    ...(rolls.length > 1 ? [{ name: "roll", label: say("give.roll"), choices: rolls }] : []),
  ];

  class DicewrightGive extends formShowing("give-form", say("give.title")) {
    static override name = "DicewrightGive";

    protected override async _prepareContext() {
      return { lists, isOpposing: isOpposing(replyOf(message)), tabs: undefined };
    }

    protected override async _onRender(): Promise<void> {
      this.element.querySelector<HTMLElement>('[type="submit"]')?.focus();
    }

    override async confirm(): Promise<void> {
      const chosen = (name: string) =>
        Number(this.element.querySelector<HTMLSelectElement>(`[data-choice="${name}"]`)?.value ?? 0);
      const row = rows[chosen("row")];
      await (row
        ? giveRoll(message, { asking: row.asking, row: row.row, roll: chosen("roll") })
        : takeRollBack(message));
      await this.close();
    }
  }
  return openWindow(new DicewrightGive());
}
