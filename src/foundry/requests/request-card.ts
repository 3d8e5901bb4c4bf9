/** Draws a request's card in place of the words that its message stores, and wires up its buttons. */

import { runAndReport } from "../base/failures.js";
import type { RollRequest } from "../messages/request.js";
import { storedLines } from "../messages/stored-lines.js";
import { onControls } from "../page/controls.js";
import { needsRedraw, replacePart } from "../page/redraw.js";
import { renderElement, renderHTML } from "../page/templates.js";
import { stopWaiting, waitsFor } from "../sheets/waiting.js";
import { answerRow } from "./answer.js";
import { closeRequest, reopenRequest, revealTarget } from "./manage-request.js";
import { requestView } from "./request-view.js";

export function drawRequest(
  message: ChatMessage,
  request: RollRequest,
  content: HTMLElement,
  redraw: () => void,
): void {
  const view = requestView(message, request, redraw);
  if (!needsRedraw(content, renderHTML("request", view))) return;
  const card = renderElement("request", view, content.ownerDocument);
  const rollNpcs = async () => {
    for (const { place, mayRoll, isNpc } of view.rows) if (mayRoll && isNpc) await answerRow(message, place);
  };
  onControls(card, {
    roll: ({ dataset }) => runAndReport(() => answerRow(message, Number(dataset.row))),
    cancel: ({ dataset }) => stopWaiting(waitsFor(message).find(({ reply }) => reply.row === Number(dataset.row))),
    rollNpcs: () => runAndReport(rollNpcs),
    reveal: () => runAndReport(() => revealTarget(message)),
    close: () => runAndReport(() => closeRequest(message)),
    reopen: () => runAndReport(() => reopenRequest(message)),
  });
  replacePart(
    content,
    card,
    content.querySelector<HTMLElement>(".dicewright-request") ?? storedLines(message, content, 1)[0],
  );
}
