/** What a game master can count on in a request, and the picker that asks for one. */
import { expect, test } from "vitest";
import { holdWrites } from "../support/slow-server.js";
import { countOf, textOf, useTable } from "../support/table.js";
import { answer, button, fromMenu, lead, rows, sum, threeTabs, verdict } from "../support/together.js";

const open = useTable();

test("a finished request can be closed, and its answers then offer nothing", async () => {
  const { gm, brakka } = await threeTabs(open);
  const card = await gm.say("/request fate(1, 3); for Brakka");
  await answer(brakka, "Brakka", 0, 0, 0, 0);
  await countOf(button(brakka.messages.nth(1), /^Invoke/)).toBe(2);
  await button(card, "Close").click();
  await countOf(brakka.messages.nth(1).locator("[data-id]")).toBe(0);
  await button(card, "Reopen").click();
  await countOf(button(brakka.messages.nth(1), /^Invoke/)).toBe(2);
});

test.each([13, 14])("in Foundry %i, a reply in Self mode reaches the game master", async (core) => {
  const { gm, brakka, mira } = await threeTabs(open, { core });
  const card = await gm.say("/request 1d20 vs 10; for Brakka");
  await button(brakka.page, "Self").click();
  await answer(brakka, "Brakka", 12);
  await rows(card).toBe("Brakka the Giant Pass 12");
  await rows(mira.messages.first()).toBe("Brakka the Giant Rolled");
  await button(mira.page, "Public").click();
  await mira.say("/r 1d20 + @dex", 10);
  const form = await fromMenu(brakka, brakka.messages.nth(2), "Oppose");
  await brakka.page.evaluate(
    (key) => game.settings.set("core", key, key === "rollMode" ? "selfroll" : "self"),
    core === 13 ? "rollMode" : "messageMode",
  );
  expect(await form.getByRole("textbox").inputValue()).toBe("1d20 + @dex");
  await brakka.dice(10);
  await button(form, "Roll").click();
  await lead(gm.messages.nth(2)).toBe("vs Brakka the Giant · 12 Wins by 2");
  await lead(mira.messages.nth(2)).toContain("hidden from you");
});

test("a request to NPCs alone is not shown to players, nor are its answers", async () => {
  const { gm, brakka } = await threeTabs(open);
  const card = await gm.say("/request 1d20 vs 10; for Goblin scout, Goblin archer # Ambush");
  await gm.dice(17, 18);
  await button(card, "Roll for NPCs").click();
  await sum(card).toContain("The group passes");
  await countOf(brakka.messages).toBe(2);
  expect(await brakka.page.locator("#chat .chat-log").innerHTML()).not.toMatch(/Ambush|dicewright-request/);
});

test("a secret link holds no target, and a link posts once however it is clicked", async () => {
  const { gm, brakka } = await threeTabs(open);
  const card = await gm.say("[[/request 1d20 vs 987; secret]]{Trap} [[/request 1d20 vs 5 # Spot Hidden]]{Look}");
  await button(brakka.messages.first(), "Trap").click();
  await textOf(brakka.page.locator("#notifications li")).toContain("only a game master");
  for (const { messages } of [gm, brakka]) expect(await messages.first().innerHTML()).not.toContain("987");
  await brakka.posting(() => button(brakka.messages.first(), "Look").dblclick());
  await countOf(gm.messages).toBe(2);
  await gm.page.evaluate(holdWrites);
  for (const _ of [1, 2]) await button(card, "Trap").press("Enter");
  await gm.page.evaluate(() => answerAll());
  await textOf(gm.messages.nth(2)).toContain("1d20 vs 987");
  expect(await gm.page.evaluate(() => game.messages.size)).toBe(3);
});

test("`vs` a roll is one roll for all to beat, and every row follows a change to it", async () => {
  const { gm, brakka, mira } = await threeTabs(open);
  await gm.say("/request fate(@skills.notice) vs fate(2); for Brakka, Mira; any", 1, 0, 0, 0);
  const card = gm.messages.first();
  await rows(mira.messages.first()).toBe("Brakka the Giant waiting Mira Vale 38% Roll");
  await answer(brakka, "Brakka", 1, 1, 0, 0);
  await countOf(mira.messages).toBe(3);
  await answer(mira, "Mira", 1, 0, 0, 0);
  await rows(card).toBe("Brakka the Giant Tie 3 Mira Vale Success 4");
  await button(gm.messages.nth(1), "Invoke: +2").click();
  await textOf(card).toContain("Against 5");
  await sum(mira.messages.first()).toContain("The group fails");
  await verdict(mira.messages.nth(3)).toBe("Fail 1 short");
});

test("a secret roll to beat is hidden until it is revealed", async () => {
  const { gm, brakka } = await threeTabs(open);
  await gm.say("/request 1d20 + @dex vs 1d20 + 40; for Brakka; secret", 7);
  await countOf(brakka.messages).toBe(2);
  await answer(brakka, "Brakka", 10);
  await rows(gm.messages.first()).toBe("Brakka the Giant Fail 12");
  await rows(brakka.messages.first()).toBe("Brakka the Giant 12");
  await textOf(brakka.page.locator("#chat .message-content")).not.toMatch(/4\d|fail/i);
  await button(gm.messages.first(), "Reveal target").click();
  await verdict(brakka.messages.nth(2)).toBe("Fail, needed ≥ 47");
});

test("a blind request's roll to beat is blind too", async () => {
  const { gm, brakka } = await threeTabs(open);
  await gm.say("/request 1d20 vs 1d20; for Brakka; blind", 13);
  await textOf(gm.messages.first()).toContain("Against 13");
  await textOf(brakka.messages.first()).toContain("Against ?");
});

test.each(["rolled", "given"])(
  "deleting a failure that was %s does not undo a closed request's verdict",
  async (how) => {
    const { gm, brakka, mira } = await threeTabs(open);
    const card = await mira.say("/request 1d20 vs 15; for Brakka, Mira");
    await answer(brakka, "Brakka", 18);
    await countOf(mira.messages).toBe(2);
    await (how === "rolled" ? answer(mira, "Mira", 2) : mira.say("/r 1d20", 2));
    await countOf(gm.messages).toBe(3);
    await button(gm.messages.first(), "Close").click();
    if (how === "given") await (await fromMenu(gm, gm.messages.nth(2), "Give")).page().keyboard.press("Enter");
    await sum(card).toContain("The group fails");
    await textOf(card).toContain("Closed");
    await mira.page.evaluate(() => void game.messages.contents[2].delete());
    await rows(gm.messages.first()).toBe("Brakka the Giant Pass 18 Mira Vale deleted");
    await sum(gm.messages.first()).toContain("The group fails");
    await countOf(button(card, "Reopen")).toBe(0);
  },
);

test("eight answers are a line each, which expands, and they leave the request on the screen", async () => {
  const gm = await open({ user: "gm" });
  await gm.page.setViewportSize({ width: 1280, height: 900 });
  await gm.page.evaluate(async () => {
    const characters = [];
    while (characters.length < 8) characters.push(await Actor.create({ name: `Guard ${characters.length}` }));
    await game.modules.get("dicewright").api.request("1d20 vs 10", { characters });
  });
  await button(gm.messages.first(), "Roll for NPCs").click();
  await countOf(gm.page.locator("#chat .dicewright-one-line")).toBe(8);
  const log = await gm.page.locator("#chat .chat-log").boundingBox();
  await expect.poll(async () => (await gm.messages.first().boundingBox()).y).toBeGreaterThanOrEqual(log.y);
  await countOf(gm.messages.last().locator(".roll:visible")).toBe(0);
  await button(gm.messages.last(), "Details").click();
  await countOf(gm.messages.last().locator(".roll:visible")).toBe(1);
});

test("the picker starts from the tray's form, asks those who are ticked, and offers its last requests", async () => {
  const { page, posting } = await open({ user: "gm" });
  await page.evaluate(() => game.settings.set("dicewright", "rules", { version: 1, text: "", tray: ["v5"] }));
  await button(page, "Vampire 5").click();
  await page.keyboard.type("@str + 2");
  await page.getByLabel("What for?").fill("Hold the door");
  await button(page, "Ask…").click();
  const picker = page.locator(".dicewright-picker");
  await picker.getByRole("textbox", { name: "Difficulty" }).fill("3");
  await picker.getByRole("checkbox", { name: "Old Oskar" }).uncheck();
  const first = await posting(() => button(picker, "Ask").click());
  await textOf(first).toContain("Hold the door Vampire 5: pool @str + 2, difficulty 3");
  await rows(first).toMatch(/^Brakka the Giant \d+% Roll Mira Vale \d+% Roll$/);

  await button(page, "Ask…").click();
  await button(picker, "From the sheet").click();
  await page.keyboard.type("40");
  await picker.getByRole("combobox", { name: "The total must be" }).selectOption("atMost");
  await picker.getByLabel("What for?").fill("Listen");
  await picker.getByRole("combobox", { name: "Answers" }).selectOption("blind");
  const second = await posting(() => picker.getByLabel("What for?").press("Enter"));
  await textOf(second).toContain("Listen From your sheet · 40 or less · All must pass · Blind");

  await button(page, "Ask…").click();
  await button(picker, "Hold the door").click();
  expect(await picker.getByRole("textbox", { name: "Difficulty" }).inputValue()).toBe("3");
  expect(await picker.getByRole("checkbox", { name: "Old Oskar" }).isChecked()).toBe(false);
  await button(picker, "Listen").click();
  await textOf(await posting(() => button(picker, "Ask").click())).toContain("40 or less · All must pass · Blind");
});

test.each([
  ["/request sheet + 2 vs 15", "takes only a target"],
  ["/request vs 15 # Stealth", "Say what is to be rolled"],
  ["/request sheet; half", "can neither pass nor fail"],
])("%s is refused", async (text, said) => {
  const { page, send, messages } = await open();
  await send(text);
  await textOf(page.locator("#notifications li")).toContain(said);
  await countOf(messages).toBe(0);
});

test("a roll to beat needs none of the asked characters' values, and a name may be any word of it", async () => {
  const gm = await open({ user: "gm" });
  await gm.page.evaluate(() => void game.actors.get("oskar").update({ system: { wits: 8 } }));
  await gm.say("/request swade(@wits) vs swade(6); for Oskar", 5, 2);
  await textOf(gm.messages.first()).toMatch(/Against 5 Old Oskar/);
});
