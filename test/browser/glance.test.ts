/** What a card tells at first sight. */
import { expect, test } from "vitest";
import { countOf, textOf, useTable } from "../support/table.js";
import { button } from "../support/together.js";

const open = useTable();

const hintsOn = (card) =>
  card.locator(".dicewright-actions button").evaluateAll((all) => all.map(({ ariaDescription }) => ariaDescription));

test("a card says its values, its figures and its tone in the game's words, and fades what does not count", async () => {
  const { say } = await open();
  const cards = [
    ["v5(3, 1, 3)", [10, 6, 10], "3 dice, 1 Hunger, difficulty 3", "5 Messy critical 2 to spare", "mixed", ""],
    ["swade(d8 + 1)", [5, 6, 5], "d8, +1, target 4", "12 Success with 2 raises", "good", "5"],
    ["coc7(55, 1)", [7, 2, 4], "55%, 1 bonus die", "24 Hard success", "good", "70"],
    ["coc7(55, -1)", [10, 2, 10], "55%, 1 penalty die", "100 Fumble", "bad", "20"],
    ["fate(3, 4)", [1, -1, 0, 0], "Good (+3), against Great (+4)", "3 Fail Good 1 short", "bad", ""],
    ["dsa5(10, 9, 14, 3)", [8, 20, 11], /skill 3$/, "Failure 8 short", "bad", ""],
    ["opend6(3)", [1, 6, 2], "3 dice, difficulty 10", "2 Failure Wild 1", "bad", "1 6"],
    ["opend6(3)", [1, 5, 5], "3 dice", "5 Failure Wild 1", "bad", "1 5"],
    ["cpred(2, 15)", [10, 1], "base 2, DV 15", "13 Failure a 10, so a die is added", "bad", ""],
    ["force(2)", [1, 10], "2 dice", "2 light points 1 dark point", "plain", ""],
    ["alien(2, 0, 3)", [6, 2], "difficulty 3", "1 Failure 2 short", "bad", ""],
    ["v5(3, 0, any)", [7, 8, 2], "3 dice", "2 successes", "plain", ""],
    ["dnd5e(5, any)", [14, 3], "+5", "3 damage if it hits Attack roll 19", "plain", ""],
    ["cofd(0, rote: yes)", [4, 10], "rote", "1 Success", "good", "4"],
    ["blades(2)", [2, 5], "2 dice", "5 Partial success", "mixed", "2"],
    ["sr5(3)", [1, 1, 5], "3 dice", "1 Success Glitch", "mixed", ""],
    ["mothership(45, advantage)", [60, 20], "45%, advantage", "20 Success", "good", "60"],
    ["cortex(7, 1, 2, 1)", [2, 5, 6, 3], "7 to beat, 1d4, 2d6, 1d8", "11 Success Effect die d8", "good", "2"],
  ];
  for (const [formula, faces, values, band, tone, faded] of cards) {
    const card = await say(`/r ${formula}`, ...faces);
    await textOf(card.locator(".dicewright-values")).toMatch(values);
    await textOf(card.locator(`.dicewright-outcome[data-tone="${tone}"]`)).toBe(band);
    await textOf(card.locator(".roll.discarded")).toBe(faded);
  }
});

test.each([
  ["favoured", "Eye"],
  ["ill_favoured", "Rune"],
])("of The One Ring's two symbols, a roll that is %s fades the %s", async (favour, faded) => {
  const card = await (await open()).say(`/r tor2(0, 14, ${favour})`, 11, 12);
  await countOf(card.locator(".roll.discarded")).toBe(1);
  expect(await card.locator(".roll.discarded").getAttribute("title")).toContain(faded);
});

test("a lone die is not called the first, and Mothership's 100 reads 00", async () => {
  const card = await (await open()).say("/r mothership(45)", 100);
  await textOf(card.locator(".dicewright-tooltip")).toBe("00");
});

test("an action that cannot fail says the chance to do better, on its button and in its panel", async () => {
  const { say } = await open();
  const card = await say("/r swade(8, 3, 4)", 3, 2);
  await expect.poll(() => hintsOn(card)).toEqual([expect.stringMatching(/^\d+% to do better$/)]);
  const fate = await say("/r fate(6, 1)", 1, 0, 0, 0);
  await button(fate, "Invoke: reroll").click();
  await textOf(fate.locator(".dicewright-change [role=status]")).toMatch(/^19% to do better/);
});

test("a rule gives its own words for a figure", async () => {
  const { page, say } = await open();
  const text = 'loot()\n total = 1d6\n outcome found good\n show coins "{n} coin|{n} coins" = @total';
  await page.evaluate((rules) => game.settings.set("dicewright", "rules", rules), { version: 1, text, tray: [] });
  await textOf((await say("/r loot()", 1)).locator(".dicewright-outcome")).toBe("1 Found 1 coin");
  await textOf((await say("/r loot()", 3)).locator(".dicewright-outcome")).toBe("3 Found 3 coins");
});

test("a call shows only once the card is expanded, and a die is two elements", async () => {
  const card = await (await open()).say("/r gurps(12)", 1, 2, 3);
  await textOf(card.locator(".dice-formula")).toBe("GURPS skill 12");
  await countOf(card.locator(".roll *")).toBe(3);
  await button(card, "Details").click();
  await textOf(card.locator(".dice-formula")).toBe("GURPS skill 12 gurps(12)");
});

test("actions say what they would bring, on the card at hand and not in the backlog", async () => {
  const { say, reload, messages } = await open();
  const failed = await say("/r fate(3, 4)", 1, -1, 0, 0);
  await expect.poll(() => hintsOn(failed)).toEqual(["Success", "19% to succeed"]);
  const won = await say("/r fate(2, 2)", 1, 1, 0, 0);
  await expect.poll(() => hintsOn(won)).toEqual(["Success with style", "6% to do better"]);
  await won.page().mouse.move(0, 0);
  await reload();
  await countOf(messages).toBe(2);
  expect(await hintsOn(messages.first())).toEqual([null, null]);
  await messages.first().locator(".dicewright-card").hover();
  await expect.poll(() => hintsOn(messages.first())).toEqual(["Success", "19% to succeed"]);
});

test.each([
  ["sr5(2)", [5, 2], "Second Chance", 0],
  ["sr5(3, 2)", [5, 5, 2], "Second Chance", 1],
  ["alien(2, 0)", [6, 6], "Push", 1],
  ["fate(0, any)", [1, 1, 1, 1], "Invoke: reroll", 1],
])("after %s with %j, %s asks %i times before it is taken", async (formula, faces, action, asks) => {
  const card = await (await open()).say(`/r ${formula}`, ...faces);
  await button(card, action).click();
  await countOf(card.locator(asks ? ".dicewright-change" : ".dicewright-changes")).toBe(1);
});

test("a world's own names are not taken for those of the games that ship", async () => {
  const { page, say } = await open();
  const text = "mine()\n tens = 2d10\n total = @tens\n outcome partial bad";
  await page.evaluate((rules) => game.settings.set("dicewright", "rules", rules), { version: 1, text, tray: [] });
  const card = await say("/r mine()", 7, 10);
  await textOf(card.locator('.roll, [data-tone="bad"].dicewright-outcome')).toBe("7 10 17 Partial success");
});

test("an expanded attack is about its d20", async () => {
  const card = await (await open()).say("/r dnd5e(5, 15)", 14, 1);
  await button(card, "Details").click();
  await textOf(card.locator(".dicewright-standing > p")).toBe("55% to succeed. Higher than 65% of rolls.");
});

test("what a package has put into a total stays in view, and names the total alone", async () => {
  const { say } = await open({ after: "ladder,damage-buttons" });
  const force = await say("/r force(1)", 8);
  await countOf(force.locator(".guest-ladder:visible")).toBe(1);
  await textOf((await say("/r v5(2, 0, any)", 8, 2)).locator(".dicewright-outcome")).not.toContain("success");
});

test("a value that the roll does not use is not listed, and a line may fade by several tests", async () => {
  const { page, say } = await open();
  const attack = await say("/r dnd5e(5, 10, plus: 20, damage: 1d6)", 15, 3);
  await textOf(attack.locator(".dicewright-values")).toBe("+5, AC 10, 1d6 damage");
  const text = "mine()\n p = 3d6\n total = @p\n look p red unused =1 unused =2";
  await page.evaluate((rules) => game.settings.set("dicewright", "rules", rules), { version: 1, text, tray: [] });
  await textOf((await say("/r mine()", 1, 2, 3)).locator(".roll.discarded")).toBe("1 2");
});
