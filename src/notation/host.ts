import type { Carrier } from "./tree.js";

/** What the Foundry around us has registered, and so what Dicewright must leave alone. */
export interface Host {
  /** How joined modifiers such as `xkh3` are cut up: from the front (v13), or by search (v14). */
  dispatch: "front" | "search";
  ownsFunction(name: string): boolean;
  ownsDie(letter: string): boolean;
  /** Modifier keys that are neither Foundry's nor ours. */
  modifierKeys(carrier: Carrier): string[];
}

export const NO_HOST: Host = {
  dispatch: "front",
  ownsFunction: () => false,
  ownsDie: () => false,
  modifierKeys: () => [],
};
