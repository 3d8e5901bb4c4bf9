/** Reads a Foundry roll as the library's result, which is what cards, text and logs are made from. */
import { check } from "../../notation/check.js";
import { isTargetLabel } from "../../notation/flat-checks.js";
import { OWN_FUNCTIONS, operate } from "../../notation/functions.js";
import { printAsRolled } from "../../notation/print.js";

import type { Operator } from "../../notation/tree.js";
import { type RollResult, resultOf } from "../../rolling/result.js";
import { diceSteps, type Step } from "../../rolling/steps.js";
import { wasSkipped } from "./functions.js";
import { diceOf, shapeOf } from "./modifiers.js";
import { host, tryReading } from "./registry.js";
import { typedFormula } from "./typed-text.js";

type RollTerm = foundry.dice.terms.RollTerm;

function diceStep(term: foundry.dice.terms.DiceTerm): Step {
  const node = /^\d+d\d+$/.test(term.expression) ? undefined : tryReading(term.expression)?.tree;
  const { kind, sides } = shapeOf(term);
  const computed = [term._faces, term._number].flatMap((amount) =>
    typeof amount === "object" ? rollStep(amount) : [],
  );
  const total = term.total || 0;
  const known = node?.type === "dice" ? node : undefined;
  const notation = known ? printAsRolled(known, term.number ?? 0, sides) : term.expression.replace(/df$/, "dF");
  return {
    type: "dice",
    notation,
    kind,
    sides,
    modifiers: known?.modifiers ?? [],
    dice: diceOf(term),
    total,
    ...(computed.length > 0 && { computed }),
  };
}

function bareStep(term: RollTerm): Step {
  const { DiceTerm, FunctionTerm, ParentheticalTerm, PoolTerm } = foundry.dice.terms;
  const total = Number(term.total);
  if (term instanceof DiceTerm) return diceStep(term);
  if (term instanceof ParentheticalTerm && term.roll)
    return { type: "call", name: "", args: [rollStep(term.roll)], total };
  if (term instanceof FunctionTerm) {
    // A system's function must not be taken for ours of the same name.
    const name = OWN_FUNCTIONS.has(term.fn) && host.ownsFunction(term.fn) ? `${term.fn} ` : term.fn;
    return { type: "call", name, args: term.rolls.filter((roll) => !wasSkipped(roll)).map(rollStep), total };
  }
  if (term instanceof PoolTerm) {
    const node = term.dice.length > 0 ? tryReading(term.expression)?.tree : undefined;
    return {
      type: "group",
      modifiers: node?.type === "group" ? node.modifiers : [],
      members: term.rolls.map(rollStep),
      dice: diceOf(term),
      total,
    };
  }
  // A system's own kind of term is opaque, but for its dice.
  const inner: unknown = Reflect.get(term, "dice");
  return Array.isArray(inner) && inner.length > 0
    ? { type: "call", name: "…", args: inner.map(termStep), total }
    : { type: "number", total };
}

function termStep(term: RollTerm): Step {
  return { ...bareStep(term), ...(term.flavor && !isTargetLabel(term.flavor) && { label: term.flavor }) };
}

/** Foundry's terms are one flat list. This cuts it at the sums first, and then at the products. */
function chainStep(terms: RollTerm[], levels: string[]): Step {
  const [level, ...tighter] = levels;
  const [only] = terms;
  if (!level || terms.length === 1) return only ? termStep(only) : { type: "number", total: 0 };
  const runs: RollTerm[][] = [[]];
  const operators: Operator[] = [];
  for (const term of terms) {
    if (term instanceof foundry.dice.terms.OperatorTerm && level.includes(term.operator)) {
      // The types allow any text, but the grammar has only these five.
      operators.push(term.operator as Operator);
      runs.push([]);
    } else runs.at(-1)?.push(term);
  }
  if (operators.length === 0) return chainStep(terms, tighter);
  const operands = runs.map((run) => chainStep(run, tighter));
  const total = operators.reduce(
    (sum, operator, index) => operate(operator, sum, operands[index + 1]?.total ?? 0),
    operands[0]?.total ?? 0,
  );
  return { type: "chain", operands, operators, total };
}

const PRECEDENCE = ["+-", "*/%"];

function rollStep(roll: Roll.Any): Step {
  const { terms } = roll;
  const at = terms.findIndex(
    (term) => term instanceof foundry.dice.terms.ParentheticalTerm && isTargetLabel(term.flavor),
  );
  const marker = terms[at];
  if (at < 2 || !(marker instanceof foundry.dice.terms.ParentheticalTerm)) return chainStep(terms, PRECEDENCE);
  // The target is written `+ (0 * target)`.
  const left = chainStep(terms.toSpliced(at - 1, 2), PRECEDENCE);
  const target = chainStep(marker.roll?.terms.slice(2) ?? [], PRECEDENCE);
  return { type: "call", name: marker.flavor, args: [left, target], total: left.total };
}

export function toResult(roll: Roll.Any): RollResult {
  const formula = typedFormula(roll);
  const parsed = tryReading(formula);
  // Foundry's total stands, whatever a system may have done to it.
  const tree = { ...rollStep(roll), total: roll.total ?? 0 };
  const result = resultOf(formula, parsed?.notation ?? formula, tree, diceSteps(tree));
  // It was rolled. So whatever we cannot read in it, the system could.
  result.warnings = check(formula, { host, maxDice: Infinity }).problems.filter(
    ({ severity }) => severity === "warning",
  );
  if (parsed?.comment) result.comment = parsed.comment;
  return result;
}
