/** The parts of a rule that hold no expression. The rule itself is in `nodes.ts`, as a part of the tree. */

export type Tone = "good" | "bad" | "plain";

/** Something that a rule names. Without a label of the author's, its words come from `lang/` or from its id. */
export interface Named {
  id: string;
  label?: string | undefined;
  tone?: Tone | undefined;
}

/** What can be asked of dice. `total` is what their term comes to. */
export type AskKind = "total" | "count" | "sum" | "highest" | "lowest" | "sets" | "widest" | "height" | "run";

/** How a roll has been changed since it landed. */
export interface RuleState {
  /** How often each action has been taken. */
  used?: Record<string, number> | undefined;
  bonus?: number | undefined;
  /** The values that stay as they were once an action has been taken. */
  kept?: Record<string, number> | undefined;
}

/** The dice of a named roll that are on the table, for the odds of rolling some of them again. */
export interface HeldDice {
  faces: (number | string)[];
  /** How many dice the roll started with, and how many are to be thrown anew. */
  count: number;
  rerolled: number;
}

export const RULE_LIMITS = {
  /** Characters in a text of rules. */
  length: 200_000,
  parameters: 12,
  /** Values and rolls in one rule, with those of the rules that it calls. */
  lines: 400,
  /** Rules that call rules. */
  depth: 10,
} as const;

/** The name under which a rule's lines know how often an action has been taken. */
export const timesUsed = (action: string): string => `used ${action}`;
