/** The one chat input: a textarea in v13, and an editor that sends HTML in v14. */
import { isV14, parseHTML } from "../utils.js";
import { defineEditor } from "./editor.js";

const RECALLED = 16;

export function createInput(send: (text: string) => Promise<unknown>): HTMLElement {
  if (isV14()) defineEditor();
  const input: Loose = parseHTML(
    isV14()
      ? '<prose-mirror id="chat-message" class="chat-input"></prose-mirror>'
      : '<textarea id="chat-message" class="chat-input" aria-label="Chat message" placeholder="/r 4d10!>8f1"></textarea>',
  );
  const read = (): string => (isV14() ? input._read() : input.value);
  /** Neither way of writing fires an `input` event. */
  const write = (text: string) => (isV14() ? input._write(text) : Object.assign(input, { value: text }));
  let sent: string[] = [];

  input.addEventListener("keydown", async (event: KeyboardEvent) => {
    if (event.key === "ArrowUp" && read() === "") {
      event.preventDefault();
      write(sent.at(-1) ?? "");
    }
    if (event.key !== "Enter" || event.shiftKey) return;
    event.preventDefault();
    const typed = read();
    sent = [...sent, typed].slice(-RECALLED);
    try {
      await send(typed);
      write("");
    } catch (error) {
      ui.notifications.error(error);
    }
  });
  return input;
}
