/** For tests in which several users act on each other's cards. */
import { textOf } from "./table.js";

export const button = (within, name: string | RegExp) => within.getByRole("button", { name, exact: true });
const LADDER = /^(Terrible|Poor|Mediocre|Average|Fair|Good|Great|Superb|Fantastic|Epic|Legendary)$/;

/** What a card's band says, apart from a word for the total. */
export const verdict = (card) =>
  textOf(card.locator(".dicewright-outcome .dicewright-verdict", { hasNotText: LADDER }));
export const lead = (card) => textOf(card.locator(".dicewright-contest"));

export const rows = (card) => textOf(card.locator(".dicewright-request li"));
export const sum = (card) => textOf(card.locator(".dicewright-request-sum"));
export const rowOf = (card, name: string) => button(card, new RegExp(`^${name}`));

/** Clicks a row of the first message, and returns once the answer is posted. */
export async function answer(tab, name: string, ...faces: number[]) {
  const row = rowOf(tab.messages.first(), name);
  await row.waitFor();
  await tab.dice(...faces);
  await row.click();
  await tab.page.waitForFunction(() => nextFaces.length === 0 && game.messages.contents.at(-1).isAuthor);
}

/** Chooses an entry of a message's context menu, and returns the window that it opens. */
export async function fromMenu({ page }, card, entry: string) {
  await card.locator(".message-sender").click({ button: "right" });
  await page.locator(".context-item", { hasText: entry }).click();
  return page.locator(".dicewright-window");
}

export async function threeTabs(open, query = {}) {
  const gm = await open({ ...query, user: "gm" });
  return { gm, brakka: await gm.join("player"), mira: await gm.join("player2") };
}
