/** Wires up the buttons in what we have drawn. */

/** Foundry's key bindings take Space and Tab from any control that does not ask for them, and pause while one has the focus. */
export function shareKeyboard(root: HTMLElement): void {
  for (const control of root.querySelectorAll<HTMLElement>("button, summary")) {
    control.dataset.keyboardFocus = "true";
    // A click that came from a key has a count of 0.
    control.addEventListener("click", ({ detail }) => detail > 0 && control.blur());
  }
}

/** Handles clicks on our own controls, which are marked `data-dicewright`, without a card toggling as well. */
export function onControls(root: HTMLElement, actions: Record<string, (control: HTMLElement) => unknown>): void {
  shareKeyboard(root);
  for (const control of root.querySelectorAll<HTMLElement>("[data-dicewright]")) {
    control.addEventListener("click", (event) => {
      event.stopPropagation();
      actions[control.dataset.dicewright ?? ""]?.(control);
    });
  }
}

/** A die or a favourite in the tray may well be clicked several times in a row. */
const ACTS_ONCE = `button[data-dicewright], .dicewright-preview, .dicewright-request-link,
  .dicewright-tray button:not([data-key^="die:"], [data-key^="pooled:"], [data-key^="favourite:"])`;

/** The second half of a double click on one of our controls would act again, or land on whatever has taken its place. */
export function ignoreSecondClicks(window: Window): void {
  let beganOnOurs = false;
  const onPress = (event: MouseEvent) => {
    // These events come from elements, which the DOM's types cannot know.
    if (event.detail < 2) beganOnOurs = !!(event.target as Element).closest?.(ACTS_ONCE);
    else if (beganOnOurs) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
  };
  for (const type of ["mousedown", "click"] as const) window.addEventListener(type, onPress, { capture: true });
}

/** Events in our forms come from their elements, and only inputs are asked for a value. The DOM's types cannot know that. */
export const inputOf = ({ target }: Event): HTMLInputElement => target as HTMLInputElement;

/** A control's `data-key` is what it does, and after a colon what it does it to. */
export function keyOf(event: Event): { action: string; subject: string } {
  const [action = "", subject = ""] = inputOf(event).closest<HTMLElement>("[data-key]")?.dataset.key?.split(":") ?? [];
  return { action, subject };
}

/** A die that a click adds is taken away by a right click, or by a key that deletes. */
export function onTakeAway(root: HTMLElement, action: string, takeAway: (subject: string) => void): void {
  const listener = (event: Event) => {
    const key = keyOf(event);
    if (key.action !== action) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === "contextmenu") inputOf(event).closest("button")?.blur();
    takeAway(key.subject);
  };
  root.addEventListener("contextmenu", listener);
  root.addEventListener("keydown", (event) => ["Delete", "Backspace", "-"].includes(event.key) && listener(event));
}
