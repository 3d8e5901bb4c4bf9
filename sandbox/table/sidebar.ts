import { escapeHTML, find, parseHTML } from "../host/utils.js";

const text = (key = ""): string => escapeHTML(game.i18n.localize(key));

function withListener(html: string, type: string, listener: (event: Loose) => unknown): HTMLElement {
  const element = parseHTML(html);
  element.addEventListener(type, listener);
  return element;
}

async function compendium(): Promise<HTMLElement[]> {
  const macros = (await Promise.all(game.packs.map((pack: Loose) => pack.getDocuments()))).flat();
  if (macros.length === 0) return [parseHTML("<p>No active module has a compendium.</p>")];
  return macros.map((macro) =>
    withListener(`<button type="button">${escapeHTML(macro.name)}</button>`, "click", () => macro.execute()),
  );
}

function settingField({ namespace, key, name, hint, choices }: Loose): HTMLElement {
  const value = game.settings.get(namespace, key);
  const option = ([choice, label]: [string, Loose]) =>
    `<option value="${choice}" ${choice === value ? "selected" : ""}>${text(label)}</option>`;
  const field = choices
    ? `<select name="${namespace}.${key}">${Object.entries(choices).map(option).join("")}</select>`
    : `<input type="checkbox" name="${namespace}.${key}" ${value ? "checked" : ""}>`;
  return withListener(
    `<div><label class="form-group">${text(name)} ${field}</label><p class="hint">${text(hint)}</p></div>`,
    "change",
    ({ target }) => game.settings.set(namespace, key, choices ? target.value : target.checked),
  );
}

function manualDiceField(): HTMLElement {
  const on = Object.keys(game.settings.get("core", "diceConfiguration")).length > 0;
  const manual = Object.fromEntries(Object.keys(CONFIG.Dice.fulfillment.dice).map((die) => [die, "manual"]));
  return withListener(
    `<label class="form-group">Enter dice by hand <input type="checkbox" ${on ? "checked" : ""}></label>`,
    "change",
    ({ target }) => game.settings.set("core", "diceConfiguration", target.checked ? manual : {}),
  );
}

async function settings(): Promise<HTMLElement[]> {
  const shown = [...game.settings.settings.values()].filter(
    ({ config, scope }) => config && (scope !== "world" || game.user.isGM),
  );
  const menus = [...game.settings.menus.values()].filter(({ restricted }) => !restricted || game.user.isGM);
  const menuButton = ({ label, hint, type }: Loose) =>
    withListener(
      `<div><button type="button">${text(label)}</button><p class="hint">${text(hint)}</p></div>`,
      "click",
      () => new type().render(true),
    );
  return [manualDiceField(), ...shown.map(settingField), ...menus.map(menuButton)];
}

export function showSidebar(): void {
  const buttons = document.querySelectorAll<HTMLElement>("#sidebar [data-tab]");
  for (const button of buttons) {
    button.addEventListener("click", async () => {
      for (const other of buttons) {
        other.ariaPressed = String(other === button);
        find(`#${other.dataset.tab}`).hidden = other !== button;
      }
      ui.chat.placeInput();
      const fill = { compendium, settings }[button.dataset.tab as "settings"];
      if (fill) find(`#${button.dataset.tab}`).replaceChildren(...(await fill()));
    });
  }
}
