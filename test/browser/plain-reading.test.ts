/** What a card says must fit, be said once, and not mislead. */
import { expect, test } from "vitest";
import { countOf, useTable } from "../support/table.js";

const open = useTable();

test("a warning that holds in two places is given once", async () => {
  const { send, messages } = await open();
  await send("/r max(wod20(2), wod20(3))");
  await countOf(messages.locator(".dicewright-warning")).toBe(1);
});

test("a table of six outcomes fits the sidebar", async () => {
  const { send, messages } = await open();
  await send("/odds v5(3..10, 2, 4)");
  await messages.locator("summary").click();
  await countOf(messages.locator("thead th")).toBe(7);
  const hidden = await messages.locator(".dicewright-wide").evaluate((box) => box.scrollWidth - box.clientWidth);
  expect(hidden).toBe(0);
});

test("a changed pool is stored as its dice, with nothing taken away", async () => {
  const { page, send, messages } = await open();
  await send("/r yze(30, 2, 1)");
  await messages.locator('[data-id="push"]').click();
  await messages.locator('[data-dicewright="confirm"]').click();
  await countOf(messages.locator(".dicewright-changes")).toBe(1);
  const formula = await page.evaluate(() => game.messages.contents.at(-1).rolls[0].toJSON().formula);
  expect(formula).toMatch(/^\(30d6 \+ 2d6 \+ 1d6\)\[yze\(30, 2, 1\)/);
});
