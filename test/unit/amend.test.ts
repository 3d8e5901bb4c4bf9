import { expect, test } from "vitest";
import { amend, check, DiceError, format, promptsOf, RollLog, roll, translate } from "../../src/index.js";

const stored = (value) => JSON.parse(JSON.stringify(value));

test.each([
  ["3d10!>8", [10, 2, 3, 4], [1], [10, 9], "[10!*, 2r, 3, 4, 10!*, 9*] = 3"],
  ["4d6kh3", [1, 3, 4, 5], [0], [6], "[1r, 3d, 4, 5, 6] = 15"],
  ["2d6r1", [1, 4, 1], [1], [1, 5], "[1r, 4r, 1, 1r, 5] = 6"],
  ["2d6kh1!", [6, 2, 3], [1], [5], "[6!, 2r, 3, 5d] = 9"],
  ["2d10!!", [10, 2, 3], [1], [10, 1], "[13!, 2r, 11!] = 24"],
  ["2d6adv", [1, 2, 3, 4], [0], [6], "{[1r, 2, 6], [3, 4]d} = 8"],
  ["1d20 >= 10 ? 1d6 : 1d4", [3, 2], [0], [15, 6], "[3r, 15] >= 10 ? [6] = 6"],
  ["-(2d{a,5}) * 2", ["a", 5], [0], [5], "-([ar, 5, 5]) * 2 = -20"],
])("%s with %j, rerolling %j", (formula, dice, reroll, fresh, shown) => {
  const first = roll(formula, { dice });
  const before = stored(first);
  const result = amend(stored(first), { reroll }, { dice: fresh });
  expect(format(result)).toContain(shown);
  expect([stored(first), result.changes]).toEqual([before, [{ before: first.total, reroll }]]);
  expect(format(new RollLog().import(new RollLog().add(result).export("json")).rolls[0])).toBe(format(result));
});

test("a bonus counts towards a check and a rule, and places count in draw order", () => {
  const first = roll("1d20 + 1d4 vs 15", { dice: [10, 2] });
  const result = amend(
    amend(amend(first, { add: 2, note: "Bless" }), { reroll: [0] }, { dice: [1] }),
    { reroll: [2] },
    { dice: [11] },
  );
  expect([result.total, result.check.passed, result.changes.map(({ before }) => before)]).toEqual([
    15,
    true,
    [12, 14, 5],
  ]);
  expect(amend(roll("fate(0, 1)", { dice: [0, 0, 0, 0] }), { add: 1 }).verdict.outcome).toBe("tie");
});

test.each([
  [{ reroll: [9] }],
  [{ reroll: [] }],
  [{ reroll: [0, 0] }],
  [{ add: "2" }],
  [{ action: "push" }],
  [{ action: "willpower" }],
  [{ action: "willpower", reroll: [4] }],
  [{ action: "willpower", reroll: [0, 1, 2, 3] }],
  [null],
])("%j is not allowed", (change) => {
  expect(() => amend(roll("v5(5, 1, 3)"), change)).toThrow(DiceError);
});

test("an action is spent, a die is rerolled once, and dice that chose others stand", () => {
  const once = amend(roll("v5(5, 1, 3)"), { action: "willpower", reroll: [0] });
  expect(() => amend(once, { action: "willpower", reroll: [1] })).toThrow("cannot be taken");
  expect(() => amend(once, { reroll: [0] })).toThrow("cannot be rolled again");
  expect(() => amend(roll("(1d4)d6"), { reroll: [0] })).toThrow("cannot be rolled again");
  expect(() => amend({}, { add: 1 })).toThrow("“result”");
  const invoked = amend(amend(roll("fate(0, 0)", { dice: [0, 0, 0, 0] }), { action: "invoke" }), { action: "invoke" });
  expect(invoked.total).toBe(4);
});

test.each([
  ["1d20 + ?{Bonus|0}", {}, "1d20 + 0"],
  ["1d20 + ?{Bonus|0} + ?{bonus}", { Bonus: 3 }, "1d20 + 3 + 3"],
  ["?{Mode|Normal,1d20|Advantage,2d20kh}", { Mode: "advantage" }, "2d20kh"],
  ["roll20: ?{Dice|2}d6>?{Target|4|5}", { Target: 5 }, "2d6cs>=5"],
  ["?{Weapon|Axe,1d8 + ?{Rage&#124;2&#125;|Bow,{1d6, 1d4}kh}", {}, "1d8 + 2"],
  ["?{Weapon|Axe,1d8|Bow,{1d6, 1d4}kh}", { Weapon: "Bow" }, "{1d6, 1d4}kh"],
  ["1 ?{2d6, 1d12}kh : 0", {}, "1 ? {2d6, 1d12}kh : 0"],
  ["1 ? ?{Yes|2} : 0", {}, "1 ? 2 : 0"],
  ["v5()", { pool: 5, difficulty: 3 }, "v5(5, 0, 3)"],
])("%s with the answers %j", (formula, answers, notation) => {
  expect(roll(formula, { answers })).toMatchObject({ notation, warnings: [] });
});

test("a prompt with no answer and no default is an error at its place", () => {
  expect(check("1d20 + ?{Bonus}").problems).toMatchObject([{ code: "unanswered", start: 7, end: 15 }]);
  expect(promptsOf("pf2e(3) + ?{X|a|b}").map(({ name }) => name)).toEqual(["dc", "X"]);
  expect(translate("1d20+?{Bonus}", { dialect: "roll20" })).toBe("roll20: 1d20+?{Bonus}");
});

test("prompts that hold each other many times over are filled in once", () => {
  const [c, b, a] = ["d", "c", "b"].map((name) => `?{${name}}`.repeat(500));
  expect(roll(`1?{d|}?{c|${c}}?{b|${b}}?{a|${a}}`).total).toBe(1);
});
