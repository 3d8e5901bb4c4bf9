/** Bands and sheets as they are written in chat. */
import type { RollInput } from "../notation/description.js";
import { DiceError, excerpt } from "../notation/errors.js";
import { limitLength, limitNesting } from "../notation/tree/limits.js";
import type { Band } from "./bands.js";

/** Cuts at each semicolon or line break that is outside brackets. */
export function splitList(text: string): string[] {
  const parts = [];
  let depth = 0;
  let from = 0;
  for (const { 0: mark, index } of text.matchAll(/[;\n(){}[\]]/g)) {
    if ("({[".includes(mark)) depth++;
    else if (")}]".includes(mark)) depth = Math.max(0, depth - 1);
    else if (depth === 0) {
      parts.push(text.slice(from, index));
      from = index + 1;
    }
  }
  return [...parts, text.slice(from)].map((part) => part.trim()).filter(Boolean);
}

const NUMBER = "[-−]?\\d+(?:\\.\\d+)?";
const RANGE = new RegExp(`^(?:(${NUMBER})\\s*(?:([-–−+])\\s*(${NUMBER})?)?|else|\\*)\\s*:(.*)$`, "is");
const toNumber = (text: string): number => Number(text.replace("−", "-"));

export const isBand = (text: string): boolean => RANGE.test(text);

/** Whether the text is a roll and its bands, and not just a list of rolls. */
export const hasBands = (text: string): boolean => splitList(text).slice(1).some(isBand);

function readBand(text: string): Band {
  const match = RANGE.exec(text);
  // Text with no range before it is the band for every other total.
  if (!match && /^[-−<>=]*\s*\d[^:]*:|^[\d\s+–-]+$/.test(text)) {
    throw new DiceError("bad-band", undefined, { text: excerpt(text) });
  }
  const [, from, sign, to, rest = text] = match ?? [];
  const band: Band = {};
  if (from && !sign) band.equals = toNumber(from);
  else if (from && sign !== "+" && !to) band.atMost = toNumber(from);
  else if (from) Object.assign(band, { atLeast: toNumber(from) }, to && { atMost: toNumber(to) });

  const arrow = /->|→/.exec(rest);
  const outcome = rest.slice(0, arrow?.index).trim();
  if (outcome) band.outcome = outcome;
  return arrow ? { ...band, ...readNested(rest.slice(arrow.index + arrow[0].length).trim()) } : band;
}

/** A formula, or a table in brackets. */
function readNested(text: string): { roll: string; bands?: Band[] } {
  const inner = /^\((.*)\)$/s.exec(text)?.[1];
  return inner !== undefined && splitList(inner).length > 1 ? readTable(inner) : { roll: text };
}

/** Reads `2d6 + 1; 10+: Hit; 7-9: Partial; else: Miss -> 1d6`. */
export function readTable(text: string): { roll: string; bands: Band[] } {
  limitLength(text);
  limitNesting(text);
  const [roll = "", ...bands] = splitList(text);
  return { roll, bands: bands.map(readBand) };
}

/** Reads `STR, DEX: 4d6L; HP: 1d10 + @DEX`. A row's roll may be a table in brackets. */
export function readRows(text: string): Row[] {
  limitLength(text);
  return splitList(text).flatMap((line) => {
    const [, names, formula] = /^([^:=(){}[\]]+)[:=](.+)$/s.exec(line) ?? [];
    if (!names || !formula) throw new DiceError("bad-row", undefined, { text: excerpt(line) });
    return names.split(",").map((name) => ({ name: name.trim(), ...readNested(formula.trim()) }));
  });
}

export interface Row {
  name: string;
  roll: RollInput;
  bands?: Band[];
}
