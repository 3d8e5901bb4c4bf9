/** Between Foundry's `results` and the dice that the rules work on. */
import type { Die } from "../../../rolling/die.js";

/** A Foundry result, with what our modifiers store beside Foundry's own fields. */
export interface Result extends foundry.dice.terms.DiceTerm.Result {
  /** A die that went into the next whole result, and is worth nothing by itself. */
  part?: boolean;
  /** What the die stands for, where that is not the `result` that came up: a compounded sum, or a custom face. */
  face?: number;
  /** Dice So Nice's flag, for a result that no die shows. Finished rolls have had none since 0.3.0. */
  hidden?: boolean;
  added?: boolean;
  word?: string;
  critical?: boolean;
  fumble?: boolean;
  matched?: boolean;
  joined?: number;
  cause?: number;
}

const FLAGS = ["exploded", "success", "failure", "critical", "fumble", "matched"] as const;
const LINEAGE = ["joined", "cause"] as const;

/** The result that each die came from, so that fields which other packages added survive. */
const origins = new WeakMap<Die, Result>();

/** `count` is how many dice the term began with. */
export function toDice(results: readonly Result[], count = Infinity): Die[] {
  const dice: Die[] = [];
  let landed: number[] = [];
  for (const result of results) {
    if (result.part) {
      landed.push(result.result);
      continue;
    }
    if (result.face !== undefined) landed.push(result.result);
    const face = (result.face ?? result.result) || 0;
    const die: Die = { face, value: result.count ?? face, kept: !!result.active };
    // Foundry flags a Fate die's plus and minus as success and failure, without counting anything.
    const counted = result.count !== undefined;
    for (const flag of FLAGS) {
      if (result[flag] !== undefined && (counted || (flag !== "success" && flag !== "failure")))
        die[flag] = result[flag];
    }
    if (result.added ?? dice.length >= count) die.added = true;
    if (!die.kept) die[result.rerolled && !result.discarded ? "rerolled" : "dropped"] = true;
    if (result.word !== undefined) die.word = String(result.word);
    for (const field of LINEAGE) if (Number.isInteger(result[field])) die[field] = result[field];
    if (landed.length > 0) die.landed = landed;
    landed = [];
    origins.set(die, result);
    dice.push(die);
  }
  return dice;
}

/**
 * While modifiers run, Foundry's must find a die's whole face in its `result`. So a die that shows anything but what
 * came up is its throws, out of play, and then one hidden result.
 */
export function toResults(dice: readonly Die[]): Result[] {
  return dice.flatMap((die) => {
    const { count: _count, word: _word, face: _face, ...origin } = origins.get(die) ?? {};
    const result: Result = { ...origin, result: die.face, active: die.kept, added: !!die.added };
    for (const flag of FLAGS) {
      if (die[flag] === undefined) delete result[flag];
      else result[flag] = die[flag];
    }
    if (die.value !== die.face || die.success !== undefined || die.failure !== undefined) result.count = die.value;
    if (die.dropped) result.discarded = true;
    if (die.rerolled) result.rerolled = true;
    if (die.word !== undefined) result.word = die.word;
    for (const field of LINEAGE) if (die[field] !== undefined) result[field] = die[field];
    if (!die.landed) return result;
    const last = die.landed.length - 1;
    const parts = die.landed.map(
      (face, index): Result => ({ result: face, active: false, discarded: true, part: true, exploded: index < last }),
    );
    return [...parts, { ...result, hidden: true }];
  });
}

/** Once the modifiers have run, each result is a die that was thrown. The last throw of a die holds its worth. */
export function asThrown(dice: readonly Die[]): Result[] {
  return dice.flatMap((die) => {
    const results = toResults([die]);
    const last = die.landed?.at(-1);
    if (last === undefined) return results;
    const { hidden: _hidden, ...whole } = results.at(-1) ?? {};
    const earlier = results.slice(0, -2).map((part) => ({ ...part, active: die.kept, discarded: !die.kept, count: 0 }));
    return [...earlier, { ...whole, result: last, face: die.face, count: die.value }];
  });
}
