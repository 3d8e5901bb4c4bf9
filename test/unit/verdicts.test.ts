/** One verdict: against a number, another roll or something unknown, and with a bonus or in a long task. */
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  actionsFor,
  amend,
  check,
  checkRules,
  contest,
  contestOdds,
  format,
  listRules,
  odds,
  RollLog,
  roll,
} from "../../src/index.js";
import { withoutTarget } from "../../src/notation/parse/without-target.js";
import { print } from "../../src/notation/print/formula.js";
import { read } from "../../src/notation/read.js";
import { rulebookFor } from "../../src/notation/rulebook/shelf.js";
import { isLowerBetter, takesBonus } from "../../src/rules/changes/bonus.js";
import { judgedAsAsked, judgedInRace } from "../../src/rules/judged.js";
import { hasSucceeded } from "../../src/rules/success.js";
import { gainOf, stepOfTask } from "../../src/rules/task.js";
import { cases } from "../support/cases.js";
import { chanceThat, everyCase } from "../support/every-case.js";
import { outcomesOf } from "../support/games.js";
import { sideStream } from "../support/host.js";
import { SIDES } from "../support/sides.js";

const close = (chance: number) => expect.closeTo(chance, 9);
const treeOf = (formula: string, options = {}) => read(formula, options).parsed.tree;
const throughLog = (result) => new RollLog().import(new RollLog().add(result).export("json")).rolls[0];

describe("verdicts.jsonl", () => {
  const all = cases("verdicts");

  test.each(all.filter(({ sides }) => sides))("the winner of $sides with $dice", ({ sides, dice, winners, margin }) => {
    const results = sides.map((formula, place) => roll(formula, { dice: dice[place] }));
    expect(contest(results)).toMatchObject({ winners, ...(margin !== undefined && { margin }) });
  });

  test.each(all.filter(({ success }) => success))("the odds of $formula", ({ formula, success }) => {
    expect(odds(formula).success).toEqual(close(success));
  });

  test.each(all.filter(({ warn }) => warn))("$formula draws a warning", ({ formula }) => {
    expect(check(formula).problems.map(({ code }) => code)).toEqual(["no-contest"]);
  });

  test.each(all.filter(({ formula, dice }) => formula && dice))("$formula with $dice", (each) => {
    const { formula, dice, changes = [], error, total, outcomes, clean } = each;
    const changed = (made) =>
      made.reduce((result, [change, more]) => amend(result, change, { dice: more }), roll(formula, { dice }));
    if (error) {
      changed(changes.slice(0, -1));
      expect(() => changed(changes)).toThrow(/takes no bonus|cannot be taken/);
      return;
    }
    const result = changed(changes);
    expect([result.total, outcomesOf(result)]).toEqual([total ?? result.total, outcomes]);
    if (clean) expect(check(formula).problems).toEqual([]);
  });
});

test("every rule that ships says how it is opposed, and has sides to be tried with", () => {
  const names = listRules().map(({ name }) => name);
  expect(names.filter((name) => !rulebookFor().find(name).contest)).toEqual([]);
  expect(Object.keys(SIDES)).toEqual(names.toSorted());
});

describe.each(Object.entries(SIDES))("%s", (name, calls) => {
  const side = fc.constantFrom(...calls);

  test("vs, contest and a roll that opposes agree on the same dice", () => {
    const agree = (first: string, second: string, seed: number) => {
      const versus = roll(`${first} vs ${second}`, { dice: sideStream(seed) });
      const dice = sideStream(seed);
      const opposing = print(withoutTarget(treeOf(second)) ?? treeOf(second));
      const results = [roll(first, { dice }), roll(opposing, { dice })];
      const { winners } = contest(results);
      const [acting, opposed] = judgedInRace(results, {});
      const succeeded = [versus, opposed].map((result) => hasSucceeded(result, {}));
      expect(succeeded).toEqual([String(winners) === "0", String(winners) === "1"]);
      expect(acting.verdict).toEqual(versus.verdict);
      expect(throughLog(opposed).verdict).toEqual(opposed.verdict);
    };
    fc.assert(fc.property(side, side, fc.integer({ min: 0 }), agree), { seed: 27, numRuns: 60 });
  });

  test("so do their odds", () => {
    const [first, second] = calls;
    const { wins, exact, warnings = [] } = contestOdds([first, second]);
    const versus = odds(`${first} vs ${second}`);
    expect([exact, versus.exact, versus.success]).toEqual([true, true, close(wins[0])]);
    const outcomes = [
      ...rulebookFor()
        .find(name)
        .outcomes.map(({ id }) => id),
      "win",
      "tie",
      "lose",
    ];
    expect(outcomes.some((id) => versus.verdicts[id] > 0)).toBe(true);
    expect(versus.warnings.map(({ code }) => code)).toEqual(warnings.map(({ code }) => code));
  });
});

describe("an unknown target", () => {
  const targeted = Object.values(SIDES).flatMap(([call]) => (withoutTarget(treeOf(call)) ? call : []));

  test.each(targeted)("what %s says without its target holds with it, and is the same once that is told", (call) => {
    const open = print(withoutTarget(treeOf(call)));
    expect(check(open).problems).toEqual([]);
    const holds = (seed: number) => {
      const [unknown, known] = [open, call].map((formula) => roll(formula, { dice: sideStream(seed) }));
      // An attack on an unknown armour class rolls the damage that it would do.
      if (known.verdict.outcome !== "miss") expect(unknown.total).toBe(known.total);
      expect(outcomesOf(known)).toEqual(expect.arrayContaining(outcomesOf(unknown)));
      expect(judgedAsAsked(throughLog(unknown), treeOf(call), {}).verdict).toEqual(known.verdict);
    };
    fc.assert(fc.property(fc.integer({ min: 0 }), holds), { seed: 27, numRuns: 40 });
  });

  test.each([
    ["sr5(2, 0, any)", [1, 1], ["failure", "critical-glitch"]],
    ["tor2(0, any)", ["rune"], ["success", "rune"]],
    ["pf2e(5, any)", [20], []],
    ["coc7(50, difficulty: any)", [10, 5], ["extreme-success"]],
    ["coc7(50, difficulty: any)", [4, 5], []],
    ["cpred(5, ANY)", [10, 3], ["critical-success"]],
    ["fate(2) vs any", [1, 1, 1, 1], []],
    ["1d20 + 5 vs any", [11], []],
    ["4dF + 2 vs any", [1, 1, 1, 1], []],
    ["cofd(3) vs any", [8, 2, 2], []],
    ["dnd5e(5, any)", [11, 4], []],
    ["dnd5e(5, any)", [20, 4, 4], ["critical-hit"]],
    ["dnd5e(5, any)", [1], ["miss"]],
  ])("%s with %j says %j", (formula, dice, said) => {
    expect(outcomesOf(roll(formula, { dice }))).toEqual(said);
  });

  test.each(["1d100 vs <= any", "4d10>8 vs any", "cofd(3) vs any"])(
    "%s keeps its text, and has no success",
    (formula) => {
      const result = throughLog(roll(formula, { seed: 1 }));
      expect([result.notation, hasSucceeded(result, {}), odds(formula).success]).toEqual([
        formula,
        undefined,
        undefined,
      ]);
    },
  );

  test("an outcome that needs one exact target is never ruled out", () => {
    const rules =
      "darts(aim)\n total = 1d6\n outcome bull good if total == aim\n outcome wide bad\n contest target aim";
    expect(outcomesOf(roll("darts(any)", { rules, dice: [3] }))).toEqual([]);
  });

  test("has odds of what is sure, and none of success", () => {
    const { verdicts, success, exact } = odds("daggerheart(1, any)");
    const throws = everyCase((dice) => roll("daggerheart(1, any)", { dice }));
    expect([exact, success]).toEqual([true, undefined]);
    for (const [id, chance] of Object.entries(verdicts))
      expect(chance, id).toEqual(close(chanceThat(throws, ({ verdict }) => verdict.outcome === id)));
    expect(verdicts.critical).toEqual(close(1 / 12));
  });

  test("stays unknown through a change, and offers no action that turns on it", () => {
    const invoked = amend(throughLog(roll("fate(2, any)", { dice: [1, 0, 0, 0] })), { action: "invoke" });
    expect(format(invoked)).toContain("fate(2, any): [+, 0, 0, 0] = 5 (Superb; Invoked)");
    expect(actionsFor(roll("coc7(50, 0, any)", { dice: [4, 5] }))).toEqual([]);
    expect(actionsFor(roll("coc7(50, 0, any)", { dice: [8, 5] })).map(({ id }) => id)).toEqual(["push"]);
  });

  test("keeps a default that is worked out from other values", () => {
    const rules =
      "climb(height, need = @height + 5)\n total = 1d6\n outcome up good if total >= need\n outcome down bad\n contest target need";
    const open = roll(print(withoutTarget(treeOf("climb(2)", { rules }))), { rules, dice: [6] });
    expect(judgedAsAsked(open, treeOf("climb(2)", { rules }), { rules }).verdict.outcome).toBe("down");
  });

  test.each(["fate(any)", "wod20(5, any)"])("%s is refused", (formula) => {
    expect(() => roll(formula)).toThrow("“any” can stand only for what a roll is against");
  });

  test("need not be given to the sides of a contest", () => {
    expect(roll("cpred(10) vs cpred(8)", { dice: [3, 5] }).verdict.outcome).toBe("failure");
  });
});

describe("a contest", () => {
  test.each([
    [
      ["swade(8)", "swade(6)"],
      [3, 2, 1, 1],
      [0, 1],
    ],
    [["swade(8, 5)", "swade(6)"], [1, 1, 2, 2], [1]],
    [["dragonbane(12)", "dragonbane(5)"], [11, 6], [0]],
    [["dragonbane(12)", "dragonbane(15)"], [11, 6], [1]],
    [["dragonbane(12)", "dragonbane(5)"], [13, 19], [1]],
    [["daggerheart(0)", "daggerheart(0)"], [9, 5, 2, 2], [0]],
    [["cortex(0, 2)", "cortex(0, 2)"], [3, 4, 4, 3], [0]],
    [["opend6(1)", "opend6(1)"], [4, 4], [0]],
    [
      ["yze(1)", "yze(1)", "yze(1)"],
      [6, 6, 6],
      [1, 2],
    ],
  ])("%j with %j is won by %j", (formulas, dice, winners) => {
    expect(contest(roll(formulas, { dice })).winners).toEqual(winners);
  });

  test("lets only the acting side push in Year Zero", () => {
    const sides = judgedInRace(roll(["yze(2)", "yze(2)"], { dice: [2, 3, 4, 5] }), {});
    expect(sides.map((result) => actionsFor(result).length)).toEqual([1, 0]);
  });

  test("of plain rolls has one verdict in text and in a log", () => {
    const [acting] = judgedInRace(roll(["1d20 + 5 vs 10", "1d20"], { dice: [8, 19] }), {});
    expect(format(throughLog(acting))).toBe("1d20 + 5 vs 10: [8] + 5 vs 10 = 13 (Loses)");
  });

  test("of unlike sides draws a warning", () => {
    const codes = (problems) => problems.map(({ code }) => code);
    expect(codes(check("coc7(60) vs 1d100").problems)).toEqual(["unlike-sides"]);
    expect(codes(contestOdds(["3d6", "gurps(12)"]).warnings)).toEqual(["unlike-sides"]);
    expect(check("fate(2) vs 4dF").problems).toEqual([]);
  });

  test("in D&D has no hit and no damage", () => {
    expect(format(roll("dnd5e(5, 15) vs dnd5e(7, 30)", { dice: [18, 3, 19] }))).not.toMatch(/hit|miss/i);
  });

  test("under a rule that builds on one whose target is a choice is that game's", () => {
    const rules = "mine(skill)\n total = coc7(@skill)";
    const verdictOf = (formula, dice) => outcomesOf(roll(formula, { rules, dice }));
    expect(verdictOf("mine(60) vs mine(70)", [4, 5, 4, 5])).toEqual(["lose", "regular-success"]);
    expect(verdictOf("mine(60) vs 2", [4, 5])).toEqual(["pass"]);
  });

  test("under a rule with a strict outcome that is called win has the same odds as vs", () => {
    const rules =
      "x(tn = 3)\n total = 1d6\n outcome win good if total >= tn + 2\n outcome lose bad\n contest target tn";
    expect(odds("x() vs x()", { rules }).success).toEqual(close(15 / 36));
  });

  test("in a game that has none is answered with a warning", () => {
    expect(contest(roll(["pbta(1)", "pbta(0)"], { dice: [3, 3, 3, 3] }))).toEqual({
      winners: [0],
      margin: 1,
      warnings: [expect.objectContaining({ code: "no-contest" })],
    });
  });

  test.each([
    ["fifty large dice", Array(50).fill("1d100000")],
    ["a hundred large pools", Array(100).fill("999d100")],
    ["too many sides", Array(101).fill("1d2")],
  ])("of %s is refused", (_, sides) => {
    expect(() => contestOdds(sides)).toThrow("too large to work out");
  });

  test("with a hole in its list is refused", () => {
    const withHole = (side) => Object.assign(Array(3), { 0: side, 2: side });
    expect(() => contestOdds(withHole("1d6"))).toThrow("“sides”");
    expect(() => contest(withHole(roll("1d6")))).toThrow("“sides”");
  });
});

describe("a world's rule with no contest line", () => {
  const under = "under(skill)\n  total = 1d100\n  outcome success good if total <= skill\n  outcome failure bad";

  test("compares totals, and its author is warned if lower ones are better", () => {
    expect(
      contest(roll(["under(50)", "under(50)"], { rules: under, dice: [10, 90] }), { rules: under }).winners,
    ).toEqual([1]);
    expect(checkRules(under)).toMatchObject({
      ok: true,
      problems: [{ line: 3, message: expect.stringContaining("contest by") }],
    });
    expect(check("under(50)", { rules: under }).problems).toEqual([]);
    expect(checkRules(`${under}\n  contest target skill`).problems).toHaveLength(1);
  });

  test.each([`${under}\n  contest by -total`, `${under}\n  contest none`, under.replace("<=", ">=")])(
    "%j draws no warning",
    (rules) => {
      expect(checkRules(rules).problems).toEqual([]);
    },
  );

  test("keeps a name of its own that is now also a word of the language", () => {
    const rules = "old(opposed, mode: {simple, acting} = acting)\n  total = 1d(2 + opposed) + mode";
    expect(roll("old(4)", { rules, dice: [6] }).total).toBe(7);
  });
});

describe("a bonus", () => {
  test.each([
    ["coc7(50)", [5, 5], -54, "extreme-success"],
    ["gurps(10)", [2, 2, 1], -2, "success"],
    ["gurps(10)", [6, 6, 6], -10, "critical-failure"],
    ["gurps(10)", [4, 4, 4], -2, "success"],
    ["cofd(0)", [1], 1, "dramatic-failure"],
  ])("on %s with %j, of %i, gives %s", (formula, dice, add, outcome) => {
    expect(amend(roll(formula, { dice }), { add }).verdict.outcome).toBe(outcome);
  });

  test("takes a percentile roll no lower than 1", () => {
    expect(amend(roll("coc7(50)", { dice: [1, 1] }), { add: -30 }).total).toBe(1);
  });

  test("rules out a push in Call of Cthulhu, and is not offered on a fumble", () => {
    expect(actionsFor(amend(roll("coc7(50)", { dice: [8, 5] }), { add: -5 }))).toEqual([]);
    expect(
      [
        [9, 8],
        [8, 5],
      ].map((dice) => takesBonus(roll("coc7(40)", { dice }))),
    ).toEqual([false, true]);
  });

  test.each([
    ["coc7(50)", true],
    ["gurps(10)", true],
    ["1d100 vs <= 40", true],
    ["1d100 vs <= any", true],
    ["40 >= 1d100", true],
    ["dragonbane(10)", false],
    ["mothership(40)", false],
    ["dnd5e(5, 15)", false],
    ["fate(1, any)", false],
    ["1d20 vs 10", false],
  ])("helps %s by being taken away: %s", (formula, isLower) => {
    for (const seed of [1, 2, 3, 4, 5]) expect(isLowerBetter(roll(formula, { seed }))).toBe(isLower);
  });
});

describe("a long task", () => {
  test.each([
    ["1d20 + 5 vs 15", [18], 1],
    ["1d20 + 5 vs 15", [2], 0],
    ["3d10>8", [9, 8, 2], 2],
    ["2d6", [3, 4], 7],
    ["v5(3, 0, 1)", [7, 7, 2], 2],
    ["pf2e(5, 15)", [19], 1],
    ["dnd5e(5, 10)", [15, 8], 1],
    ["gurps(10)", [6, 6, 5], -7],
    ["gurps(12)", [3, 3, 3], 3],
    ["dsa5(12, 12, 12, 6)", [1, 1, 5], 4],
    ["ex3(5, 3)", [7, 7, 7, 7, 2], 2],
    ["ex3(5, 3)", [7, 7, 2, 2, 2], 0],
    ["werewolf(4, 2)", [7, 7, 1, 2], 0],
  ])("gains from %s with %j: %i", (formula, dice, added) => {
    expect(stepOfTask(roll(formula, { dice }), gainOf(treeOf(formula)), {}).added).toBe(added);
  });

  test.each(["blades(2)", "pbta(1)", "fate(2, any)"])("cannot be told what %s adds", (formula) => {
    expect(gainOf(treeOf(formula))).toBeUndefined();
  });
});
