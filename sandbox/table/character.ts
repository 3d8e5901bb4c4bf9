import { DocumentSheetV2 } from "../host/applications/v2.js";
import { escapeHTML } from "../host/utils.js";

const attributes = (data: object, prefix = ""): [string, unknown][] =>
  Object.entries(data).flatMap(([key, value]) =>
    value && typeof value === "object" ? attributes(value, `${prefix}${key}.`) : [[prefix + key, value]],
  );

export class CharacterSheet extends DocumentSheetV2 {
  _replaceHTML(_result: unknown, content: HTMLElement): void {
    content.innerHTML = attributes(this.document.system)
      .map(
        ([name, value]) =>
          `<label>@${name} <input type="${typeof value === "string" ? "text" : "number"}" name="system.${name}" value="${escapeHTML(value ?? "")}"></label>`,
      )
      .join("");
  }
}
