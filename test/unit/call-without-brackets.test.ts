import { expect, test } from "vitest";
import { check } from "../../src/index.js";

test.each([
  ["v5 7 2 3", "v5(7, 2, 3)"],
  ["v5 7, 2", "v5(7, 2)"],
  ["fate 2", "fate(2)"],
])("%s is offered as %s", (typed, call) => {
  expect(check(typed).problems[0].fix).toBe(call);
});
