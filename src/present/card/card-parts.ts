/** The dice of a roll in the order of its formula, with the numbers and signs that stand between them. */

import { say } from "../../notation/language.js";
import type { Modifier } from "../../notation/tree/dice/modifiers.js";
import { diePasses } from "../../notation/tree/dice/selectors.js";
import { ARITHMETIC, CHECKS } from "../../notation/tree/functions.js";
import { type Die, newDie } from "../../rolling/die.js";
import {
  type CallStep,
  type DiceStep,
  diceAsCounted,
  diceSteps,
  type GroupStep,
  type Step,
  stepsWithin,
} from "../../rolling/steps.js";
import { recordIn } from "../../rules/named/replay.js";
import { ruleInWords, sizeName } from "../words/formula-words.js";
import { showNumber } from "../words/numbers.js";
import type { RemarkView } from "../words/remarks.js";
import { groupName } from "../words/rule-words.js";
import { arePercentile, type DieView, dieViews } from "./die-view.js";

export interface PartView {
  /** Text in place of dice: a sign, a number or a bracket. */
  between?: string;
  /** In place of dice too: whose dice follow, in a contest. */
  side?: string;
  /** What the dice are, where the formula does not say: a rule's name for them, a label, a size. */
  name?: string | undefined;
  /** The term and its rules in words, which an expanded card adds. */
  title?: string | undefined;
  rule?: string;
  total?: string | undefined;
  /** A rule's dice that follow each other with the same of this are drawn as one part. */
  group?: string | undefined;
  colour?: string | undefined;
  tone?: string | undefined;
  /** A group dropped the member that these dice belong to. */
  dropped?: boolean;
  verdicts?: RemarkView[];
  dice: DieView[];
  folded?: { summary: string; dice(): DieView[] };
}

export interface PartContext {
  /** Each die's place among those of the whole roll. */
  places: ReadonlyMap<Die, number>;
  /** How often the roll has been changed. */
  changes: number;
  dropped?: boolean;
  /** How single dice fared in a group that ranks them together. */
  fared?: ReadonlyMap<Die, Die>;
  /** Dice that are never faded. */
  inUse?: ReadonlySet<Die>;
  isPercentile?: boolean;
}

/** Three rows at the sidebar's width. A pool only folds if that hides more than a row. */
const SHOWN = 21;
const FOLDS_PAST = 28;
const SIGNS: Record<string, string> = { "-": "−", "*": "×", "/": "÷" };

const between = (text: string): PartView => ({ between: text, dice: [] });
const hasDice = (step: Step): boolean => diceSteps(step).some(({ dice }) => dice.length > 0);
const rulesOf = (modifiers: readonly Modifier[]): string =>
  modifiers.flatMap((modifier) => (modifier.kind === "sized" ? [] : ruleInWords(modifier))).join(" · ");

function sizeOfStep({ modifiers: [note], dice, sides }: DiceStep): string | undefined {
  if (note?.kind !== "sized") return undefined;
  const count = dice.filter(({ added, struck }) => !added && !struck).length;
  const from = `${note.count}d${note.sides}`;
  const to = `${count}d${sides}`;
  return from === to ? `${to} (${sizeName(note.size)})` : say("card.sized", { from, to, size: sizeName(note.size) });
}

/** Dice that a rule has passed over are drawn as dropped ones. */
function diceAsDrawn(step: DiceStep, inUse: ReadonlySet<Die> | undefined): Die[] {
  return diceAsCounted(step).map((die, place) => {
    const thrown = step.dice[place] ?? die;
    if (inUse?.has(thrown)) return thrown;
    return die.kept && step.group?.unused?.includes(place) ? { ...die, kept: false, dropped: true } : die;
  });
}

/** A die that a rule shows by its size, as Cortex does its effect die, is in use though it is left out of the total. */
function diceShownBy(call: CallStep): Set<Die> {
  const sizes = call.rule?.shown.flatMap(({ kind, value }) => (kind === "die" ? value : [])) ?? [];
  const leftOut = ({ dice, group }: DiceStep) =>
    dice.filter((die, place) => group?.leftOut?.includes(place) && !(group.bad && diePasses(group.bad, die)));
  const ofSize = (size: number) => diceSteps(call).flatMap((term) => (term.sides === size ? leftOut(term) : []));
  return new Set(sizes.flatMap((size) => ofSize(size).slice(0, 1)));
}

function dicePart(
  step: DiceStep,
  { places, changes, dropped = false, fared, inUse, isPercentile }: PartContext,
): PartView {
  const { dice, group, label } = step;
  const views = (count: number) =>
    dieViews(
      diceAsDrawn(step, inUse)
        .slice(0, count)
        .map((die) => ({ ...die, ...fared?.get(die) })),
      { ...step, isPercentile },
    ).map((view, index) => {
      const die = dice[index];
      return { ...view, place: die && places.get(die), settled: (die?.change ?? 0) < changes };
    });
  const size = sizeOfStep(step);
  const part = {
    name: [size, group ? groupName(group) : label].filter(Boolean).join(" "),
    title: size || group ? undefined : step.notation,
    rule: group ? "" : rulesOf(step.modifiers),
    total: group || dice.length < 2 ? undefined : showNumber(step.total),
    group: group && JSON.stringify([groupName(group), group.colour, group.tone, dropped]),
    colour: group?.colour,
    tone: group?.tone,
    dropped,
  };
  if (dice.length <= FOLDS_PAST) return { ...part, dice: views(dice.length) };
  const summary = say("card.more", { count: dice.length - SHOWN });
  return { ...part, dice: views(SHOWN), folded: { summary, dice: () => views(dice.length).slice(SHOWN) } };
}

function groupParts({ members, modifiers, dice }: GroupStep, context: PartContext): PartView[] {
  if (modifiers[0]?.kind === "each") {
    const singles = members.flatMap(diceSteps).flatMap((term) => term.dice.filter(({ kept }) => kept));
    const fared = new Map(singles.map((die, index) => [die, dice[index] ?? die]));
    return members.flatMap((member) => (hasDice(member) ? stepParts(member, { ...context, fared }) : []));
  }
  return members.flatMap((member, index) => {
    const die = dice[index] ?? newDie(member.total);
    const [only, ...others] = member.type === "dice" ? member.dice : [];
    const isScored = die.success !== undefined || die.failure !== undefined || die.matched;
    const parts =
      only && others.length === 0
        ? stepParts(member, { ...context, fared: new Map([[only, { ...die, ...(only.word && { word: only.word }) }]]) })
        : [
            ...(hasDice(member) ? stepParts(member, { ...context, dropped: context.dropped || !die.kept }) : []),
            ...(isScored || !hasDice(member) ? [{ dice: dieViews([die], { kind: "member", sides: 0 }) }] : []),
          ];
    return index > 0 ? [between("|"), ...parts] : parts;
  });
}

function sideHeading({ total }: Step, place: number): PartView {
  return { side: say(place === 0 ? "contest.acting" : "contest.opposing", { total: showNumber(total) }), dice: [] };
}

function callParts(step: CallStep, context: PartContext): PartView[] {
  const { name, args, rule } = step;
  const inner = (steps: Step[], sign: string) =>
    steps.flatMap((each, index) => [...(index > 0 && sign ? [between(sign)] : []), ...stepParts(each, context)]);
  const rolled = stepsWithin(step).filter(hasDice);
  if (name === "-") return [between("−"), ...inner(args, "")];
  if (name === "")
    return args[0]?.type === "chain" ? [between("("), ...inner(args, ""), between(")")] : inner(args, "");
  if (recordIn(step)?.against && !rule && rolled.length > 1)
    return args.flatMap((side, place) => [sideHeading(side, place), ...stepParts(side, context)]);
  // A check's target is in its verdict.
  if (CHECKS.has(name)) return inner(rolled, say("card.against"));
  if (rule) {
    const isPercentile = arePercentile(diceSteps(step).map(({ group }) => group?.id));
    const inRule = { ...context, inUse: diceShownBy(step), isPercentile };
    const parts = rolled.flatMap((each) => stepParts(each, inRule));
    // Dice are only the first if others follow.
    const isLoneFirst = parts.length === 1 && /^first(_die)?$/.test(diceSteps(step)[0]?.group?.id ?? "");
    return isLoneFirst ? parts.map((part) => ({ ...part, name: undefined })) : parts;
  }
  if (!ARITHMETIC.has(name)) return inner(rolled, name === "pickIf" ? "→" : "");
  return [between(`${name}(`), ...inner(args, ","), between(")")];
}

function stepParts(step: Step, context: PartContext): PartView[] {
  if (!hasDice(step)) return [between([showNumber(step.total), step.label].filter(Boolean).join(" "))];
  switch (step.type) {
    case "number":
      return [];
    case "dice": {
      const computed = (step.computed ?? [])
        .filter(hasDice)
        .flatMap((each) => [...stepParts(each, context), between("→")]);
      return [...computed, dicePart(step, context)];
    }
    case "chain":
      return step.operands.flatMap((operand, index) => {
        const sign = step.operators[index - 1];
        return [...(sign ? [between(SIGNS[sign] ?? sign)] : []), ...stepParts(operand, context)];
      });
    case "group":
      return groupParts(step, context);
    case "call":
      return callParts(step, context);
  }
}

export function partsOf(tree: Step, context: PartContext): PartView[] {
  const parts: PartView[] = [];
  for (const part of hasDice(tree) ? stepParts(tree, context) : []) {
    const last = parts.at(-1);
    const isSameGroup = last?.group && last.group === part.group && !last.folded && !part.folded;
    if (last?.between && part.between) last.between += ` ${part.between}`;
    else if (isSameGroup) last.dice.push(...part.dice);
    else parts.push(part);
  }
  // A lone term is the formula, and its total the roll's.
  const [first] = parts;
  return first && parts.length === 1 && tree.type === "dice"
    ? [{ ...first, title: undefined, total: undefined }]
    : parts;
}
