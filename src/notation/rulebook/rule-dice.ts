/** A rule's dice term, once the values that it names are known. */

import { DiceError, excerpt } from "../errors.js";
import { parseOwn, Reader } from "../parse/grammar-actions.js";
import { NO_HOST } from "../parse/host.js";
import { isSyntaxFailure } from "../parse/syntax-errors.js";
import { printUnlabelled } from "../print/formula.js";
import { printNumber } from "../print/modifiers.js";
import * as build from "../tree/build.js";
import { LIMITS } from "../tree/limits.js";
import type { DiceLine, DiceNode, Node } from "../tree/nodes.js";
import { frozen } from "../tree/nodes.js";

const known = new Map<string, DiceNode>();

/** The modifiers are read as text, exactly as they would be in a formula with its data filled in. */
export function diceFor({ die, modifiers }: DiceLine, count: number, evaluate: (node: Node) => number): DiceNode {
  if (!(count <= Number.MAX_SAFE_INTEGER)) throw new DiceError("too-many-dice", undefined, { limit: LIMITS.dice });
  const sides = die.kind === "sided" ? evaluate(die.sides) : 1;
  if (!Number.isSafeInteger(sides) || sides < 1) throw new DiceError("whole-number", undefined, { value: sides });
  const bare = build.dice(count, die.kind === "sided" ? build.sided(sides) : die);
  if (modifiers.length === 0) return bare;

  const filled = modifiers.map((part) => (typeof part === "string" ? part : `(${printNumber(evaluate(part))})`));
  const text = printUnlabelled(bare) + filled.join("");
  const node = known.get(text) ?? readTerm(text);
  if (known.size > 500) known.clear();
  known.set(text, node);
  return node;
}

function readTerm(text: string): DiceNode {
  const reader = new Reader(NO_HOST);
  const fault = () => new DiceError("bad-modifier", undefined, { text: excerpt(text) });
  try {
    const { tree } = parseOwn(text, reader);
    if (tree.type !== "dice" || reader.warnings.some(({ code }) => code !== "zero-means-one")) throw fault();
    return { ...tree, span: undefined, modifiers: frozen(tree.modifiers) };
  } catch (error) {
    throw isSyntaxFailure(error) ? fault() : error;
  }
}

/** How many dice a count stands for. A rule rolls none for a count under 1. */
export const diceCount = (value: number): number => Math.max(0, Math.ceil(value) || 0);
