/** Thrown when a method cannot give the exact answer. The caller tries the next one, or estimates. */
export class OutOfReach {
  constructor(readonly reason: "budget" | "method") {}
}

/** What steps cost, in units of one multiply-and-add. Counting work, not time, gives every machine the same answers. */
export const COST = { outcome: 8, step: 40, pair: 90, object: 400, replay: 4000 } as const;

export const DEFAULT_BUDGET = 16_000_000;

export class Budget {
  constructor(private left: number) {}

  spend(units: number): void {
    this.left -= units;
    if (!(this.left >= 0)) throw new OutOfReach("budget");
  }
}

export function giveUp(): never {
  throw new OutOfReach("method");
}

/** The chance below which an explosion's tail is cut off. */
export const TAIL = 1e-15;

/** The chance given to an outcome that is there only to mark a bound. It moves no figure. */
export const TRACE = 1e-30;
