import * as build from "../tree/build.js";
import type { DiceLine, Node, OpenTest, Rule, ValueLine } from "../tree/nodes.js";
import { mapChildren } from "../tree/nodes.js";
/** A rule with other names for all its lines, so that they can stand among those of a rule that calls it. */
export function renamed(rule: Rule, rename: (name: string) => string): Rule {
  const node = (each: Node): Node => {
    if (each.type === "word") return build.word(rename(each.text));
    const inner = mapChildren(each, node);
    return inner.type === "call" && inner.ask
      ? { ...inner, ask: { ...inner.ask, rolls: inner.ask.rolls.map(rename) } }
      : inner;
  };
  const test = (open: OpenTest): OpenTest => open.map(({ is, target }) => ({ is, target: node(target) }));
  const listed = (list: Rule["outcomes"]) => list.map((each) => ({ ...each, line: rename(each.line) }));
  const line = (each: ValueLine | DiceLine): ValueLine | DiceLine => {
    const name = rename(each.name);
    if ("value" in each) return { ...each, name, value: node(each.value) };
    const die = each.die.kind === "sided" ? build.sided(node(each.die.sides)) : each.die;
    const modifiers = each.modifiers.map((part) => (typeof part === "string" ? part : node(part)));
    return { ...each, name, count: node(each.count), die, modifiers };
  };
  const looks = Object.entries(rule.looks).map(([roll, look]) => [
    rename(roll),
    { ...look, good: look.good && test(look.good), bad: look.bad && test(look.bad) },
  ]);
  return {
    ...rule,
    parameters: rule.parameters.map(({ id, usual }) => ({ id: rename(id), usual: usual && node(usual) })),
    lines: rule.lines.map(line),
    total: rename(rule.total),
    outcomes: listed(rule.outcomes),
    flags: listed(rule.flags),
    shown: listed(rule.shown),
    looks: Object.fromEntries(looks),
    actions: rule.actions.map((action) => ({
      ...action,
      allowed: node(action.allowed),
      most: action.most && node(action.most),
      takes: action.takes.map((each) => ({ rolls: each.rolls.map(rename), test: test(each.test) })),
    })),
  };
}
