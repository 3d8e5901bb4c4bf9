import { DiceError, roll } from "../dist/library/index.js";
import { figure, printTable, sink, timeAll } from "./timing.js";

const nested = (open, close, depth) => `${open.repeat(depth)}1d6${close.repeat(depth)}`;
const sum = (size, term = "1d6") => Array(size).fill(term).join("+");
let unseen = 0;

/** Each takes a size. A new constant keeps the formula out of the cache. */
const GROWING = {
  "terms in a sum": [90, sum],
  "nested brackets": [9, (size) => nested("(", ")", size)],
  "nested groups": [9, (size) => nested("{", ",1}kh", size)],
  "nested counts": [9, (size) => nested("(", ")d1", size)],
  "nested targets": [9, (size) => `1d6cs>(${"(".repeat(size)}1${")".repeat(size + 1)}`],
  "nested brackets, `avrae:`": [9, (size) => `avrae: ${nested("(", ")", size)}`],
  "nested brackets, `rpg:`": [9, (size) => `rpg: ${nested("(", ")", size)}`],
  "nested groups, `roll20:`": [9, (size) => `roll20: ${nested("{", ",1}k1", size)}`],
  dice: [999, (size) => `${size}d6kh3`],
};

function kilobytesHeld(work) {
  globalThis.gc();
  const before = process.memoryUsage().heapUsed;
  sink.last = Array.from({ length: 100 }, work);
  globalThis.gc();
  const held = process.memoryUsage().heapUsed - before;
  sink.last = undefined;
  return held / 100 / 1000;
}

printTable(
  "Ten times the size",
  ["Grows in", "Size", "ms", "ms at ten times", "Time ratio", "kB held at ten times"],
  Object.entries(GROWING).map(([name, [size, formulaOf]]) => {
    const [small, large] = [size, size * 10].map(formulaOf).map((formula) => () => roll(`${formula}+${unseen++}`));
    const times = timeAll([small, large], 5);
    return [name, size, ...times.map(figure), figure(times[1] / times[0]), figure(Math.max(0, kilobytesHeld(large)))];
  }),
);

const bomb = Object.fromEntries(
  Array.from({ length: 40 }, (_, index) => [`a${index}`, `@a${index + 1}+@a${index + 1}`]),
);
const REFUSED = [
  [
    "1d1!!",
    "1d6rr<7",
    "(1d1)d(1d1)!",
    "9999999d6",
    "(1d1 * 9999999)d6",
    "9999d99999u+9999d2",
    "@a",
    "@a0",
    sum(5000),
    nested("(", ")", 4000),
  ],
  [
    "(".repeat(99),
    "(".repeat(9000),
    `${"1?".repeat(3000)}1`,
    `${"2**".repeat(3000)}2`,
    nested("(", ")d6adv", 40),
    "1d6avg999999",
  ],
  ["roll20: 1d6r<6", "rpg: 1d1!", "avrae: 1d1e1", "randsum: 1d6R{<7}", "dicelette: 99999#1d6", "dicelette: 1d1!>>0"],
  ["roll20", "rpg", "avrae", "dicelette"].flatMap((dialect) => [
    `${dialect}: ${"(".repeat(99)}`,
    `${dialect}: ${nested("(", ")", 4000)}`,
  ]),
].flat();

const timed = (work) => {
  const start = performance.now();
  work();
  return performance.now() - start;
};
const slowest = (formulas, work) =>
  formulas.map((formula) => [timed(() => work(formula)), formula]).sort(([a], [b]) => b - a)[0];

const [refusal, refused] = slowest(REFUSED, (formula) => {
  try {
    roll(formula, { data: { a: "@b", b: "@a", ...bomb } });
  } catch (error) {
    if (error instanceof DiceError) return;
    throw error;
  }
  throw new Error(`${formula} was not refused.`);
});
console.log(
  `\nSlowest of ${REFUSED.length} refusals, first try, 256 MB heap: ${figure(refusal)} ms (${refused.slice(0, 30)}).`,
);
