/** Generators of formulas, for the property tests. */
import fc from "fast-check";

/** `RUNS=20 npx vitest` tries twenty times as many cases, from other seeds. */
export function seeded(numRuns: number) {
  const times = Number(process.env.RUNS ?? 1);
  return { seed: 20_261_220 + times, numRuns: numRuns * times };
}

const int = (min: number, max: number) => fc.integer({ min, max });
const pick = fc.constantFrom;

/** Fills a template with generated parts: text`${int(1, 4)}d6`. */
export const text = (strings: TemplateStringsArray, ...parts: fc.Arbitrary<unknown>[]) =>
  fc.tuple(...parts).map((values) => String.raw(strings, ...values));

export const some = (part: fc.Arbitrary<string>, most: number, least = 0, separator = "") =>
  fc.array(part, { minLength: least, maxLength: most }).map((parts) => parts.join(separator));

const ranking = text`${pick("kh", "kl", "dh", "dl", "k", "d")}${int(1, 3)}`;
const comparison = text`${pick("=", "<", "<=", ">", ">=")}${int(1, 4)}`;

const coreFinite = fc.oneof(
  ranking,
  ranking,
  text`${pick("r", "xo")}${pick("1", "2", "<3", ">2", ">=3")}`,
  text`${pick("r", "rr", "x", "xo")}${int(1, 2)}${pick("=1", "<3", ">2")}`,
  text`${pick("min", "max")}${int(2, 3)}`,
  text`${pick("cs", "cf", "df", "sf", "ms")}${fc.oneof(comparison, int(1, 4))}`,
  pick("even.", "odd.", "df.", "sf."),
);
const coreEndless = text`${pick("rr", "x")}${pick("1", "2", "3", "<2")}`;

const ownFinite = fc.oneof(
  text`${pick("L", "H")}${int(1, 3)}`,
  text`${pick("only", "omit")}${fc.oneof(comparison, pick(">>2", "<<1", "=1|=3", ">>1|=1", ">>1|<<1"))}`,
  text`set${int(0, 5)}${comparison}`,
  text`${pick("anew", "boom", "fuse", "pen")}${int(1, 2)}${pick("=1", ">2", "=1|=3")}`,
  pick(
    "anew1<<1",
    "uniq1.",
    "uniq1>1",
    "sets2",
    "tally2",
    "tally3>1",
    "sa.",
    "sd.",
    "crit>=3",
    "fumble<2",
    "boom1=3''1=1",
  ),
);
const ownEndless = pick("!=3", "!!=3", "!p=3", "!!p=3", "anew=1|=2", "boom=3''=1");
const pool = text`${pick("hit>=", "hit<=", "hit=")}${int(2, 3)}${pick("", "botch<=1", "twice>=3", "twice=3botch=1", "miss<3", "fail<3")}`;

export interface Reach {
  /** Dicewright's notation as well as Foundry's. */
  own: boolean;
  /** Modifiers that can draw dice without end. */
  endless: boolean;
  mostDice: number;
  mostSides: number;
  depth: number;
}

export function diceTerms({ own, endless, mostDice, mostSides }: Omit<Reach, "depth">) {
  const modifier = fc.oneof(
    coreFinite,
    ...(endless ? [coreEndless] : []),
    ...(own ? [ownFinite] : []),
    ...(own && endless ? [ownEndless] : []),
  );
  const count = int(1, mostDice);
  const tail = own ? fc.oneof(pick(""), pick(""), pool) : pick("");
  const numbered = text`${count}d${int(3, mostSides)}${some(modifier, 3)}${tail}`;
  const others = fc.oneof(
    text`${count}dF${pick("", "kh1", "dl1", "r1", "r<0", "kl1r<1")}`,
    text`${count}dc${pick("", "c0", "c1")}`,
    text`${pick("(1d2)", "(-2)", "(3 / 2)", "0")}d${pick("3", "(1d2 + 1)")}${pick("", "kh1", "r1")}`,
  );
  const special = fc.oneof(
    text`${count}d${pick("{1,1,2}", "{-1,0:2,5}", "{Red,blue:2}", "{0.5,2}", "F.1")}${pick("", "kh1", ">1", "r1", "sets")}`,
    text`${count}d3${pick("adv", "dis", "avg2", ">2", ">2f1", ">(1 + 1)f1", ">(-1)sa", "r1adv")}`,
    text`sizeRoll(1, ${pick(2, 3)}, ${pick("-2", "0", "1", "1d2 - 1")})`,
    ...(endless ? [pick("3d4u", "2d4!>3f1", "2d6!!kh1", "2dF!", "3d6!>=5>4ds6")] : []),
  );
  return fc.oneof({ weight: 6, arbitrary: numbered }, others, ...(own ? [{ weight: 2, arbitrary: special }] : []));
}

export function formulas(reach: Reach): fc.Arbitrary<string> {
  const dice = diceTerms(reach);
  const constant = pick("0", "1", "2", "5", "1.5", "-3");
  if (reach.depth === 0) return fc.oneof({ weight: 4, arbitrary: dice }, constant);
  const inner = formulas({ ...reach, depth: reach.depth - 1 });
  const groupModifier = fc.oneof(
    pick(""),
    ranking,
    text`${pick("cs", "cf")}${comparison}`,
    ...(reach.own ? [pick(">3", "L", ">3f1", "sets")] : []),
  );
  const core = [
    dice,
    text`${inner} ${pick("+", "-", "*", "/", "%", "+ -", "* -")} ${inner}`,
    text`${pick("", "-")}(${inner})${pick("", "[fire]")}`,
    text`{${some(inner, 3, 1, ", ")}}${groupModifier}`,
    text`${pick("floor", "ceil", "abs", "round")}(${inner})`,
    // Foundry rolls a function's arguments all at once, so their dice only come in order if just one has any.
    text`${pick("min", "max")}(${inner}, ${constant})`,
  ];
  const own = [
    text`(${inner} ${pick(">=", "<", "==", "!=", "vs", "vs <", "&&", "||")} ${inner})`,
    text`(${inner} > 2 ? ${inner} : ${inner})`,
    text`(${inner}) ** 2`,
    text`withTotal(${inner}, thatTotal() * thatTotal() + 1d2)`,
    text`{${int(1, 2)}d3, 1d4${pick("", "r1", "xo4")}}each.${pick("kh2", "dl1", "hit>2")}`,
  ];
  return fc.oneof(...core, ...(reach.own ? own : []));
}

export const FOUNDRY_FORMULAS = formulas({ own: false, endless: true, mostDice: 5, mostSides: 8, depth: 2 });
export const ALL_FORMULAS = formulas({ own: true, endless: true, mostDice: 5, mostSides: 8, depth: 2 });
