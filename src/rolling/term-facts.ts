import { printUnlabelled } from "../notation/print/formula.js";
import type { Shape } from "../notation/tree/die-faces.js";
import { knownShape } from "../notation/tree/die-faces.js";
import type { DiceNode } from "../notation/tree/nodes.js";
/** What stays the same from one roll of a dice term to the next. Each is absent if the roll must compute it. */
export interface TermFacts {
  shape: Shape | undefined;
  notation: string | undefined;
}

const known = new WeakMap<DiceNode, TermFacts>();

export function factsOf(node: DiceNode): TermFacts {
  let facts = known.get(node);
  if (!facts) {
    const shape = node.die.kind === "sided" && node.die.sides.type !== "number" ? undefined : knownShape(node);
    facts = { shape, notation: shape && node.count.type === "number" ? printUnlabelled(node) : undefined };
    known.set(node, facts);
  }
  return facts;
}
