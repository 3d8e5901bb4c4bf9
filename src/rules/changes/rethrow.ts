/** Carries out a reroll. What a term's modifiers drew before stands, and what they scored is scored afresh. */

import type { Shape } from "../../notation/tree/die-faces.js";
import { dropsDice } from "../../notation/tree/selectors.js";
import type { Die } from "../../rolling/die.js";
import type { Pending } from "../../rolling/modifiers/draw.js";
import type { DrawingModifier } from "../../rolling/modifiers/index.js";
import { drawFor, drawsDice, score, termTotal } from "../../rolling/modifiers/index.js";
import type { DiceStep } from "../../rolling/steps.js";
import { play } from "../../rolling/turns.js";
import type { RerollPlan } from "./reroll-plan.js";
import { inAChange, Lineage, shapeOfStep } from "./reroll-plan.js";

/** The new dice of one change. */
export interface Thrower {
  /** Which change this is, counted from 1. */
  change: number;
  /** Dice that are known to be needed at the start, and so are thrown together. */
  throwAll(shape: Shape, count: number): Die[];
  throwOne(shape: Shape): Die;
}

export function strike(die: Die, as: "rerolled" | "dropped"): void {
  delete die.dropped;
  delete die.rerolled;
  Object.assign(die, { kept: false, struck: true, [as]: true });
}

function unscore(die: Die): void {
  for (const mark of ["dropped", "success", "failure", "matched", "critical", "fumble"] as const) delete die[mark];
  Object.assign(die, { kept: true, value: die.face });
}

/** One term's modifiers, gone through again with the dice that it now has. */
class SecondPass {
  readonly #shape: Shape;
  /** The dice that have joined so far, in order. */
  readonly #table: Die[] = [];
  /** Old dice that were out of play, and so may have been passed over by a modifier that comes after a drop. */
  readonly #wereDropped: Set<Die>;
  readonly #places: Map<Die, number>;

  constructor(
    private readonly step: DiceStep,
    private readonly thrower: Thrower,
  ) {
    this.#shape = shapeOfStep(step);
    this.#wereDropped = new Set(step.dice.filter((die) => die.dropped && !die.exploded));
    this.#places = new Map(step.dice.map((die, place) => [die, place]));
  }

  run({ replaced, unreplaced, surplus, extra }: RerollPlan): void {
    const { step } = this;
    for (const die of surplus) strike(die, die.rerolled ? "rerolled" : "dropped");
    for (const die of [...replaced, ...unreplaced]) strike(die, "rerolled");
    for (const [index, die] of this.thrower.throwAll(this.#shape, replaced.length + extra).entries())
      this.#add(die, replaced[index]);
    for (const die of step.dice) if (!die.struck) unscore(die);

    // Another package may have rerolled a die, which none of these modifiers will then put out of play.
    const lineage = new Lineage(step);
    for (const die of step.dice) if (die.rerolled && lineage.rerolledAt(die) < 0) die.kept = false;

    this.#table.push(...this.#joining(undefined));
    for (const [joined, written] of step.modifiers.entries()) {
      const modifier = inAChange(written);
      if (drawsDice(modifier)) this.#draw(modifier, joined);
      // A face that has been set is a new face for good, as a rerolled one is.
      else if (modifier.kind === "replace") score(this.#unseenAt(joined), modifier);
      // The dice keep their places, by which a later change names them.
      else if (modifier.kind !== "sort") score(this.#table, modifier);
    }
    step.total = termTotal(step.dice, step.modifiers, step.notation.startsWith("(-"));
  }

  #add(die: Die, replaced?: Die): void {
    if (replaced) die.replaces = this.#places.get(replaced);
    if (replaced?.joined !== undefined) die.joined = replaced.joined;
    if (replaced?.cause !== undefined) die.cause = replaced.cause;
    this.#places.set(die, this.step.dice.push(die) - 1);
  }

  #joining(joined: number | undefined): Die[] {
    return this.step.dice.filter((die) => !die.struck && die.joined === joined);
  }

  #isNew(die: Die): boolean {
    return die.change === this.thrower.change;
  }

  #followsDrop(place: number): boolean {
    return this.step.modifiers.slice(0, place).some(dropsDice);
  }

  /** The dice in play that the modifier at this place has not looked at before. */
  #unseenAt(place: number): Die[] {
    const followsDrop = this.#followsDrop(place);
    return this.#table.filter((die) => die.kept && (this.#isNew(die) || (followsDrop && this.#wereDropped.has(die))));
  }

  #draw(modifier: DrawingModifier, joined: number): void {
    const { step } = this;
    const lineage = new Lineage(step);
    for (const die of step.dice) if (die.rerolled && lineage.rerolledAt(die) === joined) die.kept = false;
    // A die is only there for its cause. If a keep now leaves that out, the die goes with it.
    const hasLostCause = (die: Die) => !!lineage.chainOf(die).find((each) => each.joined !== joined)?.dropped;
    const followsDrop = this.#followsDrop(joined);
    const late = this.#joining(joined);
    for (const die of late) if (followsDrop && hasLostCause(die)) Object.assign(die, { kept: false, dropped: true });

    const owed = late.filter((die) => this.#isNew(die));
    if (modifier.kind === "unique") {
      // Old dice come first, so that it is a new one that gives way.
      const all = [...this.#table, ...(modifier.once ? [] : late)];
      const inOrder = all.toSorted((a, b) => Number(this.#isNew(a)) - Number(this.#isNew(b)));
      this.#playModifier(inOrder, modifier, joined, []);
    } else {
      const depthOf = (die: Die) =>
        die.kept ? lineage.chainOf(die).filter((each) => each.joined === joined).length - 1 : Infinity;
      this.#playModifier(
        this.#unseenAt(joined),
        modifier,
        joined,
        owed.map((die) => ({ die, depth: depthOf(die) })),
      );
    }
    this.#table.push(...this.#joining(joined));
  }

  /**
   * `owed` are new dice in the places of some that this modifier drew. If `1d6!p` rolled 6 and 3, and the 3 is picked,
   * its replacement has been thrown already. The explosion is handed that die as if it had just asked for it, and so
   * takes 1 off it, and goes on if it is a 6.
   */
  #playModifier(dice: Die[], modifier: DrawingModifier, joined: number, owed: Pending[]): void {
    // The true causes have set the modifier off once, and are not marked for it again. So a copy stands in for each.
    const owedFor = new Map<Die, Die>();
    const queue = owed.map(({ die, depth }) => {
      const standIn = { ...die };
      owedFor.set(standIn, die);
      return { die: standIn, depth };
    });
    const notHandedOut = new Set(owedFor.values());

    play(drawFor(dice, modifier, this.#shape, queue), ({ cause }) => {
      const thrown = owedFor.get(cause);
      if (thrown && notHandedOut.delete(thrown)) return thrown;
      const die = Object.assign(this.thrower.throwOne(this.#shape), { joined });
      const place = thrown ? thrown.cause : this.#places.get(cause);
      if (place !== undefined) die.cause = place;
      if (!("compound" in modifier)) this.#add(die);
      return die;
    });
    // A die that is compounded into another is never on the table, unless it was rerolled as it landed.
    for (const die of dice) if (!this.#places.has(die)) this.#add(die);
    // These were thrown with the change's first dice, not after them.
    for (const { die } of owed) delete die.added;
  }
}

/** Changes the step in place. */
export function rethrow(step: DiceStep, plan: RerollPlan, thrower: Thrower): void {
  new SecondPass(step, thrower).run(plan);
}
