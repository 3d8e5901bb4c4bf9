import { type RollInput, toFormula } from "../notation/description.js";
import { badInput, DiceError, excerpt } from "../notation/errors.js";
import { fillData, type RollData } from "../notation/parse/data.js";
import { type Source, sourceFor } from "../rolling/random.js";
import { type Band, type OutcomeResult, rollWithBands } from "./bands.js";
import { type DrawOptions, rollOne } from "./formula-to-result.js";
import { type Row, readRows } from "./table-text.js";

export interface RolledRow extends Row {
  result: OutcomeResult;
}

/** Rows, formulas by name, or the text that `/sheet` takes. */
export type SheetInput = readonly Row[] | Readonly<Record<string, RollInput>> | string;

const MOST_ROWS = 100;

export function rowsOf(input: SheetInput): Row[] {
  if (typeof input !== "string" && (typeof input !== "object" || input === null)) throw badInput("rows");
  const rows: Row[] =
    typeof input === "string"
      ? readRows(input)
      : Array.isArray(input)
        ? input
        : Object.entries(input).map(([name, roll]) => ({ name, roll }));
  if (rows.length > MOST_ROWS) throw new DiceError("too-big", undefined);
  rows.forEach((row, index) => {
    if (typeof row?.name !== "string" || row.name === "" || rows.findIndex(({ name }) => name === row.name) < index) {
      throw new DiceError("bad-row", undefined, { text: excerpt(String(row?.name)) });
    }
  });
  return rows;
}

/** How a formula refers to a row: `Hit points` is `@Hit_points`. */
const keyOf = (name: string): string => name.replace(/\s+/g, "_");

/** The roll data, with the rows' totals laid over it. The data itself is left as it is. */
export function dataWith(data: RollData | undefined, values: [name: string, value: unknown][]): RollData {
  const base = data ?? {};
  const laid = Object.fromEntries(values.map(([name, value]) => [keyOf(name), value]));
  const properties = { ...Object.getOwnPropertyDescriptors(base), ...Object.getOwnPropertyDescriptors(laid) };
  // The getters of a system's data classes must still run on the real thing.
  return new Proxy(Object.create(base, properties), { get: (copy, key) => Reflect.get(copy, key, base) });
}

/** Whether a row's formulas refer to another row. */
function dependsOn(row: Pick<Band, "roll" | "bands">, name: string): boolean {
  const formula = row.roll === undefined ? "" : toFormula(row.roll);
  const refers = fillData(formula, { [keyOf(name)]: 0 }).missing.length < fillData(formula, {}).missing.length;
  return refers || !!row.bands?.some((band) => dependsOn(band, name));
}

/** The row called `name`, and the later rows that its total flows into. */
export function affectedRows(rows: readonly Row[], name: string): string[] {
  const index = rows.findIndex((row) => row.name === name);
  if (index < 0) throw new DiceError("bad-row", undefined, { text: excerpt(String(name)) });
  const affected = [name];
  for (const row of rows.slice(index + 1))
    if (affected.some((earlier) => dependsOn(row, earlier))) affected.push(row.name);
  return affected;
}

export class Sheet {
  #rows: RolledRow[] = [];
  readonly #options: DrawOptions;
  readonly #source: Source;

  constructor(input: SheetInput, options: DrawOptions = {}) {
    this.#options = options;
    this.#source = sourceFor(options);
    for (const row of rowsOf(input)) this.#rows.push(this.#roll(row, this.#rows));
  }

  get rows(): readonly RolledRow[] {
    return this.#rows;
  }

  /** Each row's total, by name. */
  get totals(): Record<string, number> {
    return Object.fromEntries(this.#rows.map(({ name, result }) => [name, result.total]));
  }

  add(name: string, roll: RollInput, bands?: Band[]): this {
    const row = { name, roll, ...(bands && { bands }) };
    rowsOf([...this.#rows, row]);
    this.#rows = [...this.#rows, this.#roll(row, this.#rows)];
    return this;
  }

  /** Takes a row out. Later rows keep what they rolled. */
  remove(name: string): this {
    affectedRows(this.#rows, name);
    this.#rows = this.#rows.filter((row) => row.name !== name);
    return this;
  }

  /** Rolls one row again, and with it the rows that use its total. With no name, it rolls them all. */
  reroll(name?: string): this {
    const affected = name === undefined ? this.#rows.map((row) => row.name) : affectedRows(this.#rows, name);
    const rows: RolledRow[] = [];
    for (const row of this.#rows) rows.push(affected.includes(row.name) ? this.#roll(row, rows) : row);
    this.#rows = rows;
    return this;
  }

  toJSON(): { rows: readonly RolledRow[] } {
    return { rows: this.#rows };
  }

  #roll(row: Row, earlier: RolledRow[]): RolledRow {
    const data = dataWith(
      this.#options.data,
      earlier.map(({ name, result }) => [name, result.total]),
    );
    const options = { ...this.#options, data };
    return {
      ...row,
      result: rollWithBands(row.roll, row.bands ?? [], options, (formula) => rollOne(formula, options, this.#source)),
    };
  }
}

export function rollSheet(input: SheetInput, options: DrawOptions = {}): Sheet {
  return new Sheet(input, options ?? {});
}
