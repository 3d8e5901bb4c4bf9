import { expect, test } from "vitest";
import { check, DiceError, listRules, print, rollSheet, summarize } from "../../src/index.js";

test.each([
  ["summarize", () => summarize("2d6")],
  ["summarize", () => summarize({})],
  ["print", () => print("2d6")],
  ["print", () => print(undefined)],
])("%s refuses what is not its kind of value", (_, call) => {
  expect(call).toThrow(DiceError);
});

test("options may be null", () => {
  expect(check("1d6", null).ok).toBe(true);
  expect(listRules(null)).toEqual(listRules());
  expect(rollSheet("A: 2d1", null)).toEqual(rollSheet("A: 2d1"));
});
