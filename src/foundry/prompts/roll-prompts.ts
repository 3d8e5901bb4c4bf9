/** Has a roll of any class ask its prompts when it is evaluated, if the user is there to answer. */

import { say } from "../../notation/language.js";
import { asStored, storedFormula } from "../dice/stored/spellings.js";
import { type Note, noteOn } from "../dice/stored/typed-text.js";
import { notify } from "../failures.js";
import { wrapMethod } from "../wrap-method.js";
import { answered } from "./dialog.js";

type RollTerm = foundry.dice.terms.RollTerm;

/** A roll's clones share its options, and so its answers: a roll table rolls many clones of one roll. */
const answeredFor = new WeakMap<object, Map<string, Promise<string | undefined>>>();

async function answeredOnce({ options, data }: Roll.Any, typed: string): Promise<string> {
  const known = answeredFor.get(options) ?? new Map<string, Promise<string | undefined>>();
  const asking = known.get(typed) ?? answered(typed, { data, flavor: Reflect.get(options, "flavor") ?? undefined });
  answeredFor.set(options, known.set(typed, asking));
  const text = await asking;
  if (text !== undefined) return text;
  known.delete(typed);
  throw Object.assign(new Error(say("prompt.cancelled")), { libwrapper_skip_package_detection: true });
}

const spellingsOf = (terms: RollTerm[]): string[] => asStored(() => terms.map(({ formula }) => formula));

function commonStart(first: string[], second: string[]): number {
  const differsAt = first.findIndex((each, index) => each !== second[index]);
  return differsAt < 0 ? first.length : differsAt;
}

/**
 * A system may have given the roll advantage or a bonus since it was parsed. So only the terms that the answers change
 * are replaced. Undefined if the system has changed those too.
 */
function withChangedTerms(current: RollTerm[], usual: RollTerm[], wanted: RollTerm[]): RollTerm[] | undefined {
  const before = spellingsOf(usual);
  const after = spellingsOf(wanted);
  const from = commonStart(before, after);
  const sameEnd = commonStart(before.slice(from).reverse(), after.slice(from).reverse());
  const replaced = before.slice(from, before.length - sameEnd);
  const isIntact = commonStart(replaced, spellingsOf(current).slice(from)) === replaced.length;
  return isIntact ? current.toSpliced(from, replaced.length, ...wanted.slice(from, after.length - sameEnd)) : undefined;
}

async function ask(roll: Roll.Any, note: Note): Promise<void> {
  // An instance's `constructor` is typed as any function.
  const kind = roll.constructor as typeof Roll;
  const wanted = kind.parse(await answeredOnce(roll, note.typed), roll.data);
  const isAsParsed = storedFormula(roll) === note.formula;
  const terms = withChangedTerms(roll.terms, kind.parse(note.typed, roll.data), wanted);
  if (!terms) return notify("warn", say("prompt.overruled", { formula: note.typed }));
  roll.terms = terms;
  Object.assign(terms[0]?.options ?? {}, { dicewright: isAsParsed ? noteOn(wanted) : undefined });
  roll.resetFormula();
}

export function installAsking(): void {
  wrapMethod<Roll.Any, (options?: Roll.Options) => Promise<unknown>>(
    "foundry.dice.Roll.prototype.evaluate",
    function (wrapped, ...args) {
      const { minimize, maximize, allowInteractive } = args[0] ?? {};
      const note = noteOn(this.terms);
      const mayAsk = allowInteractive !== false && !minimize && !maximize && !Reflect.get(this, "_evaluated");
      return note?.asks && mayAsk ? ask(this, note).then(() => wrapped(...args)) : wrapped(...args);
    },
  );
}
