/** What the form for opposing a roll says of what is in it: the chance to win, or a fault. */

import { unlessRefused } from "../../notation/errors.js";
import { say } from "../../notation/language.js";
import type { PreviewData } from "../../notation/parse/data.js";
import { promptsOf } from "../../notation/rulebook/missing-arguments.js";
import type { Node } from "../../notation/tree/nodes.js";
import { oddsAgainst } from "../../odds/several-rolls/contest-odds.js";
import type { Work } from "../../odds/work.js";
import { markedChance } from "../../present/odds/chances.js";
import { againstActing, contestantOf } from "../../rules/contest.js";
import { need } from "../base/failures.js";
import { inSlices, PAGE_BUDGET, whileWanted } from "../dice/odds-cache.js";
import { host } from "../dice/registry.js";
import { offerBoxFixes } from "../fields/box-fixes.js";
import { formulaView } from "../fields/preview-view.js";
import { faultInBoxes } from "../fields/trial.js";
import { labelOfBox } from "../fields/value-boxes.js";
import { mayShowElsewhere } from "../messages/hidden-rolls.js";
import { resultIn } from "../messages/lone-roll.js";
import { renderHTML } from "../page/templates.js";

export interface Opposition {
  acting: ChatMessage;
  formula: string;
  lowWins: boolean;
}

function* chanceInWords({ acting, lowWins }: Opposition, tree: Node): Work<string> {
  const result = mayShowElsewhere(acting) ? resultIn(acting) : undefined;
  if (!result) return say("contest.hidden");
  const against = { ...againstActing(contestantOf(result, { host })), lowWins };
  const odds = yield* oddsAgainst(tree, against, { budget: PAGE_BUDGET });
  const win = say("change.win", { chance: markedChance(odds, odds.win, 0) });
  return odds.tie > 0 ? `${win} · ${say("contest.tieChance", { chance: markedChance(odds, odds.tie, 0) })}` : win;
}

/** Shows the chance of what is in the form, or its fault, and returns whether it can be rolled. */
export function showChance(form: HTMLElement, opposition: Opposition, data: PreviewData): boolean {
  const { formula } = opposition;
  const slot = need(form.querySelector<HTMLElement>(".dicewright-trial"), "trial");
  const [unanswered] =
    unlessRefused(() => promptsOf(formula, { host }).filter(({ usual }) => usual === undefined)) ?? [];
  const { reading, problems } = formulaView(formula, data);
  const isOneRoll = !!reading && !(reading.parsed.tree.type === "group" && reading.parsed.tree.repeats);
  const fault = unanswered
    ? say("prompt.needed", { name: labelOfBox(form, unanswered.name) })
    : faultInBoxes(form, problems, data);
  const message = fault ?? (reading && !isOneRoll ? say("request.noRepeats") : undefined);
  const draw = (lead?: string) => {
    if (slot.dataset.formula !== formula) return;
    slot.innerHTML = renderHTML("trial", {
      warnings: message ? [{ message }] : problems,
      odds: { lead: lead && [lead] },
    });
    offerBoxFixes(slot, formula, problems);
  };
  slot.dataset.formula = formula;
  draw();
  if (!reading || message) return false;
  const isWanted = () => slot.isConnected && slot.dataset.formula === formula;
  inSlices(whileWanted(chanceInWords(opposition, reading.parsed.tree), isWanted)).then(draw, () =>
    draw(say("change.noChance")),
  );
  return true;
}
