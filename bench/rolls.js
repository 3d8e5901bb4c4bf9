import { DiceRoll } from "@dice-roller/rpg-dice-roller";
import diceRollerParser from "dice-roller-parser";
import droll from "droll";
import rollParser from "roll-parser";
import { roll } from "../dist/library/index.js";
import { figure, printTable, timeAll } from "./timing.js";

const roller = new diceRollerParser.DiceRoller();
const FORMULAS = ["1d20+5", "4d6kh3", "4d10!>8f1", "100d6"];

/** Each library's one-call API, and how it spells each formula. null: it cannot say that. */
const LIBRARIES = {
  dicewright: [(formula) => roll(formula), FORMULAS],
  droll: [(formula) => droll.roll(formula), ["1d20+5", null, null, "100d6"]],
  "roll-parser": [(formula) => rollParser.parseAndRoll(formula), ["1d20+5", null, "4d10!>8f1", "100d6"]],
  "dice-roller-parser": [(formula) => roller.roll(formula), ["1d20+5", "4d6kh3", "4d10!10>8f1", "100d6"]],
  "rpg-dice-roller": [(formula) => new DiceRoll(formula), ["1d20+5", "4d6kh3", "4d10!=10>=8f<=1", "100d6"]],
};

let unseen = 0;

/** A formula that no cache has met: the same roll, with a constant that is new each time. */
const fresh = (formula) => `${formula.replace(/\+5$/, "")}+${++unseen}`;

for (const [title, vary] of [
  ["A repeated formula, in µs a roll", (formula) => formula],
  ["A formula never seen, in µs a roll", fresh],
]) {
  const rows = FORMULAS.map((formula, row) => {
    const able = Object.entries(LIBRARIES).filter(([, [call, spelled]]) => spelled[row] && call(vary(spelled[row])));
    const times = timeAll(
      able.map(
        ([, [call, spelled]]) =>
          () =>
            call(vary(spelled[row])),
      ),
    );
    const byName = new Map(able.map(([name], index) => [name, figure(times[index] * 1000)]));
    return [`\`${formula}\``, ...Object.keys(LIBRARIES).map((name) => byName.get(name) ?? "–")];
  });
  printTable(title, ["Formula", ...Object.keys(LIBRARIES)], rows);
}

const [warned, clean] = timeAll([() => roll("2d6dl2"), () => roll("3d6dl2")]);
console.log(
  `\nA repeated formula with a warning: ${figure(warned * 1000)} µs, and without: ${figure(clean * 1000)} µs.`,
);
