import "../host/host.css";
import "../host/systems/heavy.css";
import "./table.css";
import { finishLaunch, launch } from "../host/client.js";
import { GUESTS } from "../host/guests/index.js";
import { RollTableSheet } from "../host/roll-table.js";
import { heavy } from "../host/systems/heavy.js";
import { plain } from "../host/systems/plain.js";
import { escapeHTML, find, parseHTML } from "../host/utils.js";
import { CharacterSheet } from "./character.js";
import { showHotbar } from "./hotbar.js";
import { showSidebar } from "./sidebar.js";
import { setting, showSwitches } from "./switches.js";
import { showTokens } from "./tokens.js";
import { documents, EXAMPLES } from "./world.js";

const system = setting("system") === "heavy" ? heavy : plain;

/** `?before=ladder,hide-details` names the guest packages that load before the module, and `after` the others. */
const guestsIn = (order: string) =>
  (new URLSearchParams(location.search).get(order) ?? "").split(",").flatMap((name) => GUESTS[name] ?? []);

document.body.classList.add(`theme-${setting("theme")}`, `system-${setting("system")}`);
// Foundry pins the log to its light theme. Some systems undo that, and so does the heavy one.
if (system === heavy) for (const log of document.querySelectorAll(".chat-log")) log.className = "chat-log";
showSwitches(find("#switches") as HTMLFormElement);

await launch({
  generation: setting("core") === "14" ? 14 : 13,
  system: setting("system"),
  userId: setting("user"),
  lang: setting("lang"),
  modules: { dicewright: setting("module") === "on" },
  loadSystem: system.load,
  guests: { before: guestsIn("before"), after: guestsIn("after") },
  documents,
});

const item = game.items.get("maul");
await new CharacterSheet({ id: "character-sheet", document: game.user.character, dock: "#character" }).render({
  force: true,
});
CONFIG.Actor = { createSheet: (actor: Loose) => new CharacterSheet({ document: actor, position: { width: 360 } }) };
CONFIG.Item = { createSheet: system.sheet };
await system.sheet(item, { id: "item-sheet", dock: "#item" }).render({ force: true });
const otherSheet = parseHTML(`<button type="button" id="other-sheet">${system.otherSheetLabel}</button>`);
otherSheet.addEventListener("click", () => system.otherSheet(item).render(true));
find("#item-sheet .window-header").append(otherSheet);

for (const [text, about] of EXAMPLES) {
  const button = parseHTML(`<button type="button"><code>${escapeHTML(text)}</code><small>${about}</small></button>`);
  button.addEventListener("click", () =>
    ui.chat.processMessage(text).catch((error: Error) => ui.notifications.error(error)),
  );
  find("#examples .window-content").append(button);
}
const tableSheet = new RollTableSheet({ id: "table-sheet", document: game.tables.get("wilds") });
const openTable = parseHTML('<button type="button"><code>In the wilds</code><small>Open a roll table</small></button>');
openTable.addEventListener("click", () => tableSheet.render(true));
find("#examples .window-content").append(openTable);
showTokens(find("#tokens"));
showHotbar(find("#hotbar"));
showSidebar();
finishLaunch();
