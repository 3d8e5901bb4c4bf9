/** A system that leaves the dice alone. Its items have a sheet of each generation. */
import { ItemSheet } from "../applications/v1.js";
import { HandlebarsApplicationMixin, ItemSheetV2 } from "../applications/v2.js";
import { Roll } from "../dice/roll.js";
import { ITEM_TEMPLATE, itemContext, OLD_ITEM_TEMPLATE, rollField } from "./sheets.js";

class PlainItemSheet extends HandlebarsApplicationMixin(ItemSheetV2) {
  static PARTS = { body: { template: ITEM_TEMPLATE } };
  static DEFAULT_OPTIONS = {
    actions: {
      roll(this: Loose, _event: Event, { dataset }: HTMLElement) {
        rollField(this.document, dataset.field ?? "", Roll);
      },
    },
  };

  _prepareContext(): Promise<object> {
    return itemContext(this.options.document, "plain");
  }
}

class OldItemSheet extends ItemSheet {
  getData(): Promise<object> {
    return itemContext(this.item, "plain");
  }

  activateListeners(html: Loose): void {
    super.activateListeners(html);
    for (const button of html[0].querySelectorAll("[data-action=roll]")) {
      button.addEventListener("click", () => rollField(this.item, button.dataset.field, Roll));
    }
  }
}

export const plain = {
  load(): void {},
  sheet: (document: Loose, options?: object): Loose =>
    new PlainItemSheet({ document, position: { width: 440 }, ...options }),
  otherSheetLabel: "Open the V1 sheet",
  otherSheet: (item: Loose): Loose => new OldItemSheet(item, { template: OLD_ITEM_TEMPLATE, width: 440 }),
};
