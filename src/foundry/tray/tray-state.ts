/** What is in the tray, and how that is drawn. */

import { say } from "../../notation/language.js";
import { PreviewData, type RollData } from "../../notation/parse/data.js";
import { nameOf, solidOf } from "../../present/card/die-view.js";
import { countOf, emptyTray, kindOfDie, TRAY_DICE, type Tray, trayFormula } from "../../present/forms/tray.js";
import { guarded } from "../base/failures.js";
import { drawTrial } from "../fields/trial.js";
import { gameView } from "../game-form/games.js";
import { refill } from "../game-form/refill.js";
import { dataOf } from "../messages/speakers.js";
import { keepNewestInView } from "../page/chat-log.js";
import { renderHTML } from "../page/templates.js";
import { hasPrompts } from "../prompts/asking.js";
import { favourites } from "./favourites.js";
import { filterGames, gameListView } from "./game-list.js";

interface TrayState {
  tray: Tray;
  /** What the roll is for. It heads the card, and names a favourite. */
  purpose: string;
  /** The game master has the list of games open. */
  isChoosing: boolean;
  search: string;
  element?: HTMLElement;
}

export const state: TrayState = { tray: emptyTray(), purpose: "", isChoosing: false, search: "" };

export const characterData = (): RollData => dataOf(ChatMessage.getSpeaker());

export const inTray = (selector: string): HTMLElement | null | undefined => state.element?.querySelector(selector);

export function drawSummary(): void {
  const slot = inTray(".dicewright-tray-summary");
  if (!slot) return;
  const formula = trayFormula(state.tray);
  const data = new PreviewData(characterData());
  guarded(() => drawTrial(slot, hasPrompts(formula) ? "" : formula, data, keepNewestInView));
}

const buttonFor = (die: string): object => ({
  die,
  solid: solidOf(kindOfDie(die)),
  text: die === "c" ? "¢" : die === "100" ? "%" : die,
  label: say("tray.add", { die: nameOf(kindOfDie(die)) }),
  count: countOf(state.tray, die) || "",
});

export function draw(): void {
  const { element, tray, purpose, isChoosing, search } = state;
  if (!element) return;
  const scrolled = inTray(".dicewright-games")?.scrollTop ?? 0;
  const view = {
    ...tray,
    ...gameView(tray.rule),
    ...gameListView(isChoosing),
    showsDice: !tray.rule && !isChoosing,
    search,
    again: tray.again || "",
    buttons: TRAY_DICE.map(buttonFor),
    purpose,
    favourites: favourites(),
  };
  refill(element, renderHTML("tray", view));
  filterGames(element, search);
  drawSummary();
  keepNewestInView();
  inTray(".dicewright-games")?.scrollTo(0, scrolled);
}

/** Changes the tray without drawing it again, so that the caret stays put. */
export function changeUndrawn(next: Partial<Tray>): void {
  state.tray = { ...state.tray, ...next };
}

export function change(next: Partial<Tray>): void {
  changeUndrawn(next);
  guarded(draw);
}

export const clear = (): void => change({ dice: [], bonus: 0, edge: undefined, rule: undefined });
