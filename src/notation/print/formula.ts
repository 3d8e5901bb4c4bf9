import { badInput } from "../errors.js";
import * as build from "../tree/build.js";
import { sizeOf } from "../tree/constants.js";
import { NO_DICE } from "../tree/dice/modifier-keys.js";
import { CHECKS } from "../tree/functions.js";
import { carrierOf, type DiceNode, type DieType, type Face, type Node } from "../tree/nodes.js";
import { ANY, isAnyTarget } from "../tree/rule/any-target.js";
import { heldDice } from "../tree/rule/held-dice.js";
import { inAscii } from "./ascii-names.js";
import { printModifiers, printNumber, type Spelling } from "./modifiers.js";
import { toWide } from "./wide-text.js";

function printFace({ shows, value }: Face): string {
  if (typeof shows === "number") return printNumber(shows);
  return value !== undefined || /^\p{L}[\p{L}\p{N}]*$/u.test(shows) ? shows : `"${shows}"`;
}

function printFaces(faces: Face[]): string {
  return faces.map((face) => printFace(face) + (face.weight === 1 ? "" : `:${face.weight}`)).join(",");
}

function printDie(die: DieType, spelling: Spelling): string {
  switch (die.kind) {
    case "sided":
      return printNode(die.sides, spelling);
    case "fate":
      return die.sparse ? (spelling === "people" ? "F.1" : "Ftype1") : "F";
    case "coin":
      return "c";
    case "custom": {
      const sides = die.faces.reduce((total, { weight }) => total + weight, 0);
      return spelling === "people" ? `{${printFaces(die.faces)}}` : `${sides}show${toWide(printFaces(die.faces))}`;
    }
    case "foreign":
      return die.letter;
  }
}

/** A call as people write it: checks and conditions go between their arguments. */
export function printCall(name: string, args: string[]): string {
  const check = CHECKS.get(name);
  if (check) return args.join(` ${check.keepsTotal ? `vs ${check.relation}`.replace(" >=", "") : check.relation} `);
  if (name === "pickIf") return `${args[0]} ? ${args[1]} : ${args[2]}`;
  if (name === "allOf" || name === "anyOf") return args.join(name === "allOf" ? " && " : " || ");
  return `${name}(${args.join(", ")})`;
}

function printBare(node: Node, spelling: Spelling): string {
  const inner = (child: Node) => printNode(child, spelling);
  switch (node.type) {
    case "number":
      return printNumber(node.value);
    case "word":
      // Foundry fills in data again, and must not find references in the JSON of a data block.
      return spelling === "foundry" ? node.text.replaceAll("@", "\\u0040") : node.text;
    case "dice":
    case "group": {
      if (node.type === "group" && node.repeats && node.members[0] && spelling === "people")
        return `${node.members.length}x ${inner(node.members[0])}`;
      const head =
        node.type === "dice"
          ? `${inner(node.count)}d${printDie(node.die, spelling)}`
          : `{${node.members.map(inner).join(", ")}}`;
      const kept = spelling === "foundry" ? node.written : undefined;
      return head + (kept ?? printModifiers(node.modifiers, carrierOf(node), spelling, sizeOf(node)));
    }
    case "call": {
      const takesAny = spelling === "people" && (node.rule || CHECKS.get(node.name)?.keepsTotal);
      const forPeople = (arg: Node) => (isAnyTarget(arg) ? ANY : heldDice(arg));
      const argument = (arg: Node) => (takesAny && forPeople(arg)) || inner(arg);
      const args = [...node.args.map(argument), ...(node.rule && spelling === "foundry" ? [NO_DICE] : [])];
      if (spelling === "people" && !node.foreign) return printCall(node.name, args);
      return `${node.rule ? inAscii(node.name) : node.name}(${args.join(", ")})`;
    }
    case "bracket":
      return `(${inner(node.inner)})`;
    case "negate":
      return `-${inner(node.inner)}`;
    case "chain":
      return inner(node.first) + node.rest.map(({ operator, operand }) => ` ${operator} ${inner(operand)}`).join("");
  }
}

export function printNode(node: Node, spelling: Spelling): string {
  return printBare(node, spelling) + (node.label ? `[${node.label}]` : "");
}

/** A tree as Dicewright notation. */
export function print(node: Node): string {
  if (typeof node?.type !== "string") throw badInput("tree");
  return printNode(node, "people");
}

export function printUnlabelled(node: Node): string {
  return printBare(node, "people");
}

/** A dice term with the count and sides that it came to. */
export function printAsRolled(node: DiceNode, count: number, sides: number): string {
  const { count: amount, die } = build.dice(count, node.die.kind === "sided" ? build.sided(sides) : node.die);
  return printBare({ ...node, count: amount, die }, "people");
}
