/** Cuts a text of rules into one section for each, before any of them is read. */

import { parse } from "../parse/grammar.peggy";
import { withPlainSigns } from "../parse/pasted-text.js";
import { knownFunction } from "../tree/functions.js";
import { folded } from "./names.js";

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

const QUESTIONS = ["count", "sum", "highest", "lowest", "sets", "widest", "height", "run", "used", "total"];

export const isFunctionName = (name: string): boolean => !!knownFunction(name) || QUESTIONS.includes(folded(name));

export const isBlank = ({ start }: SourceLine): boolean => start.is === "blank" || start.is === "comment";

export const isTotal = ({ start }: SourceLine): boolean => start.is === "value" && folded(start.name) === "total";
const isIndented = ({ plain }: SourceLine): boolean => plain.trimStart() !== plain;

function sourceLine(text: string, index: number): SourceLine {
  // A # between quotation marks starts no comment, so what follows it is made plain too.
  const plain = text.split("#").map(withPlainSigns).join("#");
  return { text, plain, number: index + 1, start: parse<LineStart>(plain, { startRule: "LineStart" }) };
}

/** Whether a line has a total below it, with no other line between that could be a heading. */
function leadsToTotal(lines: SourceLine[], index: number): boolean {
  for (let at = index + 1, line = lines[at]; line; line = lines[++at]) {
    if (isTotal(line)) return true;
    if (line.start.is === "heading" || (line.start.is === "other" && !isIndented(line))) return false;
  }
  return false;
}

/** A heading with a fault must still start a rule, or its lines would break the rule above. */
function startsRule(lines: SourceLine[], index: number, line: SourceLine, above: { isWhole: boolean }): boolean {
  const { start } = line;
  // An indented `count(dice)` has lost its `name =`.
  if (start.is === "heading") return !isFunctionName(start.name) || !isIndented(line) || leadsToTotal(lines, index);
  if (start.is !== "other") return false;
  const next = lines[index + 1];
  const looksLikeOne = start.takesValues && !isIndented(line) && !!next && isIndented(next);
  return looksLikeOne || (above.isWhole && leadsToTotal(lines, index));
}

function sectionsInFile(file: string | undefined, texts: string[]): Section[] {
  const lines = texts.map(sourceLine);
  let section: Section = { file, heading: undefined, lines: [] };
  const sections = [section];
  let isWhole = true;
  for (const [index, line] of lines.entries()) {
    const { start } = line;
    if ("words" in start && startsRule(lines, index, line, { isWhole })) {
      const comments = section.lines.splice(section.lines.findLastIndex(({ text }) => !text.startsWith("#")) + 1);
      section = { file, heading: { ...line, start }, lines: comments };
      sections.push(section);
      isWhole = false;
    }
    isWhole ||= isTotal(line);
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
