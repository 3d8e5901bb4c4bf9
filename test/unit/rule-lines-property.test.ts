/** Any formula on a rule's line is the formula that it is alone, or is refused. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { check, odds, roll, summarize } from "../../src/index.js";
import { ALL_FORMULAS, formulas, seeded } from "../support/formulas.js";

/** The only reasons for which a formula that rolls alone may be refused on a line. */
const REASONS =
  /“(sizeRoll|withTotal)” cannot be used in a rule|is ignored|runs modifiers together|matches no die|is no modifier/;

const codesOf = ({ problems }) => problems.map(({ code }) => code).sort();
const facesOf = ({ terms }) => terms.flatMap(({ dice }) => dice.map(({ face, kept }) => [face, kept]));

function exactOdds(formula, rules) {
  try {
    return odds(formula, { rules, exactOnly: true, budget: rules ? 6e6 : 2e6 });
  } catch (error) {
    if (error.code === "out-of-reach") return undefined;
    throw error;
  }
}

function expectSameOdds(inRule, alone) {
  expect(inRule.mean).toBeCloseTo(alone.mean, 6);
  for (const { total } of alone.outcomes.slice(0, 30)) expect(inRule.chance(total)).toBeCloseTo(alone.chance(total), 8);
}

test("it gives the same total, dice, odds and warnings", () => {
  let same = 0;
  const agrees = (formula, seed) => {
    const rules = `t()\n  total = ${formula}`;
    const alone = check(formula);
    const inRule = check("t()", { rules });
    if (!alone.ok) return void expect(inRule.ok).toBe(false);
    if (!inRule.ok) return void expect(inRule.problems[0].message).toMatch(REASONS);

    expect(codesOf(inRule)).toEqual(codesOf(alone));
    const expected = roll(formula, { seed });
    const result = roll("t()", { rules, seed });
    expect([result.total, facesOf(result)]).toEqual([expected.total, facesOf(expected)]);
    const figures = exactOdds(formula);
    if (figures && Number.isFinite(figures.mean)) expectSameOdds(exactOdds("t()", rules), figures);
    same++;
  };
  fc.assert(fc.property(ALL_FORMULAS, fc.nat(), agrees), seeded(500));
  expect(same).toBeGreaterThan(350);
});

test("a question sees the dice that it keeps, and asking changes no odds", () => {
  let exact = 0;
  const agrees = (formula, seed) => {
    const rules = `t()\n  total = ${formula}\n  show kept = count(total)\n  show faces = sum(total)`;
    fc.pre(check("t()", { rules }).ok);
    const { values, sum } = summarize(roll(formula, { seed }));
    const result = roll("t()", { rules, seed });
    // Dice that only choose a branch or give a count are no part of a name's dice. `each` asks of what dice are worth.
    if (!/\?|\)d|d\(|each/.test(formula)) {
      expect(result.verdict.shown).toEqual({ kept: values.length, faces: sum });
      expect(summarize(result).values).toEqual(values);
    }
    const figures = exactOdds(formula);
    const asked = exactOdds("t()", rules);
    if (!figures || !asked || !Number.isFinite(figures.mean)) return;
    expectSameOdds(asked, figures);
    exact++;
  };
  const small = formulas({ own: true, endless: false, mostDice: 3, mostSides: 4, depth: 2 });
  fc.assert(fc.property(small, fc.nat(), agrees), seeded(300));
  expect(exact).toBeGreaterThan(200);
});
