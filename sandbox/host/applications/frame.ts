/** What the two generations of application share: a window, form data, and hooks by class name. */
import { Hooks } from "../hooks.js";
import { escapeHTML, parseHTML } from "../utils.js";

export const instances = new Map<string, Loose>();
export const detachedWindows = new Map<string, Window>();

/** The class and its ancestors, the class first. */
export function lineage(app: object): Loose[] {
  const classes = [];
  for (let kind = app.constructor; kind.name; kind = Object.getPrototypeOf(kind)) classes.push(kind);
  return classes;
}

export function announceRender(app: object, ...args: unknown[]): void {
  for (const { name } of lineage(app)) Hooks.callAll(`render${name}`, app, ...args);
}

/** Opens a window. `dock` is the table's own addition: a place on the page in which to hold it. */
export function openFrame(app: Loose, options: Loose): HTMLElement {
  const { tag = "div", classes = [], title = "", width, dock, windowId } = options;
  const heading = escapeHTML(game.i18n.localize(title));
  const frame = parseHTML(`
    <${tag} id="${app.id}" class="application ${classes.join(" ")}" aria-label="${heading}" ${tag === "div" ? 'role="dialog"' : ""}>
      <header class="window-header"><h2 class="window-title">${heading}</h2></header>
      <section class="window-content"></section>
    </${tag}>`);
  if (!dock) {
    const close = parseHTML('<button type="button" class="header-control" aria-label="Close window">×</button>');
    close.addEventListener("click", () => app.close());
    frame.firstElementChild?.append(close);
    if (typeof width === "number") frame.style.width = `${width}px`;
  }
  const owner = detachedWindows.get(windowId)?.document ?? document;
  owner.querySelector(dock ?? "#windows")?.append(frame);
  instances.set(app.id, app);
  return frame;
}

export function readForm(form: Element): Record<string, unknown> {
  const value = (field: Loose) => {
    if (field.type === "checkbox") return field.checked;
    return field.type === "number" ? (field.value === "" ? null : Number(field.value)) : field.value;
  };
  return Object.fromEntries(
    [...form.querySelectorAll("[name]")].map((field) => [field.getAttribute("name"), value(field)]),
  );
}

/** Replaces content, and gives the focus back to the field of the same name. */
export function keepingFocus(root: Element, replace: () => void): void {
  const name = root.contains(document.activeElement) && document.activeElement?.closest("[name]")?.getAttribute("name");
  replace();
  if (name) root.querySelector<HTMLElement>(`[name="${name}"]`)?.focus();
}
