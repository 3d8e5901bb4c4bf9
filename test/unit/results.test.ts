import { describe, expect, test } from "vitest";
import {
  checkStats,
  format,
  odds,
  parse,
  roll,
  rollSheet,
  summarize,
  toDescription,
  toFormula,
} from "../../src/index.js";
import { readTable } from "../../src/rules/table-text.js";

describe("a result", () => {
  test("is plain data with every die and sub-total", () => {
    const result = roll("2 * (2d6kh1[fire] + 1)", { dice: [2, 5] });
    expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result);
    expect(result.tree.operands[1].total).toBe(6);
    expect(result.terms).toMatchObject([
      {
        label: "fire",
        total: 5,
        dice: [
          { face: 2, kept: false, dropped: true },
          { face: 5, kept: true },
        ],
      },
    ]);
  });

  test("can be changed without harm to later rolls", () => {
    for (let round = 0; round < 3; round++) {
      const { modifiers } = roll("3d6kh2").terms[0];
      Reflect.set(modifiers[0], "count", 1);
      Reflect.set(modifiers, "length", 0);
      parse("3d6kh2").modifiers.pop();
    }
    expect(roll("3d6kh2", { dice: [1, 2, 3] }).total).toBe(5);
  });

  test.each([
    ["1d20 + 5", [20], true, false],
    ["2d20kl", [20, 1], false, true],
    ["1d20adv", [1, 20], true, false],
    ["2d20", [20, 20], false, false],
    ["1d4 + 1d20", [1, 20], false, false],
    ["1d20crit>=19", [19], true, false],
    ["1d20crit>=19fumble<=2", [2], false, true],
    ["1d20crit=7", [20], false, false],
  ])("%s with %j: critical %s, fumble %s", (formula, dice, critical, fumble) => {
    expect(roll(formula, { dice })).toMatchObject({ critical, fumble });
  });

  test("gives a check's margin, a pool's tally, sets and words", () => {
    expect(roll("1d20 + 5 >= 15", { dice: [7] }).check).toEqual({
      passed: false,
      value: 12,
      relation: ">=",
      target: 15,
      margin: -3,
    });
    expect(roll("1d100 vs <= 40", { dice: [25] }).check).toMatchObject({ passed: true, margin: 15 });
    expect(roll("3d10>8f1", { dice: [1, 2, 3] }).pool).toEqual({ successes: 0, failures: 1, botch: true });
    expect(roll("3d10>8f1", { dice: [1, 1, 9] }).pool).toEqual({ successes: 1, failures: 2, botch: false });
    expect(format(roll("7d10sets", { dice: [2, 8, 2, 5, 8, 2, 1] }))).toContain("(3×2, 2×8)");
    expect(roll("3d{red:3,constructor}", { dice: ["red", "constructor", "red"] }).words).toEqual({
      red: 2,
      constructor: 1,
    });
    expect(roll("3d6sd", { dice: [2, 6, 4] }).terms[0].dice.map(({ face }) => face)).toEqual([6, 4, 2]);
  });

  test("sums up with positions and ties", () => {
    expect(summarize(roll("4d6", { dice: [6, 2, 6, 3] }))).toEqual({
      values: [6, 2, 6, 3],
      sum: 17,
      product: 216,
      highest: { value: 6, positions: [0, 2], tied: true },
      lowest: { value: 2, positions: [1], tied: false },
    });
    expect(summarize(roll([6, "2d4"], { dice: [5, 3, 4] })).highest).toEqual({ value: 7, positions: [1], tied: false });
  });

  test("prints in each style, and words stay text in Markdown", () => {
    const result = roll("4d6kh3", { dice: [6, 5, 3, 1] });
    expect(format(result)).toBe("4d6kh3: [6, 5, 3, 1d] = 14");
    expect(format(result, "markdown")).toBe("`4d6kh3`: [6, 5, 3, ~~1~~] = **14**");
    expect(format(result, "sentence")).toBe("4d6kh3 rolled 6, 5, and 3, leaving out 1, for a total of 14.");
    expect(format(result, ({ total }) => `${total}!`)).toBe("14!");
    expect(format(roll('1d{"<b>*"}'), "markdown")).toContain("[\\<b\\>\\*]");
  });
});

describe("input by object", () => {
  test.each([
    [{ count: 2, sides: 10, modifier: -1 }, "2d10 - 1"],
    [{ count: 4, sides: 6, modifier: 0, keepHighest: 3, label: "str" }, "4d6kh3[str]"],
    [{ count: 5, sides: 10, modifier: 0, again: 9, success: 8, fail: 1 }, "5d10!>=9>8f1"],
    [{ count: 4, sides: "F", modifier: 2 }, "4dF + 2"],
    [{ count: 1, faces: ["red", 2], weights: [3, 1], modifier: 0 }, "1d{red:3,2}"],
  ])("%j is %s, and back", (description, formula) => {
    expect(toFormula(description)).toBe(formula);
    expect(toDescription(formula)).toEqual(description);
  });

  test.each(["1d6 + 1d8", "2 * 1d6", "4d6r1", "(1d4)d6", "5d10<3", "3d6!!", "1dc", "4dF.1"])(
    "%s has no description",
    (formula) => {
      expect(toDescription(formula)).toBeUndefined();
    },
  );

  test("a list shares one run of dice, and a number is one die", () => {
    expect(roll([20, { count: 2, sides: 4 }, "1d6"], { dice: [17, 1, 2, 6] }).map(({ total }) => total)).toEqual([
      17, 3, 6,
    ]);
  });

  test.each([
    ["advantage", 19],
    ["disadvantage", 5],
    ["highest", 24],
    ["lowest", 2],
    ["average", 13],
  ])("force: %s", (force, total) => {
    expect(roll("1d20 + 1d4", { force, dice: [3, 17, 2] }).total).toBe(total);
  });

  test("a forced extreme is the true one, or the top faces where there is none", () => {
    expect(
      ["4d6kh3", "4dF", "5d10>8", "2d6!", "1d20 - 1d4", "5d10<3"].map(
        (formula) => roll(formula, { force: "highest" }).total,
      ),
    ).toEqual([18, 4, 5, 12, 19, 5]);
    expect(
      ["4dF", "1d20 - 1d4", "5d10<3", "2d6rr1"].map((formula) => roll(formula, { force: "lowest" }).total),
    ).toEqual([-4, -3, 0, 4]);
  });
});

describe("outcomes", () => {
  const { bands } = readTable("2d6; 12: Crit; 10+: Hit; 7–9: Partial; Miss -> (1d4; 2-: Bad; 3-4: Worse -> 1d8)");
  const named = ({ outcomes }) =>
    outcomes.flatMap(({ outcome, result }) => [outcome, ...(result ? [result.total, ...named(result)] : [])]);

  test.each([
    [
      [6, 6],
      ["Crit", "Hit"],
    ],
    [[4, 3], ["Partial"]],
    [
      [1, 1, 4, 8],
      ["Miss", 4, "Worse", 8],
    ],
  ])("%j gives %j", (dice, outcomes) => {
    expect(named(roll("2d6", { bands, dice }))).toEqual(outcomes);
  });

  test("come with their odds", () => {
    const [crit, hit, , miss] = odds("2d6", { bands }).bands;
    expect([crit, hit, miss, miss.bands[0]].map(({ chance }) => Math.round(chance * 72))).toEqual([2, 12, 30, 15]);
  });

  test("a slip in a rare branch is found before any roll, and a table cannot hold itself", () => {
    expect(() => roll("1d100", { bands: [{ equals: 0, roll: "1dq" }] })).toThrow("no kind of die");
    const loop = [{ roll: "1d6" }];
    loop[0].bands = loop;
    expect(() => roll("1d6", { bands: loop })).toThrow("nested");
    expect(() => readTable("2d6; 7 to 9: Partial")).toThrow("not a band");
  });
});

describe("a sheet", () => {
  test("lets a row use earlier ones, and rolls again only what depends on a row", () => {
    const sheet = rollSheet("STR, CON: 1d6; Hit points: 1d10 + @CON + @bonus", {
      data: { bonus: 100 },
      dice: [1, 2, 3, 6, 4, 5, 6],
    });
    expect(sheet.totals).toEqual({ STR: 1, CON: 2, "Hit points": 105 });
    expect(sheet.reroll("STR").totals).toEqual({ STR: 6, CON: 2, "Hit points": 105 });
    expect(sheet.reroll("CON").totals).toEqual({ STR: 6, CON: 4, "Hit points": 109 });
    expect(sheet.add("Luck", "1d6 + @Hit_points").remove("STR").totals).toEqual({
      CON: 4,
      "Hit points": 109,
      Luck: 115,
    });
  });

  test("is unchanged by a change that fails", () => {
    const sheet = rollSheet({ A: "1" });
    for (const change of [() => sheet.add("A", "2"), () => sheet.add("B", "1dq"), () => sheet.reroll("C")])
      expect(change).toThrow();
    expect(sheet.totals).toEqual({ A: 1 });
  });
});

test("a stat block's faults are all reported at once", () => {
  const rules = {
    stats: { str: { min: 1, max: 5 }, dex: { min: 1, max: 5 }, wit: { min: 1 } },
    points: 9,
    derived: { hp: "10 + @str" },
    formulas: { punch: "1d6 + @hp", dodge: "1d20 + @agility", cast: "2d" },
  };
  const { problems } = checkStats({ str: 6, dex: 0, hp: 12 }, rules);
  expect(problems.map(({ name, code }) => `${name} ${code}`)).toEqual([
    "hp derived",
    "str too-high",
    "dex too-low",
    "wit missing",
    "points points",
    "dodge formula",
    "cast formula",
  ]);
  expect(checkStats({ str: 3, dex: 3, wit: 3 }, { ...rules, formulas: { punch: "1d6 + @hp" } })).toMatchObject({
    ok: true,
    values: { hp: 13 },
  });
});

test("a result cannot change later rolls of its formula", () => {
  const [keep] = roll("2d6kh1").terms[0].modifiers;
  expect(() => Object.assign(keep, { count: 2 })).toThrow(TypeError);
  expect(roll("2d6kh1", { dice: [3, 4] }).total).toBe(4);
});

test.each([
  ["2d20kh + 5 vs 15", [20, 3], { outcome: "pass", flags: ["critical"], shown: { margin: 10 } }],
  ["2d10>8f1", [1, 2], { flags: ["botch"], shown: {} }],
  ["2d6", [1, 2], { flags: [], shown: {} }],
])("%s has a verdict", (formula, dice, verdict) => expect(roll(formula, { dice }).verdict).toEqual(verdict));
