import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import {
  actionsFor,
  amend,
  check,
  checkRules,
  format,
  listRules,
  odds,
  oddsOver,
  RollLog,
  roll,
} from "../../src/index.js";
import { cases } from "../support/cases.js";
import { afterCalls, gameChances, gameRolls, outcomesOf } from "../support/games.js";

const close = (chances) =>
  Object.fromEntries(Object.entries(chances).map(([id, chance]) => [id, expect.closeTo(chance, 9)]));
const countOf = (result) => result.terms.flatMap(({ dice }) => dice).length;

test.each(gameRolls)("$formula with $dice", ({ formula, dice, total, outcomes }) => {
  const result = roll(formula, { dice });
  expect([result.total, outcomesOf(result), countOf(result), result.warnings]).toEqual([
    total,
    outcomes,
    dice.length,
    [],
  ]);
  expect(new RollLog().import(new RollLog().add(result).export("json")).rolls[0].verdict).toEqual(result.verdict);
});

test.each(gameChances)("the chances of $formula", ({ formula, chances, mean }) => {
  const result = odds(formula, { exactOnly: true });
  expect([result.verdicts, result.mean]).toEqual([close(chances), expect.closeTo(mean, 8)]);
});

test.each(afterCalls)("$formula with $dice, through amend", ({ first, changeFor, dice, total, outcomes }) => {
  const rolled = JSON.parse(JSON.stringify(roll(first, { dice })));
  const change = changeFor(
    rolled,
    actionsFor(rolled).map(({ id }) => id),
  );
  const result = change ? amend(rolled, change, { dice: dice.slice(countOf(rolled)) }) : rolled;
  expect([result.total, outcomesOf(result), countOf(result)]).toEqual([total, outcomes, dice.length]);
});

test.each(cases("estimated"))("$formula is exact", ({ formula, mean, sd }) => {
  const result = odds(formula, { exactOnly: true });
  expect([result.mean, result.sd]).toEqual([expect.closeTo(mean, 9), expect.closeTo(sd ?? result.sd, 9)]);
});

test.each([
  ...["v5(20, 5, 6)", "wod20(20, 7, 1, 1)", "cofd(20, 8, 1)", "sr5(24, 0, 3, 7)", "genesys(3, 3, 2, 3, 2, 2)"],
  ...["yze(6, 6, 4, 6)", "swade(4, 2, 4)", "coc7(50, -2)", "dnd5e(5, 15, 10, 6, 3, 1)", "dsa5(12, 13, 14, 7, 0)"],
])("%s is exact within a keystroke's budget", (formula) => {
  expect(odds(formula, { budget: 8_000_000 }).exact).toBe(true);
});

test("every game that ships is sound, and has its words in lang/", () => {
  const texts = JSON.parse(readFileSync("lang/en.json", "utf8")).DICEWRIGHT;
  const rules = listRules();
  expect(rules).toHaveLength(23);
  const keys = rules.flatMap(({ name, parameters, outcomes, flags, actions }) => [
    `game.${name}`,
    ...[...parameters.map((each) => each.name), ...outcomes, ...flags, ...actions].map((id) => `word.${id}`),
  ]);
  expect(keys.filter((key) => !(key in texts))).toEqual([]);
  expect([odds("cofd(3)").max, odds("sr5(6, 2, 1)").max]).toEqual([Infinity, 2]);
});

test("a plain Fate check names its outcome and shifts, and keeps its check", () => {
  const result = roll("4dF + 2 vs 2", { dice: [0, 0, 1, -1] });
  expect([result.verdict, result.check.passed]).toEqual([{ outcome: "tie", flags: [], shown: { shifts: 0 } }, true]);
  expect(format(roll("4dF + 2 vs 1", { dice: [1, 1, 0, 0] }))).toContain("(Great; Success with style; Shifts 3)");
  expect(odds("4dF vs 0").verdicts).toEqual(
    close({ fail: 31 / 81, tie: 19 / 81, success: 26 / 81, "success-with-style": 5 / 81 }),
  );
  expect(odds("4dF vs 0").pass).toBeCloseTo(50 / 81, 9);
});

test("a rule inside a sum says that its verdict is lost", () => {
  expect(check("pbta(1) + 2").problems.map(({ code }) => code)).toEqual(["verdict-lost"]);
  expect(roll("2x pbta(1)", { dice: [6, 6, 1, 1] }).repeats.map(outcomesOf)).toEqual([["strong-hit"], ["miss"]]);
});

test("odds go over a range, and know word faces", () => {
  expect(oddsOver("1d20 + 5 vs 10..12").map(({ value, odds: { pass } }) => [value, pass.toFixed(2)])).toEqual([
    [10, "0.80"],
    [11, "0.75"],
    [12, "0.70"],
  ]);
  expect(() => oddsOver("v5(1..9, 1..2)")).toThrow(expect.objectContaining({ code: "bad-range" }));
  expect(odds("2d{sun:2,moon}").words).toEqual(close({ sun: 8 / 9, moon: 5 / 9 }));
});

test.each([
  ["max(1d6, 1d8)", "max(1d6, 1d8)"],
  ["{1d6, 2d4}kh + floor(1d8 / 2)", "{1d6, 2d4}kh + floor(1d8 / 2)"],
  ["1d4 > 2 ? min(1d6, 1d8) : {1d4, 1d4}kl", "1d4 > 2 ? min(1d6, 1d8) : {1d4, 1d4}kl"],
  ["1d6 > 2 and not (1d6 > 4) or !(1d4 > 1)", "1d6 > 2 && 1d6 <= 4 || 1d4 <= 1"],
])("a rule whose total is %s has the odds of %s, and rolls within them", (total, plain) => {
  const options = { rules: `r()\n total = ${total}`, exactOnly: true };
  const { mean, sd, chance } = odds(plain);
  expect(odds("r()", options)).toMatchObject(close({ mean, sd }));
  for (let seed = 0; seed < 20; seed++) expect(chance(roll("r()", { ...options, seed }).total)).toBeGreaterThan(0);
});

const WORLD = `
duel(mine, theirs = @mine) "Duel"
  first  = pbta(@mine)
  second = pbta(@theirs)
  total  = @first - @second
  outcome rout "A <rout>" good if @first.strong-hit && @second.miss
  outcome close

mortal(pool)
  total = v5(@pool, 0, 2)

broken(x)
  total = @x + @y`;

test("a rule may call others, and a broken one harms only itself", () => {
  const rules = WORLD;
  expect(format(roll("duel(1)", { rules, dice: [6, 6, 1, 1] }))).toBe("duel(1): [6, 6] [1, 1] = 10 (A <rout>)");
  expect(odds("duel(0)", { rules }).verdicts.rout).toBeCloseTo((6 / 36) * (15 / 36), 9);
  const mortal = roll("mortal(2)", { rules, dice: [10, 3] });
  expect(outcomesOf(amend(mortal, { action: "willpower", reroll: [1] }, { rules, dice: [10] }))).toEqual([
    "critical",
    "rerolled",
  ]);
  expect(() => roll("broken(1)", { rules })).toThrow("line 13, column 16");
});

test.each([
  ["r()\n total = 1d6 +", 2, 14, "stops after"],
  ["r()\n total = r()", 2, 2, "calls itself"],
  ["a()\n total = b()\nb()\n total = a()", 4, 2, "calls itself"],
  ["r()\n x = 1", 1, 1, "has no total"],
  ["r(x)\n x = 1\n total = x", 2, 2, "already"],
  ["r()\n total = count(1, >3)", 2, 10, "holds no dice"],
  ["r()\n d = 1d6\n total = 1", 2, 2, "cannot be a name"],
  ["r()\n total = count(1d{a,b}, c)", 2, 10, "symbol"],
  ["r()\n total = 2d6q3", 2, 13, "“q3” is ignored"],
  ["r()\n total = used(push)", 2, 10, "push"],
  ["r()\n total = 1\n outcom hit", 3, 2, "line of a rule"],
  ["total = 1", 1, 1, "starts with"],
  ["floor(x)\n total = 1", 1, 1, "cannot be a name"],
])("the fault in %j is told by line and column", (rules, line, column, words) => {
  expect(checkRules(rules).problems).toMatchObject([{ line, column, message: expect.stringContaining(words) }]);
});
