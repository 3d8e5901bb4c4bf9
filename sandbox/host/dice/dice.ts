/** Foundry's three kinds of die. */
import { DiceTerm } from "./dice-term.js";
import { compareResult, countMatches, keepOrDrop, RANKING, readTest } from "./modifiers.js";

const MOST_EXAMINED = 1000;

/** In `x3<5` the 3 is a cap. In `x5` it is the target. */
function readScan(modifier: string, usual: number): { matches(result: Loose): boolean; cap: number } {
  const [, first, comparison, second] = /^[a-z]+(\d+)?([<>=]+)?(\d+)?/i.exec(modifier) ?? [];
  const target = Number((comparison ? second : first) ?? usual);
  return {
    matches: ({ result }) => compareResult(result, comparison ?? "=", target),
    cap: comparison && first ? Number(first) : Infinity,
  };
}

/** Examines the active results in order, new ones included, until `isLast` says so of one's place. */
async function scan(
  { results }: DiceTerm,
  { matches, cap }: ReturnType<typeof readScan>,
  act: (result: Loose) => Promise<unknown>,
  isLast: (examined: number) => boolean,
): Promise<void> {
  for (let examined = 1, left = cap; examined <= results.length; examined++) {
    const result = results[examined - 1];
    if (!result.active) continue;
    if (left <= 0) return;
    if (matches(result)) {
      await act(result);
      left--;
    }
    if (isLast(examined)) return;
  }
}

function reroll(term: DiceTerm, modifier: string, recursive: boolean): Promise<void> {
  const starting = term.results.length;
  const replace = (result: Loose) => {
    Object.assign(result, { rerolled: true, active: false });
    return term.roll({ reroll: true });
  };
  return scan(term, readScan(modifier, 1), replace, (examined) => {
    const last = !recursive && examined >= starting;
    if ((last ? term.results.length : examined) > MOST_EXAMINED)
      throw new Error("Maximum recursion depth for rerolled dice exceeded");
    return last;
  });
}

function explode(term: DiceTerm, modifier: string, recursive: boolean): Promise<void> {
  const starting = term.results.length;
  const add = (result: Loose) => {
    result.exploded = true;
    return term.roll({ explode: true });
  };
  return scan(term, readScan(modifier, term.faces), add, (examined) => {
    const last = !recursive && examined === starting;
    if (!last && examined > MOST_EXAMINED) throw new Error("Maximum recursion depth for exploding dice exceeded");
    return last;
  });
}

function score(results: Loose[], succeeds: (face: number) => boolean): void {
  for (const result of results)
    Object.assign(result, { success: succeeds(result.result), count: succeeds(result.result) ? 1 : 0 });
}

function deduct(results: Loose[], modifier: string, cost: (face: number) => number): void {
  const { comparison, target, given } = readTest(modifier);
  for (const result of results) {
    if (given ? compareResult(result.result, comparison, target) : result.success === false) {
      result.failure = true;
      delete result.success;
    }
    if (result.failure) result.count = -cost(result.result);
  }
}

function clamp(results: Loose[], modifier: string, beyond: string): boolean {
  const bound = Number(/^[a-z]+(\d+)/i.exec(modifier)?.[1]);
  for (const result of results)
    if (compareResult(result.result, beyond, bound)) Object.assign(result, { count: bound, rerolled: true });
  return !Number.isNaN(bound);
}

export class Die extends DiceTerm {
  static DENOMINATION = "d";
  static MODIFIERS: Record<string, Loose> = {
    ...RANKING,
    r: "reroll",
    rr: "rerollRecursive",
    x: "explode",
    xo: "explodeOnce",
    min: "minimum",
    max: "maximum",
    even: "countEven",
    odd: "countOdd",
    cs: "countSuccess",
    cf: "countFailures",
    df: "deductFailures",
    sf: "subtractFailures",
    ms: "marginSuccess",
  };

  get denomination(): string {
    return `d${this.faces}`;
  }

  get total(): Loose {
    const total = super.total;
    const { marginSuccess, marginFailure } = this.options;
    if (total === undefined) return total;
    return marginSuccess ? total - marginSuccess : marginFailure ? marginFailure - total : total;
  }

  reroll(modifier: string, { recursive = false } = {}): Promise<void> {
    return reroll(this, modifier, recursive);
  }

  rerollRecursive(modifier: string): Promise<void> {
    return reroll(this, modifier, true);
  }

  explode(modifier: string, { recursive = true } = {}): Promise<void> {
    return explode(this, modifier, recursive);
  }

  explodeOnce(modifier: string): Promise<void> {
    return explode(this, modifier, false);
  }

  keep(modifier: string): void {
    keepOrDrop(this.results, modifier);
  }

  drop(modifier: string): void {
    keepOrDrop(this.results, modifier);
  }

  minimum(modifier: string): boolean {
    return clamp(this.results, modifier, "<");
  }

  maximum(modifier: string): boolean {
    return clamp(this.results, modifier, ">");
  }

  countEven(): void {
    score(this.results, (face) => face % 2 === 0);
  }

  countOdd(): void {
    score(this.results, (face) => face % 2 !== 0);
  }

  countSuccess(modifier: string): void {
    countMatches(this.results, modifier, "success");
  }

  countFailures(modifier: string): void {
    countMatches(this.results, modifier, "failure");
  }

  deductFailures(modifier: string): void {
    deduct(this.results, modifier, () => 1);
  }

  subtractFailures(modifier: string): void {
    deduct(this.results, modifier, (face) => face);
  }

  marginSuccess(modifier: string): void {
    const { comparison, target } = readTest(modifier);
    if (!target) return;
    if ([">", ">=", "="].includes(comparison)) this.options.marginSuccess = target;
    else if (["<", "<="].includes(comparison)) this.options.marginFailure = target;
  }
}

export class FateDie extends DiceTerm {
  static DENOMINATION = "f";
  static MODIFIERS: Record<string, Loose> = {
    r: Die.prototype.reroll,
    rr: Die.prototype.rerollRecursive,
    ...Object.fromEntries(Object.keys(RANKING).map((key) => [key, Die.prototype.keep])),
  };

  constructor(data: Loose = {}) {
    super({ ...data, faces: 3 });
  }

  async roll(options: Loose = {}): Promise<Loose> {
    const result = await super.roll(options);
    if (result.result === 1) result.success = true;
    if (result.result === -1) result.failure = true;
    return result;
  }

  mapRandomFace(uniform: number): number {
    return Math.ceil(3 * uniform - 2);
  }

  getResultLabel({ result }: Loose): string {
    return ["-", "&nbsp;", "+"][result + 1] ?? "undefined";
  }
}

export class Coin extends DiceTerm {
  static DENOMINATION = "c";
  static MODIFIERS: Record<string, Loose> = { c: "call" };

  constructor(data: Loose = {}) {
    super({ ...data, faces: 2 });
  }

  call(modifier: string): boolean {
    const side = /^c([01])/i.exec(modifier)?.[1];
    if (side) score(this.results, (face) => face === Number(side));
    return !!side;
  }

  mapRandomFace(uniform: number): number {
    return Math.round(uniform);
  }

  getResultLabel({ result }: Loose): string {
    return result === 1 ? "H" : "T";
  }

  getResultCSS({ result, success, failure }: Loose): (string | null)[] {
    return [
      this.constructor.name.toLowerCase(),
      result === 1 ? "heads" : "tails",
      success ? "success" : null,
      failure ? "failure" : null,
    ];
  }
}
