/** `/odds`, `/outcome`, `/sheet`, `/request` and `/dice`. The `chatMessage` hook is the one way that works in every version and system. */

import { prefixOf } from "../../notation/dialects/index.js";
import { readTable } from "../../rules/table-text.js";
import { runAndReport } from "../base/failures.js";
import { chatField, cutAtFlavor, ROLL_COMMAND, send, typedText, wasTyped } from "../fields/chat-input.js";
import type { PostOptions } from "../messages/post.js";
import { fieldsWithReferences } from "../messages/references.js";
import type { Speaker } from "../messages/speakers.js";
import { hasPrompts } from "../prompts/asking.js";
import { askPrompts } from "../prompts/dialog.js";
import { requestFromText } from "../requests/request-text.js";
import { postCrib } from "./crib.js";
import { saveRolls } from "./export.js";
import { postOdds } from "./odds-card.js";
import { postRollCommand, readRollCommand, warnOfFlavor, wouldBeMisread } from "./roll-command.js";
import { postSheet, postTable } from "./tables.js";

const COMMANDS = new Map<string, (text: string, options: PostOptions) => unknown>([
  ["odds", postOdds],
  ["sheet", postSheet],
  ["dice", (text) => (text.trim().toLowerCase() === "export" ? saveRolls() : postCrib())],
  [
    "outcome",
    (text, options) => {
      const { roll, bands } = readTable(text);
      return postTable(roll, bands, options);
    },
  ],
]);

/** Foundry cuts a roll command at the first `#`. Dicelette's `2#1d6` gets past that in its full-width form. */
function protectRepeats(text: string): string {
  const command = ROLL_COMMAND.exec(text)?.[0];
  return command && prefixOf(text.slice(command.length)) === "dicelette"
    ? text.replace(/(?<=[\s:;{]\d+)#(?=\S)/g, "＃")
    : text;
}

/** The user may have gone on to another field, which keeps the focus. */
function putBack(text: string): void {
  const field = chatField();
  if (field?.read().trim() !== "") return;
  const focused = field.element.ownerDocument.querySelector<HTMLElement>(":focus");
  field.replace(0, Infinity, text);
  focused?.focus();
}

/** Foundry clears the input as soon as a command is ours. If that then fails, the text goes back. */
function run(text: string, work: () => unknown): false {
  const typed = wasTyped(text);
  runAndReport(work).then((done) => {
    if (!done && typed) setTimeout(() => putBack(text));
  });
  return false;
}

/** Returns false for a command that is ours, which ends Foundry's handling of it. */
export function onChatMessage(
  _log: unknown,
  sent: string,
  chatData: { speaker: Speaker | undefined },
): false | undefined {
  const { speaker } = chatData;
  const text = typedText(sent);
  const [, name = "", rest = ""] = /^\/(\w+)(?:\s(.*))?$/s.exec(text) ?? [];
  // A request asks its own prompts, once it knows whom it is for.
  if (name.toLowerCase() === "request") return run(text, () => requestFromText(rest));
  const command = COMMANDS.get(name.toLowerCase());
  if (command)
    return run(text, async () => {
      const { body, flavor } = cutAtFlavor(rest);
      const options = { speaker, flavor };
      const filled = await askPrompts(body, {
        ...options,
        rollIn: (all) => (/;|^[^(]*:|\.\./.test(all) ? undefined : all),
      });
      return filled === undefined ? undefined : command(filled, options);
    });
  const protectedText = protectRepeats(text);
  if (protectedText !== text) return run(text, () => send(protectedText, { speaker }));
  const roll = readRollCommand(text);
  if (roll) warnOfFlavor(roll);
  if (roll && (roll.formulas.some(hasPrompts) || wouldBeMisread(roll)))
    return run(text, () => postRollCommand(roll, speaker));
  // Foundry goes on to make the message from this data.
  if (roll?.formulas.length === 1) foundry.utils.mergeObject(chatData, fieldsWithReferences(roll.formulas.join()));
  return undefined;
}
