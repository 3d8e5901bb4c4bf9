import { CHECKS, LAZY_FUNCTIONS, RELATIONS } from "../notation/functions.js";
import { childrenOf, type Node, someNode, withoutBrackets } from "../notation/tree.js";
import type { Budget } from "./budget.js";
import { chanceOf, combine } from "./distribution.js";
import type { Exact } from "./exact.js";

export const isPool = (node: Node): boolean =>
  "modifiers" in node && node.modifiers.some(({ kind }) => kind === "success");

const canBotch = (node: Node): boolean =>
  "modifiers" in node && node.modifiers.some((modifier) => modifier.kind === "cancel" && modifier.style === "botch");

/** The pools of a roll botch together: no success in any, and a failure in one. */
export function botchChance(tree: Node, exact: Exact): number | undefined {
  if (!someNode(tree, canBotch)) return someNode(tree, isPool) ? 0 : undefined;
  let [noSuccess, nothing] = [1, 1];
  const visit = (node: Node): boolean => {
    if ("modifiers" in node && isPool(node)) {
      const blanks = exact.blanks(node);
      noSuccess *= blanks.noSuccess;
      nothing *= canBotch(node) ? blanks.nothing : blanks.noSuccess;
      return node.type === "dice";
    }
    // Whether a pool in a condition or a group counts depends on other dice, so no product will do.
    const unsure =
      node.type === "group" ? node.modifiers.length > 0 : node.type === "call" && LAZY_FUNCTIONS.includes(node.name);
    const counts = "modifiers" in node && node.modifiers.some(({ kind }) => kind === "count" || kind === "cancel");
    return !counts && (unsure ? !someNode(node, canBotch) : childrenOf(node).every(visit));
  };
  return visit(tree) ? Math.max(0, noSuccess - nothing) : undefined;
}

export function passChance(tree: Node, exact: Exact, budget: Budget): number | undefined {
  const node = withoutBrackets(tree);
  const kind = node.type === "call" && CHECKS.get(node.name);
  if (!kind) return undefined;
  const { holds } = RELATIONS[kind.relation];
  return chanceOf(
    combine(childrenOf(node).map(exact.of), (left, right) => Number(holds(left, right)), budget),
    Boolean,
  );
}
