/**
 * A rule in which some names, such as its target, have no known value. Each line that follows them is worked out as a
 * range of values, and the rule says only what holds throughout that range.
 */

import { type Bounds, boundsOf, exactly, truthOf, UNBOUNDED } from "../bounds.js";
import * as build from "../build.js";
import type { Node } from "../nodes.js";
import { mapChildren, someNode } from "../walk.js";
import { formulaOf, type Line, type OpenTest } from "./lines.js";
import type { Action, Listed, Rule } from "./rule.js";

/** 1 if this is the outcome, which takes that no earlier one has fitted. */
export function isOutcome(outcomes: Listed[], place: number): Node {
  const tests = outcomes.slice(0, place + 1).map(({ line }, index) => {
    return build.check(build.word(line), index === place ? "!=" : "==", build.number(0));
  });
  return build.call("allOf", build.number(1), ...tests);
}

/** What a question about dice can come to, if its test or its dice follow an unknown. */
const ANY_ANSWER: Node = build.word("any answer");

class Unknowns {
  /** The lines that follow no unknown. */
  readonly knownLines: Line[] = [];
  /** The formulas of the lines that do, by name. */
  readonly #formulas = new Map<string, Node>();

  constructor(
    lines: Line[],
    private readonly bounds: ReadonlyMap<string, Bounds>,
  ) {
    for (const line of lines) {
      if (bounds.has(line.name)) continue;
      if (line.type === "value" && this.follow(line.value)) this.#formulas.set(line.name, line.value);
      else this.knownLines.push(line);
      if (line.type === "group" && this.follow(formulaOf(line))) this.#formulas.set(line.name, ANY_ANSWER);
    }
  }

  has(name: string | undefined): boolean {
    return name !== undefined && (this.bounds.has(name) || this.#formulas.has(name));
  }

  /** Whether the formula uses an unknown, even through other lines. */
  follow(formula: Node): boolean {
    return someNode(formula, (node) => {
      if (node.type === "word") return this.has(node.text);
      return node.type === "call" && !!node.ask?.dice.some(({ when }) => this.has(when));
    });
  }

  /** A formula of known values alone, which is 1 if the test holds whatever the unknowns are. */
  surely(test: Node): Node {
    if (!this.follow(test)) return test;
    const inputs: Node[] = [];
    const opened = new Map<string, Node>();
    // Each part that follows no unknown becomes an input, and is named by its place among those.
    const open = (node: Node): Node => {
      if (node.type === "number") return node;
      if (!this.follow(node)) return build.word(`input ${inputs.push(node) - 1}`);
      if (node.type === "call" && node.ask) return ANY_ANSWER;
      if (node.type !== "word") return mapChildren(node, open);
      const formula = this.#formulas.get(node.text);
      if (formula && !opened.has(node.text)) opened.set(node.text, formula === ANY_ANSWER ? formula : open(formula));
      return node;
    };
    const openTest = open(test);

    const work = (...values: number[]): number => {
      const ranges = new Map([
        ...this.bounds,
        ...values.map((value, place) => [`input ${place}`, exactly(value)] as const),
      ]);
      const ofName = (node: Node) => (node.type === "word" ? (ranges.get(node.text) ?? UNBOUNDED) : undefined);
      for (const [name, formula] of opened) ranges.set(name, boundsOf(formula, ofName));
      return truthOf(boundsOf(openTest, ofName)).min;
    };
    return { type: "call", name: "surely", args: inputs, work };
  }
}

/** Looks and actions whose tests follow an unknown are left out, and so are shown values that do. */
export function withUnknowns(rule: Rule, names: [name: string, Bounds][]): Rule {
  if (names.length === 0) return rule;
  const unknowns = new Unknowns(rule.lines, new Map(names));
  const lines = [...unknowns.knownLines];
  const lineFor = (test: Node): string => {
    const name = `surely ${lines.length}`;
    lines.push({ type: "value", name, value: test });
    return name;
  };
  const sure = (listed: Listed, test: Node): Listed => ({ ...listed, line: lineFor(unknowns.surely(test)) });
  const isKnown = (test: OpenTest | undefined) => !test?.targets.some((target) => unknowns.follow(target));
  const canBeTaken = ({ most, takes, better }: Action) =>
    !(most && unknowns.follow(most)) && takes.every(({ test }) => isKnown(test)) && !unknowns.has(better?.unless);
  const isFalse = (test: Node) => build.check(test, "==", build.number(0));
  const possibly = (test: Node) => isFalse(unknowns.surely(isFalse(test)));

  const outcomes = rule.outcomes.map((outcome, place) => sure(outcome, isOutcome(rule.outcomes, place)));
  const flags = rule.flags.map((flag) => sure(flag, build.word(flag.line)));
  const looks = Object.entries(rule.looks).map(([roll, { good, bad, unused, ...look }]) => [
    roll,
    {
      ...look,
      good: isKnown(good) ? good : undefined,
      bad: isKnown(bad) ? bad : undefined,
      unused: unused?.filter(({ test, when }) => isKnown(test) && !(when && unknowns.follow(when))),
    },
  ]);
  return {
    ...rule,
    outcomes,
    flags,
    shown: rule.shown.filter(({ line }) => !unknowns.has(line)),
    looks: Object.fromEntries(looks),
    actions: rule.actions.filter(canBeTaken).map((action) => ({ ...action, allowed: unknowns.surely(action.allowed) })),
    hidesTotal: rule.hidesTotal && unknowns.surely(rule.hidesTotal),
    // A bonus is refused unless it is sure to be allowed.
    noBonus: rule.noBonus && lineFor(possibly(build.word(rule.noBonus))),
    lines,
  };
}
