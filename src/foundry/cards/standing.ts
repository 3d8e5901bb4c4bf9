/** Where a roll stands among those that it could have been, on an expanded card. */

import { say } from "../../notation/language.js";
import { isRollUnder } from "../../notation/tree/functions.js";
import { ruleCallIn, scoreNames } from "../../notation/tree/rule/contest.js";
import type { Odds } from "../../odds/figures.js";
import { chanceLines, markedChance } from "../../present/odds/chances.js";
import { chartView, summaryOf } from "../../present/odds/chart.js";
import { estimateNote, standing } from "../../present/odds/histogram.js";
import { type OddsToShow, oddsToShow } from "../../present/odds/odds-to-show.js";
import { showNumber } from "../../present/words/numbers.js";
import { recordIn } from "../../rules/named/replay.js";
import { type OddsState, showOdds } from "../dice/odds-cache.js";
import { tagOf } from "../dice/stored/tag.js";
import { hasMadeUpTarget } from "../dice/stored/unjudged.js";
import type { ReadRoll } from "../dice/to-result.js";
import { keepNewestInView } from "../page/chat-log.js";
import { renderHTML } from "../page/templates.js";

/** An attack's total is its damage. Its standing is that of the figure by which it is compared, which the card shows. */
function comparedFigure({ reading, result }: ReadRoll): { id: string; value: number } | undefined {
  const rule = reading && ruleCallIn(reading.parsed.tree)?.rule;
  const [id] = rule?.hidesTotal && !result.changes ? scoreNames(rule) : [];
  return recordIn(result.tree)?.shown.find((each) => each.id === id);
}

/** A changed roll is placed by its total before any change, since the odds are those of an unchanged roll. */
export function showStanding(slot: HTMLElement, read: ReadRoll): void {
  const { roll, result, reading, isJudgedOutside } = read;
  const figure = comparedFigure(read);
  const first = result.changes?.[0]?.before;
  const total = figure?.value ?? first ?? result.total;
  // A rule does not say whether its game rolls high or low.
  const isHigherBetter = !recordIn(result.tree) && !(result.check && isRollUnder(result.check));
  // The chances of the formula's own outcomes are against a target that may play no part.
  const hasOwnVerdict = !isJudgedOutside && !hasMadeUpTarget(roll);
  const placed = (odds: Odds) => {
    const place = standing(odds, total, isHigherBetter);
    return first === undefined ? place : say("odds.first", { total: showNumber(first), standing: place });
  };
  const viewOf = (shown: OddsToShow) => {
    const { odds, repeats } = shown;
    if (repeats) return { chart: chartView(odds), figures: summaryOf(shown), bands: chanceLines(shown) };
    const chance = hasOwnVerdict && odds.success !== undefined && markedChance(odds, odds.success, 0);
    const parts = [chance && say("change.succeed", { chance }), odds.min < odds.max && placed(odds)];
    return {
      chart: chartView(odds, total),
      sentence: parts.flatMap((part) => (part ? `${part}.` : [])).join(" "),
      estimate: estimateNote(odds),
      // A table's bands are the roll's whole meaning, and nothing else on the card lists them.
      bands: odds.bands && chanceLines(shown),
    };
  };
  const show = (state: OddsState) => {
    const view =
      "odds" in state && reading ? viewOf(oddsToShow(reading.formula, state.odds, reading.parsed.tree)) : undefined;
    slot.innerHTML = renderHTML("standing", view ?? state);
    if (slot.closest(".chat-message:last-child")) keepNewestInView();
  };
  if (reading) showOdds(reading, show, () => true, { bands: tagOf(roll)?.bands, figure: figure?.id });
}
