/** Requests, between a game master and two players. */
import { expect, test } from "vitest";
import { countOf, textOf, useTable } from "../support/table.js";
import { answer, button, lead, rowOf, rows, sum, threeTabs, verdict } from "../support/together.js";

const open = useTable();

/** Posts a copy of a message as this user, with some fields changed. */
const copy = (tab, place: number, formula?: string) =>
  tab.page.evaluate(
    async ([at, other]) => {
      const { _id, author, ...data } = game.messages.contents[at].toObject();
      await ChatMessage.create({ ...data, ...(other && { rolls: [await new Roll(other).evaluate()] }) });
    },
    [place, formula],
  );

test.each([13, 14])("in Foundry %i, a blind group request, with one player absent", async (core) => {
  const { gm, brakka, mira } = await threeTabs(open, { core });
  const card = await gm.say("/request fate(@skills.notice, 2); half; blind # Notice");
  await rows(brakka.messages.first()).toBe("Brakka the Giant 19% Roll Mira Vale waiting Old Oskar waiting");
  await answer(brakka, "Brakka", 1, 1, 0, 0);
  await countOf(mira.messages).toBe(2);
  await answer(mira, "Mira", -1, -1, -1, 0);
  await countOf(gm.messages).toBe(3);
  await answer(gm, "Old Oskar", 1, 0, 0, 0);
  await rows(card).toBe("Brakka the Giant Success 3 Mira Vale Fail 0 Old Oskar Success 3");
  await sum(card).toBe("The group passes 3 of 3 rolled · 2 passed");
  for (const { messages } of [brakka, mira]) {
    await rows(messages.first()).toBe("Brakka the Giant Rolled Mira Vale Rolled Old Oskar Rolled");
    await sum(messages.first()).toBe("3 of 3 rolled");
    expect(await messages.first().innerHTML()).not.toMatch(/dicewright-(good|bad)|<b>\d/);
  }

  await gm.flip("module", "off");
  await textOf(card).toContain(
    "Notice Asks Brakka the Giant, Mira Vale, and Old Oskar to roll Fate: skill @skills.notice, opposition 2 · Half must pass · Blind",
  );
  await textOf(gm.messages.nth(1)).toMatch(/Answers Gamemaster: Notice.*fate\(1, 2\): Success; Good; 1 shift/);
});

test("a long task, with no game master at the table", async () => {
  const brakka = await open({ core: 14, user: "player" });
  const mira = await brakka.join("player2");
  const card = await brakka.say("/request wod20(@str); for brakka, Mira; goal 4 in 4");
  await sum(card).toMatch(/^\d+% to get there, taking turns 0 \/ 4 · rolls: 0 of 4$/);
  await answer(brakka, "Brakka", 7, 8, 2);
  await sum(mira.messages.first()).toContain("2 / 4");
  await answer(mira, "Mira", 1);
  await sum(card).toContain("0 / 4 · rolls: 2 of 4");
  await answer(brakka, "Brakka", 7, 8, 9);
  await sum(card).toBe("50% to get there, taking turns 3 / 4 · rolls: 3 of 4");
  expect(await card.getByRole("progressbar").evaluate(({ position }) => position)).toBe(0.75);
  await sum(mira.messages.first()).toContain("3 / 4");
  await answer(mira, "Mira", 6);
  await sum(card).toBe("The task is done 4 / 4 · rolls: 4 of 4");
  await rows(card).toBe("Brakka the Giant 2, 3 Mira Vale 0, 1");
});

test.each([
  ["fate(@skills.notice, 17)", [1, 1, 1, 1], "Fail 12 short"],
  ["1d20 + @dex vs 17", [16], "Pass, needed ≥ 17"],
  ["yze(2, difficulty: 17)", [6, 6], "Failure 15 short"],
  ["dnd5e(@dex, 17)", [11, 4], "Miss Attack roll 13"],
  ["1d100 vs <= 17", [16], "Pass, needed ≤ 17"],
  ["pf2e(dc: 17, modifier: @dex)", [3], "Critical failure"],
])("the secret target of %s gives players no odds and no verdict", async (formula, faces, said) => {
  const gm = await open({ user: "gm" });
  const brakka = await gm.join("player");
  const card = await gm.say(`/request ${formula}; for Brakka; secret`);
  await rows(brakka.messages.first()).toBe("Brakka the Giant Roll");
  await answer(brakka, "Brakka", ...faces);
  await verdict(gm.messages.nth(1)).toBe(said);
  await button(brakka.messages.nth(1), "Details").click();
  await rows(brakka.messages.first()).toMatch(/^Brakka the Giant \d+$/);
  // Where the total fell among all totals has nothing to do with the target.
  const standing = brakka.messages.nth(1).locator(".dicewright-standing");
  await textOf(standing).toMatch(/^[^%]+ ((Higher|Better) than \d+% of rolls|The highest possible roll)\.$/);
  await standing.evaluate((element) => element.remove());
  // A pool's count of successes is its total, and no verdict.
  await textOf(brakka.page.locator("#chat .message-content")).not.toMatch(/17|%|pass|fail|success(?!es)/i);
  const stored = await gm.page.evaluate(() =>
    game.messages.map(({ content, rolls }) => [content, rolls[0]?.toJSON().formula]),
  );
  expect(String(stored)).not.toMatch(/17|pass|fail|success/i);
  await button(card, "Reveal target").click();
  await verdict(brakka.messages.nth(1)).toBe(said);
});

test("an answer counts only from an owner, as it was asked, once, and before the request is closed", async () => {
  const { gm, brakka, mira } = await threeTabs(open);
  const card = await gm.say("/request 1d20 + @dex vs 10; for Brakka, Mira");
  await answer(brakka, "Brakka", 3);
  await countOf(mira.messages).toBe(2);
  await copy(mira, 1);
  await lead(gm.messages.nth(2)).toContain("does not own the character");
  await countOf(brakka.messages).toBe(3);
  await copy(brakka, 1, "1d20 + 99 vs 10");
  await lead(gm.messages.nth(3)).toContain("not the roll that was asked for");
  await brakka.dice(20);
  await copy(brakka, 1, "1d20 + 2 vs 10");
  await lead(gm.messages.nth(4)).toContain("had rolled already");
  await rows(card).toContain("Brakka the Giant Fail 5 2 more rolls do not count.");

  await gm.page.evaluate(() => void game.actors.get("hero").update({ system: { dex: 3 } }));
  await rows(card).toContain("Fail 5 Rolled with @dex at 2; it is now 3.");
  await button(card, "Close").click();
  await countOf(rowOf(mira.messages.first(), "Mira")).toBe(0);
  await copy(gm, 1);
  await lead(gm.messages.nth(5)).toContain("the request was closed");
  await gm.page.evaluate(() => void game.messages.contents[1].delete());
  await rows(mira.messages.first()).toContain("Brakka the Giant deleted");
  await sum(card).toContain("An answer was deleted after closing.");
  await button(card, "Reopen").click();
  await rows(mira.messages.first()).toContain("Brakka the Giant Pass 22");
});

test("an answer whose details another package hides is only said to be made", async () => {
  const { gm, brakka } = await threeTabs(open, { after: "hide-details" });
  await gm.say("/request 1d20 vs 10; for Goblin scout, Old Oskar");
  await answer(gm, "Goblin", 15);
  await rows(gm.messages.first()).toMatch(/^Goblin scout Pass 15 Old Oskar/);
  await rows(brakka.messages.first()).toBe("Goblin scout Rolled Old Oskar waiting");
});

test("a reply whose details another package hides does not show for a moment as the backlog is drawn", async () => {
  const script = () => {
    globalThis.everShown = new Set();
    new MutationObserver(() => {
      for (const row of document.querySelectorAll(".dicewright-request li")) everShown.add(row.textContent);
    }).observe(document.body, { subtree: true, childList: true });
  };
  const gm = await open({ user: "gm", after: "hide-details" }, { script });
  await gm.say("/request 1d20 vs 10; for Goblin scout, Old Oskar");
  await answer(gm, "Goblin", 15);
  const player = await gm.join("player");
  await rows(player.messages.first()).toBe("Goblin scout Rolled Old Oskar waiting");
  const shown = await player.page.evaluate(() => [...everShown].join());
  expect(shown).toContain("Rolled");
  expect(shown).not.toMatch(/15|Pass/);
});

test("the tray asks the selected tokens, and a game master rolls for all of them at once", async () => {
  const { page, posting, dice, messages } = await open();
  for (const name of ["Goblin scout", "Goblin archer"]) await button(page.locator("#tokens"), name).click();
  await button(page, "Ask…").click();
  await button(page.locator(".dicewright-picker"), "Dice").click();
  await page.keyboard.type("1d6 + @dex");
  await page.getByRole("textbox", { name: "Target" }).fill("7");
  await page.getByRole("combobox", { name: "Group" }).selectOption("any");
  const card = await posting(() => button(page, "Ask").click());
  await dice(2, 5);
  await button(card, "Roll for NPCs").dblclick();
  await rows(card).toBe("Goblin scout Fail 5 Goblin archer Pass 8");
  await sum(card).toContain("The group passes");
  await countOf(messages).toBe(3);
});

test("a link in an item's description posts a request", async () => {
  const { page, posting } = await open({ user: "player" });
  const card = await posting(() => button(page.locator("#item-sheet"), "everyone looks round").click());
  await textOf(card).toContain("everyone looks round Fate: skill @skills.notice, opposition 2 · One must pass");
});

test("a macro awaits two answers that are made at once, to a request that is far up the log", async () => {
  const { gm, brakka, mira } = await threeTabs(open);
  const awaited = gm.page.evaluate(async () => {
    const { api } = game.modules.get("dicewright");
    const message = await api.request("1d20 vs 10", { characters: [game.actors.get("hero"), "Mira"], needs: "any" });
    const { answers, passed } = await api.answersTo(message);
    return { passed, totals: Object.fromEntries(answers.map(({ actor, result }) => [actor.id, result.total])) };
  });
  await Promise.all([brakka.dice(4), mira.dice(12)]);
  await Promise.all([rowOf(brakka.messages.first(), "Brakka").click(), rowOf(mira.messages.first(), "Mira").click()]);
  expect(await awaited).toEqual({ passed: true, totals: { hero: 4, mira: 12 } });

  await gm.page.evaluate(async () => {
    for (let count = 0; count < 110; count++) await ChatMessage.create({ content: "Talk" });
  });
  await gm.reload();
  const drawn = await gm.page.evaluateHandle(() => game.messages.contents[0].renderHTML());
  await expect.poll(() => drawn.evaluate(({ textContent }) => textContent)).toContain("2 of 2 rolled · 1 passed");
});

test.each([
  ["/request 1d20 for Mira", "Put a semicolon before “for”"],
  ["/request 1d20; for Nobody", "No character is called “Nobody”"],
  ["/request 1d20; for Goblin s, Gob", "could be Goblin scout or Goblin archer"],
  ["/request 1d20; most", "“most” is no part of a request"],
  ["/request 1d20; goal 0", "needs a goal above 0"],
  ["/request 1d20; secret", "no target that can be kept secret"],
  ["/request 1d20; half", "can neither pass nor fail"],
  ["/request 1d20 vs 9; blind; public", "“public” goes against an earlier part"],
  ["/request 1d20 vs 9 # Spot; blind", "“blind” would be a part of the title"],
  ["/request blades(2); goal 5", "does not say what a long task adds up"],
  ["/request fate(2, any); goal 5", "no target to tell that by"],
  ["/request wod20(5, 7); secret", "cannot be made without all its values"],
  ["/request 1d20 vs any; half", "can neither pass nor fail"],
  ["/request fat(2)", "Did you mean fate?"],
])("%s is refused, and stays in the input", async (text, said) => {
  const { page, send, typed, messages } = await open();
  await send(text);
  await textOf(page.locator("#notifications li")).toContain(said);
  await expect.poll(typed).toBe(text);
  await countOf(messages).toBe(0);
});

test("a tie on Fate dice is no pass, and a closed request's answers stand", async () => {
  const gm = await open({ user: "gm" });
  const brakka = await gm.join("player");
  const card = await gm.say("/request 4dF + 2 vs 2; for Brakka; for Mira");
  await answer(brakka, "Brakka", 0, 0, 0, 0);
  await sum(card).toContain("0 passed");
  await button(card, "Close").click();
  await rows(brakka.messages.first()).toBe("Brakka the Giant Tie 2 Mira Vale did not roll");
  const adding = brakka.page.evaluate(() =>
    game.modules.get("dicewright").api.amendMessage(game.messages.contents[1], { add: 2 }),
  );
  await expect(adding).rejects.toThrow("a request that is closed");
});

test("a secret goal that is reached can still be closed, and a link keeps its secret", async () => {
  const gm = await open({ user: "gm" });
  const brakka = await gm.join("player");
  const card = await gm.say("/request 1d6; for Brakka; goal 5; secret");
  await answer(brakka, "Brakka", 6);
  await textOf(card).toMatch(/Secret goal.*The task is done/);
  await button(card, "Close").click();
  await countOf(rowOf(brakka.messages.first(), "Brakka")).toBe(0);
  await gm.say("Trap! [[/request 1d20 vs 18; secret]]");
  await textOf(brakka.messages.nth(2).locator(".message-content")).toBe("Trap! Roll request");
});

test("a secret target stays as it was when the answer was rolled, and players are not told an NPC's values", async () => {
  const gm = await open({ user: "gm" });
  const brakka = await gm.join("player");
  const card = await gm.say("/request 1d20 + @str vs 8 + @dex; for Old Oskar; secret");
  await answer(gm, "Old Oskar", 7);
  await gm.page.evaluate(() => void game.actors.get("oskar").update({ system: { str: 5, dex: 9 } }));
  await rows(card).toBe("Old Oskar Pass 9 Rolled with @str at 2; it is now 5. Rolled with @dex at 1; it is now 9.");
  await rows(brakka.messages.first()).toBe("Old Oskar 9");
});

test("a critical failure in GURPS sets a task back, and a check counts its passes", async () => {
  const gm = await open();
  const card = await gm.say("/request gurps(10); for Brakka; goal 10");
  await answer(gm, "Brakka", 6, 6, 5);
  await sum(card).toContain("-7 / 10");
  await gm.page.evaluate(() =>
    game.messages.contents[0]
      .delete()
      .then(() => game.messages.contents[0].delete())
      .then(() => {}),
  );
  await countOf(gm.messages).toBe(0);
  await gm.say("/request 1d20 + 5 vs 15; for Brakka; goal 3 in 4");
  await answer(gm, "Brakka", 18);
  await sum(card).toMatch(/^57% to get there 1 \/ 3/);
});

test("a secret target that is a default is worked out from the roll's other values", async () => {
  const gm = await open();
  const rules =
    "climb(height, need = @height + 5)\n total = 1d6\n outcome up good if total >= need\n outcome down bad\n contest target need";
  await gm.page.evaluate((text) => game.modules.get("dicewright").api.registerRules("cliffs", text), rules);
  const card = await gm.say("/request climb(2); for Brakka; secret");
  await answer(gm, "Brakka", 6);
  await rows(card).toBe("Brakka the Giant Down 6");
  await sum(card).toContain("0 passed");
});

test("a pool that is held against a secret number shows players no success of its own", async () => {
  const gm = await open({ user: "gm" });
  const brakka = await gm.join("player");
  const card = await gm.say("/request cofd(3) vs 3; for Brakka; secret");
  await answer(brakka, "Brakka", 8, 2, 2);
  await rows(card).toBe("Brakka the Giant Fail 1");
  await rows(brakka.messages.first()).toBe("Brakka the Giant 1");
  await verdict(brakka.messages.nth(1)).toBe("");
});
