// Draws the pictures in docs/images again, from the table.
import { readFileSync } from "node:fs";
import { launchChromium } from "./chromium.js";
import { serveTable } from "./server.js";

const [server, browser] = await Promise.all([serveTable(), launchChromium()]);

/** Opens the table and sends each line to chat, with the faces that its dice are to show. */
async function tableWith(query, lines) {
  const context = await browser.newContext({
    viewport: { width: 1180, height: 760 },
    deviceScaleFactor: 1.5,
    reducedMotion: "reduce",
  });
  const page = await context.newPage();
  await page.clock.setFixedTime("2026-01-01T20:00:00");
  await page.goto(`${server.url}?${query}`);
  await page.locator(".dicewright-tray button").first().waitFor();
  for (const [index, [text, ...faces]] of lines.entries()) {
    await page.evaluate(
      ([line, left]) => {
        CONFIG.Dice.fulfillment.methods.script = { handler: () => left.shift() };
        CONFIG.Dice.fulfillment.defaultMethod = "script";
        return ui.chat.processMessage(line).then(() => {});
      },
      [text, faces],
    );
    await page.locator("#chat .chat-message").nth(index).waitFor();
  }
  return page;
}

const save = (target, name, options = {}) =>
  target.screenshot({ path: `docs/images/${name}.png`, caret: "hide", ...options });

/** Lays the chat log out in columns of the sidebar's width. */
async function saveLog(page, name) {
  await page.addStyleTag({
    content: `body { display: block; } body > :not(#sidebar), #sidebar > nav, .chat-form { display: none; }
      #chat .chat-log { flex: none; width: 900px; padding: 6px 6px 0; columns: 3; column-gap: 6px; }
      .chat-message { margin-top: 0; break-inside: avoid; }`,
  });
  await save(page.locator("#chat .chat-log"), name);
}

const POOL = ["/r 5d10!>8f1", 10, 1, 8, 5, 9, 3];
const FATE = ["/r 4dF + @skills.fight", 1, -1, 0, 1];
const VAMPIRE = ["/r v5(7, 2, 4) # Break down the door", 10, 3, 6, 2, 4, 8, 1];

const table = await tableWith("", [["/r fate(@skills.fight, 3) # Hold the line", 1, -1, 0, 0], VAMPIRE]);
await table.getByRole("button", { name: "Not now" }).click();
await table.getByRole("button", { name: "Invoke: +2" }).click();
await table.getByRole("button", { name: "Willpower", exact: true }).click();
await table.getByLabel("Attack formula").fill("wod20(@str + @brawl, 7)");
await save(table, "table");

await table.getByLabel("Attack formula").fill("2d20kh + @s");
await save(table, "field", {
  clip: await table
    .locator("#item")
    .boundingBox()
    .then((box) => ({ ...box, height: 300 })),
});

for (const key of ["die:20", "die:4", "advantage"]) await table.click(`[data-key="${key}"]`);
await table.getByLabel("Bonus").fill("3");
await save(table.locator(".chat-form"), "tray");

const game = await tableWith("", [VAMPIRE]);
await game.evaluate(() =>
  globalThis.game.settings.set("dicewright", "rules", { version: 1, text: "", tray: ["v5", "rouse"] }),
);
await game.getByRole("button", { name: "Vampire 5" }).click();
await game.getByLabel("Pool").fill("@str + @brawl");
await game.getByLabel("Hunger", { exact: true }).fill("2");
await game.setViewportSize({ width: 1180, height: 500 });
await save(game.locator("#chat"), "game-tray");

const cards = await tableWith("theme=light", [
  POOL,
  FATE,
  ["/r 2d20kh + @mod vs 15", 20, 7],
  ["/r 4d6r1kh3", 1, 6, 3, 2, 5],
  ["/r 2d6 + @strr", 4, 3],
  ["/sheet STR, DEX: 4d6L; HP: 1d10 + @DEX", 6, 5, 2, 4, 3, 1, 4, 4, 7],
  ["/outcome 2d6 + 1; 10+: Hit; 7-9: Partial; else: Miss", 3, 4],
]);
await cards.getByRole("button", { name: "Details" }).nth(3).click();
await saveLog(cards, "cards");

await saveLog(
  await tableWith("system=heavy", [["/odds 4d6kh3 vs 15"], ["/odds 2d6; 1d12"], ["/odds v5(3..10, 2, 4)"]]),
  "odds",
);

const GAMES = [
  ["/r fate(2, 1)", 1, 1, 0, 0],
  ["/r v5(6, 2, 3)", 10, 3, 6, 2, 10, 1],
  ["/r wod20(5, 7)", 3, 1, 4, 6, 2],
  ["/r cofd(4)", 10, 3, 8, 5, 9],
  ["/r genesys(2, 1, 0, 2)", 7, 4, 12, 4, 2],
  ["/r sr5(5, 0, 1)", 1, 1, 5, 1, 3],
  ["/r yze(2, 2, 0, 1)", 6, 1, 3, 4, 2],
  ["/r ironsworn(2, 9)", 1, 7, 7],
  ["/r daggerheart(2, 12)", 4, 9],
  ["/r swade(8, 1)", 8, 3, 2],
  ["/r blades(3)", 6, 2, 6],
  ["/r coc7(55, 1)", 7, 2, 4],
];
await saveLog(await tableWith("theme=dark", GAMES), "games");

const together = await tableWith("theme=light", [
  ["/request sheet vs 15; half # Stealth"],
  ["/request wod20(@str + @brawl); for Brakka, Mira; goal 10 in 4 # Hold the gate"],
]);
const messages = together.locator("#chat .chat-message");
await together.evaluate(() => {
  const faces = [7, 17, 7, 9, 2, 6, 10, 1, -1, 0, 0, 1, 0, 0, 0, -1, -1, -1, 0];
  CONFIG.Dice.fulfillment.methods.script = { handler: () => faces.shift() };
});
for (const [count, name] of [/^Brakka/, /^Mira/].entries()) {
  await messages.first().getByRole("button", { name }).click();
  await together.getByRole("button", { name: "Check dex" }).nth(count).click();
  await messages.nth(2 + count).waitFor();
}
await messages
  .nth(1)
  .getByRole("button", { name: /^Brakka/ })
  .click();
await messages.nth(4).waitFor();
await together.evaluate(async () => {
  const { api } = globalThis.game.modules.get("dicewright");
  const as = (id) => ({ speaker: ChatMessage.getSpeaker({ token: canvas.tokens.get(id).document }) });
  const attack = await api.toChat("fate(3)", { ...as("scout"), flavor: "Fire bomb" });
  for (const id of ["brakka", "vale"]) await api.oppose(attack, "fate(@skills.fight)", as(id));
});
await together.getByText("vs Mira").waitFor();
await together.getByText("to get there").waitFor();
await together.getByRole("button", { name: "Ask…" }).click();
await together.getByRole("button", { name: "Stealth", exact: true }).click();
await save(together.locator(".dicewright-window"), "picker");
await together.addStyleTag({ content: ".chat-message:nth-child(n + 7) { display: none; }" });
await saveLog(together, "together");

const editor = await tableWith("", []);
await editor.getByRole("button", { name: "Settings" }).click();
await editor.getByRole("button", { name: "Edit the rules" }).click();
const tutorial = [...readFileSync("docs/writing-a-rule.md", "utf8").matchAll(/```rules\n([^`]*)/g)];
await editor.getByRole("textbox", { name: "Dice rules" }).fill(tutorial.at(-1)[1]);
await editor.getByLabel("A roll to try").fill("heist(4, 2)");
await save(editor.locator("#dicewright-rule-editor"), "editor");

await browser.close();
server.close();
