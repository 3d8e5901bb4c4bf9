import { everyNode, type Node } from "../notation/tree/nodes.js";
import { sourceFor } from "../rolling/random.js";
import { RuleRoller } from "../rules/named/play.js";
import type { RollResult } from "../rules/result.js";
import { meaningsOf, questionsAbout, resultOf } from "../rules/result.js";
import type { Question } from "../rules/verdict.js";
import { Budget } from "./budget.js";
import { type Distribution, Tally } from "./distribution.js";
import type { Answered } from "./verdict-odds.js";

export interface Sample {
  distribution: Distribution;
  rolls: number;
  answers: Answered[];
}

const [FEWEST_ROLLS, MOST_ROLLS] = [5, 10_000];
/** In dice times modifiers, plus terms. A large roll gets a smaller sample, not a longer wait. */
const ALLOWANCE = 70_000;
const TERM_COST = 4;

function applies({ id, aside }: Question, { verdict, check, words }: RollResult): boolean {
  if (aside) return aside === "pass" ? !!check?.passed : Object.hasOwn(words ?? {}, id);
  return verdict.outcome === id || verdict.flags.includes(id);
}

/** Rolls the tree from a fixed seed, so that the same formula always gets the same estimate. */
export function sample(tree: Node, maxDice: number | undefined): Sample {
  let [terms, passes] = [0, 1];
  everyNode(tree, (node) => {
    terms += TERM_COST * (1 + (node.type === "call" ? (node.rule?.lines.length ?? 0) : 0));
    if ("modifiers" in node) passes = Math.max(passes, 1 + node.modifiers.length);
  });

  const source = sourceFor({ seed: "odds" });
  const totals: number[] = [];
  const seen = new Map(questionsAbout(tree).map((question) => [question, 0]));
  for (let spent = 0; totals.length < FEWEST_ROLLS || (spent < ALLOWANCE && totals.length < MOST_ROLLS); ) {
    const roller = new RuleRoller(source, maxDice);
    const result = resultOf("", "", roller.roll(tree), roller.terms, meaningsOf(tree));
    totals.push(result.total);
    for (const [question, times] of seen) seen.set(question, times + Number(applies(question, result)));
    spent += terms + roller.drawn * passes;
  }
  const rolls = totals.length;
  const tally = new Tally(new Budget(Infinity));
  for (const total of totals) tally.add(total, 1 / rolls);
  const answers = Array.from(seen, ([question, times]) => ({ ...question, chance: times / rolls }));
  return { distribution: tally.result(), rolls, answers };
}
