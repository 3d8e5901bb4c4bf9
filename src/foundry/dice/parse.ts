/** Wraps `Roll.parse`, to turn new notation into text that Foundry's grammar reads. */
import { advised, vet } from "../../notation/check.js";
import { prefixOf, withData } from "../../notation/dialects/index.js";
import { DiceError, type ErrorCode } from "../../notation/errors.js";
import { OWN_FUNCTIONS } from "../../notation/functions.js";
import { printForFoundry } from "../../notation/print.js";
import { OWN_KEYS } from "../../notation/print-modifiers.js";
import { read } from "../../notation/read.js";
import { wrapRoll } from "../wrap.js";
import { CARRIERS, host } from "./registry.js";
import { noteTyped } from "./typed-text.js";

type RollTerm = foundry.dice.terms.RollTerm;
type Data = Record<string, unknown>;

/** Text that Foundry either reads in full or rejects. Nearly all that a system parses is of this kind. */
const PLAIN = /^(?:[ +\-*/(),{}]|\d(?:\.\d)?|d\d+(?:[kd][hl])?|\[[^[\]@]*\]|(?:floor|ceil|round|min|max|abs)\()*$/;

/** The commonest plain text, which is quicker to tell. */
const ARITHMETIC = /^[\d +\-*/()]*$/;

/** Foundry would look these up on the prototype of the data, or of its table of functions. */
const INHERITED = /[@.](?:constructor|__proto__)\b|\bconstructor\(/;

/** Faults in text that can only have been meant for us. For any other, Foundry gets its turn first. */
const OURS_TO_REFUSE: ErrorCode[] = [
  "bad-modifier",
  "misplaced-modifier",
  "bad-target",
  "whole-number",
  "arguments",
  "data-cycle",
  "name-taken",
];

/** Foundry shows an error's message as HTML. A word joiner keeps quoted text from opening a tag. */
function forNotification(error: unknown, formula: string, data: Data): unknown {
  const thrown = advised(error, formula, { data, host });
  if (thrown instanceof DiceError) thrown.message = thrown.message.replace(/([<&])(?=[a-z/!?#])/gi, "$1\u2060");
  return thrown;
}

/** Lets the terms try, and puts our explanation in the place of whatever they throw. */
function explainingFailure(terms: RollTerm[], explain: () => unknown): RollTerm[] {
  const fail = (): never => {
    throw explain();
  };
  for (const term of terms) {
    const evaluate = term.evaluate.bind(term);
    const value: RollTerm["evaluate"] = (options) => {
      try {
        const outcome = evaluate(options);
        return outcome instanceof Promise ? outcome.catch(fail) : outcome;
      } catch {
        return fail();
      }
    };
    Object.defineProperty(term, "evaluate", { value, configurable: true, writable: true });
  }
  return terms;
}

/** Our spelling must not lean on a name that someone else has registered. */
function refuseTakenNames(spelled: string, text: string): void {
  const keys = CARRIERS.flatMap(host.modifierKeys).filter((key) => OWN_KEYS.includes(key));
  const name = [...keys, ...[...OWN_FUNCTIONS.keys()].filter(host.ownsFunction)].find(
    (taken) => spelled.includes(taken) && !text.toLowerCase().includes(taken.toLowerCase()),
  );
  if (name) throw new DiceError("name-taken", undefined, { name });
}

function translated(text: string, data: Data, parse: (formula: string) => RollTerm[]): RollTerm[] {
  const reading = read(text, { data, host });
  const spelled = printForFoundry(reading.parsed.tree);
  refuseTakenNames(spelled, text);
  const terms = noteTyped(parse(spelled), withData(text, data));
  try {
    vet(text, reading, Infinity);
    return terms;
  } catch (error) {
    // Not thrown yet: sheets try a formula out with 1 for each reference, and `1d@sides!` must pass.
    return explainingFailure(terms, () => forNotification(error, text, data));
  }
}

/** Some v14 builds leave the chat input's HTML entities in a roll command. */
const ENTITIES: Record<string, string> = { "&gt;": ">", "&lt;": "<", "&amp;": "&", "&nbsp;": " " };
const unescaped = (text: string): string =>
  text.replace(/\[[^\]]*\]|ᚖ[^ᚖ]*ᚖ|&\w+;/g, (found) => ENTITIES[found] ?? found);

export function installParse(): void {
  wrapRoll("parse", function (wrapped, formula, data, ...rest) {
    if (typeof formula !== "string" || formula === "") return wrapped(formula, data, ...rest);
    // The class's own replacement comes first, since a system may have changed it. What it leaves is ours to repair.
    const filled = formula.includes("@") ? this.replaceFormulaData(formula, data) : formula;
    const plain = ARITHMETIC.test(filled) || PLAIN.test(filled);
    let rejection: unknown;
    try {
      if (plain) return wrapped(formula, data, ...rest);
    } catch (error) {
      rejection = error;
    }

    const text = unescaped(INHERITED.test(formula) ? formula : filled);
    const values = data ?? {};
    try {
      return translated(text, values, (spelled) => wrapped(spelled, data, ...rest));
    } catch (error) {
      if (!(error instanceof DiceError)) throw rejection ?? error;
      const explain = () => forNotification(error, text, values);
      if (plain || OURS_TO_REFUSE.includes(error.code) || prefixOf(text) || INHERITED.test(text)) throw explain();
      try {
        return explainingFailure(noteTyped(wrapped(formula, data, ...rest), text), explain);
      } catch {
        throw explain();
      }
    }
  });
}
