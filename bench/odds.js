import { execFileSync } from "node:child_process";
import { odds, roll } from "../dist/library/index.js";
import { figure, geometricMean, printTable, timeAll } from "./timing.js";

/** Milliseconds that icepool 2.2.2 was reported to take on a machine of this kind. It is not run here. */
const ICEPOOL = {
  "4d6kh3": 0.8,
  "100d6": 75,
  "50d10kh10": 22,
  "{1d8x,1d6x}kh": 35,
  "20d6dl5": 8,
  "10d10!!kh5": 300,
  "30d10!>8f1": 38,
  "999d6": 24_000,
};

let unseen = 0;
for (const warm = performance.now() + 3000; performance.now() < warm; )
  for (const formula of Object.keys(ICEPOOL)) odds(`${formula} #${unseen++}`);

const rows = Object.entries(ICEPOOL).map(([formula, icepool]) => {
  // No answer is ever cached. A new comment each time defeats the cache of parsed formulas too.
  const [exact] = timeAll([() => odds(`${formula} #${unseen++}`)]);
  const [simulated] = timeAll([() => Array.from({ length: 10_000 }, () => roll(formula).total)], 3);
  return { formula, exact, simulated, icepool };
});
printTable(
  "First-time odds, in ms",
  ["Formula", "odds", "10,000 rolls", "icepool", "Times icepool's speed"],
  rows.map(({ formula, exact, simulated, icepool }) => [
    `\`${formula}\``,
    ...[exact, simulated, icepool, icepool / exact].map(figure),
  ]),
);
console.log(
  `\nGeometric mean: ${figure(geometricMean(rows.map(({ exact, icepool }) => icepool / exact)))} times icepool's speed.`,
);

const growth = execFileSync(process.execPath, ["bench/odds-memory.js"], { encoding: "utf8" });
console.log(`Peak memory grew by ${growth.trim()} MB over all of test/cases/odds.jsonl.`);
