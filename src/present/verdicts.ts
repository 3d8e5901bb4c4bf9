/** The words that go beside a total: a botch, a pass, a rung of the Fate ladder. */
import { say } from "../notation/language.js";
import { liveTerms, naturalOf, type RollResult } from "../rolling/result.js";
import { showNumber } from "./numbers.js";

export interface Verdict {
  text: string;
  tone: "good" | "bad" | "plain";
  /** It is only a word for the total, as on the Fate ladder. */
  namesTotal?: boolean;
}

const LADDER = { lowest: -4, highest: 8 };

function ladderWord(total: number): string {
  return say(`ladder.${Math.min(LADDER.highest, Math.max(LADDER.lowest, Math.floor(total)))}`);
}

export function verdictsOf({ total, tree, critical, fumble, check, pool, sets, words }: RollResult): Verdict[] {
  const verdicts: Verdict[] = [];
  const add = (text: string, tone: Verdict["tone"] = "plain") => verdicts.push({ text, tone });
  const live = liveTerms(tree);
  const natural = naturalOf(live);

  if (critical) add(say(natural === 20 ? "verdict.natural20" : "verdict.critical"), "good");
  if (fumble) add(say(natural === 1 ? "verdict.natural1" : "verdict.fumble"), "bad");
  if (pool?.botch) add(say("verdict.botch"), "bad");
  else if (pool) {
    // The total may have had a bonus added, or been multiplied. Then it is no longer the dice's own count.
    const net = tree.type === "dice" || tree.type === "group" ? total : Math.max(0, pool.successes - pool.failures);
    add(say("verdict.successes", { count: net }), net > 0 ? "good" : "plain");
  } else if (live.length > 0 && live.every(({ kind }) => kind === "fate"))
    verdicts.push({ text: ladderWord(check?.value ?? total), tone: "plain", namesTotal: true });
  if (check) {
    const sign = { ">=": "≥", "<=": "≤", "!=": "≠", "==": "=", ">": ">", "<": "<" }[check.relation];
    const params = { value: showNumber(check.value), target: `${sign} ${showNumber(check.target)}` };
    add(say(check.passed ? "verdict.pass" : "verdict.fail", params), check.passed ? "good" : "bad");
  }
  if (sets) add(sets.map(({ width, face }) => `${width}×${face}`).join(", ") || say("verdict.noSets"));
  if (words)
    add(
      Object.entries(words)
        .map(([word, count]) => `${word} ×${count}`)
        .join(", "),
    );
  return verdicts;
}
