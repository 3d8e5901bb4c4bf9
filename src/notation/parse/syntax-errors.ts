/** Puts a grammar's failure into words that a player can act on. */
import { DiceError, excerpt } from "../errors.js";

export interface SyntaxFailure {
  location: { start: { offset: number } };
}

export function isSyntaxFailure(error: unknown): error is SyntaxFailure {
  return error instanceof SyntaxError && "location" in error;
}

const CLOSERS: Record<string, string> = { "(": ")", "{": "}", "[": "]" };

function bracketError(text: string): DiceError | undefined {
  const open: number[] = [];
  for (const { 0: mark, index } of text.matchAll(/\[[^[\]]+\]|[(){}[\]]/g)) {
    if (mark.length > 1) continue;
    if (mark in CLOSERS) open.push(index);
    else if (CLOSERS[text[open.at(-1) ?? -1] ?? ""] === mark) open.pop();
    else if (open.length === 0) return new DiceError("unopened", { start: index, end: index + 1 }, { text: mark }, "");
    else break;
  }
  const start = open.at(-1);
  if (start === undefined) return undefined;
  const opener = text[start] ?? "";
  return new DiceError("unclosed", { start, end: start + 1 }, { text: opener, closer: CLOSERS[opener] ?? "" });
}

export function explainFailure(text: string, { location }: SyntaxFailure): DiceError {
  if (text.trim() === "") return new DiceError("empty", { start: 0, end: text.length });
  const brackets = bracketError(text.replace(/\s#.*/s, ""));
  if (brackets) return brackets;

  let start = location.start.offset;
  if (text.slice(start).trim() === "") {
    const end = text.trimEnd().length;
    const last = /[\p{L}]{1,40}$|[-+*/<>=!&|]{1,3}$|.$/su.exec(text.slice(Math.max(0, end - 40), end))?.[0] ?? "";
    const code = /^\p{L}{2}/u.test(last) ? "unknown-word" : "unfinished";
    return new DiceError(code, { start: end - last.length, end }, { text: last }, /\p{L}/u.test(last) ? undefined : "");
  }
  start += /^\s*/.exec(text.slice(start))?.[0].length ?? 0;
  while (start > 0 && /^\p{L}{2}$/u.test(text.slice(start - 1, start + 1))) start--;
  const found = /^[\p{L}\p{N}]+|./su.exec(text.slice(start))?.[0] ?? "";
  const code = /^\p{L}{2}/u.test(found) ? "unknown-word" : "unexpected";
  return new DiceError(code, { start, end: start + found.length }, { text: excerpt(found) });
}
