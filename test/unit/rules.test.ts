import { expect, test } from "vitest";
import { amend, check, DiceError, format, odds, prospect, roll } from "../../src/index.js";
import { cases } from "../support/cases.js";
import { outcomesOf } from "../support/games.js";

const figures = (formula, options) => {
  const { mean, sd, min, max } = odds(formula, options);
  return [mean, sd, min, max].map((figure) => figure.toFixed(6));
};

function changed(first, changes, options) {
  return changes.reduce((result, [change, dice]) => amend(result, change, { ...options, dice }), first);
}

function checkRoll({ formula, dice, changes = [], error, total, outcomes, prints, prospect: chance }, options) {
  const first = roll(formula, { ...options, dice });
  if (error) return expect(() => changed(first, changes, options)).toThrow(DiceError);
  const result = changed(first, changes, options);
  if (total !== undefined) expect(result.total).toBe(total);
  if (outcomes) expect(outcomesOf(result)).toEqual(outcomes);
  if (prints) expect(format(result)).toContain(prints);
  if (chance !== undefined) expect(prospect(first, changes[0][0], options).chance).toBeCloseTo(chance, 9);
}

test.each([...cases("rules"), ...cases("calls")])("$formula $rules", (each) => {
  const { formula, rules, data, answers } = each;
  const options = { rules, data, answers };
  const { ok, problems } = check(formula, options);
  const said = problems.map(({ message, fix = "" }) => `${message} ${fix}`).join("\n");
  if (each.warn) expect(problems).not.toEqual([]);
  if (each.clean) expect(problems).toEqual([]);
  if (each.says) expect(said).toContain(each.says);
  if (each.never) expect(said).not.toContain(each.never);
  if (each.means) expect(figures(problems[0]?.fix ?? formula, options)).toEqual(figures(each.means));
  if (each.orSays && !ok) return expect(said).toContain(each.orSays);
  if (each.orSaid && problems.length > 0 && each.dice) return;

  if (each.dice) checkRoll(each, options);
  const exactly = () => odds(formula, { ...options, exactOnly: true });
  if (each.success !== undefined) expect(exactly().success).toBeCloseTo(each.success, 9);
  if (each.mean !== undefined) expect(exactly().mean).toBeCloseTo(each.mean, 9);
  for (const [id, chance] of Object.entries(each.chances ?? {})) expect(exactly().verdicts[id]).toBeCloseTo(chance, 9);
});
