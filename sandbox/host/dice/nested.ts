/** Inner rolls are always of the default Roll class, whatever the outer roll is. */
import type { RollTerm } from "./term.js";

export function rollFromNode(node: Loose): Loose {
  const [Default] = CONFIG.Dice.rolls;
  return Default.fromTerms(Default.instantiateAST(node));
}

export const rollFromText = (text: string): Loose => new CONFIG.Dice.rolls[0](text);

export const revive = (roll: Loose): Loose =>
  roll instanceof foundry.dice.Roll ? roll : foundry.dice.Roll.fromData(roll);

export function evaluateWithin(term: RollTerm, roll: Loose, options: object): Promise<Loose> {
  roll._root = term._root;
  return roll.evaluate(options);
}
