/** A system that takes over the Roll classes, `terms.d`, tooltips and field validation. */
import { ApplicationV2, DocumentSheetV2, HandlebarsApplicationMixin } from "../applications/v2.js";
import { ChatMessage } from "../chat/message.js";
import { Roll } from "../dice/roll.js";
import { Item } from "../documents.js";
import { Hooks } from "../hooks.js";
import { BUILT_IN } from "../templates.js";
import { parseHTML } from "../utils.js";
import { constantOf, loadHeavyDice, validateFormula } from "./heavy-dice.js";
import { FORMULA_FIELDS, ITEM_TEMPLATE, itemContext, rollField } from "./sheets.js";

const TOOLTIP = "systems/heavy/tooltip.hbs";

const sheetOptions = (itemOf: (sheet: Loose) => Loose): object => ({
  tag: "form",
  actions: {
    roll(_event: Event, { dataset }: HTMLElement) {
      rollField(
        itemOf(this),
        dataset.field ?? "",
        dataset.field === "formula" ? CONFIG.Dice.D20Roll : CONFIG.Dice.DamageRoll,
      );
    },
  },
  form: {
    submitOnChange: true,
    handler(_event: Event, _form: HTMLElement, { object }: Loose) {
      for (const key of Object.keys(FORMULA_FIELDS)) validateFormula(object[`system.${key}`]);
      return itemOf(this).update(object);
    },
  },
});

/** It skips ItemSheetV2, so that hook never fires. */
class HeavyItemSheet extends HandlebarsApplicationMixin(DocumentSheetV2) {
  static PARTS = { body: { template: ITEM_TEMPLATE } };
  static DEFAULT_OPTIONS = sheetOptions((sheet) => sheet.document);

  _prepareContext(): Promise<object> {
    return itemContext(this.options.document, "heavy");
  }
}

/** Not a document sheet at all: its `document` is an activity of the item. */
class ActivitySheet extends HandlebarsApplicationMixin(ApplicationV2) {
  static PARTS = { body: { template: ITEM_TEMPLATE } };
  static DEFAULT_OPTIONS = {
    ...sheetOptions((sheet) => sheet.item),
    classes: ["activity"],
    window: { title: "Activity" },
    position: { width: 440 },
  };

  get item(): Loose {
    return this.options.item;
  }

  get document(): Loose {
    return { documentName: "Activity", getRollData: () => ({ ...this.item.getRollData(), scaling: 1 }) };
  }

  _prepareContext(): Promise<object> {
    this.item.apps.add(this);
    return itemContext(this.item, "heavy");
  }
}

function restyleCards(message: Loose, element: HTMLElement): void {
  if (!message.isContentVisible) return;
  for (const card of element.querySelectorAll(".dice-roll")) {
    card.addEventListener("click", (event) => {
      event.stopPropagation();
      card.classList.toggle("expanded");
    });
  }
  element.querySelectorAll(".dice-tooltip").forEach((tooltip, index) => {
    const terms: Loose[] = message.rolls[index]?.terms ?? [];
    const signed = terms.map(
      (term, at) => constantOf(term) * ({ "+": 1, "-": -1 }[terms[at - 1]?.operator as "+"] ?? 0),
    );
    const constant = signed.reduce((sum, value) => sum + value, 0);
    if (constant)
      tooltip.append(
        parseHTML(`<section class="tooltip-part constant">${constant > 0 ? "+" : ""}${constant}</section>`),
      );
  });
}

export const heavy = {
  load(): void {
    loadHeavyDice();
    BUILT_IN[TOOLTIP] = `<div class="dice-tooltip-collapser">${BUILT_IN[Roll.TOOLTIP_TEMPLATE]}</div>`;
    Hooks.once("init", () => {
      Roll.TOOLTIP_TEMPLATE = TOOLTIP;
      Item.prototype.getRollData = function () {
        return { ...this.actor?.getRollData(), item: this.system };
      };
    });
    // After every module's render hook, and uncaught: if this throws, the message is shown to nobody.
    const { renderHTML } = ChatMessage.prototype;
    ChatMessage.prototype.renderHTML = async function () {
      const element = await renderHTML.call(this);
      restyleCards(this, element);
      return element;
    };
  },
  sheet: (document: Loose, options?: object): Loose =>
    new HeavyItemSheet({ document, position: { width: 440 }, ...options }),
  otherSheetLabel: "Open the activity sheet",
  otherSheet: (item: Loose): Loose => new ActivitySheet({ id: "activity-sheet", item }),
};
