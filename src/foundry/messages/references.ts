/** A roll's formula with its `@references` still in it, so that whoever opposes it can roll the same traits. */

import { referencesOf } from "../dice/stored/references.js";

/** A plain roll is stored just as Foundry made it, so its references go into a flag of its message. */
export function fieldsWithReferences(formula: string): { flags?: { dicewright: { references: string } } } {
  return formula.includes("@") ? { flags: { dicewright: { references: formula.trim() } } } : {};
}

export function referencesIn({ rolls: [roll], flags }: ChatMessage): string | undefined {
  const written: unknown = (roll && referencesOf(roll)) ?? flags.dicewright?.references;
  return typeof written === "string" ? written : undefined;
}
