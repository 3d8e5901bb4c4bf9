/** What a roll came to, in one short line: for a card that can show nothing of ours but text. */

import { withShortNames } from "../../notation/print/for-people.js";
import type { Die } from "../../rolling/die.js";
import type { RollResult } from "../../rules/result.js";
import { bandOf } from "../card/band.js";
import { showNumber } from "../words/numbers.js";
import { remarkViews } from "../words/remarks.js";
import { changesInWords, symbolsInWords } from "../words/rule-words.js";
import { faceText } from "./format.js";

const LONGEST_FORMULA = 60;
const LONGEST_LIST = 300;

const shortened = (text: string, most: number): string => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

const verdictsOf = (result: RollResult): string[] => bandOf(result, false).verdicts.map(({ text }) => text);

function repeatsInBrief(repeats: RollResult[]): string {
  const each = repeats.map((repeat) => {
    const verdicts = remarkViews(repeat, true).map(({ text }) => text);
    return [showNumber(repeat.total), ...verdicts].join(" ");
  });
  return shortened(each.join(" | "), LONGEST_LIST);
}

/** `v5(7, 2, 4): Messy critical; Margin 1`. `outcomes` are those of its bands, and `met` says what it opposed. */
export function resultInBrief(
  result: RollResult,
  { outcomes = [], met }: { outcomes?: string[] | undefined; met?: string | undefined } = {},
): string {
  const { notation, repeats } = result;
  const said = [
    ...outcomes,
    ...(repeats ? [repeatsInBrief(repeats)] : verdictsOf(result)),
    ...changesInWords(result),
    ...(met ? [met] : []),
  ];
  const formula = shortened(withShortNames(notation), LONGEST_FORMULA);
  return said.length > 0 ? `${formula}: ${said.join("; ")}` : formula;
}

/** The faces of custom dice, which Foundry knows only by the numbers of their sides. */
export function facesInBrief(dice: Die[], areSymbols: boolean): string {
  const faces = dice.map((die) => (areSymbols && die.word ? symbolsInWords(die.word) : faceText(die, "custom")));
  return shortened(faces.join(" | "), LONGEST_LIST);
}
