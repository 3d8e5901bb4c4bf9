import { everyNode, type Node } from "../notation/tree/nodes.js";
import { sourceFor } from "../rolling/random.js";
import { Roller } from "../rolling/tree-roller.js";
import { meaningsOf, questionsAbout, resultOf } from "../rules/result.js";
import { Budget } from "./budget.js";
import { type Distribution, Tally } from "./distribution.js";

export interface Sample {
  distribution: Distribution;
  rolls: number;
  verdicts: Record<string, number>;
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

  const source = sourceFor({ seed: "odds" });
  const totals: number[] = [];
  const seen = new Map(questionsAbout(tree).map(({ id }) => [id, 0]));
  for (let spent = 0; totals.length < FEWEST_ROLLS || (spent < ALLOWANCE && totals.length < MOST_ROLLS); ) {
    const roller = new Roller(source, maxDice);
    const { total, verdict } = resultOf("", "", roller.roll(tree), roller.terms, meaningsOf(tree));
    totals.push(total);
    for (const id of [verdict.outcome ?? [], verdict.flags].flat()) seen.set(id, 1 + (seen.get(id) ?? 0));
    spent += terms + roller.drawn * passes;
  }
  const rolls = totals.length;
  const tally = new Tally(new Budget(Infinity));
  for (const total of totals) tally.add(total, 1 / rolls);
  const verdicts = Object.fromEntries(Array.from(seen, ([id, times]) => [id, times / rolls]));
  return { distribution: tally.result(), rolls, verdicts };
}
