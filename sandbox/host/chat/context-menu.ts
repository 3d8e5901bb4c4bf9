/** The menu that a right click on a message opens. Packages add their entries once, as the log is first drawn. */
import { Hooks } from "../hooks.js";
import { deprecated, escapeHTML, isV14, parseHTML } from "../utils.js";

interface Entry {
  label: string;
  isShown(message: HTMLElement): boolean;
  choose(event: Event, message: HTMLElement): void;
}

/** v13 knows only its own names. v14 has new ones, and warns of the old. */
function entryFrom({ name, condition = true, callback, label, visible = true, onClick }: Loose): Entry {
  const holds = (test: Loose) => (message: HTMLElement) => (typeof test === "function" ? test(message) : test);
  if (isV14() && label) return { label, isShown: holds(visible), choose: onClick };
  if (isV14()) deprecated("ContextMenuEntry#name");
  return { label: name, isShown: holds(condition), choose: (_event, message) => callback(message) };
}

const close = () => document.querySelector("#context-menu")?.remove();

function open(entries: Entry[], message: HTMLElement, { clientX, clientY }: MouseEvent): void {
  const menu = parseHTML('<nav id="context-menu"><menu class="context-items"></menu></nav>');
  for (const { label, choose } of entries) {
    const item = parseHTML(`<li class="context-item">${escapeHTML(game.i18n.localize(label))}</li>`);
    item.addEventListener("click", (event) => choose(event, message));
    menu.firstElementChild?.append(item);
  }
  Object.assign(menu.style, { right: `${innerWidth - clientX}px`, bottom: `${innerHeight - clientY}px` });
  document.body.append(menu);
}

export function installContextMenu(app: object, log: HTMLElement): void {
  const options: Loose[] = [];
  Hooks.callAll("getChatMessageContextOptions", app, options);
  const entries = options.map(entryFrom);
  document.addEventListener("click", close);
  log.addEventListener("contextmenu", (event) => {
    const message = (event.target as Element).closest<HTMLElement>(".chat-message");
    if (!message) return;
    event.preventDefault();
    close();
    const shown = entries.filter(({ isShown }) => isShown(message));
    if (shown.length > 0) open(shown, message, event);
  });
}
