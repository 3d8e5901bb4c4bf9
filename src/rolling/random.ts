/** Where dice come from: the system's cryptographic source, a seed, or a script. */
import { badInput, DiceError } from "../notation/errors.js";
import { faceOnSide, type Shape } from "../notation/shape.js";

/** Faces in draw order, or a function from a die's number of sides to a side from 1 to that number. */
export type DiceScript = readonly (number | string)[] | ((sides: number) => number);

export interface Source {
  /** What the next die of this shape shows. */
  draw(shape: Shape): number | string;
  /** A number from 0 up to 1, for `random()`. */
  fraction(): number;
}

const WORD = 2 ** 32;
/** Up to here a 32-bit word times the sides is still exact as a double. */
const SMALL_DIE = 2 ** 21;

/** Fair dice from a stream of 32-bit words. Words that would favour some sides are thrown back. */
export abstract class WordSource implements Source {
  protected abstract word(): number;

  fraction(): number {
    return this.wide() / 2 ** 53;
  }

  draw(shape: Shape): number | string {
    const side = this.side(shape.sides);
    return shape.faces ? faceOnSide(shape, side) : side;
  }

  private wide(): number {
    return (this.word() >>> 11) * WORD + this.word();
  }

  private side(sides: number): number {
    if (sides >= 1 && sides <= SMALL_DIE && (sides | 0) === sides) {
      for (;;) {
        // Lemire's method: the high half of the product is the side, and the low half tells if it is fair.
        const word = this.word();
        const low = Math.imul(word, sides) >>> 0;
        if (low >= sides || low >= WORD % sides) return (((word * sides) / WORD) | 0) + 1;
      }
    }
    if (!Number.isSafeInteger(sides) || sides < 1) return Math.ceil((1 - this.fraction()) * sides) || 0;
    const fair = 2 ** 53 - (2 ** 53 % sides);
    for (;;) {
      const value = this.wide();
      if (value < fair) return (value % sides) + 1;
    }
  }
}

class CryptoSource extends WordSource {
  private readonly words = new Uint32Array(4096);
  private left = 0;

  protected word(): number {
    if (this.left === 0) this.left = crypto.getRandomValues(this.words).length;
    return this.words[--this.left] ?? 0;
  }
}

/** Chris Doty-Humphrey's sfc32. Users keep seeds, so what a seed rolls must never change. */
class SeededSource extends WordSource {
  private a = 0x243f6a88;
  private b = 0x85a308d3 | 0;
  private c = 0x13198a2e;
  private counter = 1;

  constructor(seed: string) {
    super();
    for (let index = 0; index < seed.length + 12; index++) {
      this.a ^= seed.charCodeAt(index) || 0;
      this.word();
    }
  }

  protected word(): number {
    const result = (this.a + this.b + this.counter) | 0;
    this.counter = (this.counter + 1) | 0;
    this.a = this.b ^ (this.b >>> 9);
    this.b = (this.c + (this.c << 3)) | 0;
    this.c = (((this.c << 21) | (this.c >>> 11)) + result) | 0;
    return result >>> 0;
  }
}

const SYSTEM = new CryptoSource();

const onDie = (side: unknown, low: number, high: number): side is number =>
  typeof side === "number" && Number.isInteger(side) && side >= low && side <= high;

function scripted(script: DiceScript, fallback: Source): Source {
  let used = 0;
  const refuse = (face: unknown, { sides }: Shape) =>
    new DiceError("script-face", undefined, { face: String(face), sides });
  return {
    fraction: () => fallback.fraction(),
    draw(shape) {
      const [low, high] = shape.faces ? [1, shape.sides] : [shape.lowest, shape.highest];
      if (typeof script === "function") {
        const side = low === high && !shape.faces && shape.sides < 1 ? low : script(shape.sides);
        if (onDie(side, low, high)) return faceOnSide(shape, side);
        throw refuse(side, shape);
      }
      if (used >= script.length) throw new DiceError("script-short", undefined, { count: used });
      const face = script[used++];
      const listed = shape.faces?.find(({ shows }) => shows === face);
      if (listed) return listed.shows;
      // On a custom die, a number that is not a face counts sides.
      if ((!shape.faces || shape.kind === "custom") && onDie(face, low, high)) return faceOnSide(shape, face);
      throw refuse(face, shape);
    },
  };
}

export function sourceFor({
  seed,
  dice,
}: {
  seed?: string | number | undefined;
  dice?: DiceScript | undefined;
}): Source {
  if (seed !== undefined && typeof seed !== "string" && typeof seed !== "number") throw badInput("seed");
  const random = seed === undefined ? SYSTEM : new SeededSource(String(seed));
  if (dice === undefined) return random;
  if (typeof dice !== "function" && !Array.isArray(dice)) throw badInput("dice");
  return scripted(dice, random);
}
