/** Throws some of a term's dice again. What its modifiers drew before stands, and what they scored is scored afresh. */

import { badInput, DiceError } from "../../notation/errors.js";
import { read } from "../../notation/read.js";
import type { Shape } from "../../notation/tree/die-faces.js";
import { knownShape, numbered } from "../../notation/tree/die-faces.js";
import { LIMITS } from "../../notation/tree/limits.js";
import type { DiceNode, Modifier } from "../../notation/tree/nodes.js";
import { isRank } from "../../notation/tree/selectors.js";
import type { Die } from "../../rolling/die.js";
import { newDie } from "../../rolling/die.js";
import type { DrawingModifier } from "../../rolling/modifiers/index.js";
import { drawFor, drawsDice, score, termTotal } from "../../rolling/modifiers/index.js";
import type { Source } from "../../rolling/random.js";
import type { DiceStep } from "../../rolling/steps.js";
import { play } from "../../rolling/turns.js";

export interface Throw {
  source: Source;
  /** Which change this is, counted from 1. */
  change: number;
}

export function shapeOfStep({ kind, sides, notation }: DiceStep): Shape {
  const shape = kind === "sided" ? numbered(sides) : knownShape(nodeOfStep(notation));
  if (!shape) throw badInput("result");
  return shape;
}

export function nodeOfStep(notation: string): DiceNode {
  const { tree } = read(notation, {}).parsed;
  if (tree.type !== "dice") throw badInput("result");
  return tree;
}

/** The place of the modifier that drew a die, or -1 for one of the first dice or its replacement. */
function joinedAt({ dice, modifiers }: DiceStep, die: Die): number {
  if (die.change !== undefined || !die.added) return die.joined ?? -1;
  // The first throw does not note this, but its added dice come in the order of their causes.
  const first = dice.filter(({ change }) => change === undefined);
  const isForReroll =
    first.filter(({ added }) => added).indexOf(die) < first.filter((each) => each.rerolled && !each.struck).length;
  const [reroll, explosion] = [modifiers.findIndex(isReroll), modifiers.findLastIndex(drawsDice)];
  return isForReroll && reroll >= 0 ? reroll : explosion;
}

const isReroll = ({ kind }: Modifier): boolean => kind === "reroll" || kind === "unique";

/** Whether the term's modifiers would treat this die's replacement just as they treat a first die. */
export function startsAfresh(step: DiceStep, die: Die): boolean {
  const drawing = step.modifiers.filter(drawsDice);
  if (drawing.some(hasOneTurn)) return false;
  const cause = step.modifiers[joinedAt(step, die)];
  return !cause || (cause === drawing[0] && !("times" in cause && cause.times !== undefined));
}

const hasOneTurn = (modifier: DrawingModifier): boolean => "cap" in modifier || !!modifier.test?.some(isRank);

/** The dice that the term started with, or that stand for those now. */
export const firstDice = (step: DiceStep): Die[] => step.dice.filter((die) => !die.struck && joinedAt(step, die) < 0);

export function strike(die: Die, as: "rerolled" | "dropped"): void {
  delete die.dropped;
  Object.assign(die, { kept: false, struck: true, [as]: true });
}

function unscored(die: Die): void {
  for (const mark of ["dropped", "success", "failure", "matched", "critical", "fumble"] as const) delete die[mark];
  Object.assign(die, { kept: true, value: die.face });
}

function draw(shape: Shape, count: number, { source, change }: Throw): Die[] {
  const dice =
    (count > 0 && source.drawAll?.(shape, count)) || Array.from({ length: count }, () => newDie(source.draw(shape)));
  return dice.map((die) => ({ ...die, change }));
}

/** Lets a modifier draw for the dice that it has not yet seen. One with a cap or a rank has had its one turn. */
function drawFurther(unseen: Die[], modifier: DrawingModifier, shape: Shape, how: Throw): Die[] {
  if (hasOneTurn(modifier)) return [];
  const dice = [...unseen];
  let drawn = 0;
  play(drawFor(dice, modifier, shape), () => {
    if (++drawn > LIMITS.dice) throw new DiceError("endless", undefined);
    return { ...newDie(how.source.draw(shape)), change: how.change };
  });
  return dice.slice(unseen.length);
}

/** Changes the step in place. With `count`, the term is also brought to that many first dice. */
export function rethrow(step: DiceStep, picked: ReadonlySet<Die>, how: Throw, count?: number): void {
  const { modifiers } = step;
  const joined = new Map(step.dice.map((die) => [die, joinedAt(step, die)]));
  const first = firstDice(step);
  for (const die of first.slice(count ?? Infinity)) strike(die, "dropped");
  if (count === 0) for (const die of step.dice.filter(({ kept }) => kept)) strike(die, "dropped");

  const shape = shapeOfStep(step);
  const old = step.dice.filter((die) => picked.has(die) && !die.struck);
  const fresh = draw(shape, old.length + Math.max(0, (count ?? 0) - first.length), how);
  for (const [index, die] of fresh.entries()) {
    const replaced = old[index];
    const at = (replaced && joined.get(replaced)) ?? -1;
    if (replaced) strike(replaced, "rerolled");
    joined.set(Object.assign(die, at >= 0 && { joined: at }), at);
  }
  const wasDropped = new Set(step.dice.filter((die) => die.dropped && !die.exploded));
  step.dice.push(...fresh);

  const joining = (at: number) => step.dice.filter((die) => !die.struck && joined.get(die) === at);
  for (const die of step.dice) if (!die.struck) unscored(die);
  const table = joining(-1);
  for (const [at, modifier] of modifiers.entries()) {
    if (!drawsDice(modifier)) {
      score(table, modifier);
      continue;
    }
    const late = joining(at);
    for (const die of isReroll(modifier) ? [...table, ...late] : late) if (die.rerolled) die.kept = false;
    const wasOut = modifiers.slice(0, at).some(({ kind }) => ["keep", "drop", "only", "omit"].includes(kind));
    const repeats = modifier.kind === "unique" ? !modifier.once : modifier.times === undefined;
    const isUnseen = (die: Die) =>
      modifier.kind === "unique" || die.change === how.change || (wasOut && wasDropped.has(die));
    const unseen = [...table, ...(repeats ? late : [])].filter((die) => die.kept && isUnseen(die));
    const added = drawFurther(unseen, modifier, shape, how).map((die) =>
      Object.assign(die, { joined: at, change: how.change }),
    );
    table.push(...late, ...added);
    step.dice.push(...added);
  }
  step.total = termTotal(step.dice, modifiers, step.notation.startsWith("(-"));
}
