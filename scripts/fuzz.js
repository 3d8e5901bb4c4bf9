// npm run fuzz [inputs] [seed]. Feeds mangled formulas, rules and logs to the library: only DiceError may come out.

import { readdirSync, readFileSync } from "node:fs";
import { DiceRoller } from "@dice-roller/rpg-dice-roller";
import {
  actionsFor,
  amend,
  check,
  checkRules,
  DIALECTS,
  DiceError,
  format,
  LIMITS,
  listRules,
  odds,
  parse,
  print,
  RollLog,
  roll,
  rollSheet,
  toDescription,
  translate,
} from "../dist/library/index.js";
import { readJsonLines } from "./json-lines.js";

const [inputs = 100_000, seed = 1] = process.argv.slice(2).map(Number);

let state = seed;
function below(limit) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * limit);
}
const pick = (list) => list[below(list.length)];

const corpus = ["foundry", "reports", "odds", "dialects", "size-roll", "games", "pasted"].flatMap((name) =>
  readJsonLines(`test/cases/${name}.jsonl`).map(({ formula }) => formula),
);
const PIECES =
  `d d d6 d10 dF dF.1 dc d% w 0 1 2 3 7 .5 99999999999 1e9 + - * / % ** ^ ( ) { } [ ] [[ ]] , ; : ? && || | & # // ! !! p = < > <= >= != >> << ~ '
  k kh kl dh dl r rr ro ra x xo e f ds L H u uo s sa m mt mi ma min max cs cf df sf ms even adv dis avg vs crit anew boom fuse pen uniq only omit set
  sets tally hit twice botch miss fail line each size type1 showｒ：２ sizeRoll( pickIf( withTotal( thatTotal() floor( random() roundTo( modulo( true
  ?{x|1} ?{ .. 3x @a @b @loop @list @__proto__ @constructor constructor( $ D{ R{ V{ C{ U {cs:>= {{ }} " ᚖ − × ≥ \u00a0 \ud83d é`
    .split(/[ \n]+/)
    .concat(" ", " ", "\n", "(1)", "(-1)", "(@a)");
const data = { a: 2, b: "1d4 + @a", loop: "@loop", list: [1, { x: true }] };

function mangled(text, pieces) {
  let result = text;
  for (let edits = 1 + below(4); edits > 0; edits--) {
    const at = below(result.length + 1);
    result =
      result.slice(0, at) +
      pick(["", pick(pieces), pick(pieces), pick(pieces), pick(corpus)]) +
      result.slice(at + pick([0, 0, 1, 2]));
  }
  return result;
}

function tryFormula(formula, index) {
  const options = { data, seed: index, maxDice: 2000 };
  const { ok, problems } = check(formula, options);
  for (const { start, end, message } of problems) {
    if (!(start >= 0 && start <= end && end <= formula.length) || message.startsWith("problem."))
      throw new Error(`Bad problem: ${start}-${end} ${message}`);
  }
  if (!ok) return index % 8 === 0 && rollSheet(`A: (${formula}; 1+: x -> ${formula})`, options);
  const result = roll(formula, options);
  format(result, pick(["text", "markdown", "sentence"]));
  const notation = print(parse(formula, options));
  // Printing adds spaces and spells shorthand out, so the text may pass the limit that the formula kept to.
  if (notation.length > LIMITS.length) return undefined;
  if (!Object.is(orBug(() => roll(notation, options)).total, result.total))
    throw new Error(`It rolls differently as ${notation}`);
  if (index % 10 > 0) return undefined;
  orBug(() => new RollLog().import(new RollLog().add(result).export("json")));
  format(amend(result, below(2) ? { reroll: [below(3)] } : { add: 1 }, options));
  toDescription(formula, options);
  translate(formula);
  return odds(formula, { ...options, budget: 200_000, exactOnly: index % 200 > 0 });
}

const games = readdirSync("games").map((file) => readFileSync(`games/${file}`, "utf8"));
const RULE_PIECES = `outcome flag show look action keep judges if good bad red repeatable reroll up to of total @total
  count( highest( lowest( sets( run( widest( height( sum( used( pbta( fate( __proto__ constructor <b>`
  .split(/[ \n]+/)
  .concat(PIECES, "\n", "\n  x = ");

function tryRules(rules, index) {
  for (const { line, column } of orBug(() => checkRules(rules)).problems)
    if (!(line >= 1 && column >= 1)) throw new Error("A fault has no place");
  const only = /^(\w+)\(/m.exec(rules)?.slice(1) ?? [];
  for (const { name, parameters } of orBug(() => listRules({ rules, only }))) {
    const formula = `${name}(${parameters.map(() => below(7) - 1)})`;
    const options = { rules, seed: index, maxDice: 2000, budget: 500_000, exactOnly: true };
    const result = roll(formula, options);
    orBug(() => [format(result), new RollLog().import(new RollLog().add(result).export("json"))]);
    odds(formula, options);
    for (const { id, best } of actionsFor(result, options))
      format(amend(result, { action: id, reroll: best }, options));
  }
}

/** For a step that must succeed, where even a DiceError is a find. */
function orBug(work) {
  try {
    return work();
  } catch (error) {
    throw new Error(`Refused its own output: ${error.message}`);
  }
}

const own = new RollLog();
for (const formula of ["4d6r1kh3[a]", "{1d8!!, 2dF}kh vs 3", "(1d2)d{a,b}sets", "3d10!>8f1 ? 1 : 1/0"])
  own.roll(formula, { seed });
own.add(roll("1d6", { seed, bands: [{ outcome: "x", roll: "1d4" }] }));
own.add(amend(roll("v5(4, 1)", { seed }), { action: "willpower", reroll: [0] }, { seed }));
const theirs = new DiceRoller();
theirs.roll("4d6!kh3+2", "{2d6,1d8}k1", "floor(5d10>7f=1/2)");
const logs = [own.export("json"), theirs.export(), '[{"notation":"4d6kh3","rolls":[3,6,2,4]}]'];
const VALUES = [
  null,
  true,
  -1,
  1e308,
  "",
  "NaN",
  "dice",
  "call",
  "constructor",
  [],
  [[]],
  [null],
  {},
  { type: "dice" },
  { kind: "x" },
];

function damaged(json) {
  const root = JSON.parse(json);
  const places = [];
  const visit = (owner) => {
    for (const [key, value] of Object.entries(owner)) {
      places.push([owner, key]);
      if (value && typeof value === "object") visit(value);
    }
  };
  visit(root);
  const [owner, key] = pick(places);
  owner[key] = pick([undefined, pick(VALUES), pick(VALUES)]);
  return root;
}

function tryLog(input) {
  const log = new RollLog().import(input);
  orBug(() => [log.toString("markdown"), log.toString("sentence"), new RollLog().import(log.export("base64"))]);
}

const finds = new Map();
for (let index = 0; index < inputs; index++) {
  const isLog = index % 20 === 19;
  const isRules = index % 20 === 9;
  const formula = () =>
    isRules
      ? mangled(pick(games), RULE_PIECES)
      : (below(4) ? "" : `${pick(DIALECTS)}: `) + mangled(pick(corpus), PIECES);
  const input = isLog
    ? below(3)
      ? damaged(pick(logs))
      : mangled(pick(logs), ['"', "{", "]", "0", "null"])
    : formula();
  try {
    if (isLog) tryLog(input);
    else if (isRules) tryRules(input, index);
    else tryFormula(input, index);
  } catch (error) {
    if (error instanceof DiceError) continue;
    const kind = error.message.replace(/“.*”| as .*|\d+/gs, "");
    const shown = JSON.stringify(input);
    if (!finds.has(kind) || shown.length < finds.get(kind).shown.length) finds.set(kind, { shown, error });
  }
}
for (const { shown, error } of finds.values())
  console.error(`${shown.slice(0, 300)}\n  ${error.stack.split("\n", 3).join("\n")}`);
console.log(`${inputs} inputs from seed ${seed}, ${finds.size} kinds of fault`);
process.exitCode = finds.size > 0 ? 1 : 0;
