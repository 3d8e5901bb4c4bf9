/** Games as a table rolls them: from the tray, by name, and with the character's own numbers. */
import { expect, test } from "vitest";
import { countOf, textOf, useTable } from "../support/table.js";

const open = useTable();

test("a game master picks a game and a player rolls it with their own values", async () => {
  const master = await open({ core: 14, user: "gm" });
  const { page, dice, messages, reload } = await master.join("player");
  const tray = page.locator(".dicewright-tray");
  await master.page.getByRole("button", { name: "Games…" }).click();
  await master.page.getByLabel("Vampire 5").check();

  const game = tray.getByRole("button", { name: "Vampire 5" });
  await countOf(tray.getByRole("button", { name: "Games…" })).toBe(0);
  await game.click();
  const place = await game.boundingBox();
  const box = await tray.getByLabel("Pool").boundingBox();
  await page.keyboard.type("@str + @bra");
  await page.getByRole("option", { name: /@brawl/ }).waitFor();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Tab");
  await page.keyboard.type("2");
  await textOf(tray.locator(".dicewright-tray-summary")).toBe("96.9% to succeed");
  expect([await game.boundingBox(), await tray.getByLabel("Pool").boundingBox()]).toEqual([place, box]);
  expect((await tray.boundingBox()).height).toBeLessThan(180);
  await dice(7, 2, 3, 8, 1);
  await page.keyboard.press("Enter");
  await textOf(messages.locator(".dice-formula")).toBe("Vampire 5 5 dice, 2 Hunger");
  await messages.getByRole("button", { name: "Details" }).click();
  await textOf(messages.locator(".dicewright-as-typed")).toBe("v5(pool: 3 + 2, hunger: 2)");

  await reload();
  await game.click();
  expect(await tray.getByLabel("Pool").inputValue()).toBe("@str + @brawl");
  await tray.getByLabel("Hunger").click();
  await page.keyboard.type("4");
  expect(await tray.getByLabel("Hunger").inputValue()).toBe("4");
  await page.evaluate(() => globalThis.game.user.update({ character: null }).then(() => {}));
  await expect.poll(() => tray.getByLabel("Pool").inputValue()).toBe("");
  await tray.getByLabel("Pool").press("Enter");
  await textOf(page.locator(".dicewright-prompts label")).toBe("Pool");
});

test("forms and the tray show a switch as a checkbox and a choice as a list, and /dice lists the games", async () => {
  const { page, say, messages, dice } = await open();
  await page.evaluate(() => game.settings.set("dicewright", "rules", { version: 1, text: "", tray: ["wod20"] }));
  const crib = await say("/dice");
  await crib.getByRole("button", { name: "World of Darkness 20" }).click();
  const form = page.locator(".dicewright-prompts");
  await form.getByLabel("Pool").fill("1");
  await form.getByRole("checkbox", { name: "Specialty" }).check();
  await dice(10);
  await form.getByRole("button", { name: "Roll" }).click();
  await textOf(messages.locator(".dice-formula, .dice-total")).toBe("World of Darkness 20 1 die, specialty 2");

  await crib.getByText("All games").click();
  await crib.getByRole("button", { name: "D&D 5 attack" }).click();
  await form.getByLabel("Bonus", { exact: true }).fill("5");
  await form.getByLabel("Armour class").fill("15");
  await form.getByRole("combobox").selectOption("Advantage");
  await dice(2, 15, 6);
  await form.getByRole("button", { name: "Roll" }).click();
  await textOf(messages.last()).toMatch(/AC 15, advantage .* 6 damage Hit Attack roll 20$/);

  await page.locator(".dicewright-tray").getByRole("button", { name: "World of Darkness 20" }).click();
  await page.locator(".dicewright-tray").getByText("More").click();
  await countOf(page.locator(".dicewright-tray").getByRole("checkbox")).toBe(2);
  await textOf((await say("/r rouse()", 7)).locator(".dicewright-outcome")).toBe("Success");
});

test.each([13, 14])("in Foundry %d, the preview completes rules, parameters and choices", async (core) => {
  const { page, type, typed } = await open({ core });
  await type("/r dagg");
  await page.getByRole("option", { name: /^daggerheart / }).waitFor();
  for (const keys of ["adv", "dis", ")"]) {
    await page.keyboard.press("Tab");
    await page.keyboard.type(keys);
  }
  expect((await typed()).replaceAll("\u00a0", " ")).toBe("/r daggerheart(advantage: disadvantage)");
  await textOf(page.locator(".dicewright-signature")).toContain("Advantage (normal)");
});

test.each(["d6", "1d20 + d6", "d66"])("Enter rolls %s, though a game's title starts so", async (formula) => {
  const { page, type, messages } = await open();
  await type(`/r ${formula}`);
  await page.locator(".dicewright-preview svg").first().waitFor();
  await page.keyboard.press("Enter");
  await textOf(messages.locator(".dice-formula")).toContain(formula.split(" ").at(-1));
});

test("odds lead with the chance to succeed, and an inline roll has its verdict", async () => {
  const { say, flip, messages } = await open();
  const lead = /78% to succeed.{1,3}94\.7% with Willpower, at its best/;
  await textOf(await say("/odds v5(7, 2, 3)")).toMatch(lead);
  await textOf((await say("[[pbta(1)]] [[2d6]]", 6, 5, 1, 1)).locator(".inline-result")).toBe("12 Strong hit 2");
  await flip("module", "off");
  await textOf(messages.first()).toMatch(lead);
});

test("a push shows what it risks, and a pick what it gives up", async () => {
  const { say } = await open();
  const pushed = await say("/r yze(1)", 3);
  await pushed.getByRole("button", { name: "Push" }).click();
  await textOf(pushed.getByRole("status")).toBe("17% to succeed Risks: Attribute damage 17%");
  const vampire = await say("/r v5(2, 0, 4)", 7, 8);
  await vampire.getByRole("button", { name: "Willpower" }).click();
  await textOf(vampire.getByRole("status")).toContain("This gives up 2 successes.");
});

test("a bonus may be dice, a player undoes only their own, and has no free reroll beside the game's", async () => {
  const master = await open({ user: "gm" });
  const { page, say, dice } = await master.join("player");
  const card = await say("/r v5(2, 0, 4)", 7, 2);
  await card.getByRole("button", { name: "Details" }).click();
  await countOf(card.getByRole("button", { name: "Reroll dice" })).toBe(0);
  await card.getByRole("button", { name: "Add a bonus" }).click();
  await page.keyboard.type("1d4 +");
  await countOf(card.locator("[data-dicewright=confirm]:disabled")).toBe(1);
  await page.keyboard.type(" @dex - 2");
  await textOf(card.getByRole("status")).toBe("50% to succeed");
  await dice(3, 9);
  await page.keyboard.press("Enter");
  await textOf(card.locator(".dice-total")).toBe("4");
  await card.getByRole("button", { name: "Undo" }).click();
  await textOf(card.locator(".dice-total")).toBe("1");

  await card.getByRole("button", { name: "Willpower" }).click();
  await card.locator("[data-dicewright=confirm]").click();
  await textOf(card.locator(".dicewright-changes")).toContain("Willpower");
  await countOf(card.getByRole("button", { name: "Undo" })).toBe(0);
  const tried = (change) =>
    page.evaluate((each) => game.modules.get("dicewright").api.amendMessage(game.messages.contents[0], each), change);
  await expect(tried({ undo: true })).rejects.toThrow("Only a game master");
  await expect(tried({ reroll: [0] })).rejects.toThrow("a reroll of its own");
  await master.messages.getByRole("button", { name: "Undo" }).click();
  await textOf(card.locator(".dicewright-changes li").last()).toContain("Gamemaster: took back “Willpower");
  await master.messages.locator(".dice-total").click();
  await countOf(master.messages.locator("[data-free=reroll]")).toBe(1);
});

test("a roll table has the preview and its rows' chances, and asks once", async () => {
  const { page, dice, messages } = await open({ core: 14 });
  await page.getByRole("button", { name: "In the wilds" }).click();
  const chances = textOf(page.locator(".dicewright-row-chance"));
  await chances.toBe("41.7% 41.7% 16.7%");
  await page.getByLabel("Table formula").fill("1d12 + ?{Danger|0}");
  await textOf(page.locator(".dicewright-preview")).toContain("Mean 6.5");
  await chances.toBe("45.5% 27.3% 27.3%");
  await page.keyboard.press("Tab");
  await page.getByRole("button", { name: "Draw" }).click();
  await dice(12, 1);
  await page.getByLabel("Danger").fill("9");
  await page.keyboard.press("Enter");
  await textOf(messages.locator(".dice-total, .table-results")).toBe("10 Wolves");
});

test("the editor numbers lines, marks a fault in its place, keeps a draft and asks before it discards one", async () => {
  const { page, reload } = await open();
  const text = page.getByRole("textbox", { name: "Dice rules" });
  const openEditor = async () => {
    await page.getByRole("button", { name: "Settings" }).click();
    await page.getByRole("button", { name: "Edit the rules" }).click();
    await page.locator("[data-part=lines] > div").first().waitFor({ state: "attached" });
  };
  await openEditor();
  await page.getByText("The language at a glance").click();
  const crib = (await page.locator(".dicewright-editor pre").innerText()).split("\n\n")[0];
  await text.fill(crib);
  await textOf(page.locator("[data-part=sample]")).toContain("to succeed");
  await countOf(page.locator("[data-part=problems] > *")).toBe(0);

  await text.fill("a(x)\n  total = 1d6 + oops");
  await textOf(page.locator("[data-part=lines] > :nth-child(2) mark")).toBe("oops");
  await reload();
  await openEditor();
  for (const [answer, left] of [
    ["No", "a(x)\n  total = 1d6 + oops"],
    ["Yes", ""],
  ]) {
    await page.getByRole("button", { name: "Discard changes" }).click();
    await page.getByRole("button", { name: answer, exact: true }).dispatchEvent("click");
    await countOf(page.locator(".dialog")).toBe(0);
    await expect.poll(() => text.inputValue()).toBe(left);
  }
});

test("a Sanity loss that is written as one value asks for nothing more", async () => {
  const card = await (await open()).say("/r coc7_sanity(50, 0/1d6)", 80, 3);
  await textOf(card.locator(".dicewright-outcome")).toBe("3 sanity lost Failure");
});
