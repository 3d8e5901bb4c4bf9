/** The list in which a game master ticks the table's games. */

import { sayIfKnown } from "../../notation/language.js";
import { rollsWith } from "../../notation/rulebook/shelf.js";
import { listRules, listTitles } from "../../present/words/rule-words.js";
import { inTurn } from "../base/in-turn.js";
import { saveWorldRules, worldRules } from "../base/world-rules.js";
import { host } from "../dice/registry.js";

/** A game's other rolls come and go with its main one. */
export function setTableGame(name: string, isWanted: boolean): Promise<void> {
  return inTurn(game.settings, () => {
    const { text, tray } = worldRules();
    const rolls = listRules({ host, only: [name, ...rollsWith(name)] }).map((rule) => rule.name);
    const others = tray.filter((each) => each !== name && !rolls.includes(each));
    return saveWorldRules({ text, tray: isWanted ? [...others, ...rolls] : others });
  });
}

/** A game master is asked until they have chosen a game or put the question away. */
const asksForGame = (): boolean =>
  game.user.isGM && worldRules().tray.length === 0 && !game.settings.get("dicewright", "askedGame");

export async function stopAskingForGame(): Promise<void> {
  if (asksForGame()) await game.settings.set("dicewright", "askedGame", true);
}

export function gameListView(isOpen: boolean): object {
  const { tray } = worldRules();
  return {
    mayChoose: game.user.isGM,
    asksForGame: asksForGame() && !isOpen,
    choices: isOpen && listTitles({ host }).map((each) => ({ ...each, chosen: tray.includes(each.name) })),
  };
}

/** Hides each game in the list whose title, name and other titles lack one of the words. */
export function filterGames(root: HTMLElement, search: string): void {
  const words = search.toLowerCase().split(" ");
  for (const label of root.querySelectorAll<HTMLElement>(".dicewright-games label")) {
    const name = label.querySelector("input")?.value;
    const text = `${label.textContent} ${name} ${sayIfKnown(`alias.${name}`) ?? ""}`.toLowerCase();
    label.hidden = !words.every((word) => text.includes(word));
  }
}
