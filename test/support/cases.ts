import { existsSync } from "node:fs";
import { readJsonLines } from "../../scripts/json-lines.js";

export const cases = (name: string) => readJsonLines(new URL(`../cases/${name}.jsonl`, import.meta.url));

/** Formulas from game systems' compendiums. They are other people's content, so they stay outside the repository. */
const content = new URL("../../../shared/cases/content.jsonl", import.meta.url);
export const contentCases = existsSync(content) ? readJsonLines(content) : undefined;
