/** What both systems' item sheets share. */
import { TextEditor } from "../chat/inline.js";
import { ChatMessage } from "../chat/message.js";
import item from "../templates/item.hbs?raw";
import { BUILT_IN } from "../templates.js";
import { isV14 } from "../utils.js";

export const ITEM_TEMPLATE = "systems/item.hbs";
export const OLD_ITEM_TEMPLATE = "systems/item-v1.hbs";
Object.assign(BUILT_IN, { [ITEM_TEMPLATE]: item, [OLD_ITEM_TEMPLATE]: `<form>${item}</form>` });

export const FORMULA_FIELDS = { formula: "Attack", damageFormula: "Damage" };

const rollDataOf = (item: Loose): object => ({ ...item.actor?.getRollData(), ...item.getRollData() });

/** `style` is how the system marks its formula fields up. */
export async function itemContext(item: Loose, style: "plain" | "heavy"): Promise<object> {
  return {
    fields: Object.entries(FORMULA_FIELDS).map(([key, label]) => ({ key, label, value: item.system[key] })),
    grouped: style === "heavy",
    element: style === "heavy" && isV14(),
    weight: item.system.weight,
    description: await TextEditor.implementation.enrichHTML(item.system.description ?? "", {
      rollData: rollDataOf(item),
    }),
  };
}

export async function rollField(item: Loose, key: string, Kind: Loose): Promise<void> {
  try {
    const flavor = `${item.name}: ${FORMULA_FIELDS[key as "formula"]}`;
    await new Kind(item.system[key], rollDataOf(item)).toMessage({
      speaker: ChatMessage.getSpeaker({ actor: item.actor }),
      flavor,
    });
  } catch (error) {
    ui.notifications.error(error);
  }
}
