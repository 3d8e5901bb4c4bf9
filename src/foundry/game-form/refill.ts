/** Draws a form anew, and leaves the focus and the caret where they were. */

import { isTextInput } from "../fields/field.js";
import { shareKeyboard } from "../page/controls.js";

/** Finds a control again in the new form. */
function selectorOf(control: Element | null): string | undefined {
  const attribute = ["data-key", "data-value", "value"].find((name) => control?.hasAttribute(name));
  return attribute && `[${attribute}="${CSS.escape(control?.getAttribute(attribute) ?? "")}"]`;
}

/** A setting that changes has a form drawn anew, perhaps between two keys. */
function copyCaret(from: Element | null, to: Element | null): void {
  if (from && to && isTextInput(from) && isTextInput(to) && from.value === to.value)
    to.setSelectionRange(from.selectionStart, from.selectionEnd);
}

export function refill(form: HTMLElement, html: string): void {
  const focused = form.ownerDocument.activeElement;
  const selector = form.contains(focused) ? selectorOf(focused) : undefined;
  form.innerHTML = html;
  shareKeyboard(form);
  // If the control has gone with the change, the focus stays in the form.
  if (selector) (form.querySelector<HTMLElement>(selector) ?? form.querySelector("button"))?.focus();
  copyCaret(focused, form.querySelector(":focus"));
}
