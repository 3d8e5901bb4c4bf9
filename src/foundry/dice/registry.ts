/** Answers the notation's questions about what this Foundry's system and modules have registered. */
import { CORE_KEYS } from "../../notation/core-modifiers.js";
import { knownFunction, OWN_FUNCTIONS } from "../../notation/functions.js";
import type { Host } from "../../notation/host.js";
import type { Carrier } from "../../notation/tree.js";

/** The handlers and functions that we registered, to tell them from other people's. */
export const ours: WeakSet<object> = new WeakSet();

export const isOurs = (value: unknown): boolean => typeof value === "function" && ours.has(value);

const LETTERS: Partial<Record<Carrier, string>> = { sided: "d", custom: "d", fate: "f", coin: "c" };

/** The kinds of term that have a table of modifiers. A custom die uses the sided one's. */
export const CARRIERS: readonly Carrier[] = ["sided", "fate", "coin", "group"];

export function modifiersOf(carrier: Carrier): Record<string, unknown> {
  const kind =
    carrier === "group"
      ? (CONFIG.Dice.termTypes.PoolTerm ?? foundry.dice.terms.PoolTerm)
      : CONFIG.Dice.terms[LETTERS[carrier] ?? ""];
  return (kind && Reflect.get(kind, "MODIFIERS")) ?? {};
}

export const host: Host = {
  dispatch: "front",
  ownsFunction(name) {
    if (Object.hasOwn(CONFIG.Dice.functions, name)) return !isOurs(CONFIG.Dice.functions[name]);
    return Object.hasOwn(Math, name) && (knownFunction(name) !== name || OWN_FUNCTIONS.has(name));
  },
  ownsDie: (letter) => Object.hasOwn(CONFIG.Dice.terms, letter),
  modifierKeys(carrier) {
    const handlers = modifiersOf(carrier);
    return Object.keys(handlers).filter((key) => !CORE_KEYS[carrier].includes(key) && !isOurs(handlers[key]));
  },
};

/** Which builds cut joined modifiers up in which way is unconfirmed, so this asks the running one. It draws no dice. */
export async function observeDispatch(): Promise<Host["dispatch"]> {
  const seen: string[] = [];
  class Probe extends foundry.dice.terms.DiceTerm {
    static override MODIFIERS = { b: (text: string) => seen.push(text) };
  }
  await new Probe({ number: 0, modifiers: ["ab3"] }).evaluate();
  return seen.length > 0 ? "search" : "front";
}
