import { describe, expect, test } from "vitest";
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
import { rulebookFor } from "../../src/notation/rulebook/shelf.js";
import { outcomesOf } from "../support/games.js";

const ruleOf = (...lines) => ["t()", ...lines].join("\n  ");
const rolled = (lines, dice) => roll("t()", { rules: ruleOf(...lines), dice });
const said = (rules) => checkRules(rules).problems.map(({ message }) => message);

describe("rules as people type them", () => {
  test.each([
    ...['"Fish and chips"', "“Fish and chips”", "„Fish and chips“", "«Fish and chips»", "« Fish and chips »"],
    ...["'Fish and chips'", "‘Fish and chips’", "「Fish and chips」", "”Fish and chips”"],
  ])("%s", (label) =>
    expect(format(rolled(["total = 1", `outcome lunch ${label} good if total`]))).toContain("(Fish and chips)"),
  );

  test.each([
    ["'Devil's bargain'", "Devil's bargain"],
    ['"The “big” one"', "The “big” one"],
    ["“No. #1 — 2 × 3 or (so”", "No. #1 — 2 × 3 or (so"],
  ])("%s keeps its words", (label, words) => {
    expect(format(rolled(["total = 2", `outcome x ${label} if total == 1 × 2`]))).toContain(`(${words})`);
  });

  test("keywords and names may have any capitals, and names any script", () => {
    const rules = `Бросок(Сила, 難度 = 2)
      Кости = (@сила)d6
      TOTAL = Count(кости, >=5) + Used(ещё)
      Look Кости Red Good >=5
      Outcome Успех Good IF total >= 難度 AND NOT Total > 9
      OUTCOME провал BAD
      Action Ещё: Reroll Up To 1 Of кости`;
    expect(said(rules)).toEqual([]);
    const first = roll("бросок(2)", { rules, dice: [5, 1] });
    expect([first.total, first.verdict.outcome]).toEqual([1, "провал"]);
    expect(amend(first, { action: "Ещё", reroll: [1] }, { rules, dice: [2] }).verdict.outcome).toBe("Успех");
  });

  test.each([
    ["count(a, != 1)", 3],
    ["count(a, ≠ low)", 3],
    ["count(a, not 1) + count(a, !1)", 6],
    ["count(a, 5 or 6) + count(a, =1 || =2)", 4],
    ["count(a, >=2 and <=5)", 2],
    ["(not (low > 2)) + 1", 2],
    ["count(a, low..high)", 2],
    ["count(a, @low + 1..@high + 1)", 2],
    ["count(a, high..low)", 0],
    ["count(a, 1 | 5..99999)", 3],
    ["sum(a, =1 | low..3)", 3],
    ["not count(a, =1) == 2", 1],
    ["not low > 1 or not not high", 1],
    ["1 + not (low)", 1],
    ["@{low} * 2", 4],
    ["highest(a, low)", 11],
  ])("%s", (formula, total) => {
    expect(rolled(["a = 4d6", "low = 2", "high = 5", `total = ${formula}`], [1, 2, 5, 6]).total).toBe(total);
  });

  test.each([
    ["3d6kh(@n - 2)", [1, 2, 3], 0],
    ["3d6dl@n", [1, 2, 3], 3],
    ["3d6kh(n)", [1, 2, 3], 5],
    ["3d6>=n", [1, 2, 3], 2],
    ["2d6x>=@{n}.kh1", [1, 2, 1], 2],
    ["2d6r<@n.kh1", [1, 2, 6], 6],
    ["1d6r<(@n)adv", [1, 3, 2], 3],
    ["{1d6, 1d6, 1d6}kh(@n)", [1, 2, 3], 5],
    ["{2d6, 1d8}each.kl@n", [3, 4, 1], 4],
    ["n > 5 && 1d6 > 1", [], 0],
  ])("%s takes its modifiers from a name", (formula, dice, total) => {
    const result = rolled(["n = 2", `total = ${formula}`], dice);
    expect([result.total, result.warnings]).toEqual([total, []]);
  });

  test("an action takes rolls joined by +, and `vs` passes or fails", () => {
    const rules = ruleOf("a = 2d6", "b = 1d8", "total = a + b vs 9", "action push: reroll a + b <3");
    const first = roll("t()", { rules, dice: [1, 4, 2] });
    expect([outcomesOf(first), actionsFor(first, { rules })[0].places]).toEqual([["fail"], [0, 2]]);
    expect(outcomesOf(amend(first, { add: 2 }, { rules }))).toEqual(["pass"]);
    expect(outcomesOf(rolled(["total = 1d6", "outcome hit if total vs 4", "outcome miss"], [3]))).toEqual(["miss"]);
  });

  test("dice that a group drops are shown so, in a log too", () => {
    const result = rolled(["total = 1d20adv + {2d6, 1d8}each.kh2"], [3, 15, 1, 4, 6]);
    expect(format(result)).toBe("t(): [3d] [15] [1d, 4] [6] = 25");
    expect(String(new RollLog().import(new RollLog().add(result).export("json")))).toBe(format(result));
  });

  test.each(["constructor", "toString", "valueOf"])("%s is just a name", (name) => {
    const rules = `${name}(x)\n keep ${name} = 1d{${name}, 2}\n total = x + used(${name})\n outcome ${name} good\n show ${name}\n action ${name}`;
    const first = roll(`${name}(1)`, { rules, dice: [2] });
    const result = amend(first, { action: name }, { rules });
    expect([result.total, result.verdict.outcome, odds(`${name}(1)`, { rules }).success]).toEqual([2, name, 1]);
    expect(actionsFor(result, { rules })).toEqual([]);
  });
});

describe("faults", () => {
  test.each([
    ["total = count(a >= 5)", "Write count(a, >= 5)."],
    ["total = count(a, b)", "join them with +"],
    ["total = count(1d{hit, miss}, hti)", "They have: hit, miss."],
    ["total = damage", "Nothing is named “damage”"],
    ["total = @ad6", "Did you mean (@a)d6?"],
    ["total = sizeRoll(1, 8, 2)", "Roll it in the call"],
    ["total = 6x 4d6", "Repeat the call"],
    ["total = roll20: 4d6k3", "“roll20:” cannot be used"],
    ["total = 1d6 + ?{Bonus}", "Make it a parameter"],
    ["total = 4d6xkh3", "Did you mean x.kh3?"],
    ["total = 2d6 × × 3", "“×” does not fit"],
    ["total = 2dFcs>(@a)", "does not work on this kind of dice"],
    ["total = !a == 1", "not (a == 1)"],
    ["total = not(a > 20) + 1", "(not a) + 1"],
    ["total = cuont(a, 5)", "Did you mean count?"],
    ["total = 7 <= a <= 9", "total >= 7 and total <= 9"],
    ["total = a => 7", "The signs are"],
    ['total = 1\n  flag ok "Hit good if a', "never closed"],
    ["total = 1\n  outcom no bad", "Did you mean outcome?"],
    ["total = 1\n  action v: reroll lowest(a)", "reroll up to 2 of dice"],
    [`total = ${"count(not(".repeat(40)}a +${"))".repeat(40)}`, "does not fit here"],
    ["total = 1\n  outcome strong hit if a", "“hit” does not fit here. Write it as: outcome"],
    ['total = 1\n  flag sad "Oh :(" when a', "“when” does not fit here"],
    ["total = 1\n  bonus attack", "or write none"],
    ["total = 1\n  count(a, >5)", "A line of a rule is"],
  ])("%s", (lines, words) =>
    expect(said(ruleOf("a = 3d6", "b = 1d6", lines))).toEqual([expect.stringContaining(words)]),
  );

  test("all of a rule's faults are told, each once", () => {
    const rules = ruleOf(
      "dice = 3d6 +",
      "hits = count(dice, >4)",
      "total = hits + bonsu + luk",
      "outcom hit",
      "flag x if used(push)",
    );
    expect(checkRules(rules).problems.map(({ line, column }) => [line, column])).toEqual([
      [2, 14],
      [4, 18],
      [4, 26],
      [5, 3],
      [6, 13],
    ]);
    expect(() => roll("t()", { rules })).toThrow(/line 2.*\n.*line 4/);
  });

  test.each([
    "my rule(x)",
    "my-rule(x)",
    "2fast(x)",
    "heist",
    "heist:",
    "heist(x",
    "heist(x y)",
    "Action Surge(x)",
    "show off(x)",
  ])("the heading %s harms only its own rule", (heading) => {
    const rules = `a()\n  total = 1\n${heading}\n  total = 2\nb()\n  total = 3`;
    expect(checkRules(rules).problems).toMatchObject([{ line: 3 }]);
    expect(roll(["a()", "b()"], { rules }).map(({ total }) => total)).toEqual([1, 3]);
  });

  test.each([
    [["total = count(a - b, >4)"], "asks-all-dice"],
    [["c = a - b", "total = highest(c)"], "asks-all-dice"],
    [["total = sum(a + 2)"], "asks-all-dice"],
    [["total = count(a, 5-6)"], "hyphen-range"],
    [["total = a", "flag partial if total == 7-9"], "hyphen-range"],
    [["total = a", "flag natural if total == 7 or 11"], "bare-alternative"],
    [["total = max(a)"], "extreme-of-one"],
    [["total = highest(a, b)"], "roll-as-number"],
    [["total = count(a, >2, <5)"], "last-test-only"],
    [["total = count(3d6>=5)"], "counts-pool"],
    [["total = (1d4 - 2)d6"], "count-under-zero"],
    [["c = a vs 7", "total = c"], "vs-lost"],
    [["total = a", "A = 1"], "id-hides"],
    [["total = pbta(1)", "flag miss if a < 3"], "id-hides"],
    [["total = v5(3)", "action willpower"], "id-hides"],
    [["total = pbta(1) + 2"], "verdict-lost"],
    [["total = a", "outcome x", "outcome y"], "never-applies"],
    [["total = a", "outcome x if total >= 7", "outcome y if total >= 10"], "never-applies"],
    [["total = a", "outcome x if total >= b", "outcome y if total >= b + 4"], "never-applies"],
    [["total = a", "outcome x if total > 18"], "never-applies"],
    [["total = a", "outcome x if total > 9", "outcome y if 10 > total", "outcome z"], "never-applies"],
    [["total = a", "won = a > 9", "outcome x if won", "outcome y if won and count(a, =6)"], "never-applies"],
    [["total = a", "outcome x if count(a, =6) >= 4"], "never-applies"],
  ])("%j rolls, with the warning %s", (lines, code) => {
    const rules = ruleOf("a = 3d6", "b = 1d6", ...lines);
    expect(check("t()", { rules })).toMatchObject({
      ok: true,
      problems: [{ code, message: expect.stringContaining("The rule t, line") }],
    });
    expect(checkRules(rules)).toMatchObject({ ok: true, problems: [{ severity: "warning" }] });
  });

  test.each([
    [["total = a", "bonus a", "outcome big if a > 20"]],
    [["total = a", "outcome x if a + 2.3 >= 8.3", "outcome y if a + 0.1 == 4.1"]],
    [["total = a", "outcome x if 3 > a", "outcome y if a - 1 > 4", "outcome z if not a == 3", "outcome w"]],
  ])("%j is sound", (lines) => expect(said(ruleOf("a = 1d6", ...lines))).toEqual([]));

  test("an outcome that is called good is good, and many stray lines are told only so far", () => {
    expect(odds("t()", { rules: ruleOf("total = 1d4", "outcome good if total > 3", "outcome bad") }).success).toBe(
      0.25,
    );
    expect(said(ruleOf("total = 1", ...Array(40_000).fill("x")))).toHaveLength(50);
  });

  test("the games that ship draw no warning, as a world's copies either", () => {
    expect(
      said(
        rulebookFor()
          .names.map((name) => rulebookFor().textOf(name))
          .join("\n"),
      ),
    ).toEqual([]);
  });
});

describe("limits", () => {
  test("rules that call each other with long lines are refused by their size", () => {
    const long = Array(2000).fill("x").join("+");
    const chain = Array.from({ length: 6 }, (_, at) => `r${at + 1}(x)\n total = r${at}(x) + r${at}(x)`);
    const rules = [`r0(x)\n total = ${long}`, ...chain].join("\n");
    expect(said(rules)).toEqual([expect.stringMatching(/rule r4, .*takes in over 20000/)]);
    expect(roll("r3(1)", { rules }).total).toBe(16_000);
  });

  test("many rules have a smaller share each", () => {
    const callers = Array.from({ length: 1000 }, (_, at) => `c${at}()\n total = big(1)`);
    const rules = [`big(x)\n total = ${Array(2000).fill("x").join("+")}`, ...callers].join("\n");
    expect(listRules({ rules, only: ["big", "c0", "c999"] }).map(({ name }) => name)).toEqual(["big"]);
  });

  test.each([
    ["r0", "r14"],
    ["r14", "r0"],
  ])("a chain that is too deep harms only its head, read from %s to %s", (...order) => {
    const chain = Array.from({ length: 14 }, (_, at) => `r${at}()\n total = r${at + 1}()`);
    const rules = [`# ${order}`, ...chain, "r14()\n total = 1"].join("\n");
    for (const name of order) check(`${name}()`, { rules });
    const sound = Array.from({ length: 15 }, (_, at) => check(`r${at}()`, { rules }).ok);
    expect(sound).toEqual([...Array(5).fill(false), ...Array(10).fill(true)]);
  });

  test("a change is held to the limit on dice", () => {
    const first = roll("3d6", { dice: [1, 2, 3] });
    expect(() => amend(first, { reroll: [0, 1] }, { maxDice: 4 })).toThrow("more than 4 dice");
    expect(amend(first, { reroll: [0] }, { maxDice: 4, dice: [6] }).total).toBe(11);
  });

  test("a range of very large pools is refused", () => {
    expect(() => oddsOver("(900..940)d100kh400")).toThrow(expect.objectContaining({ code: "range-too-large" }));
  });
});
