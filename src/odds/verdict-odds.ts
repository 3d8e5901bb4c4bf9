/** The chance of each outcome and flag that a roll can have. */

import type { Node } from "../notation/tree/nodes.js";
import { questionsAbout } from "../rules/result.js";
import { chanceOf } from "./distribution.js";
import type { Exact } from "./exact.js";

export function verdictChances(tree: Node, exact: Exact): Record<string, number> {
  const chance = (node: Node | undefined) => (node ? chanceOf(exact.total(node), Boolean) : 0);
  return Object.fromEntries(
    questionsAbout(tree).map(({ id, holds, unless }) => [id, Math.max(0, chance(holds) - chance(unless))]),
  );
}
