/** Our term classes. All that they know is in their modifiers and results, so without the module they load as plain dice. */
import { DiceError } from "../../notation/errors.js";
import { say } from "../../notation/language.js";
import { read } from "../../notation/read.js";
import { turningPoints } from "../../notation/selectors.js";
import { faceOnSide, type Shape, valueOfFace } from "../../notation/shape.js";
import type { Modifier } from "../../notation/tree.js";
import { type Die, newDie, totalOf } from "../../rolling/die.js";
import { drawsDice, score } from "../../rolling/modifiers/index.js";
import { need } from "../report.js";
import { isActive, wrapMethod } from "../wrap-method.js";
import { setDice, shapeOf } from "./modifiers.js";
import { host } from "./registry.js";
import type { Result } from "./results.js";

type DiceTerm = foundry.dice.terms.DiceTerm;
type Options = Parameters<DiceTerm["roll"]>[0];
type TermClass = foundry.dice.terms.RollTerm.AnyConstructor;

function scored(faces: (number | string)[], modifiers: readonly Modifier[]): Die[] {
  const dice = faces.map(newDie);
  for (const modifier of modifiers) if (!drawsDice(modifier)) score(dice, modifier);
  return dice;
}

function candidateFaces({ faces, lowest, highest }: Shape, modifiers: readonly Modifier[]): (number | string)[] {
  const tests = modifiers.flatMap((modifier) => ("test" in modifier && modifier.test ? [modifier.test] : []));
  return (
    faces?.toSorted((a, b) => valueOfFace(a) - valueOfFace(b)).map(({ shows }) => shows) ??
    turningPoints(tests, lowest, highest).sort((a, b) => a - b)
  );
}

/** Under `minimize` or `maximize`, Foundry shows 1 or `faces` and runs no modifier. This shows the worst or best face, and scores it. */
function showExtreme(term: DiceTerm, minimize: boolean): void {
  const { tree } = read(term.expression, { host }).parsed;
  if (tree.type !== "dice") return;
  const worth = (face: number | string) => totalOf(scored([face], tree.modifiers));
  const ranked = candidateFaces(shapeOf(term), tree.modifiers).sort((a, b) => worth(a) - worth(b));
  const faces = term.results.map(() => ranked.at(minimize ? 0 : -1) ?? 0);
  setDice(term, scored(faces, tree.modifiers));
}

function withExtremes<Term extends DiceTerm>(
  term: Term,
  evaluated: Term | Promise<Term>,
  options: Options,
): Term | Promise<Term> {
  if (!options?.minimize && !options?.maximize) return evaluated;
  const finish = () => {
    showExtreme(term, !!options.minimize);
    return term;
  };
  return evaluated instanceof Promise ? evaluated.then(finish) : finish();
}

/** Dice So Nice 5 gives a 3D model only to the system's own die class. */
const needsPlainDice = (): boolean =>
  isActive("dice-so-nice") && Number.parseInt(game.modules.get("dice-so-nice")?.version ?? "", 10) < 6;

function defineNumberedDice(): TermClass[] {
  // The types allow any term here, but Foundry's own code relies on it being a Die.
  const SystemDie = need(CONFIG.Dice.terms.d, "CONFIG.Dice.terms.d") as typeof foundry.dice.terms.Die;

  class RoutedDie extends SystemDie {
    /** The types do not allow for another class coming back, so the result is cast. */
    static override _fromData(data: Record<string, unknown>): never {
      const asSystemDie = data.evaluated !== false && needsPlainDice();
      const { RollTerm } = foundry.dice.terms;
      return (asSystemDie ? RollTerm.fromData({ ...data, class: SystemDie.name }) : super._fromData(data)) as never;
    }

    override getResultCSS(result: Result): (string | null)[] {
      return ["die", ...super.getResultCSS(result), result.added ? "added" : null];
    }
  }

  class ScoredDie extends RoutedDie {
    protected override _evaluate(options?: Options): this | Promise<this> {
      return withExtremes(this, super._evaluate(options), options);
    }

    /** Foundry puts labels into the page as HTML. */
    override getResultLabel(result: Result): string {
      return result.word === undefined ? super.getResultLabel(result) : foundry.utils.escapeHTML(String(result.word));
    }
  }

  // Stored rolls name their classes, so the names are spelled out where no minifier can change them.
  return [
    class SuccessPool extends ScoredDie {
      static override name = "SuccessPool";
    },
    class CustomDie extends ScoredDie {
      static override name = "CustomDie";
    },
    class SizeDie extends RoutedDie {
      static override name = "SizeDie";
    },
  ];
}

function defineFateDie(): TermClass {
  const { f: configured } = CONFIG.Dice.terms;
  // A system's class of the same name is built on, not displaced. The types do not tell CONFIG's terms apart.
  const Base = (
    configured?.name === "FateDie" ? configured : foundry.dice.terms.FateDie
  ) as typeof foundry.dice.terms.FateDie;

  return class FateDie extends Base {
    static override name = "FateDie";
    /**
     * Foundry's form takes 1 to 3, and may come to take −1 to 1. Both are understood: 1 is a plus,
     * 2 and 0 are a blank, and 3 and −1 are a minus.
     */
    #face(entered: number): number {
      const chosen = Reflect.get(game.settings.get("core", "diceConfiguration"), this.denomination);
      const byHand = (this.method || chosen || CONFIG.Dice.fulfillment.defaultMethod) === "manual";
      return byHand && entered > 1 ? 2 - entered : entered;
    }

    /** Foundry empties `modifiers` while it runs them, but `type1` comes first and is back before any die is added. */
    override mapRandomFace(uniform: number): number {
      const shape = shapeOf(this);
      return shape.sides === 3
        ? Math.max(-1, super.mapRandomFace(uniform)) || 0
        : Number(faceOnSide(shape, Math.floor(uniform * shape.sides) + 1));
    }

    protected override async _roll(options?: Options): Promise<number> {
      return this.#face((await super._roll(options)) ?? this.randomFace());
    }

    protected override _evaluate(options?: Options): this | Promise<this> {
      return withExtremes(this, super._evaluate(options), options);
    }

    /** Entered dice are written straight into `results`, and never pass through `roll`. */
    protected override _evaluateModifiers(): Promise<void> {
      for (const result of this.results) result.result = this.#face(result.result);
      return super._evaluateModifiers();
    }

    override getResultLabel({ result }: Result): string {
      return ["−", "&nbsp;", "+"][result + 1] ?? String(result);
    }

    /** Foundry takes a plus, which is 1, for the lowest face. */
    override getResultCSS(result: Result): (string | null)[] {
      const flags = result.count === undefined ? { success: result.result > 0, failure: result.result < 0 } : {};
      return super.getResultCSS({ ...result, ...flags });
    }
  };
}

const ROUTES: [marker: RegExp, termClass: string][] = [
  [/^show[^a-z]/, "CustomDie"],
  [/hit[<>=]/, "SuccessPool"],
  [/^size\d/, "SizeDie"],
];

/** A term in our notation becomes one of our classes, unless a system has already made it one of its own. */
function routed(term: DiceTerm): DiceTerm {
  const modifiers = Object.is(term.constructor, CONFIG.Dice.terms.d) ? term.modifiers.join("") : "";
  const route = modifiers && ROUTES.find(([marker]) => marker.test(modifiers))?.[1];
  // Each of the routes names a kind of DiceTerm, which the types cannot know.
  return route ? (foundry.dice.terms.RollTerm.fromData({ ...term.toJSON(), class: route }) as DiceTerm) : term;
}

/** A class that adds a count of its own to every term would overwrite our pool's. */
function refuseSecondCount({ modifiers }: DiceTerm, written: string | null): void {
  const pool = written && /hit[<>=][^a-z]*/.exec(written)?.[0];
  const added = pool ? modifiers.join("").slice(written.length) : "";
  if (pool && /c[sf]/.test(added)) throw new DiceError("misplaced-modifier", undefined, { text: pool.slice(3) });
}

/** Foundry's form for dice that are entered by hand names each term, and says nothing of what to enter. */
export function explainFateEntry(resolver: object, element: HTMLElement): void {
  const roll: unknown = Reflect.get(resolver, "roll");
  const hasFateDice = roll instanceof foundry.dice.Roll && /df/i.test(roll.formula) && !host.ownsDie("f");
  if (!hasFateDice || element.querySelector(".dicewright-entry")) return;
  const hint = Object.assign(element.ownerDocument.createElement("p"), {
    className: "hint dicewright-entry",
    textContent: say("die.fateEntry"),
  });
  (element.querySelector(".window-content") ?? element).prepend(hint);
}

export function installTerms(): void {
  const termTypes = need(CONFIG.Dice.termTypes, "CONFIG.Dice.termTypes");
  for (const kind of [defineFateDie(), ...defineNumberedDice()]) termTypes[kind.name] ??= kind;
  wrapMethod<unknown, (node: { modifiers: string | null }) => DiceTerm>(
    "foundry.dice.terms.DiceTerm.fromParseNode",
    (wrapped, node, ...rest) => {
      const term = wrapped(node, ...rest);
      if (!node.modifiers) return term;
      refuseSecondCount(term, node.modifiers);
      return routed(term);
    },
  );
  const { dice } = CONFIG.Dice.fulfillment;
  if (!("f" in dice) && !host.ownsDie("f")) Object.assign(dice, { f: { label: "dF", icon: dice.d6?.icon ?? "" } });
}
