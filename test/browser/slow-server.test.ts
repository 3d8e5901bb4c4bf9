/** The stand-in stores a change at once. At a real table, the user acts again before the server has answered. */
import { describe, expect, test } from "vitest";
import { holdWrites } from "../support/slow-server.js";
import { countOf, textOf, useTable } from "../support/table.js";

const open = useTable();

/** `settings` are stored before the server slows down. */
async function openSlow(query = {}, settings = {}) {
  const table = await open({ user: "gm", ...query });
  const { page } = table;
  for (const setting of Object.entries(settings))
    await page.evaluate(([key, value]) => game.settings.set("dicewright", key, value), setting);
  await page.evaluate(holdWrites);
  return {
    ...table,
    preview: page.locator(".dicewright-preview"),
    key: (name: string) => page.locator(`.dicewright-tray [data-key="${name}"]`),
    answer: (refusal?: string) => page.evaluate((text) => answerAll(text), refusal),
    timersRun: () => page.evaluate(() => new Promise((resolve) => setTimeout(resolve))),
    stored: (name: string) => page.evaluate((key) => game.settings.get("dicewright", key), name),
    formulas: () => page.evaluate(() => game.messages.map(({ rolls }) => rolls[0].formula)),
  };
}

describe.each([13, 14])("the chat input of Foundry %i", (core) => {
  test("a sent formula has no preview until it is recalled, whatever is pressed meanwhile", async () => {
    const { page, type, preview, answer, timersRun } = await openSlow({ core });
    await type("/r 2d6");
    await textOf(preview).toContain("Mean 7 ");
    await page.keyboard.press("Enter");
    await timersRun();
    expect(await preview.count()).toBe(0);
    await answer();
    await page.keyboard.press("ArrowUp");
    await textOf(preview).toContain("Mean 7 ");

    await page.keyboard.press("Enter");
    await page.keyboard.press("Shift");
    await timersRun();
    await answer();
    await countOf(preview).toBe(0);
  });

  test("a preview is not left over the input once Foundry has emptied that", async () => {
    const { page, send, preview, answer } = await openSlow({ core });
    await send("/r 2d6");
    await page.keyboard.press("Shift");
    await textOf(preview).toContain("Mean 7 ");
    await answer();
    await countOf(preview).toBe(0);
  });

  test("Alt+Enter fixes a refused formula, with no time between the keys", async () => {
    const { page, type, preview, typed } = await openSlow({ core });
    await type("/r flor(1d4)");
    await textOf(preview).toContain("Use floor(1d4)");
    await page.keyboard.press("Enter");
    await page.locator(".notification").waitFor();
    await expect.poll(typed).toBe("/r flor(1d4)");
    await page.locator(":focus").dispatchEvent("keydown", { key: "Enter", altKey: true });
    expect(await typed()).toBe("/r floor(1d4)");
  });
});

test("a command that is refused late goes back into the input, and leaves the focus where it is", async () => {
  const { send, field, typed, answer } = await openSlow();
  await send("/odds 2d6");
  await field("Weight").click();
  await answer("No connection");
  await expect.poll(typed).toBe("/odds 2d6");
  expect(await field("Weight").evaluate((input) => input.matches(":focus"))).toBe(true);
});

describe("the tray", () => {
  const VAMPIRE = { rules: { version: 1, text: "", tray: ["v5"] } };
  const FAVOURITES = { favourites: { version: 1, rolls: ["A", "B", "C"].map((name) => ({ name, formula: "1d6" })) } };

  test("rolls once, and is free for the next roll at once", async () => {
    const { key, answer, formulas } = await openSlow();
    await key("die:20").click();
    await key("bonus").fill("1");
    await key("bonus").evaluate((box) => {
      for (const _ of Array(2)) box.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true }));
    });
    await key("die:8").click();
    await key("roll").click();
    await key("die:12").click();
    await answer();
    expect(await formulas()).toEqual(["1d20 + 1", "1d8"]);
    expect(await key("sides:0").inputValue()).toBe("12");
  });

  test("gets its dice back if the server refuses them", async () => {
    const { page, key, answer } = await openSlow();
    await key("die:20").click();
    await key("roll").click();
    await answer("No connection");
    await textOf(page.locator(".notification")).toContain("No connection");
    expect(await key("sides:0").inputValue()).toBe("20");
  });

  test("loses none of two quick changes", async () => {
    const { page, key, answer, stored } = await openSlow({}, FAVOURITES);
    const slots = () => page.evaluate(() => Object.keys(game.user.hotbar).length);
    const before = await slots();
    for (const name of ["hotbar:0", "hotbar:1", "forget:0", "forget:1", "games"]) await key(name).click();
    for (const name of ["v5", "fate"]) await page.click(`.dicewright-games [value="${name}"]`);
    await answer();
    expect((await slots()) - before).toBe(2);
    expect((await stored("favourites")).rolls.map(({ name }) => name)).toEqual(["C"]);
    expect((await stored("rules")).tray).toEqual(["v5", "rouse", "v5_remorse", "v5_frenzy", "fate"]);
  });

  test("keeps what is typed while a favourite is saved and put on the bar", async () => {
    const { page, key, answer } = await openSlow({}, { ...VAMPIRE, ...FAVOURITES });
    const pool = page.locator('[data-value="pool"]');
    await key("rule:v5").click();
    await page.keyboard.type("5");
    for (const name of ["save", "hotbar:0"]) await key(name).click();
    await pool.click();
    await page.keyboard.type("1");
    await answer();
    await page.keyboard.type("2");
    expect(await pool.inputValue()).toBe("12");
  });
});

describe("a request", () => {
  const requestIn = (page) => page.evaluate(() => JSON.parse(game.messages.contents[0].flags.dicewright.request));

  test("is for the tokens and the roll mode that were chosen when it was sent", async () => {
    const { page, send, answer } = await openSlow();
    const click = (name: string) => page.getByRole("button", { name, exact: true }).click();
    for (const name of ["Goblin scout", "Blind"]) await click(name);
    await send("/request 1d20 vs 10");
    for (const name of ["Goblin archer", "Public"]) await click(name);
    await answer();
    const { rows, mode } = await requestIn(page);
    expect([rows.map(({ speaker }) => speaker.alias), mode]).toEqual([["Goblin scout"], "blind"]);
  });

  test("stays closed when its target is revealed straight after", async () => {
    const { page, send, answer, messages } = await openSlow();
    await send("/request 1d20 vs 12; for Brakka; secret");
    await answer();
    for (const name of ["Close", "Reveal target"]) await messages.getByRole("button", { name }).click();
    await answer();
    expect(await requestIn(page)).toMatchObject({ closed: { answers: [] }, revealed: true });
  });

  test("keeps the focus, and does not hand it to another character's row", async () => {
    const { page, send, answer, messages } = await openSlow();
    const rows = messages.locator("button[data-row]");
    await send("/request 1d20 vs 12; for Mira, Brakka");
    await answer();
    await rows.first().press("Enter");
    await answer();
    await countOf(rows).toBe(1);
    await countOf(page.locator(".dicewright-request:focus")).toBe(1);
    await page.keyboard.press("Tab");
    await textOf(page.locator(":focus")).toContain("Brakka");
  });
});

test("rules that are typed while others are saved stay as a draft", async () => {
  const { page, answer, stored } = await openSlow();
  const text = page.getByRole("textbox", { name: "Dice rules" });
  for (const name of ["Settings", "Edit the rules"]) await page.getByRole("button", { name }).click();
  await text.fill("a()\n total = 1");
  await page.getByRole("button", { name: "Save for all players" }).click();
  await text.fill("a()\n total = 12");
  await answer();
  expect((await stored("rules")).text).toBe("a()\n total = 1");
  expect((await stored("draft")).worlds[0][1]).toBe("a()\n total = 12");
});

describe("a double click acts once", () => {
  test("on a fix, and not on what lay under the preview", async () => {
    const { page, type, preview, typed } = await openSlow();
    await type("/r flor(1d6/2)");
    await page.evaluate(() => {
      globalThis.clicks = 0;
      document.addEventListener("click", () => clicks++, { capture: true });
    });
    await preview.locator("[data-fix]").dblclick();
    expect([await typed(), await page.evaluate("clicks")]).toEqual(["/r floor(1d6/2)", 1]);
    await countOf(page.locator("#chat-message:focus-within")).toBe(1);
  });

  test("on a card's buttons and on Save, but twice on a die", async () => {
    const { page, send, key, answer, messages, formulas, stored } = await openSlow();
    const button = (name: string) => messages.first().getByRole("button", { name });
    await send("/r 2d6");
    await answer();
    await button("Details").click();
    await button("Roll again").dblclick();
    await key("die:6").dblclick();
    await key("name").fill("Luck");
    await key("save").dblclick();
    await answer();
    expect(await formulas()).toEqual(["2d6", "2d6"]);
    expect((await stored("favourites")).rolls).toEqual([{ name: "Luck", formula: "2d6" }]);
    await button("Oppose").dblclick();
    await page.locator(".dicewright-prompts").first().waitFor();
    expect(await page.locator(".dicewright-prompts").count()).toBe(1);
  });
});
