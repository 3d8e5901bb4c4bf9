import { describe, expect, test } from "vitest";
import { countOf, textOf, useTable } from "../support/table.js";
import { TWO_WORLDS } from "../support/worlds.js";

const open = useTable();

function trayOf(page) {
  const tray = page.locator(".dicewright-tray");
  return {
    tray,
    die: (name: string) => tray.getByRole("button", { name: `${name}:` }),
    button: (name: string) => tray.getByRole("button", { name, exact: true }),
    formula: () => textOf(tray.locator(".dicewright-formula")),
  };
}

describe.each(TWO_WORLDS)("Foundry $core, $system system", (world) => {
  test("the tray builds a roll, shows its odds, and rolls in the current mode", async () => {
    const { page, dice, posting } = await open(world);
    const { tray, die, button, formula } = trayOf(page);
    await die("d6").waitFor();
    const place = await die("d6").boundingBox();
    await die("d6").click({ clickCount: 3 });
    expect(await die("d6").boundingBox()).toEqual(place);
    await die("d6").click({ button: "right" });
    await die("d20").click();
    await tray.getByLabel("Bonus").fill("-1");
    await button("Advantage").click();
    await formula().toBe("2d20kh + 2d6 - 1");
    await tray.getByLabel("Sides").first().fill("7");
    await tray.getByLabel("Number of dice").first().fill("1");
    await textOf(tray).toMatch(/2d20kh \+ 1d7 - 1 .*Mean 16.8\d Range 1 to 26/);

    await page.getByRole("button", { name: "To GM" }).click();
    await dice(4, 15, 7);
    const card = await posting(() => button("Roll").click());
    await textOf(card).toMatch(/^Brakka the Giant .* 21$/);
    expect(await card.getAttribute("class")).toContain("whisper");
  });

  test("it follows the chat input, and a pool is built by keyboard", async () => {
    const { page, dice } = await open(world);
    const { tray, die, button, formula } = trayOf(page);
    await page.getByRole("button", { name: "Settings" }).click();
    await countOf(page.locator("#chat-notifications #chat-message + .dicewright-tray")).toBe(1);
    await die("d10").focus();
    for (const key of ["Enter", "Space", "Enter", "Delete"]) await page.keyboard.press(key);
    await button("Pool").press("Enter");
    await button("Ones cancel").press("Enter");
    await tray.getByLabel("Again").fill("9");
    await formula().toBe("2d10!>=9>8f1");
    await dice(9, 1, 8);
    await page.keyboard.press("Enter");
    await textOf(page.locator("#chat-notifications .chat-message")).toContain("1 success");
    await page.getByRole("button", { name: "Chat", exact: true }).click();
    await countOf(page.locator(".chat-form > .dicewright-tray")).toBe(1);
    await countOf(tray).toBe(1);
  });
});

test("favourites are saved for each user, and go to the macro bar", async () => {
  const { page, dice, posting, reload, flip } = await open();
  const { tray, die, button } = trayOf(page);
  await die("Fate die").click({ clickCount: 2 });
  await tray.getByLabel("What for?").fill("<b>Luck</b>");
  await button("Save").click();
  await reload();
  await button("<b>Luck</b>").dragTo(page.locator('#hotbar [data-slot="7"]'));
  await button("Put <b>Luck</b> on the macro bar").press("Enter");
  await textOf(page.locator("#hotbar button", { hasText: "Luck" })).toBe("5 <b>Luck</b> 7 <b>Luck</b>");
  for (const control of [button("<b>Luck</b>"), page.locator('#hotbar [data-slot="7"]')]) {
    await dice(1, 1);
    await textOf(await posting(() => control.click())).toMatch(/<b>Luck<\/b> 2dF .*2 Fair/);
  }
  await flip("user", "player");
  await die("d6").waitFor();
  await countOf(button("<b>Luck</b>")).toBe(0);
  await flip("user", "gm");
  await button("Delete <b>Luck</b>").click();
  await countOf(button("<b>Luck</b>")).toBe(0);
});

test("the tray gives way to Dice Tray unless it is asked for", async () => {
  const { page } = await open(
    {},
    { script: () => game.modules.set("dice-calculator", { id: "dice-calculator", active: true }) },
  );
  await page.getByRole("button", { name: "Settings" }).click();
  await page.getByLabel("Dice tray").first().waitFor();
  await countOf(page.locator(".dicewright-tray")).toBe(0);
  await page.locator("#settings").getByLabel("Dice tray").selectOption("Always");
  await countOf(page.locator(".dicewright-tray")).toBe(1);
});

test("a double click does once what one click does", async () => {
  const { page, messages, say } = await open();
  const { tray, die, button } = trayOf(page);
  await page.evaluate(() => game.settings.set("dicewright", "rules", { version: 1, text: "", tray: ["v5"] }));
  await die("d6").click();
  await tray.getByLabel("What for?").fill("Luck");
  await button("Save").click();
  await button("Put Luck on the macro bar").dblclick();
  await button("Vampire 5").dblclick();
  await page.getByText("everyone looks round").dblclick();
  await page.locator(".dicewright-request").waitFor();
  await button("Ask…").dblclick();
  await page.locator(".dicewright-window").waitFor();
  await say("Done");
  await countOf(page.locator("#hotbar button", { hasText: "Luck" })).toBe(1);
  await countOf(tray.getByLabel("Pool")).toBe(1);
  await countOf(messages).toBe(2);
  await countOf(page.locator(".dicewright-window")).toBe(1);
});

test("the focus goes back to the button that opened the list of games, and a game stays open after its roll", async () => {
  const { page, posting } = await open();
  const { tray, button } = trayOf(page);
  await button("Games…").click();
  await tray.getByLabel("Vampire 5").check();
  await button("Vampire 5").waitFor();
  await page.keyboard.press("Escape");
  await countOf(tray.locator(".dicewright-games")).toBe(0);
  await countOf(button("Games…").and(page.locator(":focus"))).toBe(1);
  await button("Vampire 5").click();
  await page.keyboard.type("5");
  await posting(() => page.keyboard.press("Enter"));
  expect(await tray.locator(":focus").inputValue()).toBe("5");
});

const withGames = (page, ...tray) =>
  page.evaluate((names) => game.settings.set("dicewright", "rules", { version: 1, text: "", tray: names }), tray);

test("a game master is asked once which game they play, and finds it by a search", async () => {
  const { page, reload, flip } = await open();
  const { tray, button } = trayOf(page);
  await flip("user", "player");
  await button("Dice").waitFor();
  await countOf(button("Which game do you play?")).toBe(0);
  await flip("user", "gm");
  await button("Which game do you play?").click();
  await page.keyboard.type("savage");
  await textOf(tray.locator(".dicewright-games")).toBe("Savage Worlds Savage Worlds damage");
  await reload();
  await button("Dice").waitFor();
  await countOf(button("Which game do you play?")).toBe(0);
});

test("named dice are clicked, an empty target is unknown, and Enter in “What for?” rolls", async () => {
  const { page, dice, posting } = await open();
  const { tray, die, button } = trayOf(page);
  await withGames(page, "cortex");
  await button("Cortex Prime").click();
  await die("d8").click({ clickCount: 3 });
  await die("d8").click({ button: "right" });
  await die("d4").click();
  await tray.getByLabel("What for?").fill("Leap");
  await dice(2, 5, 6);
  const card = await posting(() => page.keyboard.press("Enter"));
  await textOf(card).toMatch(/Leap Cortex Prime .* 2 5 6 11 Effect die d4/);
  expect(await tray.getByLabel("What for?").inputValue()).toBe("");
});

test("a rare value waits behind More unless it is set, and a faulty form is not saved", async () => {
  const { page, reload } = await open();
  const { tray, button } = trayOf(page);
  await withGames(page, "swade");
  await button("Savage Worlds").click();
  await page.keyboard.type("d8 +");
  await button("Save").click();
  await textOf(page.locator("#notifications li")).toMatch(/^Die needs/);
  await countOf(tray.locator(".dicewright-favourites")).toBe(0);
  expect(await tray.getByLabel("Wild die").isVisible()).toBe(false);
  await tray.getByText("More").click();
  await tray.getByLabel("Wild die").uncheck();
  await page.waitForFunction(() => JSON.stringify(game.settings.get("dicewright", "boxes")).includes('"wild_die","0"'));
  await reload();
  await button("Savage Worlds").click();
  expect(await tray.getByLabel("Wild die").isVisible()).toBe(true);
});

test.each([13, 14])("in Foundry %i, Alt+Up and Enter take the newest card's action", async (core) => {
  const { page, say } = await open({ core });
  const card = await say("/r fate(0, 1)", 0, 0, 0, 0);
  for (const key of ["Alt+ArrowUp", "Enter"]) await page.keyboard.press(key);
  await textOf(card.locator(".dice-total")).toBe("2");
});

test("a rule that a game master writes is offered for the tray", async () => {
  const { page } = await open();
  await page.getByRole("button", { name: "Settings" }).click();
  await page.getByRole("button", { name: "Edit the rules" }).click();
  await page.getByRole("textbox", { name: "Dice rules" }).fill("heist()\n  total = 2d6");
  await page.locator('#dicewright-rule-editor [data-action="save"]').click();
  await page.getByText("Put Heist in everyone’s dice tray?").waitFor();
  await page.getByRole("button", { name: "Yes" }).click();
  await countOf(trayOf(page).button("Heist")).toBe(1);
});

test("Enter rolls after a die has been clicked, and a star replaces no other favourite", async () => {
  const { page, posting } = await open();
  const { tray, die, button } = trayOf(page);
  for (const sides of ["d6", "d8"]) {
    await die(sides).click();
    await tray.getByLabel("What for?").fill("Axe");
    await button("Save").click();
  }
  await textOf(tray.locator('[data-key^="favourite:"]')).toBe("Axe Axe (2)");
  await die("d4").click();
  const card = await posting(() => page.keyboard.press("Enter"));
  await textOf(card.locator(".dice-formula")).toBe("1d6 + 1d8 + 1d4");
});

test("the tabs are one stop for the keyboard, Enter rolls after More, and a game that is taken out closes", async () => {
  const { page, posting } = await open();
  const { tray, button } = trayOf(page);
  const offer = (games) =>
    page.evaluate((names) => game.settings.set("dicewright", "rules", { version: 1, text: "", tray: names }), games);
  await offer(["fate", "swade"]);
  await button("Dice").focus();
  for (const key of ["ArrowRight", "ArrowRight", "Enter"]) await page.keyboard.press(key);
  await page.keyboard.type("d8");
  await countOf(tray.locator('[role=toolbar] [tabindex="0"]')).toBe(1);
  await tray.getByText("More").click();
  await textOf(await posting(() => page.keyboard.press("Enter"))).toContain("Savage Worlds d8");
  await offer(["fate"]);
  await countOf(tray.locator(".dicewright-game-form")).toBe(0);
});
