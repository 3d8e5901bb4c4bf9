/** One way to read and edit text, whether it is in an input or in v14's chat editor. */
export interface Field {
  element: HTMLElement;
  read(): string;
  caret(): number;
  /** Edits as typing would, so that undo works and the field reports a change when it is left. */
  replace(start: number, end: number, text: string): void;
}

/** By tag name, since `instanceof` fails for an element in another window. */
export function isTextInput(element: Element): element is HTMLInputElement | HTMLTextAreaElement {
  return element.matches('textarea, input:is(:not([type]), [type="text"], [type="search"])');
}

/** The only way to edit that editors and the undo stack both notice. */
const typeText = (element: HTMLElement, text: string): boolean =>
  element.ownerDocument.execCommand("insertText", false, text);

function inputField(element: HTMLInputElement | HTMLTextAreaElement): Field {
  return {
    element,
    read: () => element.value,
    caret: () => element.selectionStart ?? element.value.length,
    replace(start, end, text) {
      element.focus();
      element.setSelectionRange(start, Math.min(end, element.value.length));
      if (typeText(element, text)) return;
      element.setRangeText(text, start, Math.min(end, element.value.length), "end");
      element.dispatchEvent(new Event("input", { bubbles: true }));
    },
  };
}

function editorField(element: HTMLElement): Field {
  const lines = () => (element.firstElementChild?.localName === "p" ? [...element.querySelectorAll("p")] : [element]);
  // biome-ignore lint/performance/useDomNodeTextContent: only innerText keeps the line breaks
  const textOf = (line: HTMLElement) => line.innerText.replaceAll("\u00a0", " ").replace(/\n+$/, "");
  const read = () => lines().map(textOf).join("\n");
  return {
    element,
    read,
    caret() {
      const { focusNode, focusOffset } = element.ownerDocument.getSelection() ?? {};
      if (!focusNode || !element.contains(focusNode)) return read().length;
      const before = element.ownerDocument.createRange();
      before.setStart(element, 0);
      before.setEnd(focusNode, focusOffset ?? 0);
      const earlierLines = Math.max(
        0,
        lines().findIndex((line) => line.contains(focusNode)),
      );
      return before.toString().length + earlierLines;
    },
    replace(start, end, text) {
      const old = read();
      const after = old.slice(end);
      element.focus();
      const selection = element.ownerDocument.getSelection();
      selection?.selectAllChildren(element);
      typeText(element, old.slice(0, start) + text + after);
      for (const _ of after) selection?.modify("move", "backward", "character");
    },
  };
}

export function fieldOf(element: HTMLElement): Field {
  return isTextInput(element) ? inputField(element) : editorField(element);
}
