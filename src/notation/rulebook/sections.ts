/** Cuts a text of rules into one section for each, before any of them is read. */

import { parse } from "../parse/grammar.peggy";
import { withPlainSigns } from "../parse/pasted-text.js";
import { knownFunction } from "../tree/functions.js";
import { folded, RULE_FUNCTIONS } from "./names.js";

/** What a line sets out to be. `words` are all the names in it. */
export type LineStart =
  | { is: "blank" | "comment" }
  | { is: "heading"; name: string; words: string[] }
  | { is: "value"; name: string }
  | { is: "statement"; keyword: string; name: string }
  | { is: "other"; name: string; words: string[]; takesValues: boolean };

export interface SourceLine {
  /** As it was typed. */
  text: string;
  /** With pasted signs made plain, character for character. */
  plain: string;
  number: number;
  start: LineStart;
}

/** The lines of one rule, from the comments above its heading. What stands before any heading has none. */
export interface Section {
  file: string | undefined;
  heading: (SourceLine & { start: { name: string; words: string[] } }) | undefined;
  lines: SourceLine[];
}

/** The control character that ASCII has for this. A line that starts with it names the file that follows. */
const FILE_MARK = "\u001c";

/** Several files as one text of rules, in which a fault is still told by its file and its line in that. */
export function joinFiles(files: { name: string; text: string }[]): string {
  return files.map(({ name, text }) => `${FILE_MARK}${name}\n${text}`).join("\n");
}

export const isFunctionName = (name: string): boolean =>
  !!knownFunction(name) || [...RULE_FUNCTIONS, "total"].includes(folded(name));

export const isBlank = ({ start }: SourceLine): boolean => start.is === "blank" || start.is === "comment";

export const isTotal = ({ start }: SourceLine): boolean => start.is === "value" && folded(start.name) === "total";
const isIndented = ({ plain }: SourceLine): boolean => plain.trimStart() !== plain;

function sourceLine(text: string, index: number): SourceLine {
  // A # between quotation marks starts no comment, so what follows it is made plain too.
  const plain = text.split("#").map(withPlainSigns).join("#");
  return { text, plain, number: index + 1, start: parse<LineStart>(plain, { startRule: "LineStart" }) };
}

/** The lines that have a total below them, with no other line between that could be a heading. */
function linesAboveTotals(lines: SourceLine[]): Set<SourceLine> {
  const found = new Set<SourceLine>();
  let isTotalBelow = false;
  for (const line of lines.toReversed()) {
    if (isTotalBelow) found.add(line);
    if (isTotal(line)) isTotalBelow = true;
    else if (line.start.is === "heading" || (line.start.is === "other" && !isIndented(line))) isTotalBelow = false;
  }
  return found;
}

interface Neighbours {
  next: SourceLine | undefined;
  /** The rule that it would otherwise belong to has its total, or there is no such rule. */
  isAfterTotal: boolean;
  isBeforeTotal: boolean;
}

/** A heading with a fault must still start a rule, or its lines would break the rule above. */
function startsRule(line: SourceLine, { next, isAfterTotal, isBeforeTotal }: Neighbours): boolean {
  const { start } = line;
  // An indented `count(dice)` has lost its `name =`.
  if (start.is === "heading")
    return !isFunctionName(start.name) || !isIndented(line) || (isAfterTotal && isBeforeTotal);
  if (start.is !== "other") return false;
  const looksLikeOne = start.takesValues && !isIndented(line) && !!next && isIndented(next);
  return looksLikeOne || (isAfterTotal && isBeforeTotal);
}

function sectionsInFile(file: string | undefined, texts: string[]): Section[] {
  const lines = texts.map(sourceLine);
  let section: Section = { file, heading: undefined, lines: [] };
  const sections = [section];
  const aboveTotals = linesAboveTotals(lines);
  let isAfterTotal = true;
  for (const [index, line] of lines.entries()) {
    const { start } = line;
    if (
      "words" in start &&
      startsRule(line, { next: lines[index + 1], isAfterTotal, isBeforeTotal: aboveTotals.has(line) })
    ) {
      const comments = section.lines.splice(section.lines.findLastIndex(({ text }) => !text.startsWith("#")) + 1);
      section = { file, heading: { ...line, start }, lines: comments };
      sections.push(section);
      isAfterTotal = false;
    }
    isAfterTotal ||= isTotal(line);
    section.lines.push(line);
  }
  return sections;
}

export function sectionsIn(text: string): Section[] {
  const [unnamed = "", ...files] = text.split(FILE_MARK);
  const linesOf = (part: string) => part.replace(/^\ufeff/, "").split(/\r\n|[\r\n]/);
  const named = files.map(linesOf).flatMap(([name, ...lines]) => sectionsInFile(name, lines));
  return [...sectionsInFile(undefined, linesOf(unnamed)), ...named];
}
