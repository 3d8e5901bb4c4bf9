/** Rolls from a system's own sheet that answer a request, or oppose each other. */
import { describe, expect, test } from "vitest";
import { holdWrites } from "../support/slow-server.js";
import { countOf, textOf, useTable } from "../support/table.js";
import { button, fromMenu, lead, rowOf, rows, sum, threeTabs, verdict } from "../support/together.js";

const open = useTable();

/** Rolls 1d20 + dex from the sheet that was opened last. Brakka has 2, Mira 4, Oskar 1 and a goblin 3. */
async function check(tab, face: number) {
  await tab.dice(face);
  await button(tab.page.locator(".character").last(), "Check dex").click();
  await tab.page.waitForFunction(() => nextFaces.length === 0);
}

const post = (tab, formulas: string[], fields = {}) =>
  tab.page.evaluate(
    async ([all, more]) => {
      const rolls = await Promise.all(all.map((formula) => new Roll(formula).evaluate()));
      await ChatMessage.create({ speaker: ChatMessage.getSpeaker(), rolls, ...more });
    },
    [formulas, fields],
  );

const stored = (tab, place: number) => tab.page.evaluate((at) => game.messages.contents[at].toObject(), place);

describe.each([
  { core: 13, system: "plain", isSlow: false },
  { core: 14, system: "heavy", isSlow: true },
])("Foundry $core, $system system, slow server: $isSlow", ({ isSlow, ...world }) => {
  /** `sent` lets a user's writes through, and waits until all three have that many messages. */
  async function table() {
    const tabs = await threeTabs(open, world);
    for (const { page } of isSlow ? Object.values(tabs) : []) await page.evaluate(holdWrites);
    const sent = async (tab, count: number) => {
      if (isSlow) await tab.page.evaluate(() => answerAll());
      for (const { messages } of Object.values(tabs)) await countOf(messages).toBe(count);
    };
    return { ...tabs, sent };
  }

  test("a group check from sheets, which is then closed", async () => {
    const { gm, brakka, mira, sent } = await table();
    await gm.send("/request sheet vs 15; half # Stealth");
    await sent(gm, 1);
    const card = gm.messages.first();
    await textOf(card).toContain("Stealth From your sheet · 15 or more · Half must pass");
    await rowOf(brakka.messages.first(), "Brakka").click();
    await rows(brakka.messages.first()).toContain("Brakka the Giant Cancel Waiting for your roll");
    await rowOf(mira.messages.first(), "Mira").click();
    await check(brakka, 7);
    // The second roll is made before the server has taken the first.
    await check(brakka, 20);
    await sent(brakka, 3);
    await check(mira, 11);
    await sent(mira, 4);
    await rows(card).toBe("Brakka the Giant Fail 9 Mira Vale Pass 15 Old Oskar Roll from sheet");
    await sum(mira.messages.first()).toBe("One more must pass 2 of 3 rolled · 1 passed");
    await lead(mira.messages.nth(1)).toBe("Answers “Stealth” Fail");
    await countOf(gm.messages.nth(2).locator(".dicewright")).toBe(0);

    await rowOf(card, "Old Oskar").click();
    await check(gm, 3);
    await sent(gm, 5);
    await sum(card).toContain("The group fails");
    await button(card, "Close").click();
    await sent(gm, 5);
    await textOf(brakka.messages.first()).toContain("Closed");
  });

  test("a contest on a system's own cards, in which the lower roll wins, and then many against one", async () => {
    const { gm, brakka, mira, sent } = await table();
    await check(brakka, 10);
    await sent(brakka, 1);
    const form = await fromMenu(mira, mira.messages.first(), "Oppose");
    await textOf(form.getByRole("combobox", { name: "Character" })).toBe("Mira Vale");
    await form.getByRole("combobox", { name: "Winner" }).selectOption("low");
    await button(form, "Roll from sheet").click();
    await lead(mira.messages.first()).toContain("Mira Vale Cancel Waiting");
    await check(mira, 5);
    await sent(mira, 2);
    await lead(mira.messages.first()).toBe("vs Mira Vale · 9 Loses by 3 The lower roll wins.");
    await lead(gm.messages.nth(1)).toBe("vs Brakka the Giant · 12 Wins by 3 The lower roll wins.");

    for (const [count, name, face] of [
      [3, "Goblin scout", 9],
      [4, "Goblin archer", 20],
    ]) {
      const next = await fromMenu(gm, gm.messages.first(), "Oppose");
      await textOf(next.getByRole("combobox", { name: "Character" })).not.toMatch(/Brakka|Mira/);
      await next.getByRole("combobox", { name: "Character" }).selectOption({ label: name });
      await button(next, "Roll from sheet").click();
      await countOf(gm.page.locator(".character")).toBe(count - 1);
      await check(gm, face);
      await sent(gm, count);
    }
    await textOf(brakka.messages.first().locator(".dicewright-line")).toBe(
      "vs Mira Vale · 9 Loses by 3 vs Goblin scout · 12 Tie vs Goblin archer · 23 Wins by 11",
    );
  });

  test("a blind check and a blind contest leave a player's page the same, whatever the dice", async () => {
    const pages = [];
    const { gm, brakka, mira, sent } = await table();
    for (const face of [1, 20]) {
      await gm.send("/request sheet vs 15; for Brakka, Mira; blind # Notice");
      await sent(gm, 1);
      await rowOf(brakka.messages.first(), "Brakka").click();
      await check(brakka, face);
      await sent(brakka, 2);
      await rows(gm.messages.first()).toContain(face === 1 ? "Fail 3" : "Pass 22");
      await check(mira, 10);
      await sent(mira, 3);
      await button(brakka.page, "Blind").click();
      await button(await fromMenu(brakka, brakka.messages.nth(2), "Oppose"), "Roll from sheet").click();
      await check(brakka, face);
      await sent(brakka, 4);
      await lead(gm.messages.nth(2)).toContain(face === 1 ? "Wins by 11" : "Loses by 8");
      for (const { messages, page } of [brakka, mira]) {
        await lead(messages.nth(2)).toContain("hidden from you");
        const html = await page.locator("#chat .chat-log").innerHTML();
        pages.push(html.replace(/data-message-id="\w+"|<time.*?<\/time>| data-dicewright-ground="\w+"/g, ""));
      }
      await button(brakka.page, "Public").click();
      await gm.page.evaluate(async () => {
        for (const message of game.messages.contents) await message.delete();
      });
      for (const { messages } of [brakka, mira]) await countOf(messages).toBe(0);
    }
    expect(pages.slice(2)).toEqual(pages.slice(0, 2));
  });
});

test("a caught roll differs from any other by its flag and its mode alone", async () => {
  const { gm, brakka } = await threeTabs(open, { system: "heavy" });
  await gm.say("/request sheet; for Brakka; private");
  await button(brakka.page, "Self").click();
  await check(brakka, 9);
  await rowOf(brakka.messages.first(), "Brakka").click();
  await check(brakka, 9);
  await rows(gm.messages.first()).toBe("Brakka the Giant 11");
  const [free, caught] = [await stored(gm, 1), await stored(gm, 2)];
  const { _id, _stats, timestamp } = free;
  expect(caught.whisper).toEqual(["gm"]);
  expect(Object.keys(caught.flags)).toEqual(["heavy", "dicewright"]);
  expect({ ...caught, _id, _stats, timestamp, whisper: ["player"], flags: { heavy: caught.flags.heavy } }).toEqual(
    free,
  );
});

test("nobody else's roll is caught, nor one that is no single roll of the character's", async () => {
  const { gm, brakka, mira } = await threeTabs(open);
  await gm.say("/request sheet vs <= 10; for Brakka, Goblin scout");
  await rowOf(brakka.messages.first(), "Brakka").click();
  await rowOf(gm.messages.first(), "Goblin scout").click();
  await check(mira, 1);
  await countOf(gm.messages).toBe(2);
  await post(gm, ["1d1"]);
  await post(gm, ["1d1"], { speaker: { actor: "goblin", token: "archer", alias: "Goblin archer" } });
  await countOf(brakka.messages).toBe(4);
  await post(brakka, [], { content: "Wait for me" });
  await post(brakka, ["1d1"], { flags: { core: { RollTable: "wilds" } } });
  await post(brakka, ["1d1", "2d1"]);
  await textOf(brakka.page.locator("#notifications li")).toContain("several rolls");
  await countOf(gm.messages).toBe(7);
  await sum(gm.messages.first()).toBe("0 of 2 rolled");
  await verdict(await brakka.say("/r 1d20", 10)).toBe("Pass, needed ≤ 10");
  await rows(mira.messages.first()).toBe("Brakka the Giant Pass 10 Goblin scout waiting");
});

test("a wait ends when it is cancelled, when the request is closed, and after five minutes", async () => {
  const gm = await open({ user: "gm" });
  const card = await gm.say("/request sheet vs 15; for Brakka");
  await gm.page.evaluate(() => {
    const later = setTimeout;
    globalThis.setTimeout = (work, ms) =>
      ms === 5 * 60_000 ? Object.assign(globalThis, { timeUp: work }) : later(work, ms);
  });
  const endings = [
    () => button(card, "Cancel").click(),
    () =>
      button(card, "Close")
        .click()
        .then(() => button(card, "Reopen").click()),
    () => gm.page.evaluate(() => timeUp()),
  ];
  for (const end of endings) {
    await rowOf(card, "Brakka").click();
    await rows(card).toContain("Waiting");
    await end();
    await rows(card).toBe("Brakka the Giant Roll from sheet");
    await gm.posting(() => check(gm, 20));
    await sum(card).toBe("0 of 1 rolled");
  }
  await textOf(gm.page.locator("#notifications li")).toBe("No longer waiting for a roll of Brakka the Giant.");
});

test("a game master gives a row another roll, or one of several, and takes it back", async () => {
  const { gm, brakka, mira } = await threeTabs(open);
  const card = await gm.say("/request 1d20 + @dex vs 12; for Brakka # Dodge");
  await brakka.dice(1);
  await brakka.posting(() => rowOf(brakka.messages.first(), "Brakka").click());
  await post(brakka, ["3d1", "14d1"]);
  await countOf(mira.messages).toBe(3);
  await mira.messages.nth(1).click({ button: "right" });
  await textOf(mira.page.locator(".context-item")).toBe("Oppose");

  const form = await fromMenu(gm, gm.messages.nth(2), "Give to a request");
  await form.getByRole("combobox", { name: "Roll", exact: true }).selectOption({ label: "14 (14d1)" });
  await button(form, "Give").click();
  await rows(mira.messages.first()).toBe("Brakka the Giant Pass 14");
  await lead(mira.messages.nth(1)).toContain("has given its row another roll");
  await verdict(gm.messages.nth(2)).toBe("Pass, needed ≥ 12");

  await fromMenu(gm, gm.messages.nth(2), "Give to a request");
  await form.getByRole("combobox", { name: "Row" }).selectOption("none");
  await button(form, "Give").click();
  await rows(card).toBe("Brakka the Giant Fail 3");
});

test("a player cannot give their own roll to a row", async () => {
  const { gm, brakka } = await threeTabs(open);
  const card = await gm.say("/request 1d20 vs 12; for Brakka");
  const reply = JSON.stringify({ version: 2, to: (await stored(gm, 0))._id, row: 0, caught: { roll: 0 } });
  await countOf(brakka.messages).toBe(1);
  await post(brakka, ["20d1"], { flags: { dicewright: { reply } } });
  await lead(gm.messages.nth(1)).toContain("not the roll that was asked for");
  await sum(card).toBe("0 of 1 rolled");
});

test("dice that a system edits lose their verdict, and a total that it changes after closing does not count", async () => {
  const gm = await open({ user: "gm" });
  const card = await gm.say("/request sheet vs 15; for Brakka");
  await rowOf(card, "Brakka").click();
  await gm.posting(() => check(gm, 3));
  const edit = (total: number) =>
    gm.page.evaluate((next) => {
      const message = game.messages.contents[1];
      const data = { ...message.rolls[0].toJSON(), total: next };
      data.terms[0].results[0].result = 18;
      message.update({ rolls: [JSON.stringify(data)] });
    }, total);
  await button(card, "Close").click();
  await edit(5);
  await rows(card).toBe("Brakka the Giant Fail 5");
  await button(card, "Reopen").click();
  await rows(card).toContain("Rolled The game system has changed the dice");
  await button(card, "Close").click();
  await edit(20);
  await rows(card).toContain("Rolled The game system has changed the dice");
  await button(card, "Reopen").click();
  await rows(card).toBe("Brakka the Giant Pass 20");
});

test("an answer that is opposed keeps its pass, and a game's own roll is judged by its rule", async () => {
  const { gm, brakka, mira } = await threeTabs(open);
  const card = await gm.say("/request sheet vs 2; for Brakka");
  await rowOf(brakka.messages.first(), "Brakka").click();
  const own = await brakka.say("/r v5(3, 0, 1)", 7, 8, 2);
  await verdict(own).toBe("Success");
  const form = await fromMenu(mira, mira.messages.nth(1), "Oppose");
  await form.getByRole("combobox", { name: "Rolls" }).selectOption("sheet");
  await button(form, "Roll from sheet").click();
  await check(mira, 10);
  await lead(own).toBe("Answers “Roll request” vs Mira Vale · 14 Loses by 12");
  await verdict(own).toBe("Success");
  await rows(card).toBe("Brakka the Giant Success 2");
});

test("a reroll that left its old total gives no verdict, though it came before the roll was opposed", async () => {
  const { brakka, mira } = await threeTabs(open);
  await brakka.posting(() => check(brakka, 3));
  await brakka.page.evaluate(async () => {
    const message = game.messages.contents[0];
    const data = message.rolls[0].toJSON();
    data.terms[0].results = [
      { result: 3, active: false, discarded: true },
      { result: 19, active: true },
    ];
    await message.update({ rolls: [JSON.stringify(data)] });
  });
  await textOf(mira.messages.first().locator(".roll")).toContain("19");
  await button(await fromMenu(mira, mira.messages.first(), "Oppose"), "Roll from sheet").click();
  await check(mira, 6);
  await lead(brakka.messages.first()).toMatch(/^vs Mira Vale · \? The game system has changed the dice/);
});

test("a roll that was made blind stays so, and one that a package cancels is not the answer", async () => {
  const script = () =>
    Hooks.once("ready", () => Hooks.on("preCreateChatMessage", ({ rolls }) => rolls[0]?.total !== 3));
  const gm = await open({ user: "gm" }, { script });
  const brakka = await gm.join("player");
  const card = await gm.say("/request sheet vs 15; for Brakka; public");
  await button(brakka.page, "Blind").click();
  await rowOf(brakka.messages.first(), "Brakka").click();
  await check(brakka, 1);
  await check(brakka, 18);
  await rows(card).toBe("Brakka the Giant Pass 20");
  await rows(brakka.messages.first()).toBe("Brakka the Giant Rolled");
});

test("under a secret target, a caught roll shows its roller no verdict against a target of its own", async () => {
  const { gm, brakka } = await threeTabs(open);
  const card = await gm.say("/request sheet vs 5; for Brakka; secret");
  await rowOf(brakka.messages.first(), "Brakka").click();
  const own = await brakka.say("/r v5(3, 0, 1)", 7, 8, 2);
  await rows(card).toBe("Brakka the Giant Failure 2");
  await rows(brakka.messages.first()).toBe("Brakka the Giant 2");
  await verdict(own).toBe("");
});

test("to oppose an answer that was to be low, the form starts with the lower roll winning", async () => {
  const { gm, brakka, mira } = await threeTabs(open);
  await gm.say("/request sheet vs <= 10; for Brakka");
  await rowOf(brakka.messages.first(), "Brakka").click();
  await check(brakka, 2);
  const form = await fromMenu(mira, mira.messages.nth(1), "Oppose");
  expect(await form.getByRole("combobox", { name: "Winner" }).inputValue()).toBe("low");
});
