import fc from "fast-check";
import { expect, test } from "vitest";
import { parse, print, roll, translate } from "../../src/index.js";
import { printForFoundry } from "../../src/notation/print/for-foundry.js";
import { cases } from "../support/cases.js";
import { ALL_FORMULAS, seeded } from "../support/formulas.js";

/** A tree without its notes of where and how it was written. */
const bare = (tree) =>
  JSON.parse(JSON.stringify(tree, (key, value) => (key === "span" || key === "written" ? undefined : value)));

const trees = fc
  .oneof({ weight: 5, arbitrary: ALL_FORMULAS }, fc.constantFrom(...cases("dialects").map(({ formula }) => formula)))
  .chain((formula) => {
    try {
      return fc.constant(parse(formula));
    } catch {
      return fc.constant(undefined);
    }
  })
  .filter(Boolean);

test("a printed tree parses as the same tree", () => {
  const survives = (tree) => {
    expect(bare(parse(print(tree)))).toEqual(bare(tree));
  };
  fc.assert(fc.property(trees, survives), seeded(2000));
});

test("the spelling that Foundry stores is stable", () => {
  const stable = (tree) => {
    const spelled = printForFoundry(tree);
    expect(printForFoundry(parse(spelled))).toBe(spelled);
  };
  fc.assert(fc.property(trees, stable), seeded(1000));
});

test.each([
  ["roll20: 4d6r1k3", "4d6rr1kh3"],
  ["roll20: 1d20+5 Roll for Initiative", "(1d20 + 5)[Roll for Initiative]"],
  ["roll20: {3d20+5}>21", "3d20cs>=16"],
  ["roll20: 1d20+@str", "1d20 + @str"],
  ["roll20: (@n)d10>@target", "(@n)d10cs>=@target"],
  ["rpg: 3d6kh2dl1", "3d6dl1kh2"],
  ["rpg: 1d20/3", "round(1d20 / 3 * 100) / 100"],
  ["avrae: 4d6k3", "4d6only=3"],
  ["avrae: 3d6>10", "{3d6}cs>10"],
  ["randsum: 4d6R{1,2}1", "4d6r<3"],
  ["dicelette: 2d6>5", "2d6 vs > 5"],
  ["2 10 -1", "2d10 - 1"],
  ["4d6L # Strength", "4d6dl1 # Strength"],
  ["2 * @damage", "2 * @damage"],
])("%s translates as %s", (formula, notation) => {
  expect(translate(formula)).toBe(notation);
});

test("the dialect option does what a prefix does, and a prefix outranks it", () => {
  expect(roll("4d6k3", { dialect: "avrae", dice: [3, 3, 6, 1] }).total).toBe(6);
  expect(roll("ROLL20 : 4d6k3", { dialect: "avrae", dice: [3, 3, 6, 1] }).total).toBe(12);
});
