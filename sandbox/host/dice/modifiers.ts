/** How modifier text is cut up and dispatched, and the handlers that dice and pools share. */
import { isV14 } from "../utils.js";

export const MODIFIER_REGEXP = /([A-z]+)([^A-z\s()+\-*/]+)?/g;

export const splitModifiers = (text: string | null): string[] =>
  [...(text ?? "").matchAll(MODIFIER_REGEXP)].map(([token]) => token);

/** v13: the whole token if its letters are a key; otherwise bare keys, peeled off the front. */
function peel(token: string, keys: string[]): [key: string, text: string][] {
  let letters = (/[A-z]+/.exec(token)?.[0] ?? "").toLowerCase();
  if (keys.includes(letters)) return [[letters, token]];
  const calls: [string, string][] = [];
  for (;;) {
    const key = keys.find((each) => letters.startsWith(each));
    if (!key) return calls;
    calls.push([key, key]);
    letters = letters.slice(key.length);
  }
}

/** v14: every key, wherever it stands, with the non-letters after it. */
function search(token: string, keys: string[]): [key: string, text: string][] {
  if (keys.length === 0) return [];
  return [...token.toLowerCase().matchAll(new RegExp(`(${keys.join("|")})[^A-z]*`, "g"))].map(([text, key = ""]) => [
    key,
    text,
  ]);
}

export async function runModifiers(term: Loose): Promise<void> {
  const keys = Object.keys(term.constructor.MODIFIERS).sort((a, b) => b.length - a.length);
  const tokens: string[] = term.modifiers;
  term.modifiers = [];
  for (const token of tokens) {
    for (const [key, text] of (isV14() ? search : peel)(token, keys)) await term._evaluateModifier(key, text);
  }
}

export async function runModifier(term: Loose, key: string, text: string): Promise<void> {
  const entry = term.constructor.MODIFIERS[key];
  const outcome = await (typeof entry === "string" ? term[entry] : entry).call(term, text);
  if (outcome !== false && outcome !== term) term.modifiers.push(text.toLowerCase());
}

export function compareResult(result: number, comparison: string, target: number): boolean {
  return (
    {
      "=": result === target,
      "<": result < target,
      "<=": result <= target,
      ">": result > target,
      ">=": result >= target,
    }[comparison] ?? false
  );
}

/** The comparison and number that follow a key. The number is NaN if there is none. */
export function readTest(modifier: string): { comparison: string; target: number; given: boolean } {
  const [, comparison, digits] = /^[a-z]+([<>=]+)?(\d+)?/i.exec(modifier) ?? [];
  return { comparison: comparison ?? "=", target: Number(digits), given: !!(comparison ?? digits) };
}

export function keepOrDrop(results: Loose[], modifier: string): void {
  const [, verb, end, digits] = /([kd])([hl])?(\d+)?/.exec(modifier.toLowerCase()) ?? [];
  const number = Number(digits) || 1;
  const active = results.filter((result) => result.active);
  const keeping = verb === "k";
  const lose = keeping ? active.length - number : number < active.length ? number : 0;
  const fromTop = keeping ? end === "l" : end === "h";
  active.sort((a, b) => (fromTop ? b.result - a.result : a.result - b.result));
  for (const result of active.slice(0, Math.max(0, lose))) Object.assign(result, { active: false, discarded: true });
}

export function countMatches(results: Loose[], modifier: string, flag: "success" | "failure"): void {
  const { comparison, target } = readTest(modifier);
  for (const result of results) {
    const matches = compareResult(result.result, comparison, target);
    result[flag] = matches;
    result.count = matches ? 1 : 0;
    if (matches) delete result[flag === "success" ? "failure" : "success"];
  }
}

export const sumActive = (results: Loose[]): number =>
  results.reduce((total, { active, count, result }) => (active ? total + (count ?? result) : total), 0);

export const activeValues = (results: Loose[]): number[] =>
  results.filter(({ active }) => active).map(({ result }) => result);

export const RANKING = { k: "keep", kh: "keep", kl: "keep", d: "drop", dh: "drop", dl: "drop" };
