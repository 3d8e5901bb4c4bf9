/** The odds of rules and of changes, held against playing them on every way that their dice can fall. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { actionsFor, amend, odds, prospect, roll } from "../../src/index.js";
import { seeded, text } from "../support/formulas.js";
import { outcomesOf } from "../support/games.js";

const pick = fc.constantFrom;

/** Calls `play` with a source of dice for each way that they can fall, and gives each result with its chance. */
function everyCase(play) {
  const results = [];
  const scripts = [[]];
  for (let script = scripts.pop(); script; script = scripts.pop()) {
    fc.pre(results.length < 3000);
    let [used, chance] = [0, 1];
    const result = play((sides) => {
      if (used === script.length) {
        for (let side = 2; side <= sides; side++) scripts.push([...script, side]);
        script.push(1);
      }
      chance /= sides;
      return script[used++];
    });
    results.push({ result, chance });
  }
  return results;
}

const chanceThat = (all, holds) => all.reduce((sum, { result, chance }) => sum + chance * Number(holds(result)), 0);

const term =
  text`${pick(1, 2, 3)}d${pick(2, 3, 4, "F", "{1,1,3}")}${pick("", "", "", "kh2", "r1", "dl1", "min2", "xo2")}`.filter(
    (each) => !/F(min|xo)/.test(each),
  );
const dice = pick("a", "b", "a + b");
const target = pick("1", "2", "@p", "@a", "@b", "highest(a)");
const value = fc.oneof(
  text`${pick("count", "sum", "highest", "lowest")}(${dice}, ${pick(">=", "<", "=")} ${target})`,
  text`${pick("highest", "lowest", "sets")}(${dice}, ${pick(1, 2, 3)})`,
  text`${pick("widest", "height", "run", "count")}(${dice})`,
  pick("@a", "@b", "@p", "floor(@a / 2)", "@a * @b", "@b / 2"),
);
const rules = text`r(p = 2)
  a = ${term}
  b = ${fc.oneof(term, pick("count(a, >1)d3", "@a > 2 ? 1d4 : 2d2", "1d(highest(a) + 2)", "2d3r<(@a)"))}
  total = ${value} ${pick("+", "-", "*")} ${value}
  outcome high good if @total > ${value}
  outcome even if ${value} % 2 == 0
  outcome low
  flag odd if ${value} && ${value} < 3
  action again: reroll up to 2 of a, b`;

test("a rule's verdicts have the chances of every way it can be rolled", () => {
  let exact = 0;
  const agrees = (text) => {
    const figures = odds("r()", { rules: text });
    fc.pre(figures.exact);
    const all = everyCase((sides) => roll("r()", { rules: text, dice: sides }));
    exact++;
    for (const [id, chance] of Object.entries(figures.verdicts))
      expect(chance, id).toBeCloseTo(
        chanceThat(all, (result) => outcomesOf(result).includes(id)),
        9,
      );
    expect(figures.mean).toBeCloseTo(
      chanceThat(all, ({ total }) => total),
      9,
    );
  };
  fc.assert(fc.property(rules, agrees), seeded(80));
  expect(exact).toBeGreaterThanOrEqual(80);
});

const formulas = fc.oneof(
  text`${term} + ${term} vs 4`,
  text`{${term}, ${term}}kh`,
  text`${pick("3d4>3f1", "3d4tally", "2d4kl - 1d3", "1d4 > 2 ? 1d3 : 2d2", "v5(3, 1, 2)", "fate(1, 2)", "dnd5e(0, 10, 1, 4)")}`,
);

test("the chance that a reroll helps is that of every way it can fall", () => {
  const agrees = (formula, seed, picks) => {
    const result = roll(formula, { seed });
    const loose = result.terms.flatMap((each) => each.dice).flatMap((die, place) => (die.rerolled ? [] : place));
    const change = { reroll: [...new Set(picks.map((each) => loose[each % loose.length]))] };
    const all = everyCase((sides) => amend(result, change, { dice: sides }));
    let figures: ReturnType<typeof prospect>["odds"];
    try {
      figures = prospect(result, change).odds;
    } catch (error) {
      fc.pre(error.code !== "out-of-reach");
      throw error;
    }
    expect(figures.mean).toBeCloseTo(
      chanceThat(all, ({ total }) => total),
      9,
    );
    if (result.check)
      expect(figures.pass).toBeCloseTo(
        chanceThat(all, ({ check }) => check.passed),
        9,
      );
  };
  fc.assert(fc.property(formulas, fc.nat(), fc.array(fc.nat(), { minLength: 1, maxLength: 2 }), agrees), seeded(150));
});

test("the best dice for an action are those with the best chance", () => {
  const result = roll("v5(6, 1, 4)", { dice: [10, 2, 7, 3, 6, 4] });
  const [{ best, places, most }] = actionsFor(result);
  expect([best, places, most]).toEqual([[1, 3], [0, 1, 2, 3, 4], 3]);
  expect(prospect(result, { action: "willpower", reroll: best })).toMatchObject({
    goal: "succeed",
    chance: expect.closeTo(0.75, 9),
  });
});
