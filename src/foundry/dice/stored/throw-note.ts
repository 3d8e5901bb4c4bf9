/**
 * A system may edit a stored roll's dice and leave its total as it was. That cannot be told from a total that a system
 * has adjusted, except by a note of the dice that the total was stored with.
 */

const OPTION = "dicewrightThrow";

export interface ThrowNote {
  version: 1;
  total: string;
  dice: number;
}

/** Any change to a face, or to which dice count, is all but sure to change this number. */
function checksumOf({ dice }: Roll.Any): number {
  const results = dice.flatMap((term) => term.results);
  const numbers = results.flatMap(({ result, active }) => [result, Number(active)]);
  return numbers.reduce((sum, each) => (Math.imul(sum, 31) + each) | 0, 1);
}

export const throwNoteOf = (roll: Roll.Any): ThrowNote => ({
  version: 1,
  total: String(roll.total),
  dice: checksumOf(roll),
});

/** Whether its dice have changed since the note was made, and its total has not. By default, the note is its own. */
export function hasEditedDice(
  roll: Roll.Any,
  note: Partial<ThrowNote> | undefined = Reflect.get(roll.terms[0]?.options ?? {}, OPTION),
): boolean {
  if (note?.version !== 1) return false;
  const { total, dice } = throwNoteOf(roll);
  return note.total === total && note.dice !== dice;
}

/** `options` are those of the first term, as it is about to be stored. An edited roll keeps the note that shows it to be so. */
export function noteThrow(roll: Roll.Any, options: object): void {
  if (!hasEditedDice(roll)) Reflect.set(options, OPTION, throwNoteOf(roll));
}
