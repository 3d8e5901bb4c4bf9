/** The dice tray. There is one element, which is put back after the chat input each time Foundry moves that. */

import { say } from "../../notation/language.js";
import { nameOf, solidOf } from "../../present/die-view.js";
import { countOf, emptyTray, kindOfDie, TRAY_DICE, type Tray, trayFormula, withDie } from "../../present/tray.js";
import { chatInput } from "../chat/input.js";
import { postFormula } from "../chat/post.js";
import { keepNewestInView } from "../chat/scrolling.js";
import { guarded, reporting } from "../failures.js";
import { drawTrial } from "../fields/trial.js";
import { matchGround } from "../page/ground.js";
import { answered, hasPrompts } from "../prompts/dialog.js";
import { renderHTML, shareKeyboard, withTemplates } from "../templates.js";
import { isActive } from "../wrap-method.js";
import { dragData, favourites, putOnHotbar, setFavourite } from "./favourites.js";
import { chooseRule, rulesView } from "./tray-rules.js";

let tray: Tray = emptyTray();
let favouriteName = "";
let element: HTMLElement | undefined;

function isWanted(): boolean {
  const choice = game.settings.get("dicewright", "tray");
  return choice === "on" || (choice !== "off" && !isActive("dice-calculator"));
}

function drawSummary(): void {
  const slot = element?.querySelector<HTMLElement>(".dicewright-tray-summary");
  const formula = trayFormula(tray);
  if (slot) drawTrial(slot, hasPrompts(formula) ? "" : formula, {}, keepNewestInView);
}

function draw(): void {
  if (!element) return;
  const focused = element.ownerDocument.activeElement;
  const key = element.contains(focused) ? focused?.getAttribute("data-key") : undefined;
  const buttons = TRAY_DICE.map((die) => ({
    die,
    solid: solidOf(kindOfDie(die)),
    text: die === "c" ? "¢" : die === "100" ? "%" : die,
    label: say("tray.add", { die: nameOf(kindOfDie(die)) }),
    count: countOf(tray, die) || "",
  }));
  element.innerHTML = renderHTML("tray", {
    ...tray,
    ...rulesView(tray),
    again: tray.again || "",
    buttons,
    favouriteName,
    favourites: favourites(),
  });
  shareKeyboard(element);
  drawSummary();
  keepNewestInView();
  // If the control has gone with the change, the focus stays in the tray.
  if (key) (element.querySelector<HTMLElement>(`[data-key="${key}"]`) ?? element.querySelector("button"))?.focus();
}

function change(next: Partial<Tray>): void {
  tray = { ...tray, ...next };
  guarded(draw);
}

const clear = () => change({ dice: [], bonus: 0, edge: undefined, rule: undefined });

async function post(formula: string, flavor = ""): Promise<void> {
  const filled = await answered(formula, { flavor });
  if (filled !== undefined) await postFormula(filled, { flavor });
}

async function roll(): Promise<void> {
  const formula = trayFormula(tray);
  if (formula && (await reporting(() => post(formula)))) clear();
}

function save(): void {
  const formula = trayFormula(tray);
  const name = favouriteName.trim() || formula;
  favouriteName = "";
  if (formula) reporting(() => setFavourite(name, formula));
}

/** A control's `data-key` is what it does, and after a colon what it does it to. */
function controlOf({ target }: Event): [action: string, subject: string, control: HTMLInputElement | undefined] {
  // Every event in the tray comes from one of its elements, and only inputs are asked for a value.
  const control = (target as Element).closest<HTMLInputElement>("[data-key]") ?? undefined;
  const [action = "", subject = ""] = control?.dataset.key?.split(":") ?? [];
  return [action, subject, control];
}

function onClick(event: Event): void {
  const [action, subject] = controlOf(event);
  const favourite = favourites()[Number(subject)];
  if (action === "die") change(withDie(tray, subject, 1));
  else if (action === "rule") change({ dice: [], rule: tray.rule?.name === subject ? undefined : chooseRule(subject) });
  else if (action === "advantage" || action === "disadvantage")
    change({ edge: tray.edge === action ? undefined : action });
  else if (action === "pool" || action === "cancel") change({ [action]: !tray[action] });
  else if (action === "roll") roll();
  else if (action === "clear") clear();
  else if (action === "save") save();
  else if (favourite && action === "favourite") reporting(() => post(favourite.formula, favourite.name));
  else if (favourite && action === "hotbar") reporting(() => putOnHotbar(favourite));
  else if (favourite && action === "forget") reporting(() => setFavourite(favourite.name));
}

/** Typing redraws only the summary and the counts, so that the caret stays put. */
function onInput(event: Event): void {
  const [action, subject, control] = controlOf(event);
  const text = control?.value.trim() ?? "";
  const value = Math.trunc(Number(text)) || 0;
  const edited = (edit: object) =>
    tray.dice.map((each, index) => (index === Number(subject) ? { ...each, ...edit } : each));
  if (action === "name") favouriteName = text;
  else if (action === "value") tray.rule?.values.splice(Number(subject), 1, text);
  else if (action === "count") tray = { ...tray, dice: edited({ count: Math.max(0, value) }) };
  else if (action === "sides")
    tray = { ...tray, dice: edited({ die: text.replace(/[^\w%]/g, "").replace(/^f$/, "F") }) };
  else if (action === "bonus" || action === "difficulty" || action === "again") tray = { ...tray, [action]: value };
  for (const badge of element?.querySelectorAll<HTMLElement>("[data-count-of]") ?? []) {
    badge.dataset.text = String(countOf(tray, badge.dataset.countOf ?? "") || "");
  }
  guarded(drawSummary);
}

function onRemove(event: Event): void {
  const [action, die] = controlOf(event);
  if (action !== "die") return;
  event.preventDefault();
  event.stopPropagation();
  if (event.type === "contextmenu") controlOf(event)[2]?.blur();
  change(withDie(tray, die, -1));
}

function onKey(event: KeyboardEvent): void {
  const [action, , control] = controlOf(event);
  if (["Delete", "Backspace", "-"].includes(event.key)) onRemove(event);
  else if (event.key === "Enter" && control?.localName === "input") {
    // The tray sits in Foundry's chat form, which Enter would submit.
    event.preventDefault();
    if (action === "name") save();
    else roll();
  }
}

function create(owner: Document): HTMLElement {
  const root = Object.assign(owner.createElement("div"), {
    className: "dicewright dicewright-tray",
    role: "group",
    ariaLabel: say("tray.label"),
  });
  matchGround(root);
  root.addEventListener("click", onClick);
  root.addEventListener("input", onInput);
  root.addEventListener("change", (event) => event.stopPropagation());
  root.addEventListener("contextmenu", onRemove);
  root.addEventListener("keydown", onKey);
  root.addEventListener("dragstart", (event) => {
    const favourite = favourites()[Number(controlOf(event)[1])];
    if (favourite) event.dataTransfer?.setData("text/plain", dragData(favourite));
  });
  return root;
}

/** Shows, moves, redraws or removes the tray, as the settings and the input's place now have it. */
export function placeTray(): void {
  withTemplates(() =>
    guarded(() => {
      const input = chatInput();
      if (!input || !isWanted()) return element?.remove();
      element ??= create(input.ownerDocument);
      if (game.ready) draw();
      if (input.nextElementSibling !== element) input.after(element);
      keepNewestInView();
    }),
  );
}
