/** A rule with other names for all its lines, so that they can stand among those of a rule that calls it. */

import * as build from "../../tree/build.js";
import type { Node } from "../../tree/nodes.js";
import type { Line, OpenTest } from "../../tree/rule/lines.js";
import type { Handful } from "../../tree/rule/parts.js";
import type { Listed, Rule, Unused } from "../../tree/rule/rule.js";
import { mapInRule } from "../../tree/walk.js";

export function renamed(rule: Rule, rename: (name: string) => string): Rule {
  const handful = (dice: Handful): Handful =>
    dice.map(({ roll, when, part }) => ({ roll: rename(roll), when: when && rename(when), part }));

  const node = <Kind extends Node>(each: Kind): Kind => {
    const inner = each.type === "word" ? build.word(rename(each.text)) : mapInRule(each, node);
    const asks = inner.type === "call" && inner.ask;
    // Each node keeps its kind, which `mapInRule` does not say.
    return (asks ? { ...inner, ask: { ...asks, dice: handful(asks.dice) } } : inner) as Kind;
  };

  const optional = (name: string | undefined) => name && rename(name);
  const { contest, task } = rule;
  const test = (open: OpenTest | undefined) => open && { ...open, targets: open.targets.map(node) };
  const listed = (list: Listed[]) => list.map((each) => ({ ...each, line: rename(each.line) }));

  const line = (each: Line): Line => {
    const name = rename(each.name);
    switch (each.type) {
      case "value": {
        const whole = each.whole && { formula: node(each.whole.formula), rolls: each.whole.rolls.map(rename) };
        return { ...each, name, value: node(each.value), whole };
      }
      case "dice":
        return { ...each, name, term: node(each.term), guard: each.guard && node(each.guard) };
      case "keep":
        return { ...each, name, rolls: each.rolls.map(rename), most: node(each.most), test: test(each.test) };
      case "group": {
        const rolls = each.rolls.map((own) => own.map(rename));
        return { ...each, name, term: node(each.term), rolls, singles: each.singles && handful(each.singles) };
      }
    }
  };

  const unused = (each: Unused): Unused => ({ test: test(each.test), when: each.when && node(each.when) });
  const looks = Object.entries(rule.looks).map(([roll, look]) => [
    rename(roll),
    { ...look, good: test(look.good), bad: test(look.bad), unused: look.unused?.map(unused) },
  ]);
  return {
    ...rule,
    parameters: rule.parameters.map((each) => ({
      ...each,
      id: rename(each.id),
      usual: each.usual && node(each.usual),
    })),
    lines: rule.lines.map(line),
    total: rename(rule.total),
    hidesTotal: rule.hidesTotal && node(rule.hidesTotal),
    bonus: rule.bonus && rename(rule.bonus),
    noBonus: optional(rule.noBonus),
    contest: contest && {
      ...contest,
      by: contest.by?.map(rename),
      target: optional(contest.target),
      targetParameter: optional(contest.targetParameter),
      wins: optional(contest.wins),
      loses: optional(contest.loses),
    },
    task: task && { ...task, adds: optional(task.adds), resets: optional(task.resets) },
    outcomes: listed(rule.outcomes),
    flags: listed(rule.flags),
    shown: listed(rule.shown),
    looks: Object.fromEntries(looks),
    dice: handful(rule.dice),
    actions: rule.actions.map((action) => ({
      ...action,
      allowed: node(action.allowed),
      most: action.most && node(action.most),
      keepLine: action.keepLine && rename(action.keepLine),
      better: action.better && { unless: action.better.unless && rename(action.better.unless) },
      takes: action.takes.map((each) => ({ rolls: each.rolls.map(rename), test: test(each.test) })),
    })),
  };
}
