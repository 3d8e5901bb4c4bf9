// Runs in a process of its own, so that the peak is that of the odds alone.

import { odds } from "../dist/library/index.js";
import { readJsonLines } from "../scripts/json-lines.js";

const cases = readJsonLines("test/cases/odds.jsonl");
const before = process.memoryUsage().rss;
let peak = before;
for (const { formula, data } of cases) {
  odds(formula, { data });
  peak = Math.max(peak, process.memoryUsage().rss);
}
console.log(Math.ceil((peak - before) / 1e6));
