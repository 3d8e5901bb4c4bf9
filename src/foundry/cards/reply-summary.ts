/** Draws a request over its stored words, and under a roll what it has come to among others. */

import { unlessRefused } from "../../notation/errors.js";
import { say } from "../../notation/language.js";
import { contestView } from "../contests/contest-view.js";
import { isOthersCard } from "../messages/card-markup.js";
import { mayKnow, mayShowElsewhere } from "../messages/hidden-rolls.js";
import { replyOf } from "../messages/replies.js";
import { requestIn, titleOfRequest } from "../messages/request.js";
import { portraitOf } from "../messages/speakers.js";
import { onControls } from "../page/controls.js";
import { needsRedraw, replacePart } from "../page/redraw.js";
import { renderElement, renderHTML } from "../page/templates.js";
import { drawRequest } from "../requests/request-card.js";
import { verdictOfAnswer } from "../requests/request-words.js";
import { tallyOf } from "../requests/tally.js";
import { stopWaiting, waitsFor } from "../sheets/waiting.js";
import { requestAnsweredBy } from "../verdicts/answers.js";

interface AnswerView {
  /** For a caught roll, whose own words do not say what it answers. */
  answer?: object;
  /** Why it does not count, if it does not. */
  aside?: string | undefined;
  /** It is an answer that we rolled, and its row says all that most readers want. */
  isSummedUp?: boolean;
}

function answerView(message: ChatMessage, content: HTMLElement): AnswerView {
  const answered = requestAnsweredBy(message);
  if (!answered) return {};
  const { asking, request } = answered;
  const isCaught = !!replyOf(message)?.caught;
  const isSeen = (each: ChatMessage) =>
    isCaught && (each === message || !!replyOf(each)?.isToBeat) && mayShowElsewhere(each);
  const { answers, passedOver } = tallyOf(asking, request, isSeen);
  const answer = answers.find((each) => each.message === message);
  const reason = passedOver.find((each) => each.message === message)?.reason;
  if (!answer) return { aside: reason && mayKnow(message) ? say(`reply.${reason}`) : undefined };
  if (!isCaught || !mayKnow(message)) return { isSummedUp: !isCaught };
  const saysVerdict = !content.querySelector(".dicewright-outcome");
  return {
    answer: { title: titleOfRequest(asking), ...(saysVerdict && verdictOfAnswer(answer)) },
    aside: answer.isEdited ? say("reply.edited") : undefined,
  };
}

/** Whether the card is ours or Foundry's blank one, with nothing on it that its roller has to act on or read. */
function mayBeOneLine(message: ChatMessage, content: HTMLElement): boolean {
  if (!message.isContentVisible) return !message.rolls.some((roll) => isOthersCard(message, roll));
  const hasWork = message.isAuthor && content.querySelector(".dicewright-actions [data-id], .dicewright-warnings");
  return !!content.querySelector(".dicewright-card") && !hasWork;
}

function drawUnderRoll(message: ChatMessage, content: HTMLElement): void {
  // If a rule is gone, nothing is said of its contest.
  const contest = unlessRefused(() => contestView(message));
  const { answer, aside = contest?.aside, isSummedUp } = unlessRefused(() => answerView(message, content)) ?? {};
  const waits = waitsFor(message);
  const waiting = waits.map(({ speaker }) => ({ name: speaker.alias, portrait: portraitOf(speaker) }));
  const view = { pairs: contest?.pairs, answer, aside, waits: waiting };
  const html = view.pairs || answer || aside || waits.length > 0 ? renderHTML("contest", view) : "";
  content.classList.toggle("dicewright-one-line", !!isSummedUp && !html && mayBeOneLine(message, content));
  if (!needsRedraw(content, html)) return;
  const old = content.querySelector<HTMLElement>(".dicewright-contest");
  if (!html) {
    old?.remove();
    return;
  }
  const lines = renderElement("contest", view, content.ownerDocument);
  onControls(lines, { cancel: ({ dataset }) => stopWaiting(waitsFor(message)[Number(dataset.id)]) });
  replacePart(content, lines, old);
}

/** `redraw` is called once a chance is known that was not yet. */
export function drawSummaries(message: ChatMessage, content: HTMLElement, redraw: () => void): void {
  const request = requestIn(message);
  // A request whose rule is gone stays as its words.
  if (request) unlessRefused(() => drawRequest(message, request, content, redraw));
  else drawUnderRoll(message, content);
}
