// Draws the pictures in docs/images again, from the table.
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
const SIZED = ["/r sizeRoll(1, 8, @size)", 6, 2, 5];

const table = await tableWith("", [POOL, FATE, SIZED]);
await table.getByLabel("Attack formula").fill("(@str + @brawl)d10!>8f1");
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
  await tableWith("system=heavy", [["/odds 4d6kh3 vs 15"], ["/odds 2d6; 1d12"], ["/odds 8d10!>8f1"]]),
  "odds",
);

await browser.close();
server.close();
