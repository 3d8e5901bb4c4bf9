/** Our dialects against the libraries that they copy. Both sides are seeded. */
import { DiceRoll, NumberGenerator } from "@dice-roller/rpg-dice-roller";
import diceRollerParser from "dice-roller-parser";
import fc from "fast-check";
import { expect, test } from "vitest";
import { check, odds, roll } from "../../src/index.js";
import { seeded, some, text } from "../support/formulas.js";
import { sideStream } from "../support/host.js";

const int = (min: number, max: number) => fc.integer({ min, max });
const pick = fc.constantFrom;
const maybe = (part: fc.Arbitrary<string>) => fc.oneof(pick(""), pick(""), part);

const ROLLS = 500;

/** The libraries draw extra dice in other orders than Foundry, so what is compared is the distribution. */
function expectSameDistribution(formula: string, rollTheirs: () => number) {
  const ours = odds(formula);
  fc.pre(ours.exact);
  const totals = Array.from({ length: ROLLS }, rollTheirs).sort((a, b) => a - b);
  for (const total of new Set(totals)) {
    expect(ours.chance(total), `a total of ${total}`).toBeGreaterThan(0);
    // Kolmogorov-Smirnov: a fair sample strays this far about once in a million tries.
    expect(Math.abs(ours.atMost(total) - (totals.lastIndexOf(total) + 1) / ROLLS)).toBeLessThan(2.7 / Math.sqrt(ROLLS));
  }
  const mean = totals.reduce((sum, total) => sum + total) / ROLLS;
  expect(Math.abs(mean - ours.mean)).toBeLessThanOrEqual((6 * ours.sd) / Math.sqrt(ROLLS) + 0.02);
}

const seedRpg = (seed: number) => {
  const side = sideStream(seed);
  NumberGenerator.generator.engine = { next: () => (side(2 ** 16) << 16) + side(2 ** 16) };
};

const point = text`${pick("=", "<", ">", "<=", ">=", "<>")}${int(2, 4)}`;
const narrow = pick("=1", "<2", "<=2", ">5", ">=5", "=3");
const rpgDice = text`${int(1, 4)}d${pick(6, 8)}${fc
  .shuffledSubarray([0, 1, 2, 3, 4, 5, 6, 7], { maxLength: 3 })
  .chain((kinds) =>
    fc.tuple(
      ...kinds.map(
        (kind) =>
          [
            text`min${int(2, 3)}`,
            text`max${int(4, 5)}`,
            text`${pick("!", "!!", "!p", "!!p")}${pick("=6", ">5", ">=6", "=2")}`,
            text`${pick("r", "ro")}${narrow}`,
            text`${pick("k", "kh", "kl")}${int(1, 3)}`,
            text`${pick("d", "dh", "dl")}${int(1, 2)}`,
            text`${point}${maybe(text`f${narrow}`)}`,
            pick("sa", "sd", "cs>4", "cf<2"),
          ][kind],
      ),
    ),
  )
  .map((parts) => parts.join(""))}`;
const plainDice = text`${int(1, 3)}d${pick(4, 6, 10)}`;
const rpgFormulas = fc.oneof(
  { weight: 5, arbitrary: rpgDice },
  text`${pick("3d6u", "3d4uo", "4d6u>3", "4dF", "4dF.1", "3dFr", "d%", "(1+2)d(2*3)")}`,
  text`${plainDice} ${pick("+", "-", "*", "/", "%", "^")} ${pick("2", "3", "1d3")}`,
  text`(${plainDice} - 7) ${pick("/", "%")} ${pick("3", "8", "1d4")}`,
  text`${pick("round", "floor", "ceil", "abs", "sign")}((${plainDice} - 6) / 2)`,
  text`{${some(fc.oneof(plainDice, text`${plainDice}+2`), 3, 2, ", ")}}${maybe(pick("k1", "kl2", "d1", "dh1"))}${maybe(point)}`,
  text`{${plainDice}+${plainDice}}${pick("k2", "d1", "kl1", ">7")}`,
);

test("rpg: has the odds that rpg-dice-roller rolls", () => {
  seedRpg(1);
  const agrees = (formula: string) => {
    // Asked to keep more dice than it has, rpg-dice-roller 5.5.1 drops some. We keep them all.
    const keeps = Array.from(formula.matchAll(/k[hl]?(\d)/g), ([, count]) => Number(count));
    fc.pre(check(`rpg: ${formula}`).ok && !keeps.some((count) => count > (Number.parseInt(formula, 10) || 2)));
    expectSameDistribution(`rpg: ${formula}`, () => new DiceRoll(formula).total);
  };
  fc.assert(fc.property(rpgFormulas, agrees), seeded(150));
});

const cp = text`${pick(">", "<", "=")}${int(2, 4)}`;
/** Without `!!`, `!p`, a second `r`, computed dice and the group tests, which dice-roller-parser gets wrong. */
const roll20Dice = text`${int(1, 4)}d${pick(6, 8)}${maybe(pick("!", "!>5", "!3", "r", "r<2", "r3", "ro<2", "ro6"))}${maybe(
  text`${pick("k", "kh", "kl", "d", "dh", "dl")}${int(1, 2)}`,
)}${maybe(pick("cs>5", "cf<2", "sa", "sd"))}`;
const roll20Formulas = fc.oneof(
  { weight: 4, arbitrary: roll20Dice },
  text`${plainDice}${maybe(pick("k2", "r1", "d1"))}${cp}${maybe(pick("f1", "f<1"))}`.filter(
    (formula) => !/r1[<>=]/.test(formula),
  ),
  text`${pick("4dF", "d%", "6d6mt", "7d6mt3", "6d6mt2>4")}`,
  text`${plainDice}${pick("+", "-", "*", "/", "%", "**")}${pick("2", "3", "1d3")}`,
  text`${pick("round", "floor", "ceil", "abs")}((${plainDice}-6)/2)`,
  text`{${some(plainDice, 3, 2, ",")}}${pick("k1", "kl1", "d1", ">5", "<4")}`,
  text`{${plainDice}+${plainDice}}${pick("k2", "d1", "kl1")}`,
);

test("roll20: has the odds that dice-roller-parser rolls", () => {
  const side = sideStream(2);
  const roller = new diceRollerParser.DiceRoller(() => (side(2 ** 24) - 1) / 2 ** 24);
  const agrees = (formula: string) => expectSameDistribution(`roll20: ${formula}`, () => roller.rollValue(formula));
  fc.assert(fc.property(roll20Formulas, agrees), seeded(150));
});

test("where no die is added, the same dice give the same total", () => {
  const agrees = (formula: string, seed: number) => {
    const side = sideStream(seed);
    const roller = new diceRollerParser.DiceRoller(() => (side(2 ** 24) - 1) / 2 ** 24);
    expect(roll(`roll20: ${formula}`, { dice: sideStream(seed) }).total).toBe(roller.rollValue(formula) || 0);
  };
  fc.assert(
    fc.property(
      roll20Formulas.filter((formula) => !/!|r[o<\d]|r$|r[kdcs]/.test(formula)),
      fc.nat(),
      agrees,
    ),
    seeded(300),
  );
});
