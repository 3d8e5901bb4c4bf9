// Runs in a process of its own, so that the peak is that of the odds alone.
import { readFileSync } from "node:fs";
import { odds } from "../dist/library/index.js";

const cases = readFileSync("test/cases/odds.jsonl", "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));
const before = process.memoryUsage().rss;
let peak = before;
for (const { formula, data } of cases) {
  odds(formula, { data });
  peak = Math.max(peak, process.memoryUsage().rss);
}
console.log(Math.ceil((peak - before) / 1e6));
