// What the module costs a page, measured in Chromium on the stand-in.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { launchChromium } from "../scripts/chromium.js";
import { serveTable } from "../scripts/server.js";
import { figure, median, printTable } from "./timing.js";

const server = await serveTable();
const browser = await launchChromium();

/** Keeps hold of Foundry's parser as it was before the module. */
function noteParser() {
  addEventListener("stand-in:scripts", () => {
    const places = [
      [Roll, "parse"],
      [CONFIG.Dice, "parser"],
      [CONFIG.Dice.termTypes, "FunctionTerm"],
      [foundry.dice.terms.DiceTerm, "fromParseNode"],
    ];
    globalThis.parsing = () => places.map(([owner, key]) => [owner, key, owner[key]]);
    globalThis.before = parsing();
  });
}

/** Work that is put off for longer than this after a load or a click is not seen. */
const SETTLE_MS = 1000;

async function load(page, query = "") {
  await page.goto(server.url + query);
  await page.waitForFunction(() => globalThis.game?.ready);
  await page.waitForTimeout(SETTLE_MS);
  return page;
}

async function open() {
  const page = await (await browser.newContext()).newPage();
  await page.addInitScript(noteParser);
  return load(page);
}

/** The processor time of all tasks on the page's thread, in a new browser profile: scripts, timers, style and layout. */
async function workToLoad(module, storageState) {
  const context = await browser.newContext({ storageState });
  const page = await context.newPage();
  const session = await context.newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  await load(page, `?module=${module}`);
  const { metrics } = await session.send("Performance.getMetrics");
  await context.close();
  return 1000 * metrics.find(({ name }) => name === "TaskDuration").value;
}

async function medianWork(storageState) {
  const times = { on: [], off: [] };
  while (times.on.length < 7)
    for (const module of ["on", "off"]) times[module].push(await workToLoad(module, storageState));
  return { on: median(times.on), off: median(times.off) };
}

function parsingOverhead() {
  const formulas = [
    "1d20 + @mod",
    "8 + @mod + @level",
    "floor(@level / 2) + 1",
    "(@level)d6[fire]",
    "2d20kh + @str",
    "max(1, @dex - 1)",
    "2d6 + 3",
    "10",
  ];
  const data = game.user.character.getRollData();
  const after = parsing();
  const time = (parts) => {
    for (const [owner, key, value] of parts) owner[key] = value;
    const start = performance.now();
    for (let round = 0; round < 150; round++) for (const formula of formulas) new Roll(formula, data);
    return performance.now() - start;
  };
  return Array.from({ length: 161 }, () => 1 / (time(before) / time(after)) - 1).slice(10);
}

async function postBacklog() {
  const formulas = [
    "1d20 + 5",
    "2d20kh + 3 vs 15",
    "4d10!>8f1",
    "4dF + 2",
    "2d6 + 1d8[fire] + 3",
    "4d6kh3",
    "8d6",
    "sizeRoll(1, 8, 2)",
    "1d100",
    "100d6",
  ];
  for (let index = 0; index < 100; index++) await ui.chat.processMessage(`/r ${formulas[index % formulas.length]}`);
}

/** The longest task on the page's thread during an action and just after it, on a page that has not done it before. */
async function longestTask(prepare, act) {
  const page = await open();
  await prepare(page);
  await page.waitForTimeout(SETTLE_MS);
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline", "__metadata"] });
  await act(page);
  await page.waitForTimeout(SETTLE_MS);
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  await page.context().close();
  const threads = traceEvents
    .filter(({ args }) => args?.name === "CrRendererMain")
    .map(({ pid, tid }) => `${pid} ${tid}`);
  const tasks = traceEvents.filter(({ name, pid, tid }) => name === "RunTask" && threads.includes(`${pid} ${tid}`));
  return Math.max(...tasks.map(({ tdur = 0 }) => tdur / 1000));
}

const nothing = () => {};
const rolling = (text) => (page) => page.evaluate((line) => ui.chat.processMessage(line).then(() => {}), text);
const clicking = (name) => (page) => page.getByRole("button", { name, exact: true }).click();
const focusingField = (page) => page.locator('[name="system.formula"]').fill("");
const typing = (text) => (page) => page.keyboard.type(text, { delay: 60 });

/** At or past the budget for exact odds. */
const HARD = [
  "999d1000kh500",
  "100d100kh50",
  "5000d6!",
  "12d20u.!kh3",
  "12d12r1=1kh6r1",
  "1d1000 * 1d1000",
  "(1d100)d(1d100)",
  "1d1000000",
  "20d10sets2kh5",
  Array(500).fill("1d99/7").join("+"),
];

async function pastingHardFormulas(page) {
  for (const formula of HARD) {
    await page.locator('[name="system.formula"]').fill(formula);
    await page.waitForTimeout(SETTLE_MS);
  }
}

const ACTIONS = [
  ["Willpower on 20 dice", rolling("/r v5(20, 0, 12)"), clicking("Willpower")],
  ["Choosing dice in Five Rings", rolling("/r l5r5(5, 5, 4)"), clicking("Choose dice")],
  ["A new card with a Benny's chance", nothing, rolling("/r swade(d12)")],
  ["Expanding a card", rolling("/r 10d10!!kh5"), clicking("Details")],
  ["Listing the games in the tray", nothing, clicking("Games…")],
  ["Typing `(@str + @brawl)d10!>8f1`", focusingField, typing("(@str + @brawl)d10!>8f1")],
  ["Typing `werewolf(12, 4, 5)`", focusingField, typing("werewolf(12, 4, 5)")],
  ["Typing `999d1000kh500`, which is estimated", focusingField, typing("999d1000kh500")],
  [`Pasting each of ${HARD.length} hard formulas`, focusingField, pastingHardFormulas],
];

/** A request to 40 characters at the top of 5,000 messages, with 39 answers. It is drawn again and again. */
async function requestCost() {
  const { api } = game.modules.get("dicewright");
  const characters = [];
  for (let count = 0; count < 40; count++)
    characters.push(await Actor.create({ name: `Guard ${count}`, system: { skill: count % 5 } }));
  const request = await api.request("fate(@skill, 2)", { characters, needs: "half" });
  for (let count = 0; game.messages.size < 4961; count++)
    game.messages.set(`talk${count}`, new ChatMessage({ _id: `talk${count}`, content: "Talk" }));
  const pause = () => new Promise((resolve) => setTimeout(resolve, 150));
  while (!document.querySelector(".dicewright-request")) await pause();
  for (let row = 0; row < 39; row++) {
    await pause();
    document.querySelector(`[data-row="${row}"]`).click();
  }
  await pause();
  const times = [];
  while (times.length < 15) {
    const start = performance.now();
    const element = await request.renderHTML();
    await null;
    if (!element.textContent.includes("39 of 40")) throw new Error("The summary was not drawn.");
    times.push(performance.now() - start);
    await pause();
  }
  return times;
}

const inMs = (time) => `${figure(time)} ms`;
const gzipped = gzipSync(readFileSync("dist/module/dicewright.js"));

const empty = await medianWork();
const withCards = await open();
await withCards.evaluate(postBacklog);
const full = await medianWork(await withCards.context().storageState());
const backlog = { on: full.on - empty.on, off: full.off - empty.off };
const loads = [
  ["Start-up", empty],
  ["A backlog of 100 mixed cards", backlog],
];
printTable(
  `Work to load the stand-in, in Chromium ${browser.version()}`,
  ["Work", "Module off", "Module on", "On ÷ off"],
  loads.map(([name, { on, off }]) => [name, inMs(off), inMs(on), figure(on / off)]),
);

const longest = [];
for (const [name, prepare, act] of ACTIONS) {
  const times = [];
  while (times.length < 3) times.push(await longestTask(prepare, act));
  longest.push([name, inMs(median(times))]);
}
printTable("The longest task, the first time", ["Action", "Longest task"], longest);

printTable(
  "Other costs",
  ["Cost", "Measured"],
  [
    ["The script, gzipped", `${figure(gzipped.length / 1000)} kB`],
    ["Added to parsing plain formulas", `${figure(median(await (await open()).evaluate(parsingOverhead)) * 100)}%`],
    ["Drawing a request of 40 rows", inMs(median(await (await open()).evaluate(requestCost)))],
  ],
);

await browser.close();
server.close();
