/** Rolls that oppose each other in chat. */
import { expect, test } from "vitest";
import { contest, roll } from "../../src/index.js";
import { rulebookFor } from "../../src/notation/rulebook/shelf.js";
import { sideStream } from "../support/host.js";
import { SIDES } from "../support/sides.js";
import { countOf, textOf, useTable } from "../support/table.js";
import { button, lead, threeTabs, verdict } from "../support/together.js";

const open = useTable();

async function act(card, name: string, chance: string) {
  await button(card, name).click();
  await textOf(card.locator(".dicewright-change [role=status]")).toBe(chance);
  await button(card.locator(".dicewright-change"), name).click();
}

/** Opposes the first message as a macro would, for the token of that name. */
async function opposeAs(tab, name: string, formula: string, ...faces: number[]) {
  await tab.dice(...faces);
  const post = ([alias, text]) => {
    const token = canvas.tokens.placeables.find((each) => each.name === alias);
    const speaker = ChatMessage.getSpeaker({ token: token.document });
    return game.modules
      .get("dicewright")
      .api.oppose(game.messages.contents[0], text, { speaker })
      .then(() => {});
  };
  return tab.posting(() => tab.page.evaluate(post, [name, formula]));
}

const exported = (page) => page.evaluate(() => String(game.modules.get("dicewright").api.visibleRolls()).split("\n"));

test("a Fate attack, with invokes on both sides", async () => {
  const { gm, brakka, mira } = await threeTabs(open, { core: 14 });
  const attack = await brakka.say("/r fate(@skills.fight)", 1, 0, 0, 0);
  await button(mira.messages.first(), "Oppose").click();
  const form = mira.page.locator(".dicewright-prompts");
  await countOf(form.getByRole("textbox")).toBe(1);
  expect(await form.getByRole("textbox").inputValue()).toBe("@skills.fight");
  await textOf(form.getByRole("status")).toBe("6% to win · 12% for a tie");
  await mira.page.keyboard.type("3");
  await textOf(form.getByRole("status")).toBe("19% to win · 20% for a tie");
  await mira.dice(0, 0, 0, 0);
  const defence = await mira.posting(() => mira.page.keyboard.press("Enter"));

  await lead(attack).toBe("vs Mira Vale · 3 Wins by 1");
  await verdict(attack).toBe("Success 1 shift");
  await lead(defence).toBe("vs Brakka the Giant · 4 Loses by 1");
  await button(defence, "Invoke: +2").click();
  await verdict(attack).toBe("Fail 1 short");
  await brakka.dice(1, 1, 1, 1);
  await act(attack, "Invoke: reroll", "6% to win · 12% for a tie");
  await lead(defence).toBe("vs Brakka the Giant · 7 Loses by 2");
  await button(attack, "Invoke: +2").click();
  await gm.reload();
  await verdict(gm.messages.first()).toBe("Success with style 4 shifts");
  await verdict(gm.messages.last()).toBe("Fail 4 short");

  await gm.page.evaluate(() => void game.messages.contents[1].delete());
  await countOf(attack.locator(".dicewright-contest")).toBe(0);
  await verdict(attack).toBe("Success with style 9 shifts");
});

test("a Vampire contest of three, in which the acting side takes a tie", async () => {
  const { gm, brakka, mira } = await threeTabs(open, { core: 13 });
  const acting = await brakka.say("/r v5(3, 1)", 7, 2, 1);
  await button(mira.messages.first(), "Oppose").click();
  expect(await mira.page.getByRole("textbox", { name: "Hunger" }).inputValue()).toBe("@hunger");
  await mira.page.getByRole("textbox", { name: "Pool" }).fill("3");
  await mira.dice(8, 3, 9);
  await mira.page.keyboard.press("Enter");
  await verdict(acting).toBe("Bestial failure 1 short");
  await brakka.dice(6);
  await act(acting, "Willpower", "50% to win");
  await lead(acting).toContain("Brakka the Giant takes the tie");
  await verdict(mira.messages.nth(1)).toBe("Failure");

  await button(gm.page.locator("#tokens"), "Goblin scout").click();
  await button(gm.messages.first(), "Oppose").click();
  await gm.page.getByRole("textbox", { name: "Pool" }).fill("2");
  await gm.dice(10, 10);
  await gm.page.keyboard.press("Enter");
  await lead(acting).toBe(
    "vs Mira Vale · 2 Success Brakka the Giant takes the tie vs Goblin scout · 4 Bestial failure by 2",
  );
});

test("a hidden side keeps the lead and the chance to win from those who may not see it", async () => {
  const gm = await open({ user: "gm" });
  const brakka = await gm.join("player");
  const acting = await brakka.say("/r fate(2)", 0, 0, 0, 0);
  await button(gm.page.locator("#tokens"), "Goblin scout").click();
  await button(gm.page, "Blind").click();
  await button(gm.messages.first(), "Oppose").click();
  await gm.page.getByRole("textbox", { name: "Skill" }).fill("7");
  await gm.dice(0, 0, 0, 0);
  await gm.page.keyboard.press("Enter");
  await lead(gm.messages.first()).toBe("vs Goblin scout · 7 Loses by 5");
  await lead(acting).toBe("vs Goblin scout · ? A roll in this contest is hidden from you.");
  await verdict(acting).toBe("");
  await button(acting, "Invoke: reroll").click();
  await textOf(acting.getByRole("status")).toContain("no chance to show");
});

test("an opposing roll stores no verdict against a made-up target, and a character opposes once", async () => {
  const gm = await open({ user: "gm" });
  const brakka = await gm.join("player");
  await button(gm.page.locator("#tokens"), "Goblin scout").click();
  await gm.say("/r cpred(10, 15)", 8);
  await button(brakka.messages.first(), "Oppose").click();
  await brakka.page.getByRole("textbox", { name: "Base" }).fill("2");
  await brakka.dice(9);
  const reply = await brakka.posting(() => brakka.page.keyboard.press("Enter"));
  await verdict(reply).toBe("Failure");
  await textOf(reply).not.toContain("DV");
  await button(brakka.page.locator("#tokens"), "Brakka the Giant").click();
  await button(brakka.messages.first(), "Oppose").click();
  await textOf(brakka.page.locator("#notifications li")).toContain("no character left");
  await gm.page.evaluate(() => void game.messages.contents[0].delete());
  await lead(brakka.messages.first()).toBe("The roll that this opposed is gone.");
  await verdict(brakka.messages.first()).toBe("");
  await gm.flip("module", "off");
  await textOf(gm.messages.first()).not.toMatch(/success|failure/i);
});

test("a contest lists what was compared", async () => {
  const brakka = await open({ user: "player" });
  const mira = await brakka.join("player2");
  const acting = await brakka.say("/r gurps(12)", 3, 3, 3);
  await button(mira.messages.first(), "Oppose").click();
  await mira.page.getByRole("textbox", { name: "Skill" }).fill("14");
  await mira.dice(1, 2, 2);
  await mira.page.keyboard.press("Enter");
  await lead(acting).toBe("vs Mira Vale · margin 9 Loses by 6");
});

test("/odds sets rolls against each other", async () => {
  const { say } = await open();
  await textOf(await say("/odds fate(2); fate(1)")).toContain(
    "As a contest: fate(2) wins 58.4% fate(1) wins 26.1% Tie 15.5%",
  );
});

test("a lost contest has one verdict on its card, in Copy, in the export and in the hook", async () => {
  const script = () => {
    globalThis.heard = [];
    Hooks.on("dicewright.verdict", ({ result }) => heard.push([result.total, result.verdict.outcome]));
  };
  const gm = await open({}, { script });
  const attack = await gm.say("/r fate(3)", 1, 0, 0, 0);
  await opposeAs(gm, "Goblin scout", "fate(5)", 0, 0, 0, 0);
  await verdict(attack).toBe("Fail 1 short");
  await button(attack, "Details").click();
  await button(attack, "Copy").click();
  const said = "fate(3): [+, 0, 0, 0] = 4 (Great; Fail; Shifts -1)";
  await expect
    .poll(() => gm.page.evaluate(() => navigator.clipboard.readText()))
    .toBe(`${said}\nBrakka the Giant 4 vs Goblin scout 5 · Goblin scout leads by 1`);
  await textOf(attack.locator(".dicewright-standing")).toContain("Higher than");
  await textOf(attack).not.toMatch(/style/i);
  expect(await exported(gm.page)).toEqual([said, "fate(5, any): [0, 0, 0, 0] = 5 (Superb; Success; Shifts 1)"]);
  expect(await gm.page.evaluate(() => heard)).toEqual([
    [4, "success-with-style"],
    [5, "success"],
    [4, "fail"],
  ]);
});

test("in every game that is opposed, Oppose agrees with vs and contest on the same dice", async () => {
  const { page } = await open();
  const playInChat = async ([first, second, shares]) => {
    const { api } = game.modules.get("dicewright");
    CONFIG.Dice.fulfillment.methods.script.handler = ({ faces, denomination }) =>
      denomination === "f" ? Math.floor(shares.shift() * 3) - 1 : Math.floor(shares.shift() * faces) + 1;
    const acting = await api.toChat(first);
    const opposing = await api.oppose(acting, second, { speaker: { alias: "Rival" } });
    const verdicts = api.visibleRolls().rolls.map((result) => result.verdict);
    await Promise.all([acting.delete(), opposing.delete()]);
    return verdicts;
  };
  const isGood = (name: string, { outcome }) =>
    outcome === "win" ||
    rulebookFor()
      .find(name)
      .outcomes.some(({ id, tone }) => id === outcome && tone === "good");
  const next = sideStream(27);
  const opposed = Object.entries(SIDES).filter(([name]) => !rulebookFor().find(name).contest.none);
  for (const [name, calls] of [...opposed, ...opposed, ...opposed]) {
    const [first, second] = [0, 1].map(() => calls[next(calls.length) - 1]);
    const shares = Array.from({ length: 60 }, () => (next(1000) - 1) / 1000);
    const dice = () => {
      const left = [...shares];
      return (sides: number) => Math.floor(left.shift() * sides) + 1;
    };
    const verdicts = await page.evaluate(playInChat, [first, second, shares]);
    const { winners } = contest(roll([first, second], { dice: dice() }));
    const formula = `${first} vs ${second}`;
    expect(verdicts[0], formula).toEqual(roll(formula, { dice: dice() }).verdict);
    expect(
      verdicts.map((each) => isGood(name, each)),
      formula,
    ).toEqual([String(winners) === "0", String(winners) === "1"]);
  }
});

test("each defender meets the attacker alone, and an action has a chance for each pair", async () => {
  const gm = await open();
  const attack = await gm.say("/r fate(3)", 0, 0, 0, 0);
  const scout = await opposeAs(gm, "Goblin scout", "fate(1)", 0, 0, 0, 0);
  const archer = await opposeAs(gm, "Goblin archer", "fate(6)", 0, 0, 0, 0);
  await verdict(scout).toBe("Fail 2 short");
  await verdict(archer).toBe("Success with style 3 shifts");
  await lead(attack).toBe("vs Goblin scout · 1 Success by 2 vs Goblin archer · 6 Fail by 3");
  await verdict(attack).toBe("");
  await act(attack, "Invoke: +2", "Against Goblin scout: 100% to win Against Goblin archer: 0% to win");
  await verdict(archer).toBe("Success 1 shift");
});

test("a side that fails by itself is said to, and a reply cannot hold a contest of its own", async () => {
  const gm = await open();
  const attack = await gm.say("/r swade(d4)", 3, 1);
  await expect(opposeAs(gm, "Goblin scout", "swade(d4) vs swade(d6)")).rejects.toThrow("your own side alone");
  await opposeAs(gm, "Goblin scout", "swade(d4)", 2, 1);
  await lead(attack).toContain("Goblin scout wins, since the roll of Brakka the Giant fails by itself");
});

test("a game with no opposed roll offers no Oppose, and refuses a macro's", async () => {
  const gm = await open();
  const card = await gm.say("/r pf2e(10, 15)", 18);
  await button(card, "Details").click();
  await button(card, "Copy").waitFor();
  await countOf(button(card, "Oppose")).toBe(0);
  await expect(opposeAs(gm, "Goblin scout", "pf2e(1, 15)")).rejects.toThrow("has no opposed rolls");
});

test("without the module, an opposing roll says what it met and who led", async () => {
  const gm = await open();
  await gm.say("/r gurps(12)", 3, 3, 3);
  const reply = await opposeAs(gm, "Goblin scout", "gurps(14)", 1, 2, 2);
  await gm.page.evaluate(() =>
    game.modules
      .get("dicewright")
      .api.amendMessage(game.messages.contents[0], { add: 1 })
      .then(() => {}),
  );
  await gm.flip("module", "off");
  await textOf(gm.messages.first()).toContain("opposed by Goblin scout, so it is that contest which decides");
  await textOf(reply).toContain("against Brakka the Giant (margin 3), and at that time: Goblin scout leads by 6");
});

test.each([
  ["its roll is no roll", (data) => ({ ...data, rolls: [] })],
  ["its rule's record is cut short", (data) => ({ ...data, rolls: [data.rolls[0].replaceAll("record", "r")] })],
  ["it opposes itself", (data) => ({ ...data, flags: { dicewright: { reply: `{"version":1,"to":"${data._id}"}` } } })],
  [
    "it names a row",
    (data) => ({
      ...data,
      flags: { dicewright: { reply: data.flags.dicewright.reply.replace("{", '{"row":7,"values":3,') } },
    }),
  ],
])("a reply throws in no hook if %s", async (_, damage) => {
  const gm = await open({}, { script: () => Hooks.on("dicewright.verdict", () => {}) });
  const attack = await gm.say("/r fate(3)", 0, 0, 0, 0);
  await opposeAs(gm, "Goblin scout", "fate(5)", 0, 0, 0, 0);
  await verdict(attack).toBe("Fail 2 short");
  const stored = await gm.page.evaluate(() => game.messages.contents[1].toObject());
  await gm.page.evaluate((data) => game.messages.contents[1].update(data).then(() => {}), damage(stored));
  await verdict(attack).toBe("Success with style 3 shifts");
});
