/** What is in the dice tray, and the formula that it stands for. */

import { ANY } from "../../notation/tree/rule/any-target.js";
import type { DieKind } from "../card/die-view.js";
import type { RuleListing } from "../words/rule-words.js";
import type { GameLayout } from "./game-layout.js";

/** A game's form, with what is in each of its boxes. */
export interface FilledGame {
  listing: RuleListing;
  values: Map<string, string>;
  layout?: GameLayout;
  /** The user has opened its rare values. */
  showsMore?: boolean;
}

export interface Tray {
  /** `die` is what follows the d: a number of sides, F or c. */
  dice: { count: number; die: string }[];
  bonus: number;
  edge: "advantage" | "disadvantage" | undefined;
  pool: boolean;
  difficulty: number;
  /** The lowest face that adds a die, or 0 for none. */
  again: number;
  cancel: boolean;
  /** A rule in place of dice. */
  rule?: FilledGame | undefined;
}

export const TRAY_DICE: readonly string[] = ["4", "6", "8", "10", "12", "20", "100", "F", "c"];

export function emptyTray(): Tray {
  return { dice: [], bonus: 0, edge: undefined, pool: false, difficulty: 8, again: 0, cancel: false };
}

export function kindOfDie(die: string | number): DieKind {
  const letter = String(die).toLowerCase();
  return letter === "f"
    ? { kind: "fate", sides: 3 }
    : letter === "c"
      ? { kind: "coin", sides: 2 }
      : { kind: "sided", sides: Number(die) };
}

export function countOf({ dice }: Tray, die: string): number {
  return dice.reduce((sum, each) => sum + (each.die === die ? each.count : 0), 0);
}

export function withDie(tray: Tray, die: string, change: number): Tray {
  const dice = tray.dice.some((each) => each.die === die) ? tray.dice : [...tray.dice, { count: 0, die }];
  const first = dice.find((each) => each.die === die);
  return {
    ...tray,
    rule: undefined,
    dice: dice
      .map((each) => (each === first ? { die, count: each.count + change } : each))
      .filter(({ count }) => count > 0),
  };
}

function poolText({ pool, again, difficulty, cancel }: Tray, die: string): string {
  if (!pool || kindOfDie(die).kind !== "sided") return "";
  const explosion = again > 0 && again <= Number(die) ? (again === Number(die) ? "!" : `!>=${again}`) : "";
  return `${explosion}>${difficulty}${cancel ? "f1" : ""}`;
}

/** An empty box is asked for, unless it is the target or the rule works it out. A value at its default is left out. */
export function ruleFormula({ listing, values, layout }: FilledGame): string {
  const given = listing.parameters.flatMap(({ name, default: usual, optional }) => {
    const text = values.get(name) || (name === layout?.target && !optional ? ANY : "");
    if (text ? text === String(usual) : optional) return [];
    return `${name}: ${text || (usual === undefined ? `?{${name}}` : `?{${name}|${usual}}`)}`;
  });
  return `${listing.name}(${given.join(", ")})`;
}

function isEmptyPool({ layout, values }: FilledGame): boolean {
  return !!layout?.pool.length && layout.pool.every(({ name }) => ["", "0"].includes(values.get(name) ?? ""));
}

/** Advantage goes on a lone d20 if there is one, and otherwise on all the dice together. */
export function trayFormula(tray: Tray): string {
  const { bonus, edge, pool, rule } = tray;
  if (rule) return isEmptyPool(rule) ? "" : ruleFormula(rule);
  const keep = edge === "advantage" ? "kh" : "kl";
  const terms = tray.dice
    .filter(({ count }) => count > 0)
    .map(({ count, die }) => `${count}d${die}${poolText(tray, die)}`);
  if (terms.length === 0) return "";
  const d20 = edge && !pool ? terms.indexOf("1d20") : -1;
  const sum = (d20 < 0 ? terms : [`2d20${keep}`, ...terms.toSpliced(d20, 1)]).join(" + ");
  const dice = edge && d20 < 0 ? `{${sum}, ${sum}}${keep}` : sum;
  return bonus ? `${dice} ${bonus < 0 ? "-" : "+"} ${Math.abs(bonus)}` : dice;
}
