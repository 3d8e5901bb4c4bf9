/** Calling a rule the way its game says it, and what can be done to the roll afterwards. */
import { describe, expect, test } from "vitest";
import {
  actionsFor,
  amend,
  check,
  checkRules,
  format,
  listRules,
  odds,
  promptsOf,
  prospect,
  RollLog,
  roll,
  translate,
} from "../../src/index.js";
import { read } from "../../src/notation/read.js";
import { chanceWithAction } from "../../src/odds/change/with-action.js";
import { finish } from "../../src/odds/work.js";
import { cardView } from "../../src/present/card/card.js";
import { hasSucceeded } from "../../src/rules/success.js";

const rules = `chase(speed: count at least 1, pace: {slow, fast "Flat out"} = slow, size: die = d6, tired: switch = no, cap = @speed + 1, last = 0)
  total = min(@cap, (@speed)d(@size)) + 10 * @pace.fast - @tired
  label total "Lengths"
outer(pool)
  total = v5(pool: @pool - 9, hunger = 1)
old(pool)
  total = pbta(pool = 3)`;

test.each([
  ["v5(difficulty: 3, pool: 7)", "v5(7, 0, 3)"],
  ["V5(7, Hunger=2)", "v5(7, 2)"],
  ["1 > 0 ? pbta(modifier: 1) : 2", "1 > 0 ? pbta(1) : 2"],
  ["dnd5e(5, 15, advantage: disadvantage, sides: 1d6)", "dnd5e(5, 15, 1, 6, 0, -1)"],
  ["wod20(5, specialty: yes, willpower: false)", "wod20(5, 6, 1, 0)"],
  ["chase(2, fast, last: 1)", "chase(2, 1, 6, 0, 3, 1)"],
  ["pbta(d6 = 3)", "pbta(1d6 == 3)"],
  ["pf2e(3, dc = 15)", "pf2e(3, 15)"],
  ["pbta(dFr)", "pbta(1dFr)"],
  ["swade(2d4)", "swade(2d4)"],
])("%s is %s", (formula, notation) => {
  expect([translate(formula, { rules }), check(formula, { rules }).ok]).toEqual([notation, true]);
});

test.each([
  ["v5(4, hungr = 1)", "unknown-parameter", "v5(4, hunger = 1)"],
  ["dnd5e(5, 15, advantage: disadvantge)", "unknown-choice", "dnd5e(5, 15, advantage: disadvantage)"],
  ["v5(4, pool: 1)", "value-twice", undefined],
  ["v5(pool: 4, 1)", "value-after-name", undefined],
  ["v5(many)", "unknown-word", undefined],
  ["v5(4, 9)", "odd-value", undefined],
  ["v5(2.5)", "odd-value", undefined],
  ["cofd(3, 10, 2)", "odd-value", undefined],
  ["dnd5e", "unknown-die", "dnd5e()"],
  ["2x pbta", "unknown-word", "2x pbta()"],
])("%s is told of", (formula, code, fix) => {
  expect(check(formula).problems.map((problem) => [problem.code, problem.fix])).toEqual([[code, fix]]);
});

test("a value that is missing among named ones is asked for", () => {
  expect(promptsOf("v5(hunger: 2)").map(({ name }) => name)).toEqual(["pool", "difficulty"]);
  expect(roll("v5(hunger: 2)", { answers: { pool: 3 }, seed: 1 }).notation).toBe("v5(3, 2, 1)");
});

test("a bound holds in rolls, in odds and in a rule that calls it, and a rule's old comparison stays one", () => {
  expect([odds("v5(-3)").mean, odds("outer(0)", { rules }).mean]).toEqual(
    [0.5, 0.5].map((mean) => expect.closeTo(mean, 9)),
  );
  expect(roll("outer(0)", { rules, dice: [1] }).verdict.outcome).toBe("bestial-failure");
  expect(roll("old(3)", { rules, dice: [1, 1] }).total).toBe(3);
  expect(checkRules(rules).problems).toEqual([]);
  expect(checkRules("a(pool)\n total = v5(pool = 2)").problems).toMatchObject([
    { message: expect.stringContaining("“pool:”") },
  ]);
});

test("every rule that ships declares its parameters", () => {
  const parameters = listRules().flatMap((rule) => rule.parameters);
  expect(parameters.filter(({ kind }) => !kind)).toEqual([]);
  expect(parameters.length).toBeGreaterThan(60);
});

test.each([
  ["v5(7, 2, 3)", "Vampire 5: 7 dice, 2 Hunger, difficulty 3"],
  ["v5(7, 0, 1)", "Vampire 5: 7 dice"],
  ["fate()", "Fate"],
  ["swade(d8)", "Savage Worlds: d8, target 4"],
  ["wod20(5, 6, yes)", "World of Darkness 20: 5 dice, specialty"],
  ["pf2e(3, 15)", "Pathfinder 2: +3, DC 15"],
  ["chase(2, fast)", "Chase: speed 2, Flat out"],
])("the card of %s is headed %s, also from a log and without the rule", (formula, heading) => {
  const log = new RollLog().add(roll(formula, { rules, seed: 1 }));
  const { game, call } = cardView(new RollLog().import(log.export("json")).rolls[0]);
  expect([game, call.values].filter(Boolean).join(": ")).toBe(heading);
});

test("a rule names its total or hides it", () => {
  const view = (formula, dice) => cardView(roll(formula, { dice, rules }));
  expect([
    view("dnd5e(5, 15)", [15, 4]),
    view("dnd5e(5, 15)", [2]),
    view("rouse()", [7]),
    view("chase(1)", [1]),
  ]).toMatchObject([
    { totalName: "damage", untotalled: false },
    { untotalled: true },
    { untotalled: true },
    { totalName: "Lengths" },
  ]);
});

describe("the chance with an action at its best", () => {
  const withAction = (formula) => finish(chanceWithAction(read(formula, {}).parsed, odds(formula), {}));
  const everyThrow = (count, faces) =>
    count ? everyThrow(count - 1, faces).flatMap((rest) => faces.map((face) => [...rest, face])) : [[]];
  const sides = (count) => Array.from({ length: count }, (_, index) => index + 1);

  test.each([
    ["v5(3, 1, 3)", 3, sides(10)],
    ["yze(1, 1, 0, 1)", 3, sides(6)],
    ["fate(0, 2)", 4, [-1, 0, 1]],
    ["sr5(3, 0, 2)", 3, sides(6)],
  ])("of %s is that of trying every throw", (formula, count, faces) => {
    const chances = everyThrow(count, faces).map((dice) => {
      const result = roll(formula, { dice });
      if (hasSucceeded(result, {})) return 1;
      return Math.max(
        0,
        ...actionsFor(result).map(({ id, best }) => prospect(result, { action: id, reroll: best }).chance),
      );
    });
    const chance = chances.reduce((a, b) => a + b) / chances.length;
    expect(withAction(formula)).toMatchObject({ exact: true, chance: expect.closeTo(chance, 9) });
  });

  test("is an estimate where dice explode, and absent where there is no action", () => {
    const estimate = withAction("sr5(3, 0, 2, 2)");
    expect(estimate.exact).toBe(false);
    expect(estimate.chance).toBeCloseTo(odds("sr5(3, 0, 2, 2)").success, 9);
    expect(withAction("yze(6, 6, 4, 6)").chance).toBeGreaterThan(odds("yze(6, 6, 4, 6)").success);
    expect([withAction("pbta(1)"), withAction("2d6")]).toEqual([undefined, undefined]);
  });
});

test("a bonus of dice is rolled, told and weighed", () => {
  const first = roll("1d20 + 5 vs 15", { dice: [7] });
  expect(prospect(first, { add: "1d4" }).chance).toBeCloseTo(0.5, 9);
  expect(format(amend(first, { add: "1d4", note: "Bless" }, { dice: [3] }))).toContain("↻ +3 (1d4: 3), Bless (was 12)");
  expect(amend(roll("fate(0, 2)", { dice: [0, 0, 0, 0] }), { add: "-1d4" }, { dice: [2] }).total).toBe(-2);
});

test("changes are taken back one by one, also after JSON, and stay on the record", () => {
  const first = roll("v5(2, 0, 2)", { dice: [7, 2] });
  const changed = amend(amend(first, { action: "willpower", reroll: [1] }, { dice: [9] }), { add: 1 });
  const once = amend(JSON.parse(JSON.stringify(changed)), { undo: true });
  const twice = amend(new RollLog().import(new RollLog().add(once).export("json")).rolls[0], { undo: true });
  expect([changed.total, once.total, twice.tree]).toEqual([3, 2, first.tree]);
  expect(format(twice).split("\n").slice(-2)).toEqual([
    "↻ took back “+1” (was 3)",
    "↻ took back “Willpower, rerolled 1 die” (was 2)",
  ]);
  expect(() => amend(twice, { undo: true })).toThrow("no change that can be taken back");
  expect(amend(twice, { action: "willpower", reroll: [1] }, { dice: [6] }).total).toBe(2);
});
