import { existsSync, readFileSync } from "node:fs";

const lines = (url: URL) =>
  readFileSync(url, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

export const cases = (name: string) => lines(new URL(`../cases/${name}.jsonl`, import.meta.url));

/** Formulas from game systems' compendiums. They are other people's content, so they stay outside the repository. */
const content = new URL("../../../shared/cases/content.jsonl", import.meta.url);
export const contentCases = existsSync(content) ? lines(content) : undefined;
