import { DocumentSheetV2 } from "../host/applications/v2.js";
import { ChatMessage } from "../host/chat/message.js";
import { Roll } from "../host/dice/roll.js";
import { escapeHTML, parseHTML } from "../host/utils.js";

const attributes = (data: object, prefix = ""): [string, unknown][] =>
  Object.entries(data).flatMap(([key, value]) =>
    value && typeof value === "object" ? attributes(value, `${prefix}${key}.`) : [[prefix + key, value]],
  );

/** As a system does it: in its own Roll class if it has one, and with its own flags. */
function rollCheck(actor: Loose, name: string): Promise<unknown> {
  const { D20Roll = Roll } = CONFIG.Dice;
  return new D20Roll(`1d20 + @${name}`, actor.getRollData()).toMessage({
    speaker: ChatMessage.getSpeaker({ actor, token: actor.token }),
    flavor: `Check: ${name}`,
    flags: { [game.system.id]: { check: name } },
  });
}

export class CharacterSheet extends DocumentSheetV2 {
  static DEFAULT_OPTIONS = {
    classes: ["character"],
    actions: {
      check(this: CharacterSheet, _event: Event, { dataset }: HTMLElement) {
        rollCheck(this.document, dataset.name ?? "").catch((error) => ui.notifications.error(error));
      },
    },
  };

  _replaceHTML(_result: unknown, content: HTMLElement): void {
    content.innerHTML = attributes(this.document.system)
      .map(
        ([name, value]) =>
          `<label>@${name} <input type="${typeof value === "string" ? "text" : "number"}" name="system.${name}" value="${escapeHTML(value ?? "")}"></label>`,
      )
      .join("");
    for (const name of ["str", "dex"])
      content.append(parseHTML(`<button type="button" data-action="check" data-name="${name}">Check ${name}</button>`));
  }
}
