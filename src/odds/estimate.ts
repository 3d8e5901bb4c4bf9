import { fixedPartsIn } from "../notation/terms.js";
import { everyNode, type Node } from "../notation/tree.js";
import { sourceFor } from "../rolling/random.js";
import { resultOf } from "../rolling/result.js";
import { Roller } from "../rolling/roller.js";
import { Budget } from "./budget.js";
import { type Distribution, Tally } from "./distribution.js";

export interface Sample {
  distribution: Distribution;
  rolls: number;
  botch: number | undefined;
  pass: number | undefined;
}

const [FEWEST_ROLLS, MOST_ROLLS] = [5, 10_000];
/** In dice times modifiers, plus terms. A large roll gets a smaller sample, not a longer wait. */
const ALLOWANCE = 70_000;
const TERM_COST = 4;

/** Rolls the tree from a fixed seed, so that the same formula always gets the same estimate. */
export function sample(tree: Node, maxDice: number | undefined): Sample {
  let [terms, passes] = [0, 1];
  everyNode(tree, (node) => {
    terms += TERM_COST;
    if ("modifiers" in node) passes = Math.max(passes, 1 + node.modifiers.length);
  });
  const fixed = fixedPartsIn(tree);
  const source = sourceFor({ seed: "odds" });
  const totals: number[] = [];
  let botches: number | undefined;
  let passed: number | undefined;
  for (let spent = 0; totals.length < FEWEST_ROLLS || (spent < ALLOWANCE && totals.length < MOST_ROLLS); ) {
    const roller = new Roller(fixed, source, maxDice);
    const { total, pool, check } = resultOf("", "", roller.roll(tree), roller.terms, roller.grouped);
    totals.push(total);
    if (pool) botches = (botches ?? 0) + Number(pool.botch);
    if (check) passed = (passed ?? 0) + Number(check.passed);
    spent += terms + roller.drawn * passes;
  }
  const rolls = totals.length;
  const tally = new Tally(new Budget(Infinity));
  for (const total of totals) tally.add(total, 1 / rolls);
  return { distribution: tally.result(), rolls, botch: botches && botches / rolls, pass: passed && passed / rolls };
}
