/** Values as a character sheet writes them. */
import { describe, expect, test } from "vitest";
import { amend, check, checkRules, contest, odds, RollLog, roll, translate } from "../../src/index.js";
import { rollsWith, rulebookFor } from "../../src/notation/rulebook/shelf.js";
import { cases } from "../support/cases.js";
import { outcomesOf } from "../support/games.js";
import ROLL_NAMES from "../support/roll-names.json";

const all = cases("values");
const having = (field) => all.filter((each) => field in each && !each.orSaid && !each.orSays);
const problemsOf = ({ formula, data, rules }) => check(formula, { data, rules }).problems;

describe("the samples", () => {
  test.each(having("outcomes"))("$formula with $dice", ({ formula, dice, total, outcomes }) => {
    const result = roll(formula, { dice });
    expect([result.total, outcomesOf(result), result.warnings]).toEqual([total ?? result.total, outcomes, []]);
  });
  test.each(having("mean"))("the mean of $formula", ({ formula, mean }) => {
    expect(odds(formula, { exactOnly: true }).mean).toBeCloseTo(mean, 9);
  });
  test.each(having("success"))("the chance of $formula", ({ formula, success }) => {
    expect(odds(formula, { exactOnly: true }).success).toBeCloseTo(success, 9);
  });
  test.each(having("chances"))("the chances of $formula", ({ formula, chances }) => {
    const { verdicts } = odds(formula, { exactOnly: true });
    for (const [id, chance] of Object.entries(chances)) expect(verdicts[id]).toBeCloseTo(chance, 9);
  });
  test.each(having("clean"))("$formula is clean", (each) => {
    expect(problemsOf(each)).toEqual([]);
  });
  test.each(all.filter(({ warn, orSaid }) => warn || orSaid))("$formula draws a warning with a fix", (each) => {
    expect(problemsOf(each)).toMatchObject([{ severity: "warning", fix: expect.any(String) }]);
  });
  test.each(having("means"))("$formula means $means", ({ formula, means }) => {
    expect(translate(formula)).toBe(translate(means));
  });
  test.each(all.filter(({ says, orSays }) => says ?? orSays))("$formula says what to write", (each) => {
    expect(problemsOf(each)[0].message).toContain(each.says ?? each.orSays);
  });
});

test.each([
  ["swade(d8 + 1, 2)", "swade(8, 2 + 1)"],
  ["swade(-2 + d4, wild die: no)", "swade(4, -2, 4, 0)"],
  ["swade(1 > 0 ? d10 : d8)", "swade(10)"],
  ["fabula(d8, d10 + 1)", "fabula(8, 10, 1)"],
  ["tor2(2, 14, Ill favoured)", "tor2(2, 14, -1)"],
  ["fate(superb, opposition: Poor)", "fate(5, -1)"],
  ["fate(Good + 2)", "fate(3 + 2)"],
  ["coc7_sanity(50, 1/1d4+1)", "coc7_sanity(50, 1, 1d4 + 1)"],
  ["coc7_sanity(50, 0/1)", "coc7_sanity(50, 0, 1)"],
  ["1d20 # 18-3 d20<5", "1d20 # 18-3 d20<5"],
  ["wfrp4(45 %)", "wfrp4(45)"],
  ["dnd5e(5, 15, damage: 1d8[fire] + 3)", "dnd5e(5, 15, 1, 8, 0, 0, 20, 1d8[fire] + 3)"],
  ["pbta(1 + 1d6)", "pbta(1 + 1d6)"],
  ["swade(d8, 1d6![conviction])", "swade(8, 1d6![conviction])"],
  ["pf2e(7, 1d20 + 5)", "pf2e(7, 1d20 + 5)"],
  ["3 + 2d10>7", "3 + 2d10>7"],
])("%s is %s, and clean", (formula, notation) => {
  expect([translate(formula), check(formula).problems]).toEqual([translate(notation), []]);
});

test.each([
  ["pbta(2d6+1)", "own-dice-again", "pbta(1)"],
  ["pf2e(1d20 + 7 + 1d4, 18)", "own-dice-again", "pf2e(7 + 1d4, 18)"],
  ["daggerheart(2d12 - 1)", "own-dice-again", "daggerheart(-1)"],
  ["fate(4dF + 2)", "own-dice-again", "fate(2)"],
  ["v5(7d10, 2)", "dice-as-count", "v5(7, 2)"],
  ["yzstep(d8 + 1)", "one-die", "yzstep(1d8)"],
  ["swade(d8! + 1)", "one-die", "swade(1d8 + 1)"],
  ["swade(2d6)", "dice-as-size", undefined],
  ["dnd5e(5, 15, 1, 8, 1d6 + 3)", "dice-as-part", "dnd5e(bonus: 5, ac: 15, damage: 1d8 + 1d6 + 3)"],
  ["dnd5e(5, 15, 2d6 + 3)", "dice-as-part", "dnd5e(bonus: 5, ac: 15, damage: 2d6 + 3)"],
  ["dnd5e(5, 15, plus: 3, damage: 1d8)", "value-unused", undefined],
  ["coc7(50, two penalty dice)", expect.any(String), "coc7(50, bonus: -2)"],
  ["coc7_sanity(50, 0, 1d6!)", "bad-dice", undefined],
  ["mothership(45) [-]", "label-as-choice", "mothership(45, advantage: disadvantage)"],
  ["fate(Good (+3), Fair (+2))", expect.any(String), "fate(3, 2)"],
  ["wod20(str + brawl)", "unknown-word", "wod20(@str + @brawl)"],
  ["wod20(Dex + Melee, 7)", "unknown-die", "wod20(@dex + @melee, 7)"],
  ["coc7_sanity(50, 1/1d6, 0)", "two-halves", undefined],
  ["dnd5e(5, 15, 1d8, plus: 3)", "dice-as-part", "dnd5e(bonus: 5, ac: 15, damage: 1d8 + 3)"],
  ["dnd5e(5, 15, 2, d6r<=2, 3)", "dice-as-part", "dnd5e(bonus: 5, ac: 15, damage: 2d6r<=2 + 3)"],
  ["dnd5e_check(+5, DC 15)", expect.any(String), "dnd5e_check(+5, DC: 15)"],
  ["wod20(5, diff 7)", expect.any(String), "wod20(5, difficulty: 7)"],
  ["swade_damage(2d6, 8(2))", "unexpected", "swade_damage(2d6, 8)"],
  ["blades(2d)", "unexpected", "blades(2)"],
  ["+5 to hit", expect.any(String), "1d20 + 5"],
  ["mothership(35 [+])", "label-as-choice", "mothership(35, advantage: advantage)"],
  ["mothership(35, [+])", "unexpected", "mothership(35, advantage: advantage)"],
  ["1d10 [+]", "label-as-choice", undefined],
  ["wfrp4(1d100)", "dice-as-count", undefined],
  ["gurps(3d6)", "dice-as-count", undefined],
  ["dragonbane(1d20)", "dice-as-count", undefined],
  ["coc7_melee(50) vs coc7(40)", "unlike-sides", undefined],
  ["10d10!>9 >=8", "pool-then-check", "10d10!>=9>=8"],
  ["3 + 2 d10>7", "sum-before-pool", "(3 + 2)d10>7"],
])("%s is told of", (formula, code, fix) => {
  expect(check(formula).problems.map((problem) => [problem.code, problem.fix])).toEqual([[code, fix]]);
});

test("a message names a value by its label", () => {
  expect(check("dnd5e(5, -1)").problems[0].message).toMatch(/^Armour class takes a whole number/);
});

describe("a value that takes dice", () => {
  const rules = `strike(weapon: dice = 1d4, level: count = 1)
  total = dnd5e(5, 15, damage: @weapon + (@level)d6 + @level)
ones(pool: dice)
  pool = @pool
  look pool red
  total = count(pool, =1) + @pool`;

  test("is handed on from rule to rule, with the caller's own values", () => {
    const result = roll("strike(1d8, 2)", { rules, dice: [20, 1, 2, 3, 3, 3, 3] });
    expect(result.total).toBe(17);
    expect(roll("strike(level: 0)", { rules, dice: [12, 4] }).total).toBe(4);
    expect(odds("strike(1d8, 2)", { rules }).mean).toBeCloseTo(odds("dnd5e(5, 15, damage: 1d8 + 2d6 + 2)").mean, 9);
  });

  test("is maximised with the caller's values", () => {
    const fright = "fright(n)\n  total = coc7_sanity(50, 0, (@n)d6 + @n)";
    expect(roll("fright(2)", { rules: fright, dice: [100] }).total).toBe(14);
  });

  test("is rolled once if a line takes its name, and may be a plain number", () => {
    expect([roll("ones(2d6)", { rules, dice: [1, 4] }).total, roll("ones(3)", { rules }).total]).toEqual([6, 3]);
  });

  test("goes through a log, and can then be changed", () => {
    const first = roll("dnd5e(5, 15, damage: 1d8[fire] + 1d6)", { dice: [12, 1, 2] });
    const [stored] = new RollLog().import(new RollLog().add(first).export("json")).rolls;
    expect(amend(stored, { reroll: [1] }, { dice: [8] }).total).toBe(10);
  });

  test("is rolled anyway while the armour class is unknown", () => {
    const result = roll("dnd5e(5, any, damage: 2d6 + 1)", { dice: [3, 2, 4] });
    expect([result.total, result.verdict.outcome]).toEqual([7, undefined]);
  });

  test.each([
    ["t(a: dice)\n  look a red\n  total = @a", "no line yet"],
    ["t(a: dice)\n  a = @a\n  total = doubled(@a)", "yet to be rolled"],
    ["t(a: dice, a)\n  total = @a", "already taken"],
    ["t(a: die plus b)\n  total = @a", "plus b"],
  ])("%j is refused", (text, reason) => {
    expect(checkRules(text).problems[0].message).toContain(reason);
  });
});

test("a rule's line that gives a die a modifier still reads", () => {
  const { problems } = checkRules("t()\n  total = digits(d4 + 2)");
  expect(problems.map(({ severity }) => severity)).not.toContain("error");
});

test.each([
  ["no", [3, 5], [3, 1], [0]],
  ["yes", [3, 5], [3, 1], [1]],
  ["no", [3, 5], [1, 1], [1]],
  ["yes", [8, 5], [7, 1], [0, 1]],
])("Cthulhu melee with dodge %s, %j against %j", (dodge, attack, defence, winners) => {
  const sides = [roll("coc7_melee(50)", { dice: attack }), roll(`coc7_melee(50, dodge: ${dodge})`, { dice: defence })];
  expect(contest(sides).winners).toEqual(winners);
});

test("a game's main roll brings its others", () => {
  expect(["v5", "rouse", "yze"].map(rollsWith)).toEqual([["rouse", "v5_remorse", "v5_frenzy"], [], []]);
});

// A stored card finds its dice by these names, so a game that gains a line must keep them.
test.each(Object.entries(ROLL_NAMES))("the rolls of %s have their released names", (rule, names) => {
  const { lines } = rulebookFor().find(rule);
  expect(lines.flatMap(({ type, name }) => (type === "dice" ? name : []))).toEqual(expect.arrayContaining(names));
});
