/** Keeping, dropping and ordering. */

import type { ModifierOf, Test } from "../../notation/tree/nodes.js";
import { isRank, passes } from "../../notation/tree/selectors.js";
import type { Die } from "../die.js";

/** The `count` kept dice that go first from one end. Among equals, the earliest goes first. */
function fromEnd(dice: Die[], highest: boolean, count: number): Die[] {
  const kept = dice.filter((die) => die.kept);
  // Most rolls drop a single die, which needs no sort.
  if (count === 1 && kept.length > 0) {
    return [kept.reduce((end, die) => ((highest ? die.face > end.face : die.face < end.face) ? die : end))];
  }
  return kept.sort((a, b) => (highest ? b.face - a.face : a.face - b.face)).slice(0, Math.max(0, count));
}

function discard(dice: Die[]): void {
  for (const die of dice) {
    die.kept = false;
    die.dropped = true;
  }
}

/** The kept dice that a test picks, by face or by rank. */
export function selected(dice: Die[], test: Test): Set<Die> {
  const ranked = test.filter(isRank).flatMap(({ is, value }) => fromEnd(dice, is === ">>", value));
  return new Set([...dice.filter((die) => die.kept && passes(test, die.face)), ...ranked]);
}

/** How many of `size` dice Foundry's keep or drop takes out of play, and from which end. */
export function losses(
  { kind, end, count }: ModifierOf<"keep" | "drop">,
  size: number,
): { highest: boolean; count: number } {
  if (kind === "keep") return { highest: end === "lowest", count: Math.max(0, size - count) };
  return { highest: end === "highest", count: count < size ? count : 0 };
}

export function keepOrDrop(dice: Die[], modifier: ModifierOf<"keep" | "drop">): void {
  let size = 0;
  for (const die of dice) if (die.kept) size++;
  const { highest, count } = losses(modifier, size);
  discard(fromEnd(dice, highest, count));
}

export function onlyOrOmit(dice: Die[], { kind, test }: ModifierOf<"only" | "omit">): void {
  const picked = selected(dice, test);
  discard(dice.filter((die) => die.kept && picked.has(die) === (kind === "omit")));
}

export function sort(dice: Die[], { descending }: ModifierOf<"sort">): void {
  dice.sort((a, b) => (descending ? b.face - a.face : a.face - b.face) || (a.word ?? "").localeCompare(b.word ?? ""));
}
