import { parseHTML } from "../utils.js";

/** v14's formula field. Its own value follows the inner input only on change, the less helpful of the ways it may behave. */
export function defineFormulaInput(): void {
  customElements.define(
    "formula-input",
    class extends HTMLElement {
      value = "";

      connectedCallback(): void {
        if (this.firstElementChild) return;
        this.value = this.getAttribute("value") ?? "";
        const input = Object.assign(document.createElement("input"), {
          type: "text",
          value: this.value,
          ariaLabel: this.title,
        });
        input.addEventListener("change", () => {
          this.value = input.value;
        });
        const button = parseHTML('<button type="button" aria-label="Open the formula editor">ƒ</button>');
        button.addEventListener("click", () => ui.notifications.info("The stand-in has no formula editor."));
        this.append(input, button);
      }

      focus(): void {
        this.querySelector("input")?.focus();
      }
    },
  );
}
