/** Checks, conditions and `sizeRoll` as Foundry functions. */

import { printForFoundry } from "../../notation/print/for-foundry.js";
import { read } from "../../notation/read.js";
import { number } from "../../notation/tree/build.js";
import { constantValue } from "../../notation/tree/constants.js";
import { LAZY_FUNCTIONS, OWN_FUNCTIONS } from "../../notation/tree/functions.js";
import type { Node } from "../../notation/tree/nodes.js";
import { sizedDice } from "../../notation/tree/size-chart.js";
import { callTurns } from "../../rolling/calls.js";
import { play, playAsync } from "../../rolling/turns.js";
import { need } from "../failures.js";
import { host, isOurs, ours } from "./registry.js";

type Options = Parameters<foundry.dice.terms.FunctionTerm["evaluate"]>[0];

const SIZE_ARGUMENTS = 4;

/** Stands in the place of an argument that was never rolled, so that the term can be stored. */
const SKIPPED = "dicewrightSkipped";
export const wasSkipped = (roll: Roll.Any): boolean => SKIPPED in roll.options;

const createRoll = (formula: string, options: object = {}): Roll.Any =>
  new foundry.dice.Roll.defaultImplementation(formula, {}, options);

/** Foundry's own term rolls every argument, all at once. Ours rolls those that are needed, in order. */
function defineFunctionTerm(): foundry.dice.terms.RollTerm.AnyConstructor {
  // CONFIG's type does not say which class stands under which name.
  const Base = need(
    CONFIG.Dice.termTypes.FunctionTerm,
    "CONFIG.Dice.termTypes.FunctionTerm",
  ) as unknown as typeof foundry.dice.terms.FunctionTerm;

  return class extends Base {
    /** Stored under the name that it would have without the module. */
    static override name = Base.name;

    get #ours(): boolean {
      return OWN_FUNCTIONS.has(this.fn) && isOurs(CONFIG.Dice.functions[this.fn]);
    }

    override get dice(): foundry.dice.terms.DiceTerm[] {
      return this.result === undefined && LAZY_FUNCTIONS.includes(this.fn) && this.#ours
        ? (this.rolls[0]?.dice ?? [])
        : super.dice;
    }

    /** The dice that `sizeRoll` came to are stored after its arguments, and are no part of the formula. */
    override get expression(): string {
      const sized = this.fn === "sizeRoll" && this.result !== undefined && this.#ours;
      return sized
        ? `${this.fn}(${this.terms.slice(0, Math.min(SIZE_ARGUMENTS, this.terms.length - 1)).join(",")})`
        : super.expression;
    }

    protected override _evaluate(options: Options = {}): this | Promise<this> {
      const node = this.#ours ? read(this.expression, { host }).parsed.tree : undefined;
      if (node?.type !== "call") return super._evaluate(options);
      const used = new Set<Roll.Any>();
      const rollFor = (wanted: Node): Roll.Any => {
        const given = this.rolls[node.args.indexOf(wanted)];
        const roll = given ?? createRoll(printForFoundry(wanted));
        if (!given && this.fn === "withTotal") this.rolls[1] = roll;
        else if (!given) this.terms[this.rolls.push(roll) - 1] = roll.formula;
        used.add(roll);
        return roll;
      };
      const finish = (result: number): this => {
        this.rolls = this.rolls.map((roll) =>
          used.has(roll) ? roll : createRoll("0", { [SKIPPED]: true }).evaluateSync(),
        );
        if (this.flavor) for (const roll of used) roll.propagateFlavor(this.flavor);
        this.result = result;
        return this;
      };
      if (options.minimize || options.maximize || this.isDeterministic) {
        return finish(play(callTurns(node), (wanted) => Number(rollFor(wanted).evaluateSync(options).product)));
      }
      const announced = new Set(this.dice);
      return playAsync(callTurns(node), (wanted) => this.#rollWithin(rollFor(wanted), announced, options)).then(finish);
    }

    /** Dice that the resolver could not see at the start join it now, so that the user gets one form. */
    async #rollWithin(roll: Roll.Any, announced: Set<unknown>, options: Options): Promise<number> {
      for (const term of roll.dice)
        if (term.number && term.faces && !announced.has(term)) await this.resolver?.addTerm(term);
      return Number((await Object.assign(roll, { _root: this._root }).evaluate(options)).product);
    }
  };
}

/** What a term class other than ours calls: a system's own, say, with its own grammar. */
function plainFunction(name: string): (...args: unknown[]) => number | Promise<number> {
  if (name === "sizeRoll")
    return async (...args) => (await createRoll(printForFoundry(sizedDice(args.map(Number)))).evaluate()).total;
  return (...args) => constantValue({ type: "call", name, args: args.map((arg) => number(Number(arg))) }) ?? Number.NaN;
}

export function installFunctions(): void {
  const functions = need(CONFIG.Dice.functions, "CONFIG.Dice.functions");
  CONFIG.Dice.termTypes.FunctionTerm = defineFunctionTerm();
  for (const name of OWN_FUNCTIONS.keys()) {
    if (name in functions || name in Math) continue;
    const apply = plainFunction(name);
    ours.add(apply);
    // The types have every function return a promise, though Foundry calls a plain one just as well.
    functions[name] = apply as CONFIG.Dice.RollFunction;
  }
}
