/** `/dice`: a card of example commands, which a click sends. */

import { listTitles } from "../../present/words/rule-words.js";
import { runAndReport } from "../base/failures.js";
import { host } from "../dice/registry.js";
import { send } from "../fields/chat-input.js";
import { tableGames } from "../game-form/games.js";
import { flagsFor } from "../messages/card-flag.js";
import { onControls } from "../page/controls.js";
import { renderElement, renderHTML } from "../page/templates.js";

export async function postCrib(): Promise<void> {
  const content = renderHTML("crib", { stored: true });
  await ChatMessage.create({ content, whisper: [game.user.id], flags: flagsFor({ version: 1, kind: "crib" }) });
}

export function drawCrib(content: HTMLElement): void {
  const crib = renderElement("crib", { games: tableGames(), allGames: listTitles({ host }) }, content.ownerDocument);
  onControls(crib, { send: ({ dataset }) => runAndReport(() => send(dataset.command ?? "")) });
  content.querySelector(".dicewright-crib")?.replaceWith(crib);
}
