/** The one chat input: a textarea in v13, and an editor that sends HTML in v14. */
import { escapeHTML, isV14, parseHTML } from "../utils.js";

const paragraphs = (text: string): string =>
  text
    .split("\n")
    .map(
      (line) =>
        `<p>${escapeHTML(line)
          .replace(/&#x27;/g, "'")
          .replace(/&quot;/g, '"')}</p>`,
    )
    .join("");

function defineEditor(): void {
  customElements.define(
    "prose-mirror",
    class extends HTMLElement {
      /** Moving the element builds a new editor, so no one may keep hold of the old one. */
      connectedCallback(): void {
        const editor = parseHTML(
          '<div class="editor-content ProseMirror" contenteditable="true" role="textbox" aria-label="Chat message" aria-multiline="true"></div>',
        );
        editor.append(...(this.firstElementChild?.childNodes ?? []));
        this.replaceChildren(editor);
      }
    },
  );
}

export function createInput(send: (text: string) => Promise<unknown>): HTMLElement {
  if (isV14()) defineEditor();
  const input: Loose = parseHTML(
    isV14()
      ? '<prose-mirror id="chat-message" class="chat-input"></prose-mirror>'
      : '<textarea id="chat-message" class="chat-input" aria-label="Chat message" placeholder="/r 4d10!>8f1"></textarea>',
  );
  input.addEventListener("keydown", async (event: KeyboardEvent) => {
    if (event.key !== "Enter" || event.shiftKey) return;
    event.preventDefault();
    // biome-ignore lint/performance/useDomNodeTextContent: only innerText keeps the line breaks
    const typed: string = isV14() ? input.firstElementChild.innerText.replaceAll("\u00a0", " ").trim() : input.value;
    try {
      await send(isV14() && typed ? paragraphs(typed) : typed);
      if (isV14()) input.firstElementChild.replaceChildren();
      else input.value = "";
    } catch (error) {
      ui.notifications.error(error);
    }
  });
  return input;
}
