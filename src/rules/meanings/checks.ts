/** A total that is held against a target: `1d20 + 5 vs 15`, or `1d20 + 5 >= 15`. */

import * as build from "../../notation/tree/build.js";
import type { Relation } from "../../notation/tree/functions.js";
import { CHECKS, RELATIONS } from "../../notation/tree/functions.js";
import { childrenOf, withoutBrackets } from "../../notation/tree/nodes.js";
import type { Step } from "../../rolling/steps.js";
import type { Check, Meaning } from "../verdict.js";

const SIGNS: Record<Relation, string> = { ">=": "≥", "<=": "≤", "!=": "≠", "==": "=", ">": ">", "<": "<" };

function checkOf(step: Step): Check | undefined {
  if (step.type !== "call") return undefined;
  const [left, right] = step.args;
  if (left && step.name === "") return checkOf(left);
  const kind = CHECKS.get(step.name);
  if (!kind || !left || !right) return undefined;
  const { relation } = kind;
  const [value, target] = [left.total, right.total];
  const margin = relation.startsWith("<") ? target - value : value - target;
  return { passed: RELATIONS[relation].holds(value, target), value, relation, target, margin };
}

export const checks: Meaning = {
  arisesFrom: (node) => node.type === "call" && CHECKS.has(node.name),

  judge(result) {
    const check = checkOf(result.tree);
    if (!check) return;
    result.check = check;
    result.verdict.outcome = check.passed ? "pass" : "fail";
    result.verdict.shown.margin = check.margin;
  },

  remarks({ check }) {
    if (!check) return [];
    const { passed, value, relation, target } = check;
    const params = { value, sign: SIGNS[relation], target };
    return [{ key: passed ? "verdict.pass" : "verdict.fail", params, tone: passed ? "good" : "bad" }];
  },

  questions(tree) {
    const node = withoutBrackets(tree);
    const [left, right] = childrenOf(node);
    const kind = node.type === "call" ? CHECKS.get(node.name) : undefined;
    if (!kind || !left || !right) return [];
    const holds = build.check(left, kind.relation, right);
    return [
      { id: "pass", holds },
      { id: "fail", holds: build.check(holds, "==", build.number(0)) },
    ];
  },
};
