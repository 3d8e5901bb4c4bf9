/** Each folder in test/fixtures holds what a release stored and offered. They are never edited, only added to. */
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import * as library from "../../src/index.js";
import { surfaceOf } from "../support/surface.js";
import { countOf, textOf, useTable } from "../support/table.js";

const open = useTable();

/** Lines that a release exported with another verdict than their cards showed, and what those cards said. */
const CORRECTED = {
  "fate(3): [+, 0, 0, 0] = 4 (Great; Success with style; Shifts 4)":
    "fate(3): [+, 0, 0, 0] = 4 (Great; Success; Shifts 2)",
  "fate(3): [0, 0, 0, -] = 2 (Fair; Success; Shifts 2)": "fate(3): [0, 0, 0, -] = 2 (Fair; Fail; Shifts -2)",
  "fate(1): [+, +, 0, 0] = 3 (Good)": "fate(1): [+, +, 0, 0] = 3 (Good; Success; Shifts 1)",
};

/** What a release's contests and requests said, and the same facts in the words of today's cards. */
const REWORDED = [
  [
    "Brakka the Giant leads by 2 Brakka the Giant 4 Brakka the Giant 2 Brakka the Giant leads by 2 Brakka the Giant: Success Brakka the Giant 4 Brakka the Giant 2",
    "vs Brakka the Giant · 2 Wins by 2 vs Brakka the Giant · 4 Loses by 2",
  ],
  ["opposition 2 Half must pass", "opposition 2 · Half must pass"],
  ["pool @str Gather 5", "pool @str · Gather 5"],
];

describe.each(readdirSync("test/fixtures"))("release %s", (release) => {
  const fixture = (name: string) => JSON.parse(readFileSync(`test/fixtures/${release}/${name}.json`, "utf8"));
  const { dice, text, together = "", byHand = "" } = fixture("expected");
  const stored = Object.fromEntries([
    ["stand-in.plain.messages", JSON.stringify(fixture("messages"))],
    ...Object.entries(fixture("settings")).map(([key, value]) => [
      `stand-in.plain.setting.${["rules", "freeChanges"].includes(key) ? "world" : "gm"}.dicewright.${key}`,
      JSON.stringify(value),
    ]),
  ]);
  const script = `() => Object.assign(localStorage, ${JSON.stringify(stored)})`;

  test.each([13, 14].flatMap((core) => ["on", "off"].map((module) => ({ core, module }))))(
    "its messages open whole in Foundry $core with the module $module",
    async (query) => {
      const { page, messages } = await open(query, { script });
      await countOf(messages).toBe(fixture("messages").length);
      await textOf(messages.locator(".dice-total")).toBe(dice.map((line) => line.split(":")[0]).join(" "));
      const faces = await page.evaluate(() =>
        game.messages.contents
          .flatMap(({ rolls }) => rolls)
          .map(
            (roll) =>
              `${roll.total}: ${roll.dice.map(({ results }) => results.map(({ result }) => result).join(" ")).join(" | ")}`,
          ),
      );
      expect(faces).toEqual(dice);
    },
  );

  test("its cards, sheets and settings still work, and the module's API is all there", async () => {
    const { page, dice: give } = await open({}, { script });
    const { said, api } = await page.evaluate(() => {
      const { api: offered } = game.modules.get("dicewright");
      return { said: String(offered.visibleRolls()).split("\n"), api: Object.keys(offered) };
    });
    expect(said).toEqual(text.map((line) => CORRECTED[line] ?? line));
    expect(api).toEqual(expect.arrayContaining(fixture("api").module));
    await textOf(page.locator(".dicewright-contest, .dicewright-request")).toBe(
      REWORDED.reduce((said, [then, now]) => said.replace(then, now), together),
    );
    await textOf(page.locator(".dicewright-by-hand")).toBe(byHand);
    const charts = fixture("messages").filter(({ flags }) => /"(odds|range)"/.test(flags.dicewright?.card));
    await countOf(page.locator(".dicewright-odds")).toBe(charts.length);
    await countOf(page.locator(".dicewright-crib > button:last-child, .dicewright-favourites")).toBe(2);
    await countOf(page.locator('[data-key^="rule:"]')).toBe(fixture("settings").rules?.tray.length ?? 0);

    await page.locator(".dicewright-row").first().getByRole("button", { name: "Details" }).click();
    await countOf(page.locator(".dicewright-standing > *")).toBe(0);
    await give(6, 6, 6, 6, 1);
    await page.getByRole("button", { name: "Roll STR again" }).click();
    await textOf(page.locator(".dicewright-row .dice-total")).toBe("18 24");
  });

  test("its exported log imports, and the library's API is all there", () => {
    expect(String(new library.RollLog().import(fixture("log"))).split("\n")).toEqual(text);
    const surface = new Set(surfaceOf(library));
    expect(fixture("api").library.filter((line) => !surface.has(line))).toEqual([]);
  });
});
