/** Draws our card into Foundry's. Foundry's own elements stay, with whatever other packages have put on them. */

import { check } from "../../advice/check.js";
import type { Problem } from "../../advice/explain.js";
import { say } from "../../notation/language.js";
import { PreviewData } from "../../notation/parse/data.js";
import type { RollResult } from "../../rules/result.js";
import { isOn } from "../base/settings.js";
import { hintAtActions } from "../changes/action-hints.js";
import { focusIfExpected } from "../changes/focus.js";
import { host } from "../dice/registry.js";
import { tagOf } from "../dice/stored/tag.js";
import type { ReadRoll } from "../dice/to-result.js";
import { tumble } from "../messages/animation.js";
import { cardData, entryNote } from "../messages/card-data.js";
import type { FoundryCard } from "../messages/card-markup.js";
import { withdrawDetails } from "../messages/hidden-rolls.js";
import { dataOf } from "../messages/speakers.js";
import { matchGround } from "../page/ground.js";
import { renderElement, renderHTML } from "../page/templates.js";
import { whenShown } from "../page/when-shown.js";
import { controlsOf, type DrawnCard, handleControls, rowOf } from "./card-controls.js";
import { watchExpansion } from "./expansion.js";
import { showStanding } from "./standing.js";

/** The roll's warnings, with a guess for each missing name. A stored roll has no data, so the speaker's is used. */
function withNamesGuessed({ formula, warnings }: RollResult, { speaker }: ChatMessage): readonly Problem[] {
  if (!warnings.some(({ code }) => code === "missing-data")) return warnings;
  const { problems } = check(formula, { host, data: new PreviewData(dataOf(speaker)) });
  return warnings.map(
    (warning) => problems.find(({ code, start }) => code === warning.code && start === warning.start) ?? warning,
  );
}

/** Fills Foundry's formula and tooltip from ours, and puts the rest of our card around its total. */
function graft(ours: HTMLElement, { root, formula, tooltip, total }: FoundryCard): void {
  for (const [name, theirs] of Object.entries({ formula, tooltip })) {
    const own = ours.querySelector(`.dice-${name}`);
    theirs.replaceChildren(...(own?.childNodes ?? []));
    theirs.classList.add(...(own?.classList ?? []));
    own?.remove();
  }
  formula.before(...ours.querySelectorAll(".dicewright-heading"));
  const place = ours.querySelector(".dice-total");
  total.before(...ours.querySelectorAll(".dice-result > *"));
  place?.replaceWith(total);
  root.classList.add(...ours.classList);
  root.dataset.action ??= "expandRoll";
  matchGround(root);
}

function drawOdds({ root, tooltip }: FoundryCard, read: ReadRoll): void {
  // A stylesheet can hide the dice too.
  if (!tooltip.checkVisibility()) withdrawDetails(root);
  const slot = root.querySelector<HTMLElement>(".dicewright-standing");
  const hasStanding = read.result.terms.length > 0 && !read.isAdjusted;
  if (slot && hasStanding && isOn("standing")) showStanding(slot, read);
}

/** Builds what only an expanded card shows. */
function drawMore(card: FoundryCard, view: DrawnCard["view"], message: ChatMessage, read: ReadRoll): void {
  const { root } = card;
  const more = root.querySelector<HTMLElement>(".dicewright-more");
  if (more) {
    more.innerHTML = renderHTML("more", controlsOf(message, read));
    handleControls({ ours: more, card: root, view }, message, read);
  }
  // What stylesheets do to a card shows only once it is on the page.
  if (root.checkVisibility()) drawOdds(card, read);
  else whenShown(root, () => drawOdds(card, read));
}

export function drawCard(card: FoundryCard, message: ChatMessage, read: ReadRoll): void {
  const { roll, result } = read;
  const { root } = card;
  const tag = tagOf(roll);
  const row = rowOf(roll);
  const view = cardData(result);
  // A package that has put a word beside the total has its own names for totals.
  const hasOwnWord = /\p{L}{2}/u.test(card.total.textContent ?? "");
  const ours = renderElement(
    "card",
    {
      ...view,
      verdicts: view.verdicts.filter(({ namesTotal }) => !(namesTotal && hasOwnWord)),
      totalName: hasOwnWord ? undefined : view.totalName,
      // What a package has put into the total must stay in view.
      untotalled: view.untotalled && !hasOwnWord && card.total.childElementCount === 0,
      heading: row,
      isNamed: !!message.flavor,
      foldsLazily: true,
      entry: entryNote(roll),
      outcomes: tag?.outcomes,
      compact: !!tag?.row,
      nested: !!tag?.depth,
      rerolled: row && tag?.rerolls ? say("sheet.rerolled", { count: tag.rerolls }) : undefined,
      warnings: message.isAuthor ? withNamesGuessed(result, message) : [],
      controls: controlsOf(message, read),
    },
    root.ownerDocument,
  );
  handleControls({ ours, card: root, view }, message, read);
  focusIfExpected(root, message, read);
  // The flavor of a row is there for Foundry's card. Ours says the same in its own place.
  if (tag) root.querySelector(":scope > .dice-flavor")?.remove();
  graft(ours, card);
  hintAtActions(root, message, read);
  watchExpansion(root, `${message.id} ${row ?? message.rolls.indexOf(roll)}`, () =>
    drawMore(card, view, message, read),
  );
  tumble(root, message, { roll: message.rolls.indexOf(roll), changes: result.changes?.length ?? 0 });
}
