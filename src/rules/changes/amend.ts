/** Changes a roll after it has landed. It works on the rolled steps alone, so a result that was stored will do. */

import { read } from "../../notation/read.js";
import type { RuleOptions } from "../../notation/rulebook/shelf.js";
import { sizeOf } from "../../notation/tree/constants.js";
import { knownShape } from "../../notation/tree/die-faces.js";
import { ARITHMETIC, CHECKS, operate } from "../../notation/tree/functions.js";
import type { Node } from "../../notation/tree/nodes.js";
import type { RuleState } from "../../notation/tree/rule.js";
import type { Die } from "../../rolling/die.js";
import { newDie } from "../../rolling/die.js";
import { groupTotal, singleDice } from "../../rolling/modifiers/index.js";
import type { Source } from "../../rolling/random.js";
import type { CallStep, Step } from "../../rolling/steps.js";
import { allSteps, diceSteps, stepsWithin, stepWithoutBrackets } from "../../rolling/steps.js";
import { play } from "../../rolling/turns.js";
import type { DrawOptions } from "../formula-to-result.js";
import { RuleRoller, ruleStep, ruleTurns } from "../named/play.js";
import type { RollResult } from "../result.js";
import { resultOf } from "../result.js";
import type { Change } from "./offers.js";
import { argumentsOf, changeableIn, checkedChange, diceInOrder, ruleBehind, stateAfter, stepOfRoll } from "./offers.js";
import type { Throw } from "./rethrow.js";
import { rethrow, strike } from "./rethrow.js";

export type AmendOptions = RuleOptions & Pick<DrawOptions, "seed" | "dice">;

/** The roll with a number added to its total, or to the total that it checks. */
export function withBonus(step: Step, bonus: Step): Step {
  const [left, ...rest] =
    step.type === "call" && (CHECKS.has(step.name) || stepWithoutBrackets(step) !== step) ? step.args : [];
  if (left && step.type === "call") return retotalled({ ...step, args: [withBonus(left, bonus), ...rest] });
  const isSum = step.type === "chain" && !step.label && "+-".includes(step.operators[0] ?? "*");
  const [operands, operators] = isSum ? [step.operands, step.operators] : [[step], []];
  const amount = { ...bonus, total: Math.abs(bonus.total) };
  return {
    type: "chain",
    operands: [...operands, amount],
    operators: [...operators, bonus.total < 0 ? "-" : "+"],
    total: (step.total || 0) + bonus.total,
  };
}

/** Works a step's total out again from the steps within it. */
function retotalled(step: Step): Step {
  const totals = stepsWithin(step).map(({ total }) => total);
  if (step.type === "chain") {
    step.total = step.operators.reduce(
      (left, sign, index) => operate(sign, left, totals[index + 1] ?? 0),
      totals[0] ?? 0,
    );
  } else if (step.type === "group") {
    const each = step.modifiers[0]?.kind === "each";
    step.dice = each ? singleDice(step.members.flatMap(diceSteps)) : totals.map((total) => newDie(total || 0));
    step.total = groupTotal(step.dice, step.modifiers);
  } else if (step.type === "call") {
    const last = totals.at(-1) ?? 0;
    step.total = ARITHMETIC.get(step.name)?.(...totals) ?? ((step.name === "-" ? -last : last) || 0);
  }
  return step;
}

class Amender {
  constructor(
    private readonly picked: ReadonlySet<Die>,
    private readonly how: Throw,
    private readonly options: RuleOptions,
  ) {}

  /** Changes the step in place. */
  redo(step: Step): void {
    if (!diceSteps(step).some(({ dice }) => dice.some((die) => this.picked.has(die)))) return;
    if (step.type === "dice") rethrow(step, this.picked, this.how);
    else if (step.type === "call" && step.rule) this.replay(step, step.rule);
    else {
      const wasTrue = !!stepsWithin(step)[0]?.total;
      for (const inner of changeableIn(step)) this.redo(inner);
      if (step.type === "call" && step.branches && wasTrue !== !!step.args[0]?.total)
        this.#switchBranch(step, step.branches[wasTrue ? 1 : 0] ?? "0");
      retotalled(step);
    }
  }

  /** Plays the rule again over the dice that it has. A roll that now wants more dice, or fewer, gets them. */
  replay(step: CallStep, state: RuleState): void {
    const [rule, args] = [ruleBehind(step, this.options), argumentsOf(step)];
    const old = new Set(step.args.slice(args.length));
    const played = play(
      ruleTurns(
        rule,
        args.map(({ total }) => total),
        state,
      ),
      ({ roll, node }) => {
        const known = stepOfRoll(step, roll);
        if (!known || (node && knownShape(node)?.sides !== known.sides))
          return node && this.#rolled(node).find((each) => each.type === "dice");
        old.delete(known);
        if (node) known.modifiers = node.modifiers;
        rethrow(known, this.picked, this.how, node ? sizeOf(node) : 0);
        return known;
      },
    );
    // Dice that the rule no longer has a use for stay on the card.
    for (const lost of old) this.#abandon(lost);
    Object.assign(
      step,
      ruleStep(rule, args, played),
      old.size > 0 && { abandoned: [...(step.abandoned ?? []), ...old] },
    );
  }

  #switchBranch(step: CallStep, formula: string): void {
    const [taken] = step.args.splice(1, 1, ...this.#rolled(read(formula, this.options).parsed.tree));
    if (!taken) return;
    this.#abandon(taken);
    step.abandoned = [...(step.abandoned ?? []), taken];
  }

  #abandon(step: Step): void {
    for (const die of diceSteps(step).flatMap(({ dice }) => dice)) if (die.kept || die.dropped) strike(die, "dropped");
  }

  #rolled(node: Node): Step[] {
    const roller = new RuleRoller(this.how.source);
    const step = roller.roll(node);
    for (const die of roller.terms.flatMap(({ dice }) => dice)) die.change = this.how.change;
    return [step];
  }
}

/** `earlier` must be a sound result of the caller's own, since its steps become the new result's. */
export function amendInPlace(earlier: RollResult, change: Change, source: Source, options: RuleOptions): RollResult {
  const checked = checkedChange(earlier, change, options);
  const { places, ...made } = checked;
  const changes = [
    ...(earlier.changes ?? []),
    { before: earlier.total, ...(places.length > 0 && { reroll: places }), ...made },
  ];
  const dice = diceInOrder(earlier.tree);
  const amender = new Amender(
    new Set(places.flatMap((place) => dice[place] ?? [])),
    { source, change: changes.length },
    options,
  );

  let { tree } = earlier;
  const root = stepWithoutBrackets(tree);
  if (root.type === "call" && root.rule) {
    amender.replay(root, stateAfter(root.rule, checked));
    for (const bracket of allSteps(tree).slice(allSteps(root).length)) retotalled(bracket);
  } else if (checked.add === undefined) amender.redo(tree);
  else tree = withBonus(tree, { type: "number", total: checked.add, ...(checked.note && { label: checked.note }) });

  const { formula, notation, warnings, comment } = earlier;
  return Object.assign(resultOf(formula, notation, tree), { warnings, changes }, comment && { comment });
}
