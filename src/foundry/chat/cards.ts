/** Draws our card in the place of Foundry's, when a message is shown. Nothing about it is stored. */
import { check, type Problem } from "../../notation/check.js";
import { say } from "../../notation/language.js";
import { chartView } from "../../present/chart.js";
import { format } from "../../present/format.js";
import { bandLines, estimateNote, figuresOf, standing } from "../../present/histogram.js";
import type { RollResult } from "../../rolling/result.js";
import { tumble } from "../animation.js";
import { host } from "../dice/registry.js";
import { toResult } from "../dice/to-result.js";
import { squeezed } from "../dice/typed-text.js";
import { type OddsState, showOdds } from "../odds-cache.js";
import { copyText, guarded, reporting } from "../report.js";
import { canDraw, cardData, usesLongNames } from "../roll.js";
import { isOn } from "../settings.js";
import { onControls, renderElement, renderHTML } from "../templates.js";
import { cardOf, dataOf, evaluated, postRolls } from "./post.js";
import { changeSheet, rollTable, tagOf } from "./tables.js";

/** With the setting off, a roll gets our card only for what Foundry's would not show. */
export function wantsOurCard(roll: Roll.Any, { formula, terms, warnings }: RollResult): boolean {
  if (isOn("plainCards") || tagOf(roll) || warnings.length > 0 || terms.some(({ kind }) => kind === "fate"))
    return true;
  return usesLongNames(roll.formula) || /[!:]/.test(squeezed(formula).replace(/\[.*?\]/g, ""));
}

/** A system's own card has its own markup, message type, flags or Roll class. */
function isFoundryCard(message: ChatMessage): boolean {
  const plainClasses: unknown[] = [foundry.dice.Roll, CONFIG.Dice.rolls[0]];
  const systemFlags: unknown = Reflect.get(message.flags, game.system.id);
  const flagged = typeof systemFlags === "object" && Object.keys(systemFlags ?? {}).length > 0;
  return (
    message.type === "base" &&
    !flagged &&
    !/<[a-z]/i.test(message.content) &&
    message.rolls.every((roll) => plainClasses.includes(roll.constructor))
  );
}

function showStanding(slot: HTMLElement, roll: Roll.Any, { formula, total }: RollResult): void {
  const show = (state: OddsState) => {
    const odds = "odds" in state ? state.odds : undefined;
    const view = odds && {
      standing: odds.min < odds.max ? standing(odds, total) : undefined,
      chart: chartView(odds, total),
      figures: figuresOf(odds),
      estimate: estimateNote(odds),
      bands: bandLines(odds.bands),
    };
    slot.innerHTML = renderHTML("standing", view ?? state);
  };
  showOdds(formula, show, () => true, { bands: tagOf(roll)?.bands });
}

/** Foundry or the system toggles the class, on a click or when it redraws an expanded card. */
function watchExpansion(card: HTMLElement, onFirst: () => void): void {
  let opened = false;
  new MutationObserver(() => {
    const expanded = card.classList.contains("expanded");
    card.querySelector(".dicewright-toggle")?.setAttribute("aria-expanded", String(expanded));
    if (expanded && !opened) guarded(onFirst);
    opened ||= expanded;
  }).observe(card, { attributeFilter: ["class"] });
}

/** For the same speaker and the same audience, so that a hidden roll's second try is hidden too. */
async function rollAgain(message: ChatMessage, formula: string, roll: Roll.Any): Promise<unknown> {
  const { speaker, flavor, blind, whisper } = message.toObject();
  const audience = { whisper: whisper.filter((id) => id !== null), blind };
  const [bands, data] = [tagOf(roll)?.bands, dataOf(speaker)];
  const rolls = bands ? await rollTable(formula, bands, data, audience) : [await evaluated(formula, data, audience)];
  return postRolls(rolls, { speaker, flavor }, audience);
}

/** A stored roll has no data, so a misspelt name is matched against the speaker's. */
function withNamesGuessed({ formula, warnings }: RollResult, { speaker }: ChatMessage): readonly Problem[] {
  if (!warnings.some(({ code }) => code === "missing-data")) return warnings;
  const { problems } = check(formula, { host, data: dataOf(speaker) });
  return warnings.map(
    (warning) => problems.find(({ code, start }) => code === warning.code && start === warning.start) ?? warning,
  );
}

function drawCard(card: HTMLElement, message: ChatMessage, roll: Roll.Any): void {
  const result = toResult(roll);
  if (!wantsOurCard(roll, result)) return;
  const tag = tagOf(roll);
  const mayRoll = message.isAuthor || game.user.isGM;
  const row = tag?.depth === 0 ? tag.row : undefined;
  const view = cardData(result);
  const ours = renderElement(
    "card",
    {
      ...view,
      heading: tag ? row : Reflect.get(roll.options, "flavor"),
      outcomes: tag?.outcomes,
      compact: !!tag?.row,
      nested: !!tag?.depth,
      rerolled: row && tag?.rerolls ? say("sheet.rerolled", { count: tag.rerolls }) : undefined,
      warnings: message.isAuthor ? withNamesGuessed(result, message) : [],
      controls: {
        again: mayRoll && !tag?.row && !tag?.depth,
        row: mayRoll && row,
        removable: message.rolls.some((other) => tagOf(other)?.row !== row),
      },
    },
    card.ownerDocument,
  );
  const asText = () =>
    format({
      ...result,
      notation: view.formula,
      ...(tag && { comment: row, outcomes: tag.outcomes.map((outcome) => ({ outcome })) }),
    });
  onControls(ours, {
    again: () => reporting(() => rollAgain(message, result.formula, roll)),
    fix: ({ dataset }) => reporting(() => rollAgain(message, dataset.formula ?? "", roll)),
    copy: () => reporting(() => copyText(asText(), "card.copied")),
    reroll: () => reporting(() => changeSheet(message, { reroll: row })),
    remove: () => reporting(() => changeSheet(message, { remove: row })),
  });
  // The root stays, since a system may have put its listeners on it.
  card.classList.add(...ours.classList);
  card.replaceChildren(...ours.childNodes);
  card.dataset.action ??= "expandRoll";
  watchExpansion(card, () => {
    const slot = card.querySelector<HTMLElement>(".dicewright-standing");
    if (slot && isOn("standing") && result.terms.length > 0) showStanding(slot, roll, result);
  });
  tumble(card, message);
}

function drawRowInput(message: ChatMessage, content: HTMLElement): void {
  const input = renderElement("add-row", {}, content.ownerDocument);
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    reporting(() => changeSheet(message, { add: Reflect.get(input, "value") }));
  });
  content.append(input);
}

export function drawCards(message: ChatMessage, content: HTMLElement): void {
  const cards = [...content.querySelectorAll<HTMLElement>(".dice-roll")];
  if (!message.isContentVisible) {
    // Foundry shows a blank card for each hidden roll, and their number would give an outcome away.
    if (message.rolls.some(tagOf)) content.replaceChildren(...cards.slice(0, 1));
    return;
  }
  if (cards.length !== message.rolls.length || !isFoundryCard(message)) return;
  message.rolls.forEach((roll, index) => {
    const card = cards[index];
    if (card && canDraw(roll)) guarded(() => drawCard(card, message, roll));
  });
  if (cardOf(message)?.kind === "sheet" && (message.isAuthor || game.user.isGM)) drawRowInput(message, content);
}
