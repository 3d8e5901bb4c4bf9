import { describe, expect, test } from "vitest";
import { check, DiceError, odds, roll, translate } from "../../src/index.js";
import { cases, contentCases } from "../support/cases.js";

const drawn = (result) => result.terms.flatMap(({ dice }) => dice.flatMap((die) => die.landed ?? [die.face])).length;

describe("Foundry's cases", () => {
  const all = cases("foundry");

  test.each(all.filter((each) => !each.error && !each.claimed))(
    "$formula",
    ({ formula, data, dice, total, lenient }) => {
      const result = roll(formula, { data, dice });
      expect(result.total).toBe(total);
      expect(drawn(result)).toBe(dice.length);
      if (lenient) expect(result.warnings).not.toEqual([]);
    },
  );

  test.each([
    ["2d6ro<3", [2, 1, 5, 1], 6],
    ["4d10!>8f1", [10, 9, 1, 4, 8], 2],
    ["2d6!!", [6, 6, 1, 2], 15],
    ["1d20>=10", [14], 1],
    ["4d6!kh3", [6, 1, 2, 3, 5], 14],
  ])("%s is given its meaning", (formula, dice, total) => {
    expect(roll(formula, { dice }).total).toBe(total);
  });

  test("of Foundry's errors, only these stay errors", () => {
    const refused = all.filter(({ error, formula }) => error && !check(formula).ok).map(({ formula }) => formula);
    expect(refused).toEqual(["", "1d20 +", "1dz", "abc + 1"]);
  });
});

test.each(cases("reports"))("report: $why", ({ formula, data, dice, total, error }) => {
  if (error) expect(() => roll(formula, { data })).toThrow(DiceError);
  else expect(roll(formula, { data, dice }).total).toBe(total);
});

test.each(cases("size-roll"))("$formula rolls $rolls", ({ formula, data, rolls }) => {
  const { terms, total } = roll(formula, { data });
  expect(terms.map(({ dice, sides }) => `${dice.length}d${sides}`).join() || String(total)).toBe(rolls);
});

function expectFigures(actual, { mean, sd, min, max }) {
  expect(actual.exact).toBe(true);
  expect(Math.abs(actual.mean - mean)).toBeLessThan(1e-9);
  expect(Math.abs(actual.sd - sd)).toBeLessThan(1e-9);
  expect([actual.min, actual.max]).toEqual([min ?? -Infinity, max ?? Infinity]);
}

test.each(cases("odds"))("odds of $formula", (expected) => {
  const actual = odds(expected.formula, { data: expected.data });
  expectFigures(actual, expected);
  for (const [total, chance] of Object.entries(expected.atLeast))
    expect(actual.atLeast(Number(total))).toBeCloseTo(chance, 11);
});

test.each(cases("dialects"))("$formula", (expected) => {
  const { formula, mean, sd } = expected;
  expectFigures(odds(formula), expected);
  expectFigures(odds(translate(formula)), expected);
  const rolls = roll(Array(4000).fill(formula), { seed: formula });
  const rolledMean = rolls.reduce((sum, { total }) => sum + total, 0) / rolls.length;
  expect(Math.abs(rolledMean - mean)).toBeLessThan((4.5 * sd) / Math.sqrt(rolls.length));
});

test.skipIf(!contentCases)("formulas from game systems' compendiums", () => {
  for (const { formula, data, top, bottom } of contentCases) {
    expect(check(formula, { data }), formula).toEqual({ ok: true, problems: [] });
    if (top === undefined) continue;
    expect(roll(formula, { data, dice: (sides) => sides }).total, formula).toBe(top);
    expect(roll(formula, { data, dice: () => 1 }).total, formula).toBe(bottom);
  }
});
