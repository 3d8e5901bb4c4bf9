/** What a change is worth, in words: its chance, what it risks, and what it gives up. */

import { say } from "../../notation/language.js";
import type { RuleOptions } from "../../notation/rulebook/shelf.js";
import { diePasses } from "../../notation/tree/dice/selectors.js";
import { countNamed } from "../../notation/tree/rule/parts.js";
import type { Rule } from "../../notation/tree/rule/rule.js";
import { wordFor } from "../../notation/word-for.js";
import type { Prospect } from "../../odds/change/prospects.js";
import { isLowerBetter } from "../../rules/changes/bonus.js";
import { diceAt } from "../../rules/changes/offers.js";
import type { RollResult } from "../../rules/result.js";
import { hasSucceeded } from "../../rules/success.js";
import { showChance } from "../words/numbers.js";

/** The bad things that could come of it, and that the roll does not have already. */
function risksOf({ verdict }: RollResult, { odds }: Prospect, rule: Rule | undefined): string[] {
  const has = [verdict.outcome, ...verdict.flags];
  return [...(rule?.flags ?? []), ...(rule?.outcomes ?? [])].flatMap((named) => {
    const chance = countNamed(odds.verdicts, named.id) ?? 0;
    return named.tone === "bad" && chance > 0 && !has.includes(named.id)
      ? `${wordFor(named)} ${showChance(chance, 0)}`
      : [];
  });
}

function successesAmong({ tree, terms }: RollResult, places: number[]): number {
  const picked = diceAt(tree, places);
  const successes = terms.flatMap(({ dice, group }) =>
    dice.filter((die) => die.kept && (die.success || (group?.good && diePasses(group.good, die)))),
  );
  return successes.filter((die) => picked.has(die)).length;
}

/** The chance of the change's goal. Where the roll has reached that, the chance to do better still. */
export function hopeInWords(result: RollResult, { goal, chance, odds }: Prospect, options: RuleOptions): string {
  if (goal !== "higher" && !hasSucceeded(result, options))
    return say(`change.${goal}`, { chance: showChance(chance, 0) });
  const better = isLowerBetter(result, options) ? 1 - odds.atLeast(result.total) : 1 - odds.atMost(result.total);
  return say("change.better", { chance: showChance(better, 0) });
}

function chanceInWords(result: RollResult, prospect: Prospect, options: RuleOptions): string {
  const { goal, chance, odds } = prospect;
  const ofGoal = say(`change.${goal}`, { chance: showChance(chance, 0) });
  if (goal === "win") {
    const tie = countNamed(odds.verdicts, "tie");
    return tie ? `${ofGoal} · ${say("contest.tieChance", { chance: showChance(tie, 0) })}` : ofGoal;
  }
  const hope = hopeInWords(result, prospect, options);
  const couldBeLost = goal === "succeed" && chance < 1 - 1e-9 && hasSucceeded(result, options);
  return couldBeLost ? `${hope} · ${ofGoal}` : hope;
}

/** With `rule`, the cautions name its bad outcomes and flags that could come of the change. */
export function prospectInWords(
  result: RollResult,
  prospect: Prospect | undefined,
  picked: number[],
  { rule, ...options }: RuleOptions & { rule?: Rule | undefined } = {},
): { chance: string; cautions: string[] } {
  const risks = prospect ? risksOf(result, prospect, rule) : [];
  const count = successesAmong(result, picked);
  return {
    chance: prospect ? chanceInWords(result, prospect, options) : say("change.noChance"),
    cautions: [
      ...(risks.length > 0 ? [say("change.risks", { risks: risks.join(", ") })] : []),
      ...(count > 0 ? [say("change.givesUp", { count })] : []),
    ],
  };
}
