/** Tells whether one of Foundry's own modifiers still does what Foundry has it do. */

/** The methods that Foundry's Die names for its keys, as its API documents them. */
const DOCUMENTED: Record<string, string> = {
  r: "reroll",
  rr: "rerollRecursive",
  x: "explode",
  xo: "explodeOnce",
  k: "keep",
  kh: "keep",
  kl: "keep",
  d: "drop",
  dh: "drop",
  dl: "drop",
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

interface TermClass {
  prototype: object;
}

function handlerOf(kind: TermClass, key: string): unknown {
  const handler: unknown = Reflect.get(kind, "MODIFIERS")?.[key];
  return typeof handler === "string" ? Reflect.get(kind.prototype, handler) : handler;
}

/** A package may write into Foundry's own table. If most of it differs, it is Foundry that has changed. */
function rewrittenKeys(): string[] {
  const keys = Object.keys(DOCUMENTED);
  const rewritten = keys.filter((key) => Reflect.get(foundry.dice.terms.Die.MODIFIERS, key) !== DOCUMENTED[key]);
  return rewritten.length < keys.length / 2 ? rewritten : [];
}

/** Which of the `keys` run other code in `kind` than in `core`, the class of Foundry's that it stands for. */
export function replacedKeys(kind: TermClass, core: TermClass, keys: readonly string[]): string[] {
  const rewritten = core === foundry.dice.terms.Die ? rewrittenKeys() : [];
  const isReplaced = (key: string) => {
    const handler = handlerOf(kind, key);
    return handler !== undefined && (handler !== handlerOf(core, key) || rewritten.includes(key));
  };
  return keys.filter(isReplaced);
}
