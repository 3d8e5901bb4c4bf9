import { constantValue } from "./constants.js";
import { printUnlabelled } from "./print.js";
import { fixedShape, numbered, type Shape } from "./shape.js";
import { type DiceNode, everyNode, type Modifier, type Node } from "./tree.js";

/** The die's shape, if it is known before the roll. */
export function knownShape({ die }: DiceNode): Shape | undefined {
  if (die.kind === "foreign") return undefined;
  if (die.kind !== "sided") return fixedShape(die);
  const sides = constantValue(die.sides);
  return sides === undefined ? undefined : numbered(sides);
}

/** What stays the same from one roll of a dice term to the next. Shape and notation are absent if the roll must compute it. */
export interface FixedParts {
  shape: Shape | undefined;
  notation: string | undefined;
  /** As a result is to list them. */
  modifiers: readonly Modifier[];
}

export function fixedPartsOf(node: DiceNode): FixedParts {
  const shape = node.die.kind === "sided" && node.die.sides.type !== "number" ? undefined : knownShape(node);
  return {
    shape,
    modifiers: node.modifiers,
    notation: shape && node.count.type === "number" ? printUnlabelled(node) : undefined,
  };
}

export function fixedPartsIn(tree: Node): Map<DiceNode, FixedParts> {
  const parts = new Map<DiceNode, FixedParts>();
  everyNode(tree, (node) => node.type === "dice" && !parts.has(node) && parts.set(node, fixedPartsOf(node)));
  return parts;
}
