import { Hooks } from "../host/hooks.js";
import { parseHTML } from "../host/utils.js";

const SLOTS = 8;

function slotButton(slot: number): HTMLElement {
  const macro = game.macros.get(game.user.hotbar[slot]);
  const button = parseHTML(`<button type="button" data-slot="${slot}"><small>${slot}</small></button>`);
  button.append(macro?.name ?? "");
  button.title = macro ? `${macro.type} macro: ${macro.command}` : "An empty slot";
  button.addEventListener("click", () => macro?.execute());
  button.addEventListener("dragover", (event) => event.preventDefault());
  button.addEventListener("drop", (event) => {
    event.preventDefault();
    Hooks.call("hotbarDrop", ui.hotbar, JSON.parse(event.dataTransfer?.getData("text/plain") || "{}"), String(slot));
  });
  return button;
}

export function showHotbar(element: HTMLElement): void {
  const render = () => element.replaceChildren(...Array.from({ length: SLOTS }, (_, index) => slotButton(index + 1)));
  ui.hotbar = { element, render };
  Hooks.on("updateUser", render);
  render();
}
