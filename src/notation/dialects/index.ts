/** Other tools' notations. Each is a front end that produces the same tree as ours. */

import { DiceError, excerpt } from "../errors.js";
import { type FillOptions, fillData, type RollData } from "../parse/data.js";
import type { Reader } from "../parse/grammar-actions.js";
import type { Host } from "../parse/host.js";
import type { Translation } from "./common.js";
import { dicelette, statNames } from "./dicelette.js";
import { parse } from "./grammar.peggy";

export const DIALECTS = ["roll20", "rpg", "avrae", "randsum", "dicelette"] as const;
export type Dialect = (typeof DIALECTS)[number];

export const DIALECT_NAMES: Record<Dialect, string> = {
  roll20: "Roll20",
  rpg: "rpg-dice-roller",
  avrae: "Avrae",
  randsum: "Randsum",
  dicelette: "Dicelette",
};

const PREFIX = /^\s*([a-z]\w*)\s*:/i;

export function prefixOf(text: string): Dialect | undefined {
  const name = PREFIX.exec(text)?.[1]?.toLowerCase();
  return DIALECTS.find((dialect) => dialect === name);
}

/** Takes off a prefix, which outranks the option. Spaces stand in for it, so that offsets hold. */
export function splitPrefix(text: string, asked: string | undefined): { dialect: Dialect | undefined; body: string } {
  if (asked === undefined && !text.includes(":")) return { dialect: undefined, body: text };
  const [prefix = "", name = asked] = PREFIX.exec(text) ?? [];
  const dialect = DIALECTS.find((known) => known === String(name).toLowerCase());
  if (name !== undefined && !dialect) {
    const params = { name: excerpt(String(name)), known: DIALECTS.join(", ") };
    throw new DiceError("unknown-dialect", { start: 0, end: prefix.length }, params);
  }
  return { dialect, body: " ".repeat(prefix.length) + text.slice(prefix.length) };
}

/** The formula as it reads with its data filled in. A reference that has no value stays. */
export function withData(formula: string, data: RollData): string {
  return fillData(formula, data, { keepMissing: true, bare: bareNames(formula, { data }) }).text;
}

export function readDialect(dialect: Dialect, text: string, reader: Reader): Translation {
  if (dialect === "dicelette") return dicelette(text, reader);
  return parse<Translation>(text, { startRule: dialect.charAt(0).toUpperCase() + dialect.slice(1), reader });
}

/** Under `dicelette:`, how to find its bare stat names. */
export function bareNames(
  formula: string,
  { data, dialect, host }: { data?: RollData; dialect?: Dialect; host?: Host },
): FillOptions["bare"] {
  const chosen = (formula.includes(":") ? prefixOf(formula) : undefined) ?? dialect;
  return chosen === "dicelette" ? statNames(data ?? {}, !!host) : undefined;
}
