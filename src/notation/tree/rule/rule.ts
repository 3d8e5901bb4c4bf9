/** A rule once it has been read, and what a call has to carry in order to play one. */

import type { CallNode, DiceNode, Node, ShownDie } from "../nodes.js";
import type { Against } from "./against.js";
import type { Line, OpenTest } from "./lines.js";
import type { Ask, ContestTerms, Expected, Handful, Named, RuleState, ShownValue, TaskTerms } from "./parts.js";

// A rule is made of nodes, and a call holds its rule. The fields are added here so that the two files need no circle.
declare module "../nodes.js" {
  interface CallNode {
    rule?: Rule;
    /** What was written for the rule's values that take dice. The rule rolls them, so they are not among `args`. */
    diceValues?: Node[];
    /** Makes a call of a rule 1 if this outcome or flag applies, and 0 if not. */
    verdict?: string;
    /** With `verdict`: it is the verdict of the acting side of this contest. */
    sides?: Sides;
    /** For the odds of a change: the rule has been rolled already, and stands like this. */
    landed?: LandedRule;
    /** In a rule, a question about dice. Its arguments are a number, and then the targets of its signs. */
    ask?: Ask;
    /** In a rule that faces something: gives the call's value from those of its arguments. */
    work?: (...values: number[]) => number;
  }
}

export type RuleCall = CallNode & { rule: Rule };

/** The two sides of `a vs b`, where the rule of `a` gives the verdict. */
export interface Sides {
  acting: RuleCall;
  opposing: Node;
  /** The other side is a roll, and not just a number. */
  isRoll: boolean;
}

export interface LandedRule extends RuleState {
  /** What is left to chance in one of the rule's rolls, given the term that its line now asks for. */
  termAfter(roll: string, wanted: DiceNode): DiceNode;
  /** The dice of one of its rolls, if the change leaves them just as they are. */
  unchangedDice(roll: string, wanted: DiceNode | undefined): ShownDie[] | undefined;
  /** For an action that keeps the better throw. `valuesBefore` are those of a rule's lines over the old one. */
  better?: { unless: string | undefined; valuesBefore(rule: Rule): ReadonlyMap<string, number> } | undefined;
}

/** A formula on one of a rule's lines, as its author wrote it. */
export interface WrittenFormula {
  tree: Node;
  line: number;
  /** Where it starts in its line, counted from 0. */
  start: number;
  comment?: string | undefined;
  /** Any verdict that it has is the rule's, unless it is lost. */
  givesVerdict?: boolean;
}

/** Something in a rule that is probably not what its author meant. */
export interface RuleNote {
  code: string;
  params: Record<string, string | number>;
  line: number;
  start: number;
  replacement?: string | undefined;
}

/** Dice that a rule has passed over, which a card fades: those that pass the test, while the condition holds. */
export interface Unused {
  test?: OpenTest | undefined;
  when?: Node | undefined;
}

export interface Look extends Omit<Named, "id"> {
  colour?: string | undefined;
  good?: OpenTest | undefined;
  bad?: OpenTest | undefined;
  unused?: Unused[] | undefined;
}

export interface Action extends Named {
  allowed: Node;
  repeatable: boolean;
  /** The player picks up to this many of the dice. Without it, all are taken. */
  most?: Node | undefined;
  takes: { rolls: string[]; test: OpenTest | undefined }[];
  /** The name of a `KeepLine`, if the player picks the dice to keep, and none is thrown. */
  keepLine?: string | undefined;
  /** The old throw stands if the new one is no better, unless the line `unless` then holds. */
  better?: { unless: string | undefined } | undefined;
}

export interface Parameter extends Named, Expected {
  /** Its default. For one that takes dice this is 0, and only says that it has one. */
  usual?: Node | undefined;
  /** For one that takes dice: its default, and what a call has given it. */
  usualDice?: Node | undefined;
  givenDice?: string | undefined;
}

/** An outcome, a flag or a shown value. */
export interface Listed extends ShownValue {
  /** The name of the line that holds its value. */
  line: string;
  /** A contest has added it, for when none of the rule's own outcomes fits. */
  isSpare?: boolean | undefined;
}

/** Any rule that it calls has been copied in, and each dice term has a line of its own. */
export interface Rule {
  name: string;
  label?: string | undefined;
  parameters: Parameter[];
  lines: Line[];
  /** The line that is the total. */
  total: string;
  /** What a card calls the total. */
  totalName?: Named | undefined;
  /** While this holds, a card shows the total only when it is expanded. */
  hidesTotal?: Node | undefined;
  /** The line or parameter that takes a bonus in place of the total, or false if the game has no such bonus. */
  bonus?: string | false | undefined;
  /** The line that holds while the roll takes no bonus. */
  noBonus?: string | undefined;
  outcomes: Listed[];
  flags: Listed[];
  shown: Listed[];
  looks: Record<string, Look>;
  actions: Action[];
  contest?: ContestTerms | undefined;
  task?: TaskTerms | undefined;
  /** If it has parameters that take dice: the rule with these formulas in their places, by id. */
  withDice?: ((formulas: ReadonlyMap<string, Node>) => Rule) | undefined;
  /** Set by `facing`: what the rule has been turned towards, and the rule as it was before that. */
  against?: Against | undefined;
  written?: Rule | undefined;
  /** All the dice that it rolls. */
  dice: Handful;
  /** What it adds to a rule that calls it, as the limits count. */
  size: { lines: number; nodes: number };
  source: RuleSource;
  /** It gives the verdict of a plain `vs` check on this kind of dice. */
  judges?: "fate" | undefined;
}

/** What it takes to tell a rule's author of a trap, and where it is. */
export interface RuleSource {
  file?: string | undefined;
  formulas: WrittenFormula[];
  notes: RuleNote[];
  /** Where each of its own outcomes is written, by id. */
  outcomes: { id: string; line: number; start: number }[];
}
