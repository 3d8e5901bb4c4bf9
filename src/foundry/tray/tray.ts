/** The dice tray's controls. There is one element, which is put back after the chat input each time Foundry moves that. */

import { say } from "../../notation/language.js";
import { countOf, type FilledGame, withDie } from "../../present/forms/tray.js";
import { guarded, runAndReport } from "../base/failures.js";
import { worldRules } from "../base/world-rules.js";
import { isActive } from "../base/wrap-method.js";
import { chatInput } from "../fields/chat-input.js";
import { rememberBoxes } from "../fields/value-boxes.js";
import { watchGameForm, withEmptyPool } from "../game-form/game-form.js";
import { openGame } from "../game-form/games.js";
import { watchTabs } from "../game-form/tabs.js";
import { keepNewestInView } from "../page/chat-log.js";
import { inputOf, keyOf, onTakeAway } from "../page/controls.js";
import { matchGround } from "../page/ground.js";
import { listenForNewestCard } from "../page/newest-card.js";
import { openRequestForm } from "../requests/request-form.js";
import { favourites, forgetFavourite } from "./favourites.js";
import { filterGames, setTableGame, stopAskingForGame } from "./game-list.js";
import { dragData, putOnHotbar } from "./hotbar.js";
import { post, roll, save } from "./tray-roll.js";
import { change, changeUndrawn, characterData, clear, draw, drawSummary, inTray, state } from "./tray-state.js";

export function isTrayWanted(): boolean {
  const choice = game.settings.get("dicewright", "tray");
  return choice === "on" || (choice !== "off" && !isActive("dice-calculator"));
}

function changeGame(rule: FilledGame): void {
  change({ rule });
  runAndReport(() => rememberBoxes(rule));
}

/** With no name, it is the tab of plain dice. */
function openTab(name?: string): void {
  state.isChoosing = false;
  const isOpen = name === state.tray.rule?.listing.name;
  change(isOpen ? {} : { rule: name ? openGame(name) : undefined });
  inTray(".dicewright-tray-pool button, [data-value]")?.focus();
}

function toggleChoosing(): void {
  state.isChoosing = !state.isChoosing;
  state.search = "";
  clear();
  inTray('[data-key="search"]')?.focus();
  runAndReport(stopAskingForGame);
}

function onChange(event: Event): void {
  // The tray sits in Foundry's chat form.
  event.stopPropagation();
  const input = inputOf(event);
  const { rule } = state.tray;
  if (input.closest(".dicewright-games")) runAndReport(() => setTableGame(input.value, input.checked));
  else if (rule && input.matches("[data-value]")) runAndReport(() => rememberBoxes(rule));
}

/** The controls that put a roll together, after which Enter should roll it. */
const BUILDS_ROLL = ["die", "pooled", "advantage", "disadvantage", "pool", "cancel", "save", "clear", "more", "rule"];

function onClick(event: MouseEvent): void {
  const { action, subject } = keyOf(event);
  const { tray } = state;
  const favourite = favourites()[Number(subject)];
  if (action === "die") change(withDie(tray, subject, 1));
  else if (action === "rule") openTab(subject);
  else if (action === "dice") openTab();
  else if (action === "notNow") runAndReport(stopAskingForGame);
  else if (action === "games") toggleChoosing();
  else if (action === "advantage" || action === "disadvantage")
    change({ edge: tray.edge === action ? undefined : action });
  else if (action === "pool" || action === "cancel") change({ [action]: !tray[action] });
  else if (action === "roll") roll();
  else if (action === "request") runAndReport(() => openRequestForm(tray, state.purpose));
  else if (action === "clear" && tray.rule) changeGame(withEmptyPool(tray.rule));
  else if (action === "clear") clear();
  else if (action === "save") runAndReport(save);
  else if (favourite && action === "favourite") runAndReport(() => post(favourite.formula, favourite.name));
  else if (favourite && action === "hotbar") runAndReport(() => putOnHotbar(favourite));
  else if (favourite && action === "forget") runAndReport(() => forgetFavourite(favourite));
  // A button that the mouse has clicked gives up the focus. With the tray itself in focus, Foundry's keys work too.
  if (event.detail > 0 && BUILDS_ROLL.includes(action) && !inTray("input:focus, select:focus"))
    state.element?.focus({ preventScroll: true });
}

function noteDiceBox(action: string, place: number, text: string): void {
  const value = Math.trunc(Number(text)) || 0;
  const edited = (edit: object) =>
    state.tray.dice.map((each, index) => (index === place ? { ...each, ...edit } : each));
  if (action === "count") changeUndrawn({ dice: edited({ count: Math.max(0, value) }) });
  else if (action === "sides")
    changeUndrawn({ dice: edited({ die: text.replace(/[^\w%]/g, "").replace(/^f$/, "F") }) });
  else if (["bonus", "difficulty", "again"].includes(action)) changeUndrawn({ [action]: value });
  for (const badge of state.element?.querySelectorAll<HTMLElement>(".dicewright-count") ?? [])
    badge.dataset.text = String(countOf(state.tray, badge.dataset.countOf ?? "") || "");
}

function onInput(event: Event): void {
  const { action, subject } = keyOf(event);
  const text = inputOf(event).value.trim();
  if (action === "name") state.purpose = text;
  else if (action === "search") state.search = text;
  else noteDiceBox(action, Number(subject), text);
  if (state.element) filterGames(state.element, state.search);
  guarded(drawSummary);
}

function onKey(event: KeyboardEvent): void {
  if (event.key === "Escape" && state.isChoosing) {
    event.stopPropagation();
    inTray('[data-key="games"]')?.focus();
    toggleChoosing();
  } else if (event.key === "Enter" && inputOf(event).matches("input, select, .dicewright-tray")) {
    // The tray sits in Foundry's chat form, which Enter would submit.
    event.preventDefault();
    if (keyOf(event).action === "search") inTray(".dicewright-games label:not([hidden]) input")?.focus();
    else roll();
  }
}

function create(owner: Document): HTMLElement {
  const root = Object.assign(owner.createElement("div"), {
    className: "dicewright dicewright-tray",
    role: "group",
    ariaLabel: say("tray.label"),
    tabIndex: -1,
  });
  matchGround(root);
  watchGameForm(root, {
    game: () => state.tray.rule,
    typed: (rule) => changeUndrawn({ rule }),
    clicked: changeGame,
    data: characterData,
  });
  root.addEventListener("click", onClick);
  root.addEventListener("input", onInput);
  root.addEventListener("change", onChange);
  root.addEventListener("keydown", onKey);
  onTakeAway(root, "die", (die) => change(withDie(state.tray, die, -1)));
  watchTabs(root);
  listenForNewestCard(root);
  root.addEventListener("dragstart", (event) => {
    const favourite = favourites()[Number(keyOf(event).subject)];
    if (favourite) event.dataTransfer?.setData("text/plain", dragData(favourite));
  });
  return root;
}

/** Another character has other values in their boxes. */
export function refillBoxes(): void {
  const { rule } = state.tray;
  if (rule) change({ rule: openGame(rule.listing.name) });
}

/** Shows, moves, redraws or removes the tray, as the settings and the input's place now have it. */
export function placeTray(): void {
  guarded(() => {
    const input = chatInput();
    if (!input || !isTrayWanted()) return state.element?.remove();
    state.element ??= create(input.ownerDocument);
    if (!worldRules().tray.includes(state.tray.rule?.listing.name ?? "")) changeUndrawn({ rule: undefined });
    if (game.ready) draw();
    if (input.nextElementSibling !== state.element) input.after(state.element);
    keepNewestInView();
  });
}
