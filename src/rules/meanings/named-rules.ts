/** The verdict of a rule: of one that is called, or of one that judges plain checks on its kind of dice. */

import { rulebookFor } from "../../notation/rulebook/shelf.js";
import type { CallNode, Node, Rule } from "../../notation/tree/nodes.js";
import { someNode, withoutBrackets } from "../../notation/tree/nodes.js";
import type { Named } from "../../notation/tree/rule.js";
import { timesUsed } from "../../notation/tree/rule.js";
import type { RuleRecord, Step } from "../../rolling/steps.js";
import { stepWithoutBrackets } from "../../rolling/steps.js";
import type { Meaning, Question, Remark, Verdict } from "../verdict.js";

export function recordIn(tree: Step): RuleRecord | undefined {
  const step = stepWithoutBrackets(tree);
  return step.type === "call" ? step.rule : undefined;
}

export function ruleCallIn(tree: Node): (CallNode & { rule: Rule }) | undefined {
  const node = withoutBrackets(tree);
  return node.type === "call" && node.rule ? { ...node, rule: node.rule } : undefined;
}

export function verdictOf({ outcome, flags, shown }: RuleRecord): Verdict {
  return {
    ...(outcome && { outcome: outcome.id }),
    flags: flags.map(({ id }) => id),
    shown: Object.fromEntries(shown.map(({ id, value }) => [id, value])),
  };
}

/** A value that has a flag's name is said with that flag, or not at all. Any other is said unless it is 0. */
export function remarksOnRecord({ outcome, flags, shown }: RuleRecord): Remark[] {
  const said = (named: Named): Remark => ({
    named,
    value: shown.find(({ id }) => id === named.id)?.value,
    tone: named.tone ?? "plain",
  });
  const figures = shown.filter(({ id, value }) => value !== 0 && !flags.some((flag) => flag.id === id));
  return [
    ...(outcome ? [said(outcome)] : []),
    ...flags.map(said),
    ...figures.map((each) => ({ ...said(each), minor: true })),
  ];
}

export function questionsOfRule(call: CallNode & { rule: Rule }): Question[] {
  const { outcomes, flags, lines } = call.rule;
  const isUse = (node: Node) => node.type === "word" && node.text.startsWith(timesUsed(""));
  return [...outcomes, ...flags].map(({ id, line }) => ({
    id,
    holds: { ...call, verdict: id },
    followsAction: lines.some((each) => each.name === line && "value" in each && someNode(each.value, isUse)),
  }));
}

export const calledRule: Meaning = {
  arisesFrom: (node) => node.type === "call" && !!node.rule,

  judge(result) {
    const record = recordIn(result.tree);
    if (record) result.verdict = verdictOf(record);
  },

  remarks({ tree }) {
    const record = recordIn(tree);
    return record ? remarksOnRecord(record) : [];
  },

  questions(tree) {
    const call = ruleCallIn(tree);
    return call ? questionsOfRule(call) : [];
  },
};

let judge: Rule | undefined;

/** The rule that ships to judge `vs` on Fate dice. A world's rules have no say, so that old cards stay true. */
export function judgeOfFateDice(): Rule | undefined {
  judge ??= rulebookFor().judge;
  return judge;
}
