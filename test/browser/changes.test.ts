import { expect, test } from "vitest";
import { countOf, diceIn, textOf, useTable } from "../support/table.js";
import { moving, tumblesOf } from "../support/tumbles.js";

const open = useTable();

const button = (within, name: string) => within.getByRole("button", { name, exact: true });
const panelOf = (card) => card.locator(".dicewright-change");
const outcome = (card) => textOf(card.locator(".dicewright-outcome"));
const history = (card) => textOf(card.locator(".dicewright-changes"));
const picked = (card) =>
  card.getByRole("checkbox", { checked: true }).evaluateAll((all) => all.map(({ textContent }) => textContent));

async function twoTabs(core: number, options = {}) {
  const player = await open({ core, user: "player" }, options);
  return { player, gm: await player.join("gm") };
}

test("Willpower comes with the best dice picked, never takes Hunger, and is spent once", async () => {
  const { player, gm } = await twoTabs(13);
  const card = await player.say("/r v5(6, 2, 3)", 7, 2, 3, 5, 1, 4);
  await outcome(card).toBe("1 Bestial failure 2 short");
  await button(card, "Willpower").dblclick();
  await expect.poll(() => picked(card)).toEqual(["2", "3", "5"]);
  await countOf(card.getByRole("checkbox")).toBe(4);
  await textOf(panelOf(card).getByRole("status")).toBe("50% to succeed");
  await card.getByRole("checkbox", { name: "d10: 5" }).click();
  await textOf(panelOf(card).getByRole("status")).toBe("25% to succeed");
  await player.dice(9, 6);
  await button(panelOf(card), "Willpower").dblclick();

  for (const each of [card, gm.messages.last()]) {
    await outcome(each).toBe("3 Success");
    await history(each).toBe(`Player: Willpower, rerolled 2 dice (was 1)${each === card ? "" : " Undo"}`);
    await countOf(button(each, "Willpower")).toBe(0);
    await countOf(each.locator(".roll.rerolled")).toBe(2);
  }
  await gm.flip("module", "off");
  await textOf(gm.messages.last().locator(".dice-total")).toBe("3");
  await countOf(gm.messages.last().locator(".roll")).toBe(8);
});

test("aspects are invoked by the player and by the game master, and a roll is pushed", async () => {
  const { player, gm } = await twoTabs(14);
  const card = await player.say("/r fate(1, 3)", 0, 0, -1, 1);
  await button(card, "Invoke: +2").dblclick();
  const theirs = gm.messages.last();
  await outcome(theirs).toBe("3 Tie Good");
  await gm.dice(1, 1, 1, 0);
  await button(theirs, "Invoke: reroll").click();
  await button(panelOf(theirs), "Invoke: reroll").click();
  await outcome(card).toBe("6 Success with style Fantastic 3 shifts");
  await countOf(card.locator(".dicewright-changes li")).toBe(2);

  const pushed = await player.say("/r yze(2, 1, 0, 1)", 1, 3, 1, 4);
  await player.dice(6, 2, 5, 1);
  await button(pushed, "Push").click();
  await button(panelOf(pushed), "Push").click();
  await outcome(gm.messages.last()).toBe("1 Success Panic Attribute damage a 1 on a base die");
});

test("a free reroll by keyboard explodes and keeps afresh, and a bonus has its note", async () => {
  const { player, gm } = await twoTabs(14, moving);
  const card = await player.say("/r 3d6!kh2 + 1", 1, 4, 2);
  await button(card, "Details").press("Enter");
  await button(card, "Reroll dice").press("Enter");
  await player.dice(6, 3);
  for (const key of ["ArrowRight", "ArrowLeft", "Space", "Enter"]) await player.page.keyboard.press(key);
  await outcome(card).toBe("11");
  await countOf(card.locator(".roll")).toBe(5);
  // The first three dice tumbled when they were rolled, and only the two new ones have since.
  expect((await tumblesOf(player.page)).map(({ face }) => face)).toEqual(["1", "4", "2", "6", "3"]);
  await textOf(card.locator(".dicewright-standing")).toMatch(/ First roll, 7: Better than 11% of rolls\.$/);

  await button(card, "Add a bonus").click();
  await card.getByLabel("Bonus", { exact: true }).fill("2");
  await card.getByLabel("What for?").fill("<b>Aid</b>");
  await player.page.keyboard.press("Enter");
  await history(gm.messages.last()).toMatch(/rerolled 1 die \(was 7\) \w+: \+2, <b>Aid<\/b> \(was 11\) Undo$/);
  expect((await diceIn(gm.messages.last()))[0]).toBe("d6: 1, rerolled");
});

test.each([13, 14])(
  "in Foundry %i, one dialog asks everything, shows odds, remembers, and rolls nothing when cancelled",
  async (core) => {
    const { player, gm } = await twoTabs(core);
    const line = "/gmr ?{Mode|Normal,1d20|Advantage,2d20kh} + ?{Bonus|0} vs 15 # Axe";
    const form = player.page.locator(".dicewright-prompts");
    await player.send(line);
    await form.getByLabel("Mode").selectOption("Advantage");
    await form.getByLabel("Bonus").fill("4");
    await textOf(form).toContain("75% to reach 15");
    await player.dice(3, 12);
    const card = await player.posting(() => player.page.keyboard.press("Enter"));
    await outcome(gm.messages.last()).toBe("16 Pass, needed ≥ 15");
    expect(await card.getAttribute("class")).toContain("whisper");

    await player.send(line);
    await textOf(form).toContain("2d20kh + 4 vs 15");
    const count = await player.messages.count();
    await button(form, "Cancel").click();
    await countOf(form).toBe(0);
    expect(await player.messages.count()).toBe(count);
  },
);

test("two changes at once are both kept, and an action is not spent twice", async () => {
  const { player, gm } = await twoTabs(13);
  const card = await player.say("/r v5(3, 0, 2)", 1, 2, 3);
  await outcome(gm.messages.last()).toContain("Total failure");
  const atOnce = (...changes) => {
    const at = Date.now() + 300;
    const make = ([change, moment]) => {
      const message = game.messages.contents.at(-1);
      // Waiting like this, the tab hears nothing of the other's change until it has made its own.
      while (Date.now() < moment);
      return game.modules
        .get("dicewright")
        .api.amendMessage(message, change)
        .then(
          () => {},
          () => {},
        );
    };
    return Promise.all([player, gm].map(({ page }, index) => page.evaluate(make, [changes[index], at])));
  };
  await atOnce({ add: 1 }, { add: 2 });
  for (const each of [card, gm.messages.last()]) await outcome(each).toMatch(/^3 Success/);
  await atOnce({ action: "willpower", reroll: [0] }, { action: "willpower", reroll: [1] });
  for (const each of [card, gm.messages.last()]) await countOf(each.locator(".roll.rerolled")).toBe(1);
});

test("new dice can be entered by hand, and closing that form changes nothing", async () => {
  const { page, say } = await open();
  const card = await say("/r 2d6", 1, 2);
  await page.evaluate(() => game.settings.set("core", "diceConfiguration", { d6: "manual" }));
  const reroll = () =>
    page.evaluate(
      () => void game.modules.get("dicewright").api.amendMessage(game.messages.contents.at(-1), { reroll: [0] }),
    );
  const form = page.locator(".roll-resolver");
  await reroll();
  await form.getByRole("button", { name: "Close" }).click();
  await countOf(form).toBe(0);
  await reroll();
  await form.getByRole("spinbutton").fill("5");
  await button(form, "Submit").click();
  await history(card).toMatch(/^\w+: rerolled 1 die \(was 3\) Undo$/);
  await textOf(card).toMatch(/Some dice entered by hand 7 /);
});

test("nobody acts on a roll that is hidden from them, not theirs, or against the world's setting", async () => {
  const { player, gm } = await twoTabs(13);
  const refusal = (change) =>
    player.page.evaluate(
      (given) =>
        game.modules
          .get("dicewright")
          .api.amendMessage(game.messages.contents.at(-1), given)
          .then(
            () => "done",
            ({ message }) => message,
          ),
      change,
    );
  const controls = () => countOf(player.messages.last().locator("[data-dicewright=change]"));
  await player.say("/br fate(1, 1)");
  await controls().toBe(0);
  expect(await refusal({ action: "invoke" })).toContain("cannot change");
  await button(gm.messages.last(), "Invoke: +2").click();
  await history(gm.messages.last()).toContain("Invoke");
  await textOf(player.messages.last()).not.toContain("Invoke");

  const expand = async () => {
    await button(player.messages.last(), "Details").click();
    await button(player.messages.last(), "Copy").waitFor();
  };
  await player.posting(() => gm.say("/r fate(1, 1)"));
  await expand();
  await controls().toBe(0);
  await player.say("/r fate(1, 1)");
  await expand();
  await controls().toBe(3);
  await gm.page.evaluate(() => game.settings.set("dicewright", "freeChanges", "gm"));
  await player.page.waitForFunction(() => game.settings.get("dicewright", "freeChanges") === "gm");
  await player.say("/r fate(1, 1)");
  await expand();
  await controls().toBe(2);
  expect([await refusal({ add: 1 }), await refusal({ action: "invoke" })]).toEqual([
    expect.stringContaining("does not let"),
    "done",
  ]);
});

test("a card that another package has drawn has no free changes", async () => {
  const { page, say } = await open({ before: "own-template" });
  const card = await say("/r fate(1, 1)");
  await countOf(card.locator(".dicewright-note")).toBe(1);
  await textOf(card.locator("[data-dicewright=change]")).toBe("Invoke: +2 Invoke: reroll");
  const amending = page.evaluate(() =>
    game.modules.get("dicewright").api.amendMessage(game.messages.contents.at(-1), { add: 1 }),
  );
  await expect(amending).rejects.toThrow("cannot change");
});

test("Dice So Nice is told of the new dice alone", async () => {
  const { page, say, dice } = await open();
  await say("/r 4d6", 1, 2, 3, 4);
  await dice(6);
  const shown = await page.evaluate(async () => {
    const seen = [];
    game.dice3d = { showForRoll: (roll) => seen.push(roll.dice.map(({ values }) => values)) };
    await game.modules.get("dicewright").api.amendMessage(game.messages.contents.at(-1), { reroll: [1] });
    return seen;
  });
  expect(shown).toEqual([[[6]]]);
});

test("buttons, rules and toChat ask too, and an immediate roll takes the default and says so", async () => {
  const { page, say, send, dice, posting } = await open();
  const form = page.locator(".dicewright-prompts");
  const answering = async (label: string, value: string, ...faces: number[]) => {
    await dice(...faces);
    await form.getByLabel(label).fill(value);
    return posting(() => button(form, "Roll").click());
  };
  await (await say("Hit: [[/r 1d6 + ?{Bonus|0}]]")).locator("a.inline-roll").click();
  await outcome(await answering("Bonus", "3", 4)).toBe("7");

  await send("/r v5()");
  await button(form, "Roll").click();
  await textOf(form).toContain("needs an answer");
  await outcome(await answering("Pool", "2", 6, 1)).toBe("1 Success");

  await page.evaluate(
    () => void game.modules.get("dicewright").api.toChat("?{Dice}d6 + ?{Bonus}", { answers: { Bonus: 1 } }),
  );
  await outcome(await answering("Dice", "2", 2, 3)).toBe("6");
  await textOf(await say("[[1d6 + ?{Bonus|2}]]", 3)).toMatch(/5 Nobody could be asked for “Bonus”, so it is 2\./);
});

test("a bonus that helps is positive where the roll is to be under its target, and a fumble takes none", async () => {
  const { say } = await open();
  const card = await say("/r coc7(50)", 5, 5);
  await button(card, "Details").click();
  await button(card, "Add a bonus").click();
  await card.getByLabel("Bonus", { exact: true }).fill("5");
  await textOf(panelOf(card).getByRole("status")).toBe("100% to succeed");
  await button(panelOf(card), "Add a bonus").click();
  await outcome(card).toMatch(/^50 Regular success/);
  await countOf(button(card, "Push")).toBe(0);

  const fumble = await say("/r coc7(40)", 9, 8);
  await button(fumble, "Details").click();
  await button(fumble, "Copy").waitFor();
  await countOf(button(fumble, "Add a bonus")).toBe(0);
});

test("a bonus on a miss rolls its damage, and is not offered where the verdict would not follow", async () => {
  const { page, say, dice } = await open({ user: "gm" });
  const card = await say("/r dnd5e(5, 15)", 8);
  await button(card, "Details").click();
  await button(card, "Add a bonus").click();
  await panelOf(card).getByLabel("Bonus").fill("2");
  await textOf(panelOf(card).getByRole("status")).toBe("100% to succeed");
  await dice(6);
  await button(panelOf(card), "Add a bonus").click();
  await outcome(card).toBe("6 damage Hit Attack roll 15");

  const text = "apart()\n a = 1d20\n total = a + 2\n outcome hit if a >= 10";
  await page.evaluate((rules) => game.settings.set("dicewright", "rules", rules), { version: 1, text, tray: [] });
  for (const formula of ["wfrp4(50)", "dsa5(12, 12, 12, 5)", "apart()"]) {
    const other = await say(`/r ${formula}`);
    await button(other, "Details").click();
    await countOf(button(other, "Reroll dice")).toBe(1);
    await countOf(button(other, "Add a bonus")).toBe(0);
  }
});

test("the form asks the prompts of the choice that is made, and an answer is one value", async () => {
  const { page, send, posting, dice } = await open();
  await send("/r ?{Spell|Cure,?{Level|1}d8|Bolt,?{Level|3}d6 + ?{Range|0}} - ?{Cost|0}");
  const form = page.locator(".dicewright-prompts");
  const values = () => form.locator("[data-value]").evaluateAll((fields) => fields.map(({ value }) => value));
  await form.getByLabel("Cost").fill("1+1");
  await expect.poll(values).toEqual(["Cure", "1", "1+1"]);
  await form.getByLabel("Spell").selectOption("Bolt");
  await expect.poll(values).toEqual(["Bolt", "3", "0", "1+1"]);
  await dice(1, 2, 3);
  const card = await posting(() => button(form, "Roll").click());
  await textOf(card.locator(".dice-total")).toBe("4");
});
