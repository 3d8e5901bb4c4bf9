/** A result as data for the card and tooltip templates. */

import { say, sayIfKnown } from "../../notation/language.js";
import { CHECKS } from "../../notation/tree/functions.js";
import { stepWithoutBrackets } from "../../rolling/steps.js";
import { diceInOrder } from "../../rules/changes/offers.js";
import { isLoneDie } from "../../rules/meanings/pools.js";
import { recordIn, ruleStepIn } from "../../rules/named/replay.js";
import type { RollResult } from "../../rules/result.js";
import { showNumber } from "../words/numbers.js";
import { remarkViews } from "../words/remarks.js";
import { changesInWords, titleOf, wordWithin } from "../words/rule-words.js";
import { type Band, bandOf } from "./band.js";
import { type PartContext, type PartView, partsOf } from "./card-parts.js";
import { valuesAsSaid } from "./heading.js";

export interface CardView extends Band {
  /** The roll from left to right: its dice, and the numbers and signs between them. */
  parts: PartView[];
  /** Each part is one of several rolls, with its own total. */
  repeats: boolean;
  /** The name of the game, if the roll is a rule's. */
  game: string | undefined;
  /** The call's values in the game's words. With the game's name, they head the card in place of the formula. */
  call: { values: string } | undefined;
  total: string;
  totalName: string | undefined;
  /** The total says nothing that a player wants, so it waits until the card is expanded. */
  untotalled: boolean;
  changes: string[];
}

function isUntotalled({ tree, total, check, sets, words, repeats }: RollResult): boolean {
  const step = stepWithoutBrackets(tree);
  if (recordIn(tree)?.hidesTotal) return true;
  if (step.type === "call" && check) return !CHECKS.get(step.name)?.keepsTotal;
  const isSumOfSets = "modifiers" in step && step.modifiers.some((each) => each.kind === "sets" && !each.scored);
  return !!repeats || isLoneDie(step) || (!!sets && isSumOfSets) || (!!words && total === 0);
}

/** Names of a total that would only repeat a verdict. */
const COUNTS = ["success-count", "hit-count"];

/** While there is no verdict, a total may need more words, as the damage of an attack that may yet miss does. */
function nameOfTotal({ tree, total, verdict }: RollResult): string | undefined {
  const named = recordIn(tree)?.totalName;
  if (!named || named.label) return named?.label;
  if (COUNTS.includes(named.id)) return verdict.outcome ? undefined : say(`counted.${named.id}`, { count: total });
  return (!verdict.outcome && sayIfKnown(`unjudged.${ruleStepIn(tree)?.name}`)) || wordWithin(named);
}

function repeatView(result: RollResult, context: PartContext): PartView {
  const dice = partsOf(result.tree, context).flatMap((part) => [...part.dice, ...(part.folded?.dice() ?? [])]);
  return {
    dice,
    total: isUntotalled(result) ? undefined : showNumber(result.total),
    verdicts: remarkViews(result, true),
  };
}

export function cardView(result: RollResult): CardView {
  const { tree, repeats, changes = [] } = result;
  const context = { places: new Map(diceInOrder(tree).map((die, place) => [die, place])), changes: changes.length };
  const root = ruleStepIn(tree);
  // A bonus to an attack has nothing to do with its total, which is the damage.
  const isBonusBesideTotal = !!root?.rule.totalName && root.rule.lineBonus !== undefined;
  return {
    parts: repeats?.map((each) => repeatView(each, context)) ?? partsOf(tree, context),
    repeats: !!repeats,
    game: root ? titleOf({ name: root.name, label: root.rule.label }) : undefined,
    call: root?.rule.given && { values: valuesAsSaid(root, tree) },
    total: showNumber(result.total),
    totalName: nameOfTotal(result),
    untotalled: isUntotalled(result),
    ...bandOf(result),
    changes: changesInWords(result, !isBonusBesideTotal),
  };
}
