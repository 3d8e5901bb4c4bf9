import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll } from "vitest";

export function run(program: string, args: string[], { env = {}, ...options } = {}) {
  const { status, stdout, stderr } = spawnSync(program, args, {
    encoding: "utf8",
    env: { ...process.env, LC_ALL: "C", ...env },
    ...options,
  });
  return { status, stdout, stderr };
}

export const dicewright = (args: string[], options = {}) =>
  run(process.execPath, [resolve("dist/library/cli.js"), ...args], options);

/** Makes empty folders outside the checkout, which go when the file's tests are done. */
export function useScratch() {
  const root = mkdtempSync(join(tmpdir(), "dicewright test "));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  return () => mkdtempSync(join(root, "x"));
}
