/**
 * A rule, for given arguments, as gates: small pieces of arithmetic, each worked out as soon as the last roll that it
 * needs has landed. Sums are kept open and then added up roll by roll, so that `successes - failures` over six kinds
 * of dice is one running number, not twelve.
 */

import { diceCount, diceFor } from "../../notation/rulebook/rule-dice.js";
import * as build from "../../notation/tree/build.js";
import { constantValue } from "../../notation/tree/constants.js";
import { faceOnSide, knownShape, symbolsOn, valueOfFace } from "../../notation/tree/die-faces.js";
import { CHECKS, operate } from "../../notation/tree/functions.js";
import type { Ask, CallNode, DiceLine, Node, Operator, Rule } from "../../notation/tree/nodes.js";
import { childrenOf, everyNode, someNode } from "../../notation/tree/nodes.js";
import { timesUsed } from "../../notation/tree/rule.js";
import type { Die } from "../../rolling/die.js";
import { newDie } from "../../rolling/die.js";
import { operationOf } from "../../rules/named/play.js";
import { answerFrom, isAdditive, questionOf } from "../../rules/named/questions.js";
import { giveUp } from "../budget.js";

export interface Gate {
  /** Its place in a list of values. */
  id: number;
  /** The place, among the rule's rolls, of the last that it needs. */
  stage: number;
  inputs: Gate[];
  isWhole: boolean;
  /** Either it is worked out from its inputs, or it is the answer to a question that they complete. */
  work?(values: number[]): number;
  ask?: Ask;
}

/** A constant, plus multiples of gates. */
interface Sum {
  constant: number;
  terms: ReadonlyMap<Gate, number>;
}

export interface Draw {
  line: DiceLine;
  /** Rolls that one question ranks together land in one stage. */
  stage: number;
  /** The count, the sides and each value in the modifiers. */
  inputs: Map<Node, Gate>;
}

const NONE: Sum["terms"] = new Map();
const fixed = (constant: number): Sum => ({ constant, terms: NONE });
const only = (gate: Gate): Sum => ({ constant: 0, terms: new Map([[gate, 1]]) });
const isFixed = ({ terms }: Sum): boolean => terms.size === 0;

/** Only whole numbers can be added in any order and still give the very same total. */
const isWhole = ({ constant, terms }: Sum): boolean =>
  Number.isInteger(constant) && [...terms.keys()].every((gate) => gate.isWhole);

function plus(a: Sum, b: Sum, factor: number): Sum {
  const terms = new Map(a.terms);
  for (const [gate, times] of b.terms) terms.set(gate, (terms.get(gate) ?? 0) + factor * times);
  for (const [gate, times] of terms) if (times === 0) terms.delete(gate);
  return { constant: a.constant + factor * b.constant, terms };
}

const ALWAYS_WHOLE = /^(allOf|anyOf|is[A-Z]\w+|sign)$/;
const KEEPS_WHOLE = /^(pickIf|min|max|abs|clamp|vs\w+)$/;

export class Circuit {
  readonly gates: Gate[] = [];
  readonly draws: Map<string, Draw> = new Map();
  readonly #values = new Map<string, Sum>();
  readonly #known = new Map<string, Gate>();
  /** For each roll, the first of those that it is ranked together with. */
  readonly #leaders = new Map<string, string>();

  constructor(
    rule: Rule,
    args: number[],
    private readonly sofar: CallNode["sofar"],
  ) {
    for (const [action, times] of Object.entries(sofar?.used ?? {})) this.#values.set(timesUsed(action), fixed(times));
    for (const [index, { id, usual }] of rule.parameters.entries()) {
      const given = args[index];
      this.#values.set(id, given === undefined && usual ? this.#sumOf(usual) : fixed(given ?? 0));
    }
    for (const line of rule.lines) if ("value" in line) everyNode(line.value, (node) => this.#join(node));
    for (const line of rule.lines) {
      if ("die" in line) this.#addDraw(line);
      else {
        const kept = line.kept && sofar?.used ? sofar.kept?.[line.name] : undefined;
        const value = kept === undefined ? this.#sumOf(build.bracket(line.value)) : fixed(kept);
        this.#values.set(
          line.name,
          this.#operate("+", value, fixed(line.name === rule.total ? (sofar?.bonus ?? 0) : 0)),
        );
      }
    }
  }

  evaluate(line: string): Gate {
    return this.#gateOf(this.#values.get(line) ?? fixed(0));
  }

  /** 1 or 0, which leaves fewer cases to tell apart than the value would. */
  truthOf(line: string): Gate {
    return this.#gateOf(this.#apply([this.#values.get(line) ?? fixed(0)], (value) => Number(!!value), true));
  }

  #leaderOf(roll: string): string {
    const leader = this.#leaders.get(roll);
    return leader ? this.#leaderOf(leader) : roll;
  }

  #join(node: Node): void {
    if (node.type !== "call" || !node.ask || isAdditive(node.ask)) return;
    const [first = "", ...others] = new Set(node.ask.rolls.map((roll) => this.#leaderOf(roll)));
    for (const other of others) this.#leaders.set(other, first);
  }

  #addDraw(line: DiceLine): void {
    const nodes = [line.count, ...(line.die.kind === "sided" ? [line.die.sides] : []), ...line.modifiers];
    const inputs = new Map(
      nodes.flatMap((node) => (typeof node === "string" ? [] : [[node, this.#gateOf(this.#sumOf(node))]])),
    );
    const partner = [...this.draws.values()].find(
      (draw) => this.#leaderOf(draw.line.name) === this.#leaderOf(line.name),
    );
    const stage = partner?.stage ?? this.draws.size;
    if ([...inputs.values()].some((gate) => gate.stage >= stage)) giveUp();
    this.draws.set(line.name, { line, stage, inputs });
  }

  #gate(key: string | undefined, gate: Omit<Gate, "id" | "stage"> & { stage?: number }): Gate {
    const known = key === undefined ? undefined : this.#known.get(key);
    if (known) return known;
    const made = { stage: Math.max(-1, ...gate.inputs.map(({ stage }) => stage)), ...gate, id: this.gates.length };
    this.gates.push(made);
    if (key !== undefined) this.#known.set(key, made);
    return made;
  }

  /** A gate for each stage of the sum, each adding that stage's terms to the one before. */
  #gateOf({ constant, terms }: Sum): Gate {
    const stages = [...new Set([...terms.keys()].map(({ stage }) => stage))].sort((a, b) => a - b);
    let running: [Gate, number][] = [];
    const add = (parts: [Gate, number][], start: number): Gate => {
      const [first] = parts;
      if (first?.[1] === 1 && parts.length === 1 && start === 0) return first[0];
      const [ids, factors] = [parts.map(([{ id }]) => id), parts.map(([, factor]) => factor)];
      const work = (values: number[]) => {
        let sum = start;
        for (let at = 0; at < ids.length; at++) sum += (values[ids[at] as number] as number) * (factors[at] as number);
        return sum;
      };
      return this.#gate(`${start} + ${ids} × ${factors}`, { inputs: parts.map(([gate]) => gate), isWhole: true, work });
    };
    for (const stage of stages)
      running = [[add([...running, ...[...terms].filter(([gate]) => gate.stage === stage)], 0), 1]];
    return add(running, constant);
  }

  #apply(args: Sum[], operation: (...values: number[]) => number, whole: boolean): Sum {
    if (args.every(isFixed)) return fixed(operation(...args.map(({ constant }) => constant)));
    const inputs = args.map((arg) => this.#gateOf(arg));
    const ids = inputs.map(({ id }) => id);
    const [a = 0, b = 0] = ids;
    const work =
      ids.length === 1
        ? (values: number[]) => operation(values[a] as number)
        : ids.length === 2
          ? (values: number[]) => operation(values[a] as number, values[b] as number)
          : (values: number[]) => operation(...ids.map((id) => values[id] as number));
    return only(this.#gate(undefined, { inputs, isWhole: whole, work }));
  }

  #operate(operator: Operator, a: Sum, b: Sum): Sum {
    const whole = isWhole(a) && isWhole(b);
    if (operator === "+" && isFixed(b) && b.constant === 0) return a;
    if (whole && (operator === "+" || operator === "-")) return plus(a, b, operator === "+" ? 1 : -1);
    if (whole && operator === "*" && (isFixed(a) || isFixed(b)))
      return isFixed(a) ? plus(fixed(0), b, a.constant) : plus(fixed(0), a, b.constant);
    return this.#apply([a, b], (x = 0, y = 0) => operate(operator, x, y), whole && operator === "*");
  }

  #sumOf(node: Node): Sum {
    if (node.type === "word") return this.#values.get(node.text) ?? fixed(0);
    const args = childrenOf(node).map((child) => this.#sumOf(child));
    const [first = fixed(0), second = fixed(0), third = fixed(0)] = args;
    const whole = args.every(isWhole);
    if (node.type === "chain")
      return node.rest.reduce(
        (left, { operator }, index) => this.#operate(operator, left, args[index + 1] ?? first),
        first,
      );
    if (whole && node.type === "bracket") return first;
    if (whole && node.type === "negate") return plus(fixed(0), first, -1);
    if (node.type !== "call") return this.#apply(args, operationOf(node), whole);
    if (node.ask) return this.#answerTo(node.ask, args);
    if (node.name === "pickIf" && isFixed(first)) return first.constant ? second : third;

    const [check, operation] = [CHECKS.get(node.name), operationOf(node)];
    if (whole && check && !check.keepsTotal)
      return this.#apply([plus(first, second, -1)], (gap = 0) => operation(gap, 0), true);
    // Rounding gives a whole number unless it is given NaN, which only dividing by a roll is likely to make.
    const rounds = /^(floor|ceil|round|trunc)$/.test(node.name) && !someNode(node, dividesByRoll);
    return this.#apply(
      args,
      operation,
      rounds || ALWAYS_WHOLE.test(node.name) || (whole && KEEPS_WHOLE.test(node.name)),
    );
  }

  #isEmpty({ line, inputs }: Draw): boolean {
    const count = inputs.get(line.count);
    return count?.stage === -1 && !this.sofar && diceCount(count.work?.([]) ?? 1) === 0;
  }

  #answerTo(ask: Ask, args: Sum[]): Sum {
    const draws = ask.rolls
      .flatMap((roll) => this.draws.get(roll) ?? [])
      .filter((draw) => !this.#isEmpty(draw) && mayShow(draw.line, ask.symbol));
    const parts = isAdditive(ask) ? draws.map((draw) => [draw]) : draws.length > 0 ? [draws] : [];
    return parts.reduce((sum, part) => this.#operate("+", sum, this.#askOf(part, ask, args)), fixed(0));
  }

  #askOf(draws: Draw[], question: Ask, args: Sum[]): Sum {
    const [ask, inputs] = [
      { ...question, rolls: draws.map(({ line }) => line.name) },
      args.map((arg) => this.#gateOf(arg)),
    ];
    const stage = draws[0]?.stage ?? 0;
    if (inputs.some((gate) => gate.stage >= stage)) return this.#askLater(draws, ask, args);
    const hasFractions = draws.some(
      ({ line: { die } }) => die.kind === "custom" && die.faces.some((face) => valueOfFace(face) % 1),
    );
    const key = `${JSON.stringify(ask)} ${inputs.map(({ id }) => id)}`;
    return only(this.#gate(key, { stage, inputs, ask, isWhole: !hasFractions }));
  }

  /** A question whose target is not known when its dice land. How many show each face is kept until it is. */
  #askLater(draws: Draw[], ask: Ask, args: Sum[]): Sum {
    const faces = new Set<number>();
    for (const { line, inputs } of draws) {
      if ([...inputs].some(([node, gate]) => node !== line.count && gate.stage >= 0)) giveUp();
      const node = diceFor(line, 1, (each) => inputs.get(each)?.work?.([]) ?? 0);
      const shape = knownShape(node) ?? giveUp();
      const changesFaces = node.modifiers.some(
        (each) => each.kind === "replace" || "compound" in each || "penetrate" in each,
      );
      if (changesFaces || shape.sides > 100) giveUp();
      for (let side = 1; side <= shape.sides; side++) faces.add(Number(faceOnSide(shape, side)));
    }
    const shown = [...faces];
    if (shown.some(Number.isNaN)) giveUp();
    const counts = shown.map((face) =>
      this.#answerTo({ kind: "count", rolls: ask.rolls, signs: ["="] }, [fixed(0), fixed(face)]),
    );
    const answer = (...values: number[]) => {
      if (!values.every(Number.isFinite)) return Number.NaN;
      const dice = shown.flatMap((face, index) => Array<Die>(values[index] ?? 0).fill(newDie(face)));
      return answerFrom(dice, questionOf(ask, values.slice(shown.length)));
    };
    return this.#apply([...counts, ...args], answer, shown.every(Number.isInteger));
  }
}

function mayShow({ die }: DiceLine, symbol: string | undefined): boolean {
  return !symbol || (die.kind === "custom" && die.faces.some(({ shows }) => symbolsOn(String(shows)).includes(symbol)));
}

function dividesByRoll(node: Node): boolean {
  return (
    node.type === "chain" &&
    node.rest.some(({ operator, operand }) => "/%".includes(operator) && !constantValue(operand))
  );
}
