/** v14's chat input: a ProseMirror editor. It applies paste, undo and deletions itself, with no `input` event. */
import { baseKeymap, splitBlock } from "prosemirror-commands";
import { history, redo, undo } from "prosemirror-history";
import { keymap } from "prosemirror-keymap";
import { DOMParser, DOMSerializer, Schema } from "prosemirror-model";
import { EditorState } from "prosemirror-state";
import { EditorView } from "prosemirror-view";
import { parseHTML } from "../utils.js";

const schema = new Schema({
  nodes: {
    doc: { content: "paragraph+" },
    paragraph: { content: "text*", parseDOM: [{ tag: "p" }], toDOM: () => ["p", 0] },
    text: {},
  },
});

const KEYS = { ...baseKeymap, Enter: () => true, "Shift-Enter": splitBlock, "Mod-z": undo, "Mod-y": redo };

export function defineEditor(): void {
  customElements.define(
    "prose-mirror",
    class extends HTMLElement {
      private view: EditorView | undefined;

      /** Moving the element builds a new editor, so no one may keep hold of the old one. */
      connectedCallback(): void {
        const state = EditorState.create({ schema, doc: this.view?.state.doc, plugins: [history(), keymap(KEYS)] });
        const container = parseHTML('<div class="editor-container"></div>');
        this.view?.destroy();
        this.replaceChildren(parseHTML('<menu class="editor-menu" hidden></menu>'), container);
        const attributes = { class: "editor-content", role: "textbox", "aria-label": "Chat message" };
        this.view = new EditorView(container, { state, attributes });
      }

      /** The HTML that is sent: empty if there is no text. */
      _read(): string {
        const { doc } = (this.view as EditorView).state;
        const holder = document.createElement("div");
        holder.append(DOMSerializer.fromSchema(schema).serializeFragment(doc.content));
        return doc.textContent.trim() ? holder.innerHTML : "";
      }

      _write(html: string): void {
        const view = this.view as EditorView;
        const { content } = DOMParser.fromSchema(schema).parse(parseHTML(`<div>${html}</div>`));
        view.dispatch(view.state.tr.replaceWith(0, view.state.doc.content.size, content));
      }
    },
  );
}
