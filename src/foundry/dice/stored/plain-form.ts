/**
 * How a roll of ours goes into JSON, so that it reads well without the module. Foundry's own fields get plain dice and
 * words. What they held is put by in the term's options, and back again as the roll is loaded.
 *
 * The words stand in the formula and among the dice, and so are hidden by whatever hides those.
 */

import { say } from "../../../notation/language.js";
import { looksStored } from "../../../notation/print/for-people.js";
import { isTargetLabel } from "../../../notation/tree/flat-checks.js";
import { facesInBrief, resultInBrief } from "../../../present/in-brief.js";
import { guarded } from "../../failures.js";
import { diceOf, shapeOf } from "../modifiers.js";
import { toResult } from "../to-result.js";
import { storedRule } from "./calls.js";
import { isChanged } from "./changed-roll.js";
import { plainFormula } from "./plain-text.js";
import { inOwnNotation, storedFormula } from "./spellings.js";
import { tagOf } from "./tag.js";
import { noteOn } from "./typed-text.js";

type RollTerm = foundry.dice.terms.RollTerm;

/** The fields of a term that may hold our spelling. */
interface Spelled {
  modifiers?: string[];
  term?: string;
  terms?: string[];
}

interface TermData extends Spelled {
  options?: { flavor?: string | null | undefined; dicewrightPlain?: string };
}

export interface RollData {
  formula?: string;
  terms?: TermData[];
}

interface PutBy {
  version: 1;
  fields: Spelled;
  flavor: string | null | undefined;
  /** On the first term: the formula of the roll. */
  formula?: string | undefined;
}

/** Rolls that stand inside one of ours. Foundry stores each by itself, and none needs words of its own. */
const innerRolls = new WeakSet<Roll.Any>();

/** Rolls that are stored in an anchor. Foundry shows only their dice, so the words go beside the first of those. */
export const inlineRolls: WeakSet<Roll.Any> = new WeakSet();

/** What is said beside dice, at any depth, of the roll that was last stored. */
const captions = new WeakMap<RollTerm, string>();

function rollsWithin(term: RollTerm): Roll.Any[] {
  const held = ["roll", "rolls", "_number", "_faces"].flatMap((field): unknown => Reflect.get(term, field));
  return held.filter((each) => each instanceof foundry.dice.Roll);
}

function isOurs(roll: Roll.Any): boolean {
  if (noteOn(roll.terms)?.asks || tagOf(roll) || isChanged(roll) || roll.terms.flatMap(rollsWithin).some(isOurs))
    return true;
  if (roll.terms.some((term) => term instanceof foundry.dice.terms.FunctionTerm && storedRule(term))) return true;
  const stored = storedFormula(roll);
  const shown = roll.toString();
  return (looksStored(stored) && !!inOwnNotation(stored)) || (shown !== stored && !!inOwnNotation(shown));
}

function plainFields(term: RollTerm): Spelled {
  const { DiceTerm, FunctionTerm, ParentheticalTerm, PoolTerm } = foundry.dice.terms;
  const hasOwnModifiers =
    (term instanceof DiceTerm || term instanceof PoolTerm) && looksStored(term.modifiers.join(""));
  // Without dice in its text, a system would take a rule's call for arithmetic.
  const listsRolls = (term instanceof FunctionTerm || term instanceof PoolTerm) && term.dice.length > 0;
  return {
    ...(hasOwnModifiers && { modifiers: [] }),
    ...(listsRolls && { terms: term.rolls.map((roll) => plainFormula(roll)) }),
    ...(term instanceof ParentheticalTerm && term.roll && { term: plainFormula(term.roll) }),
  };
}

function plainTerm(term: RollTerm, data: TermData, formula: string | undefined): TermData {
  const plain = plainFields(term);
  const flavor = isTargetLabel(term.flavor) ? say("card.against") : (captions.get(term) ?? term.flavor);
  const fields = Object.fromEntries(Object.keys(plain).map((field) => [field, Reflect.get(data, field)]));
  if (formula === undefined && flavor === term.flavor && JSON.stringify(plain) === JSON.stringify(fields)) return data;
  const putBy: PutBy = { version: 1, fields, flavor: data.options?.flavor, formula };
  // As text, so that nothing which merges or copies options can reshape it.
  return { ...data, ...plain, options: { ...data.options, flavor, dicewrightPlain: JSON.stringify(putBy) } };
}

/** Captions the roll's dice, and returns the words for its formula. */
function putIntoWords(roll: Roll.Any): string {
  const result = toResult(roll);
  const words = resultInBrief(result, tagOf(roll)?.outcomes);
  const areSymbols = result.terms.some(({ group }) => group);
  for (const [index, term] of roll.dice.entries()) {
    const faces = shapeOf(term).kind === "custom" && facesInBrief(diceOf(term), areSymbols);
    const caption = [term.flavor, faces].filter(Boolean).join(": ");
    const lines = index === 0 && inlineRolls.has(roll) ? [words, caption] : [caption];
    captions.set(term, lines.filter(Boolean).join(" · "));
  }
  return words;
}

export function toPlainForm<Data extends RollData>(roll: Roll.Any, data: Data): Data {
  const isInner = innerRolls.has(roll);
  if (!isInner && !isOurs(roll)) return data;
  for (const inner of roll.terms.flatMap(rollsWithin)) innerRolls.add(inner);
  const words = !isInner && Reflect.get(roll, "_evaluated") ? guarded(() => putIntoWords(roll)) : undefined;
  const formula = plainFormula(roll, words);
  const formulaToKeep = formula === data.formula ? undefined : data.formula;
  const terms = roll.terms.map((term, index) =>
    plainTerm(term, data.terms?.[index] ?? {}, index === 0 ? formulaToKeep : undefined),
  );
  return { ...data, formula, terms };
}

function putByOn({ options }: TermData): PutBy | undefined {
  const putBy: PutBy | undefined = JSON.parse(options?.dicewrightPlain ?? "null");
  return putBy?.version === 1 ? putBy : undefined;
}

function restoredTerm(data: TermData): TermData {
  const putBy = putByOn(data);
  if (!putBy) return data;
  const { dicewrightPlain: _, ...options } = data.options ?? {};
  return { ...data, ...putBy.fields, options: { ...options, flavor: putBy.flavor } };
}

/** The data with its terms as they were, and the roll's own formula if that was put by. */
export function fromPlainForm<Data extends RollData>(data: Data): { data: Data; formula: string | undefined } {
  if (!Array.isArray(data?.terms)) return { data, formula: undefined };
  const formula = data.terms.map((term) => putByOn(term)?.formula).find(Boolean);
  return { data: { ...data, terms: data.terms.map(restoredTerm) }, formula };
}
