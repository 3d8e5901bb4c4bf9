/** The rules that a game master has written for this world, and those chosen for the tray. */
import { DiceError } from "../notation/errors.js";
import { RULE_LIMITS } from "../notation/tree/rule.js";

export interface WorldRules {
  text: string;
  /** Names of rules. */
  tray: string[];
}

/** Whatever is sound of a damaged setting is used. */
export function worldRules(): WorldRules {
  const { text, tray } = Object(game.settings.get("dicewright", "rules"));
  return {
    text: typeof text === "string" ? text.slice(0, RULE_LIMITS.length) : "",
    tray: Array.isArray(tray) ? tray.filter((name) => typeof name === "string") : [],
  };
}

export async function saveWorldRules({ text, tray }: WorldRules): Promise<void> {
  if (text.length > RULE_LIMITS.length) throw new DiceError("too-long", undefined, { limit: RULE_LIMITS.length });
  await game.settings.set("dicewright", "rules", { version: 1, text, tray });
}
