/** A die as the templates draw it. */

import { say } from "../../notation/language.js";
import type { Test } from "../../notation/tree/dice/modifiers.js";
import { diePasses } from "../../notation/tree/dice/selectors.js";
import type { Die } from "../../rolling/die.js";
import type { DiceStep } from "../../rolling/steps.js";
import { faceText, isClamped } from "../text/format.js";
import { showNumber } from "../words/numbers.js";
import { groupName, symbolsInWords } from "../words/rule-words.js";
import { marksFor, numberOn, type SymbolMark } from "./symbol-marks.js";

export type DieKind = Pick<DiceStep, "sides" | "group"> & {
  kind: DiceStep["kind"] | "member";
  isPercentile?: boolean | undefined;
};

export interface DieView {
  classes: string;
  /** Which outline to draw. A word or a group's member has none, and is drawn as a chip. */
  solid: string | undefined;
  /** The marks of a face of symbols. */
  symbols?: SymbolMark[] | undefined;
  text: string;
  /** What the die counts for, where that is not plain from its face. */
  note?: string | undefined;
  description: string;
  /** How many throws after the first this die lands. */
  wave: number;
  /** Its place among the dice of the roll, by which it is picked. */
  place?: number | undefined;
  /** It was there before the latest change. */
  settled?: boolean;
}

export const solidOf = ({ kind, sides }: DieKind): string => (kind === "sided" ? `d${sides}` : kind);

export function nameOf({ kind, sides }: DieKind): string {
  return kind === "sided" ? say("die.name", { sides }) : say(`die.${kind}`);
}

function statesOf(die: Die, { kind, sides, group }: DieKind): string[] {
  const isMarked = (test: Test | undefined) => !!test && diePasses(test, die);
  const scored = die.success !== undefined || die.failure !== undefined;
  const landed = die.landed?.[0] ?? die.face;
  const plain = kind === "sided" && sides > 1 && !scored && die.kept && !group;
  const states = {
    success: die.kept && (die.success || isMarked(group?.good)),
    failure: die.kept && (die.failure || isMarked(group?.bad)),
    max: (plain && (die.critical ?? landed === sides)) || (die.kept && die.critical),
    min: (plain && (die.fumble ?? landed === 1)) || (die.kept && die.fumble),
    discarded: !die.kept && !die.rerolled,
    rerolled: die.rerolled,
    exploded: die.exploded,
    added: die.added,
    new: die.kept && die.change !== undefined && !die.added,
    matched: die.matched,
  };
  return Object.entries(states).flatMap(([state, holds]) => (holds ? state : []));
}

/** Whether dice of these names, all in one rule, are the two halves of a percentile roll. */
export const arePercentile = (ids: (string | undefined)[]): boolean => ids.includes("tens") && ids.includes("units");

function percentileDigits({ face }: Die, { sides, group, isPercentile }: DieKind): string | undefined {
  if (group && sides === 100 && face === 100) return "00";
  if (!isPercentile || sides !== 10) return undefined;
  if (group?.id === "tens") return `${face % 10}0`;
  return group?.id === "units" ? String(face % 10) : undefined;
}

export function dieView(die: Die, of: DieKind, wave = 0): DieView {
  const { kind, sides } = of;
  const states = statesOf(die, of);
  const isFate = kind === "fate" && Math.abs(die.face) <= 1;
  const written =
    of.group && die.word
      ? symbolsInWords(die.word) || "–"
      : (percentileDigits(die, of) ?? faceText(die, kind === "member" ? "sided" : kind));
  const text = isFate ? (["−", "", "+"][die.face + 1] ?? "") : written;
  const isCompounded = kind === "sided" && (die.landed?.length ?? 0) > 1;
  const counts = isClamped(die) || (die.kept && die.success && die.value > 1);
  const parts = die.landed && die.landed.length > 1 ? ` (${die.landed.join(" + ")})` : "";
  const face = isFate ? say(`fate.${die.face || 0}`) : kind === "coin" ? say(`coin.${die.face}`) : text + parts;
  const name = (kind === "custom" && of.group && groupName(of.group)) || nameOf(of);
  const said = [
    ...states.map((state) => say(`state.${state}`)),
    ...(counts ? [say("state.counts", { value: die.value })] : []),
  ];
  const symbols = of.group && die.word ? marksFor(die.word) : undefined;
  const number = symbols && die.word && numberOn(die.word);
  const chip = !symbols && (kind === "member" || die.word !== undefined || text.length > 3);
  const look = [
    chip && "chip",
    symbols && "symbols",
    number && "numbered",
    isCompounded && !counts && "compounded",
    text.length > 2 && !number && "long",
    isFate && ["minus", "blank", "plus"][die.face + 1],
  ];
  return {
    classes: [kind === "sided" ? `die d${sides}` : kind, ...states, ...look].filter(Boolean).join(" "),
    solid: chip ? undefined : solidOf(kind === "custom" && of.group ? { kind: "sided", sides } : of),
    symbols,
    text: symbols ? (number ?? "") : text,
    note: counts ? `=${showNumber(die.value)}` : isCompounded ? die.landed?.join("+") : undefined,
    description: [`${name}: ${face}`, ...said].join(", "),
    wave,
  };
}

/** Each added die lands one throw after the die that caused it. */
export function dieViews(dice: readonly Die[], of: DieKind): DieView[] {
  const waves = new Map<Die, number>();
  const waveOf = (die: Die): number => {
    if (!die.added || waves.has(die)) return waves.get(die) ?? 0;
    // A stored roll may name any place as a cause, even in a circle.
    waves.set(die, 1);
    const cause = dice[die.cause ?? -1];
    const wave = 1 + (cause && cause.change === die.change ? waveOf(cause) : 0);
    waves.set(die, wave);
    return wave;
  };
  return dice.map((die) => dieView(die, of, waveOf(die)));
}
