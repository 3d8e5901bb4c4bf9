/** A row of tabs is one stop for the Tab key, and the arrow keys move within it. */

import { inputOf } from "../page/controls.js";

const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

export function watchTabs(root: HTMLElement): void {
  root.addEventListener("keydown", (event) => {
    const step = STEPS[event.key];
    const tabs = [...root.querySelectorAll<HTMLElement>(".dicewright-tray-tabs [tabindex]")];
    const place = tabs.indexOf(inputOf(event));
    if (!step || place < 0) return;
    event.preventDefault();
    tabs.at((place + step) % tabs.length)?.focus();
  });
}
