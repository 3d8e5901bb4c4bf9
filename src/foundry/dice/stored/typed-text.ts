/** Foundry rebuilds a formula from its terms. What was typed is kept on the first of them, for the card. */
type RollTerm = foundry.dice.terms.RollTerm;

interface Note {
  typed: string;
  /** The formula that the terms gave then. If it has changed since, the note is out of date. */
  formula: string;
}

export const squeezed = (text: string): string => text.replace(/\s/g, "").toLowerCase();

export function noteTyped(terms: RollTerm[], typed: string): RollTerm[] {
  const [first] = terms;
  const formula = foundry.dice.Roll.getFormula(terms);
  if (first && squeezed(formula) !== squeezed(typed))
    Object.assign(first.options, { dicewright: { typed: typed.trim(), formula } });
  return terms;
}

/** Another version may have spelled the same roll otherwise, and Foundry spells it anew as it loads. */
function spellsTheSame(noted: unknown, formula: string): boolean {
  try {
    return noted === formula || (typeof noted === "string" && new foundry.dice.Roll(noted).formula === formula);
  } catch {
    return false;
  }
}

/** The formula as it was typed, with its data filled in; failing that, as Foundry stores it. */
export function typedFormula(roll: Roll.Any): string {
  const note: Partial<Note> | undefined = Reflect.get(roll.terms[0]?.options ?? {}, "dicewright");
  const formula = roll.toString();
  return typeof note?.typed === "string" && spellsTheSame(note.formula, formula) ? note.typed : formula;
}
