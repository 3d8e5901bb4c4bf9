/** Which faces of a rule's dice the rule cannot tell apart, so that one can stand for them all. */

import { inputsOf } from "../../notation/rulebook/rule-dice.js";
import { constantValue } from "../../notation/tree/constants.js";
import type { Node, OpenTest, Rule, Test } from "../../notation/tree/nodes.js";
import { everyNode } from "../../notation/tree/nodes.js";
import { testFrom } from "../../notation/tree/selectors.js";

/** For each roll, the tests that anything puts to its dice. A roll of which more is asked has `"all"`. */
export function testsOnDice(rule: Rule, values: ReadonlyMap<string, number>): Map<string, Test[] | "all"> {
  const tests = new Map<string, Test[] | "all">();
  const isParameter = (name: string) => rule.parameters.some(({ id }) => id === name);
  const known = (node: Node) =>
    node.type === "word" && isParameter(node.text) ? values.get(node.text) : constantValue(node);
  const note = (roll: string, open: OpenTest | undefined) => {
    const targets = open?.targets.flatMap((target) => known(target) ?? []);
    const before = tests.get(roll) ?? [];
    const isKnown = open && targets?.length === open.targets.length && before !== "all";
    tests.set(roll, isKnown ? [...before, testFrom(open.signs, targets)] : "all");
  };

  // Only what an outcome or an action leans on counts. Each roll has a line for its total, wanted or not.
  const unread = new Map(rule.lines.map((line) => [line.name, line]));
  const readLine = (name: string) => {
    const line = unread.get(name);
    if (unread.delete(name) && line?.type === "value") read(line.value);
  };
  const read = (root: Node) =>
    everyNode(root, (node) => {
      if (node.type === "word") readLine(node.text);
      if (node.type !== "call" || !node.ask) return;
      const { kind, dice, signs, symbol } = node.ask;
      for (const { roll, when } of dice) {
        note(roll, kind === "count" && !symbol ? { signs, targets: node.args.slice(1) } : undefined);
        if (when) readLine(when);
      }
    });

  for (const { line } of rule.outcomes) readLine(line);
  for (const line of rule.lines) if (line.type === "dice") inputsOf(line).forEach(read);
  for (const { allowed, most, takes } of rule.actions) {
    for (const node of most ? [allowed, most] : [allowed]) read(node);
    for (const { rolls, test } of takes) for (const roll of test ? rolls : []) note(roll, test);
  }
  if (rule.lines.some(({ type }) => type === "group")) for (const { roll } of rule.dice) note(roll, undefined);
  return tests;
}
