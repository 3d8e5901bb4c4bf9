/** A die as the templates draw it. */
import { say } from "../notation/language.js";
import type { Die } from "../rolling/die.js";
import type { DiceStep } from "../rolling/steps.js";
import { faceText, isClamped } from "./format.js";
import { showNumber } from "./numbers.js";

export type DieKind = Pick<DiceStep, "sides"> & { kind: DiceStep["kind"] | "member" };

export interface DieView {
  classes: string;
  /** SVG paths in a 32 × 32 box. A word or a group's member has none, and is drawn as a chip. */
  outline?: string | undefined;
  facets?: string | undefined;
  marks?: string | undefined;
  text: string;
  /** What the die counts for, where that is not plain from its face. */
  note?: string | undefined;
  description: string;
  /** How many throws after the first this die lands. */
  wave: number;
}

const SQUARE = "M7 3h18a4 4 0 0 1 4 4v18a4 4 0 0 1-4 4H7a4 4 0 0 1-4-4V7a4 4 0 0 1 4-4z";
const ROUND = "M16 2a14 14 0 1 1 0 28a14 14 0 1 1 0-28z";

const SOLIDS: Record<string, [outline: string, facets?: string]> = {
  4: ["M16 1.5 31 28.5H1z"],
  6: [SQUARE],
  8: ["M16 1 31 16 16 31 1 16z", "M1 16l7 7h16l7-7"],
  10: ["M16 1 30.5 13.5V20L16 31 1.5 20V13.5z", "M16 1 6 21l10 5.5L26 21zM6 21 1.5 20M26 21l4.5-1M16 26.5V31"],
  12: [
    "M16 1l9 3 5.5 7.5v9L25 28l-9 3-9-3-5.5-7.5v-9L7 4z",
    "M16 5l10.5 7.7-4 12.3h-13l-4-12.3zM16 5V1M26.5 12.7l4-1.2M22.5 25l2.5 3M9.5 25 7 28M5.5 12.7l-4-1.2",
  ],
  20: ["M16 1l13.5 7.5v15L16 31 2.5 23.5v-15z", "M16 1 2.5 23.5h27z"],
  100: [ROUND, "M16 2c-12 6-12 22 0 28c12-6 12-22 0-28"],
  coin: [ROUND, "M16 5a11 11 0 1 1 0 22a11 11 0 1 1 0-22"],
  fate: [SQUARE],
  other: ["M10 2h12l8 8v12l-8 8H10l-8-8V10z"],
};

/** Pips are dots: lines of no length with round caps. The digits number the places of a 3 × 3 grid. */
const PIPS = ["4", "26", "246", "0268", "02468", "023568"].map((places) =>
  Array.from(
    places,
    (place) => `M${9.5 + (Number(place) % 3) * 6.5} ${9.5 + Math.floor(Number(place) / 3) * 6.5}h0`,
  ).join(""),
);
const FATE_GLYPHS: Record<number, string> = { [-1]: "M10 16h12", 1: "M10 16h12M16 10v12" };

export function solidOf({ kind, sides }: DieKind): { outline?: string; facets?: string | undefined } {
  const [outline, facets] = SOLIDS[kind === "sided" ? sides : kind] ?? SOLIDS.other ?? [];
  return kind === "member" ? {} : { outline, facets };
}

export function nameOf({ kind, sides }: DieKind): string {
  return kind === "sided" ? say("die.name", { sides }) : say(`die.${kind}`);
}

function statesOf(die: Die, { kind, sides }: DieKind): string[] {
  const scored = die.success !== undefined || die.failure !== undefined;
  const landed = die.landed?.[0] ?? die.face;
  const plain = kind === "sided" && sides > 1 && !scored && die.kept;
  const states = {
    success: die.kept && die.success,
    failure: die.kept && die.failure,
    max: (plain && (die.critical ?? landed === sides)) || (die.kept && die.critical),
    min: (plain && (die.fumble ?? landed === 1)) || (die.kept && die.fumble),
    discarded: !die.kept && !die.rerolled,
    rerolled: die.rerolled,
    exploded: die.exploded,
    added: die.added,
    matched: die.matched,
  };
  return Object.entries(states).flatMap(([state, holds]) => (holds ? state : []));
}

export function dieView(die: Die, of: DieKind, wave = 0): DieView {
  const { kind, sides } = of;
  const states = statesOf(die, of);
  const isFate = kind === "fate" && Math.abs(die.face) <= 1;
  const text = isFate ? (["−", "", "+"][die.face + 1] ?? "") : faceText(die, kind === "member" ? "sided" : kind);
  const marks = isFate ? FATE_GLYPHS[die.face] : kind === "sided" && sides === 6 ? PIPS[die.face - 1] : undefined;
  const counts = isClamped(die) || (die.kept && die.success && die.value > 1);
  const parts = die.landed && die.landed.length > 1 ? ` (${die.landed.join(" + ")})` : "";
  const face = isFate ? say(`fate.${die.face || 0}`) : kind === "coin" ? say(`coin.${die.face}`) : text + parts;
  const said = [
    ...states.map((state) => say(`state.${state}`)),
    ...(counts ? [say("state.counts", { value: die.value })] : []),
  ];
  const chip = kind === "member" || die.word !== undefined || text.length > 3;
  const look = [
    chip && "chip",
    marks && "marked",
    text.length > 2 && "long",
    isFate && ["minus", "blank", "plus"][die.face + 1],
  ];
  return {
    classes: [kind === "sided" ? `die d${sides}` : kind, ...states, ...look].filter(Boolean).join(" "),
    ...(chip ? {} : solidOf(of)),
    marks,
    text,
    note: counts
      ? `=${showNumber(die.value)}`
      : die.kept && die.landed?.length === 2 && kind === "sided"
        ? die.landed.join("+")
        : undefined,
    description: [`${nameOf(of)}: ${face}`, ...said].join(", "),
    wave,
  };
}

/** Each added die lands one throw after the die that caused it. Causes and effects come in the same order. */
export function dieViews(dice: readonly Die[], of: DieKind): DieView[] {
  const causes: number[] = [];
  let answered = 0;
  return dice.map((die) => {
    const wave = die.added ? (causes[answered++] ?? 0) + 1 : 0;
    if (die.rerolled || (die.exploded && (die.landed?.length ?? 0) < 2)) causes.push(wave);
    return dieView(die, of, wave);
  });
}
