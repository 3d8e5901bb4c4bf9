const methodsOf = (instance: object) =>
  Object.getOwnPropertyNames(Object.getPrototypeOf(instance)).filter((name) => name !== "constructor");

/** The path and type of everything in a value, as `terms[].dice[].face: number`. */
function shapeOf(value: unknown, path: string): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => shapeOf(item, `${path}[]`));
  if (typeof value !== "object" || value === null) return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, item]) => shapeOf(item, `${path}.${key}`));
}

/** What a program can rely on: each export, each method, and each field of what comes back. */
export function surfaceOf(library): string[] {
  const { roll, odds, check, parse, summarize, checkStats, rollSheet, toDescription, RollLog, DiceError } = library;
  const bands = [{ atLeast: 1, outcome: "Hit", roll: "1d4", bands: [{ outcome: "More" }] }];
  const formulas = ["1d20crit>=2fumble<1[a] + 5 vs 10 # note", "20d10r=2!>8f1", "{2d6!!>1, (1d2)d{a,b}sets}kh + @nope"];
  const samples = {
    roll: formulas.map((formula) => roll(formula, { seed: 1, bands })),
    odds: [odds("5d10>8f1 vs 2", { bands }), odds("random()")],
    ruled: [
      roll("v5(4, 1, 3)", { seed: 1 }),
      library.amend(roll("fate(1, 2)", { seed: 1 }), { action: "invoke-reroll" }, { seed: 1 }),
    ],
    actionsFor: library.actionsFor(roll("v5(4, 1, 3)", { seed: 1 })),
    prospect: library.prospect(roll("1d6", { seed: 1 }), { add: 1 }),
    oddsOver: library.oddsOver("pbta(0..1)"),
    listRules: library.listRules({ only: ["fate"] }),
    checkRules: library.checkRules("a()"),
    promptsOf: library.promptsOf("?{a|b,1|c,2}"),
    check: check("flor(1)"),
    parse: formulas.map((formula) => parse(formula)),
    summarize: summarize(roll("2d6")),
    checkStats: checkStats({ a: 9 }, { stats: { a: { max: 5 } } }),
    toDescription: toDescription("5d10!>=9>8f1 + 1"),
    export: new RollLog().add(roll("1d1")).export(),
    DiceError: { ...new DiceError("empty", { start: 0, end: 0 }) },
  };
  return [
    ...new Set([
      ...Object.entries(library).flatMap(([name, value]) => shapeOf(value, name)),
      ...methodsOf(new RollLog()).map((name) => `RollLog#${name}`),
      ...methodsOf(rollSheet({})).map((name) => `Sheet#${name}`),
      ...Object.entries(samples).flatMap(([name, value]) => shapeOf(value, `${name}()`)),
    ]),
  ].sort();
}
