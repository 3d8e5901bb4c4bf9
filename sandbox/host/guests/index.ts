/** Small packages, one for each kind of thing that real systems and modules do. Any mix of them can be switched on. */
import { CARD_GUESTS } from "./cards.js";
import { CHAT_GUESTS } from "./chat.js";
import { DICE_GUESTS } from "./dice.js";
import { LOOK_GUESTS } from "./looks.js";
import { fieldWindows } from "./windows.js";

export const GUESTS: Record<string, () => void> = {
  ...DICE_GUESTS,
  ...CARD_GUESTS,
  ...CHAT_GUESTS,
  ...LOOK_GUESTS,
  "field-windows": fieldWindows,
};
