/** What a player has set out to do to a roll, and what that is worth. `change-panel.ts` shows it. */

import { check } from "../../advice/check.js";
import { amend } from "../../amend.js";
import { DiceError, unlessRefused } from "../../notation/errors.js";
import { say } from "../../notation/language.js";
import { print } from "../../notation/print/formula.js";
import { read } from "../../notation/read.js";
import * as build from "../../notation/tree/build.js";
import { wordFor } from "../../notation/word-for.js";
import { type Prospect, prospectOf, weighPicks } from "../../odds/change/prospects.js";
import type { Work } from "../../odds/work.js";
import { prospectInWords } from "../../present/odds/prospect.js";
import { showNumber } from "../../present/words/numbers.js";
import { remarkViews } from "../../present/words/remarks.js";
import { isLowerBetter } from "../../rules/changes/bonus.js";
import { hasFormula } from "../../rules/changes/make-change.js";
import { type Change, loosePlaces, offersFor } from "../../rules/changes/offers.js";
import { ruleBehind, ruleStepIn } from "../../rules/named/replay.js";
import type { RollResult } from "../../rules/result.js";
import { hasSucceeded } from "../../rules/success.js";
import { PAGE_BUDGET } from "../dice/odds-cache.js";
import { host } from "../dice/registry.js";
import type { Aim } from "../verdicts/judged-roll.js";
import { withSpeakersData } from "./change-message.js";

export interface Plan {
  title: string;
  hint?: string | undefined;
  /** The dice that may be picked, and how many. With none to pick, the plan's dice are fixed. */
  choice?: { places: number[]; most: number };
  picked: number[];
  /** Finds the best dice to pick, for a plan that starts with none. */
  bestPick?: Work<number[]>;
  asksBonus?: boolean;
  change(picked: number[], bonus: { add: string; note: string }): Change | undefined;
}

const ODDS = { host, budget: PAGE_BUDGET };

/** The best pick is for the first aim that the roll has not reached. */
export function actionPlan(result: RollResult, id: string, aims: Aim[]): Plan {
  const offer = offersFor(result, { host }).find((each) => each.id === id);
  if (!offer) throw new DiceError("cannot-act", undefined, { name: id });
  const { places, most, kept } = offer;
  const title = wordFor(offer);
  if (!most) return { title, picked: places, change: (reroll) => ({ action: id, reroll }) };
  const choice = { places, most };
  if (kept) {
    const hint = say("change.pickToKeep", { most });
    return { title, hint, choice, picked: kept, change: (keep) => ({ action: id, keep }) };
  }
  const known = aims.flatMap((aim) => aim.result ?? []);
  const aimedAt = known.find((each) => !hasSucceeded(each, { host })) ?? known[0] ?? result;
  return {
    title,
    hint: say(most < places.length ? "change.pickUpTo" : "change.pick", { most }),
    choice,
    picked: [],
    bestPick: weighPicks(aimedAt, offer, ODDS),
    change: (reroll) => (reroll.length > 0 ? { action: id, reroll } : undefined),
  };
}

/** A bonus that helps is typed as a positive number, so it is taken away from a roll that is to be low. */
function bonusPlan(message: ChatMessage, result: RollResult): Plan {
  const isTakenAway = !!unlessRefused(() => isLowerBetter(result, { host }));
  return {
    title: say("change.bonus"),
    hint: isTakenAway ? say("change.lowers") : undefined,
    picked: [],
    asksBonus: true,
    change(_, { add, note }) {
      if (!add) return undefined;
      const change = withSpeakersData(message, { add, note });
      // A bonus with a fault is left as it was typed, so that its message speaks of that.
      return isTakenAway && hasFormula(change) && !problemWith(change)
        ? { ...change, add: negated(change.add) }
        : change;
    },
  };
}

const negated = (formula: string): string => print(build.negate(read(formula, { host }).parsed.tree));

/** `result` is the roll by itself, whatever it is against. */
export function freePlan(message: ChatMessage, result: RollResult, kind: string): Plan {
  if (kind === "bonus") return bonusPlan(message, result);
  const places = loosePlaces(result.tree);
  return {
    title: say("change.reroll"),
    hint: say("change.pick"),
    choice: { places, most: places.length },
    picked: places.length === 1 ? places : [],
    change: (reroll) => (reroll.length > 0 ? { reroll } : undefined),
  };
}

/** What is wrong with a bonus as it has been typed so far. */
export function problemWith(change: Change): string | undefined {
  return hasFormula(change) ? check(change.add, { host }).problems[0]?.message : undefined;
}

/** The change of a plan that has nothing to pick or type. */
export function fixedChange(plan: Plan): Change | undefined {
  return plan.choice || plan.asksBonus ? undefined : plan.change(plan.picked, { add: "", note: "" });
}

/** The roll after a change that throws no dice, of which all is therefore known. */
export function withoutDice(result: RollResult, change: Change): RollResult | undefined {
  return unlessRefused(() => amend(result, change, { host, dice: [] }));
}

interface Worth {
  chance: string;
  cautions: string[];
}

function worthAgainst(result: RollResult, change: Change, thrown: number[]): Worth {
  const chosen = "keep" in change && withoutDice(result, change);
  if (chosen) {
    const verdicts = remarkViews(chosen, true).map(({ text }) => text);
    return { chance: [showNumber(chosen.total), ...verdicts].join(" · "), cautions: [] };
  }
  const prospect = unlessRefused(() => prospectOf(result, change, ODDS));
  return worthOfProspect(result, change, thrown, prospect);
}

function worthOfProspect(result: RollResult, change: Change, thrown: number[], prospect: Prospect | undefined): Worth {
  const root = ruleStepIn(result.tree);
  const rule = root && ruleBehind(root, { host });
  // In a contest, to lose is no risk beyond not winning.
  const isContest = prospect?.goal === "win";
  const risked = rule && isContest ? { ...rule, outcomes: [] } : rule;
  // An action may add dice without throwing any again.
  const throwsDice = thrown.length > 0 || ("action" in change && !withoutDice(result, change));
  return prospectInWords(result, prospect, thrown, { host, rule: throwsDice ? risked : undefined });
}

/** More pairs than this would bury the card, and hold up each click. */
const MOST_AIMS = 10;

/** Whether new dice could bring something bad, a worse total, or nothing at all. Where that cannot be worked out, they could. */
function isRisky(result: RollResult, change: Change, picked: number[]): boolean {
  const prospect = unlessRefused(() => prospectOf(result, change, ODDS));
  if (!prospect || worthOfProspect(result, change, picked, prospect).cautions.length > 0) return true;
  const { min, max } = prospect.odds;
  if (min === max && max === result.total) return true;
  return isLowerBetter(result, { host }) ? max > result.total : min < result.total;
}

/** The change of a plan that has nothing to pick or type, and is known to risk nothing. It takes one click. */
export function changeAtOnce(result: RollResult, plan: Plan, aims: Aim[]): Change | undefined {
  const change = fixedChange(plan);
  // Against several, the chance for each is worth seeing first.
  if (!change || aims.length > 1) return undefined;
  if (withoutDice(result, change)) return change;
  const aimed = aims[0]?.result;
  return !aimed || isRisky(aimed, change, plan.picked) ? undefined : change;
}

/** The chance of a change for each of its aims, and what it risks or gives up. */
export function prospectView(result: RollResult, change: Change, picked: number[], aims: Aim[]): object {
  const thrown = "keep" in change ? [] : picked;
  const unknown = { ...prospectInWords(result, undefined, thrown), chance: say("change.unknownTarget") };
  const worths = aims.slice(0, MOST_AIMS).map(({ name, result: aimed }) => {
    const { chance, cautions } = aimed ? worthAgainst(aimed, change, thrown) : unknown;
    return { chance: name ? say("change.against", { name, chance }) : chance, cautions };
  });
  return {
    chances: worths.map(({ chance }) => chance),
    cautions: [...new Set(worths.flatMap(({ cautions }) => cautions))],
  };
}
