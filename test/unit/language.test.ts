import { readdirSync, readFileSync } from "node:fs";
import { afterEach, expect, test } from "vitest";
import { format, roll } from "../../src/index.js";
import { useLanguage } from "../../src/notation/language.js";

const texts = (code: string) => JSON.parse(readFileSync(`lang/${code}.json`, "utf8")).DICEWRIGHT;
const english = texts("en");
const placeholders = (all) =>
  Object.entries(all).map(([key, text]) => [key, [...new Set(text.match(/\{\w+\}/g))].sort()]);

afterEach(() => useLanguage({ code: "en", find: () => undefined }));

test.each(["de", "fr", "es"])("%s has English's keys and placeholders, and is marked as model-translated", (code) => {
  expect(placeholders(texts(code))).toEqual(placeholders(english));
  expect(JSON.parse(readFileSync("module.json", "utf8")).languages.find(({ lang }) => lang === code).name).toContain(
    "model-translated",
  );
});

test("no key is the start of another, which Foundry could not load", () => {
  const keys = Object.keys(english);
  expect(keys.filter((key) => keys.some((other) => other.startsWith(`${key}.`)))).toEqual([]);
});

test("every key that the code names outright, and every problem's code, has a text", () => {
  const files = ["src", "templates", "packs"].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((path) => `${folder}/${path}`),
  );
  const source = files
    .filter((path) => /\.(ts|hbs|js)$/.test(path))
    .map((path) => readFileSync(path, "utf8"))
    .join("\n");
  const named = Array.from(
    source.matchAll(/(?:say\("|text\("(?=\w+\.)|["']DICEWRIGHT\.)([\w.-]+)["']/g),
    ([, key]) => key,
  );
  const codes = Array.from(
    readFileSync("src/notation/errors.ts", "utf8").matchAll(/\| "([a-z-]+)"/g),
    ([, code]) => `problem.${code}`,
  );
  expect(named.length).toBeGreaterThan(80);
  expect([...named, ...codes].filter((key) => !(key in english || `${key}.other` in english))).toEqual([]);
});

test.each([
  ["en", ["0 successes", "1 success", "2 successes"]],
  ["de", ["0 Erfolge", "1 Erfolg", "2 Erfolge"]],
  ["es", ["0 éxitos", "1 éxito", "2 éxitos"]],
])("plurals in %s", (code, expected) => {
  useLanguage({ code, find: (key) => texts(code)[key] });
  expect(
    [
      [1, 1],
      [9, 1],
      [9, 9],
    ].map((dice) => /\((.*)\)/.exec(format(roll("2d10>8", { dice })))[1]),
  ).toEqual(expected);
});
