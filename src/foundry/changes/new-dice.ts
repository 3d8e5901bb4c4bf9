/** The dice for a change, drawn through Foundry, so that they can be entered by hand and shown in 3D. */

import type { Shape } from "../../notation/tree/die-faces.js";
import { faceOnSide } from "../../notation/tree/die-faces.js";
import { newDie } from "../../rolling/die.js";
import type { Source } from "../../rolling/random.js";
import { diceSteps } from "../../rolling/steps.js";
import { diceInOrder } from "../../rules/changes/offers.js";
import { planReroll, shapeOfStep } from "../../rules/changes/reroll-plan.js";
import type { RollResult } from "../../rules/result.js";

type Face = number | string;

interface Wanted {
  shape: Shape;
  count: number;
  /** Where the faces go. */
  into: Face[];
}

/** Stops a change that has run out of dice. It is then made again from the start, with more. */
class MoreDice {
  constructor(readonly wanted: Wanted) {}
}

export class Cancelled {}

/** For each roll whose form is open or has been, whether it was submitted. */
const forms = new WeakMap<object, boolean>();

/** Foundry rolls whatever is blank when its form is closed, so the form itself is watched. */
export function watchDiceForm(resolver: object, element: HTMLElement): void {
  const roll: object | undefined = Reflect.get(resolver, "roll");
  if (!roll || forms.has(roll)) return;
  forms.set(roll, false);
  element.addEventListener("submit", () => forms.set(roll, true), { capture: true });
}

const letterOf = ({ kind, sides }: Shape): string | undefined =>
  kind === "coin" ? "c" : kind === "fate" && sides === 3 ? "f" : undefined;

export class NewDice {
  /** Every roll that has been made. */
  readonly rolls: Roll.Any[] = [];
  /** Faces by the kind of die. Those that take the place of others are kept apart from those that modifiers add. */
  readonly #faces = new Map<string, Face[]>();

  /** Throws the dice that a change is known to need in one go, so that there is one form for them. */
  async replace(result: RollResult, places: number[]): Promise<void> {
    const picked = new Set(diceInOrder(result.tree).filter((_, place) => places.includes(place)));
    const wanted = diceSteps(result.tree).flatMap((step) => {
      const count = planReroll(step, picked).replaced.length;
      return count > 0 ? { shape: shapeOfStep(step), count, into: this.#listFor(shapeOfStep(step), true) } : [];
    });
    if (wanted.length > 0) await this.#roll(wanted);
  }

  /** Does the work with the dice so far, and with more if it asks. Done again, it gets the same dice. */
  async use<Result>(work: (source: Source) => Result): Promise<Result> {
    for (;;) {
      try {
        return work(this.#source());
      } catch (stop) {
        if (!(stop instanceof MoreDice)) throw stop;
        await this.#roll([stop.wanted]);
      }
    }
  }

  #listFor(shape: Shape, isFirst: boolean): Face[] {
    const key = JSON.stringify([shape, isFirst]);
    const list = this.#faces.get(key) ?? [];
    this.#faces.set(key, list);
    return list;
  }

  #source(): Source {
    const used = new Map<Face[], number>();
    const take = (shape: Shape, count: number, isFirst: boolean): Face[] => {
      const into = this.#listFor(shape, isFirst);
      const from = used.get(into) ?? 0;
      if (from + count > into.length) throw new MoreDice({ shape, count: from + count - into.length, into });
      used.set(into, from + count);
      return into.slice(from, from + count);
    };
    return {
      draw: (shape) => take(shape, 1, false)[0] ?? 0,
      drawAll: (shape, count) => take(shape, count, true).map(newDie),
      fraction: () => CONFIG.Dice.randomUniform(),
    };
  }

  async #roll(wanted: Wanted[]): Promise<void> {
    const formula = wanted.map(({ shape, count }) => `${count}d${letterOf(shape) ?? shape.sides}`).join(" + ");
    const roll = await new foundry.dice.Roll(formula).evaluate();
    if (forms.get(roll) === false && roll.dice.some(({ method }) => method === "manual")) throw new Cancelled();
    this.rolls.push(roll);
    for (const [index, { shape, into }] of wanted.entries()) {
      const results = roll.dice[index]?.results ?? [];
      into.push(...results.map(({ result }) => (letterOf(shape) ? result : faceOnSide(shape, result))));
    }
  }
}
