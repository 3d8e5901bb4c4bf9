/** The one tree that every notation is read into. It is plain data and is never changed once built. */
export type Node = NumberNode | WordNode | DiceNode | GroupNode | CallNode | BracketNode | NegateNode | ChainNode;

export interface Span {
  start: number;
  end: number;
}

interface Term {
  /** Foundry's flavor: `2d6[fire]`. */
  label?: string;
  span?: Span;
}

export interface NumberNode extends Term {
  type: "number";
  value: number;
}

/** Text handed as it stands to a function that a game system owns. */
export interface WordNode extends Term {
  type: "word";
  text: string;
}

export interface Modified extends Term {
  modifiers: Modifier[];
  /** Modifier text that is Foundry's to read. Inside Foundry it is passed on untouched. */
  written?: string;
}

export interface DiceNode extends Modified {
  type: "dice";
  count: NumberNode | BracketNode;
  die: DieType;
}

/** `{a, b}`: modifiers act on the members' totals. */
export interface GroupNode extends Modified {
  type: "group";
  members: Node[];
  /** `6x 4d6`: the members are one roll, and each is a result of its own. */
  repeats?: true;
}

/** A function call. Checks, conditions and powers are calls too, as they must be inside Foundry. */
export interface CallNode extends Term {
  type: "call";
  name: string;
  args: Node[];
  /** The function belongs to a game system or another module. */
  foreign?: true;
}

/** Brackets stay in the tree because Foundry turns NaN into 0 as it leaves them. */
export interface BracketNode extends Term {
  type: "bracket";
  inner: Node;
}

export interface NegateNode extends Term {
  type: "negate";
  inner: Node;
}

export type Operator = "+" | "-" | "*" | "/" | "%";

/** Operators of one precedence, applied left to right. A long sum stays one level deep. */
export interface ChainNode extends Term {
  type: "chain";
  first: Node;
  rest: { operator: Operator; operand: Node }[];
}

export interface Face {
  shows: number | string;
  weight: number;
}

export type DieType =
  | { kind: "sided"; sides: NumberNode | BracketNode }
  | { kind: "fate"; sparse: boolean }
  | { kind: "coin" }
  | { kind: "custom"; faces: Face[] }
  | { kind: "foreign"; letter: string };

export type Comparator = "=" | "<" | "<=" | ">" | ">=";

/** Picks dice by face, or by rank: `>>` is the `value` highest and `<<` the `value` lowest. */
export interface Selector {
  is: Comparator | ">>" | "<<";
  value: number;
}

/** A die passes a test when any of its selectors picks it. */
export type Test = Selector[];

export interface Drawing {
  /** Absent: a reroll looks for 1, an explosion for the top face. */
  test?: Test;
  /** How often one die may set this off. Absent: without end. */
  times?: number;
  /** The most extra dice for the whole term. */
  cap?: number;
  /** Foundry's `r` and `xo` scan too far when the last die is out of play. */
  overruns?: true;
}

export interface Reroll extends Drawing {
  kind: "reroll";
}

export interface Explode extends Drawing {
  kind: "explode";
  compound?: true;
  penetrate?: true;
  /** An added die that passes this is rerolled as it lands, before it can explode. */
  redo?: { test: Test; times?: number };
}

export type Modifier =
  | Reroll
  | Explode
  | { kind: "unique"; once: boolean; test?: Test }
  | { kind: "keep" | "drop"; end: "highest" | "lowest"; count: number }
  | { kind: "only" | "omit"; test: Test }
  | { kind: "clamp"; bound: "min" | "max"; value: number }
  | { kind: "replace"; test: Test; value: number }
  | { kind: "parity"; even: boolean }
  | { kind: "count"; as: "success" | "failure"; test: Test }
  | { kind: "deduct"; by: "one" | "face"; test?: Test }
  | { kind: "margin"; under: boolean; target: number }
  | { kind: "call"; side: number }
  /** `inFull`: the test was typed `>=` or `<=`, where `>` or `<` would have done, and is printed so. */
  | { kind: "success" | "double"; test: Test; inFull?: true }
  /** Takes one off for each match: down to 0 (`botch`), freely (`miss`), or only for dice that did not succeed (`fail`). */
  | { kind: "cancel"; test: Test; style: "botch" | "miss" | "fail" }
  | { kind: "sets"; width: number; scored: boolean; test?: Test }
  | { kind: "sort"; descending: boolean }
  | { kind: "critical" | "fumble"; test: Test }
  | { kind: "each" }
  | { kind: "sized"; count: number; sides: number; size: number }
  | { kind: "foreign"; text: string };

export type ModifierOf<Kind extends Modifier["kind"]> = Modifier & { kind: Kind };

/** What a modifier is attached to. Foundry gives each its own set of keys. */
export type Carrier = DieType["kind"] | "group";

export function carrierOf(node: DiceNode | GroupNode): Carrier {
  return node.type === "group" ? "group" : node.die.kind;
}

export function childrenOf(node: Node): Node[] {
  switch (node.type) {
    case "number":
    case "word":
      return [];
    case "dice":
      return node.die.kind === "sided" ? [node.die.sides, node.count] : [node.count];
    case "group":
      return node.members;
    case "call":
      return node.args;
    case "bracket":
    case "negate":
      return [node.inner];
    case "chain":
      return [node.first, ...node.rest.map(({ operand }) => operand)];
  }
}

export function mapChildren(node: Node, change: (child: Node) => Node): Node {
  const within = (amount: NumberNode | BracketNode) =>
    amount.type === "bracket" ? { ...amount, inner: change(amount.inner) } : amount;
  switch (node.type) {
    case "number":
    case "word":
      return node;
    case "dice": {
      const die = node.die.kind === "sided" ? { ...node.die, sides: within(node.die.sides) } : node.die;
      return { ...node, count: within(node.count), die };
    }
    case "group":
      return { ...node, members: node.members.map(change) };
    case "call":
      return { ...node, args: node.args.map(change) };
    case "bracket":
    case "negate":
      return { ...node, inner: change(node.inner) };
    case "chain":
      return {
        ...node,
        first: change(node.first),
        rest: node.rest.map(({ operator, operand }) => ({ operator, operand: change(operand) })),
      };
  }
}

export function someNode(node: Node, wanted: (node: Node) => boolean): boolean {
  return wanted(node) || childrenOf(node).some((child) => someNode(child, wanted));
}

export function everyNode(node: Node, visit: (node: Node) => void): void {
  visit(node);
  for (const child of childrenOf(node)) everyNode(child, visit);
}

export function withoutBrackets(node: Node): Node {
  return node.type === "bracket" ? withoutBrackets(node.inner) : node;
}
