/** Our entries in a message's context menu. They are how a card that is someone else's takes part, with nothing added to it. */

import { say } from "../../notation/language.js";
import { guarded, runAndReport } from "../base/failures.js";
import { reasonNotToOppose } from "../contests/oppose.js";
import { openOpposeForm } from "../contests/oppose-form.js";
import { mayKnow } from "../messages/hidden-rolls.js";
import { mayGive, openGiveForm } from "../requests/give-form.js";

interface Entry {
  key: string;
  icon: string;
  isOffered(message: ChatMessage): boolean;
  open(message: ChatMessage): unknown;
}

const ENTRIES: Entry[] = [
  {
    key: "contest.oppose",
    icon: "fa-solid fa-scale-balanced",
    isOffered: (message) => mayKnow(message) && !reasonNotToOppose(message),
    open: openOpposeForm,
  },
  { key: "give.entry", icon: "fa-solid fa-list-check", isOffered: mayGive, open: openGiveForm },
];

const messageOf = ({ dataset }: HTMLElement): ChatMessage | undefined => game.messages.get(dataset.messageId ?? "");

/** v14 has other names for an entry's fields, and warns of v13's. */
function forFoundry({ key, icon, isOffered, open }: Entry): object {
  const isShown = (element: HTMLElement) => {
    const message = messageOf(element);
    return !!message && !!guarded(() => isOffered(message));
  };
  const choose = (element: HTMLElement) => {
    const message = messageOf(element);
    if (message) runAndReport(() => open(message));
  };
  return game.release.generation < 14
    ? { name: say(key), icon: `<i class="${icon}"></i>`, condition: isShown, callback: choose }
    : { label: say(key), icon, visible: isShown, onClick: (_event: Event, element: HTMLElement) => choose(element) };
}

export function addMenuEntries(_log: object, entries: object[]): void {
  entries.push(...ENTRIES.map(forFoundry));
}
