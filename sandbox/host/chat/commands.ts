/** What happens to text that is sent to chat. */
import { Roll } from "../dice/roll.js";
import { Hooks } from "../hooks.js";
import { isV14 } from "../utils.js";
import { applyMode, currentMode, isBlind, modeOfCommand } from "./modes.js";

const FORMULA = "([^#]+)(?:#(.*))?$";

export const ROLL_COMMANDS: Record<string, RegExp> = {
  roll: new RegExp(`^(/r(?:oll)? )${FORMULA}`, "i"),
  gmroll: new RegExp(`^(/gmr(?:oll)? )${FORMULA}`, "i"),
  blindroll: new RegExp(`^(/b(?:lind)?r(?:oll)? )${FORMULA}`, "i"),
  selfroll: new RegExp(`^(/s(?:elf)?r(?:oll)? )${FORMULA}`, "i"),
  publicroll: new RegExp(`^(/p(?:ublic)?r(?:oll)? )${FORMULA}`, "i"),
};

/** v14's table of commands, which packages can add to. */
export const CHAT_COMMANDS: Record<string, Loose> = {};

export function rollCommand(line: string): { key: string; formula: string; flavor: string | undefined } | undefined {
  for (const [key, pattern] of Object.entries(ROLL_COMMANDS)) {
    const [, , formula, flavor] = pattern.exec(line) ?? [];
    if (formula) return { key, formula, flavor };
  }
  return undefined;
}

/** v14's input sends HTML. Macros and code send plain text in both versions. */
function decoded(text: string): string {
  if (!isV14() || !text.startsWith("<p>")) return text;
  const template = Object.assign(document.createElement("template"), {
    innerHTML: text.replace(/<br>|<\/p><p>/g, "\n"),
  });
  return template.content.textContent ?? "";
}

async function addRolls(lines: string[], key: string, chatData: Loose): Promise<void> {
  const mode = modeOfCommand(key);
  const data =
    (foundry.documents.ChatMessage.getSpeakerActor(chatData.speaker) ?? game.user.character)?.getRollData() ?? {};
  const commands = lines.flatMap((line) => rollCommand(line) ?? []).filter((command) => command.key === key);
  const rolls = [];
  for (const { formula } of commands)
    rolls.push(await Roll.create(formula, data).evaluate({ allowInteractive: !isBlind(mode) }));
  const content = String(rolls.reduce((sum, roll) => sum + roll.total, 0));
  applyMode(
    Object.assign(chatData, {
      rolls,
      content,
      flavor: commands.find(({ flavor }) => flavor)?.flavor ?? "",
      sound: "sounds/dice.wav",
    }),
    mode,
  );
}

export async function processMessage(log: unknown, sent: string, { speaker }: Loose = {}): Promise<Loose> {
  const text = sent.trim();
  if (!text) return undefined;
  const { ChatMessage } = foundry.documents;
  const chatData: Loose = { speaker: speaker ?? ChatMessage.getSpeaker(), user: game.userId };
  if (!Hooks.call("chatMessage", log, text, chatData)) return undefined;

  const plain = decoded(text);
  const lines = plain.split("\n");
  const command = rollCommand(lines[0] ?? "");
  const html = isV14() ? text.replace(/^<p>(.*)<\/p>$/s, "$1") : text;
  const added = Object.entries(CHAT_COMMANDS).find(([, { rgx, isRoll }]) => rgx.test(isRoll ? plain : html));
  if (command) await addRolls(lines, command.key, chatData);
  else if (added) {
    const [key, { rgx, fn, isRoll }] = added;
    if ((await fn.call(log, key, (isRoll ? plain : html).match(rgx), chatData, {})) === false) return undefined;
  } else if (/^\/\S/.test(plain)) throw new Error(`${plain.split(/\s/)[0]} is not a valid chat message command.`);
  else {
    chatData.content = text.replaceAll("\n", "<br>");
    if (isV14()) applyMode(chatData, currentMode());
  }
  return ChatMessage.create(chatData);
}
