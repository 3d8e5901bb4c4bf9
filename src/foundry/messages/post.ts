/** Posting to chat in the current roll mode, under either version's names. */

import { DiceError } from "../../notation/errors.js";
import type { RollData } from "../../notation/parse/data.js";
import { fieldsWithReferences } from "./references.js";
import { rollClass } from "./roll-class.js";
import { dataOf, type Speaker } from "./speakers.js";

/** Who may see a message. */
export interface Audience {
  blind: boolean;
  /** Sets whatever fields of a message's data it takes. A v14 mode may set any. */
  address(data: ChatMessage.CreateData): void;
}

/** A roll mode by its v13 name, or the current one. Neither version may be given the other's names. */
export function audienceIn(mode?: CONST.DICE_ROLL_MODES): Audience {
  if (game.release.generation < 14) {
    const name = mode ?? game.settings.get("core", "rollMode");
    return { blind: name === "blindroll", address: (data) => ChatMessage.applyRollMode(data, name) };
  }
  // The types describe v13.
  const v14 = ChatMessage as unknown as { applyMode(data: object, mode: string): void };
  const chosen = mode?.replace("roll", "") ?? game.settings.get("core", "messageMode");
  // In character, any message would become a speech bubble.
  const name = chosen === "ic" ? "public" : chosen;
  return { blind: name === "blind", address: (data) => v14.applyMode(data, name) };
}

/** The readers of a whisper, and the game masters. A public message has none, and stays so. */
export function andGameMasters(readers: readonly (string | null)[]): string[] {
  const masters = game.users.filter(({ isGM }) => isGM).map(({ id }) => id ?? "");
  return readers.length > 0 ? [...new Set([...readers.map(String), ...masters])] : [];
}

/** The audience of a reply, which always reaches the game masters, whoever else it is kept from. */
export function withGameMasters({ blind, address }: Audience): Audience {
  return {
    blind,
    address(data) {
      address(data);
      data.whisper = andGameMasters(Array.from(Object(data.whisper)));
    },
  };
}

/** What is a message's own, and says nothing of who may see it. */
const OWN_FIELDS = ["_id", "_stats", "author", "timestamp", "content", "rolls", "flags"];

/** The audience of an earlier message. Its mode is not stored, so all that a mode could have set is copied. */
export function audienceOf(message: ChatMessage): Audience {
  const fields = message.toObject();
  for (const name of OWN_FIELDS) Reflect.deleteProperty(fields, name);
  return { blind: message.blind, address: (data) => foundry.utils.mergeObject(data, fields) };
}

export async function postMessage(data: ChatMessage.CreateData, audience: Audience): Promise<ChatMessage | undefined> {
  const { flags = {}, ...addressed } = data;
  audience.address(addressed);
  return ChatMessage.create(foundry.utils.mergeObject(addressed, { flags }));
}

/** Foundry rolls any `[[…]]` that it finds in a message, even as entities. A word joiner breaks the pair. */
export const asHTML = (text: string): string => foundry.utils.escapeHTML(text).replace(/\[(?=\[)/g, "[\u2060");

export async function rollFormula(formula: string, data: RollData, { blind }: Audience): Promise<Roll.Any> {
  // Foundry accepts an empty formula, and then fails on it with a TypeError.
  if (formula === "") throw new DiceError("empty", undefined);
  // Foundry's type for roll data wants an index signature, which the classes that systems hand out lack.
  return new (rollClass())(formula, data as Record<string, unknown>).evaluate({ allowInteractive: !blind });
}

export interface PostOptions {
  speaker?: Speaker | undefined;
  /** The speaker's own roll data, unless given. */
  data?: RollData | undefined;
  /** Plain text above the card. */
  flavor?: string | undefined;
}

/**
 * A message's rolls, and their bare totals as its content. With no element in its content, Foundry draws a message from
 * its rolls, and hides them from those who may not see.
 */
export function rollFields(rolls: Roll.Any[]): { rolls: string[]; content: string } {
  return { rolls: rolls.map((roll) => JSON.stringify(roll)), content: rolls.map(({ total }) => total).join(", ") };
}

export async function postRolls(
  rolls: Roll.Any[],
  fields: ChatMessage.CreateData,
  audience: Audience,
): Promise<ChatMessage | undefined> {
  return postMessage({ sound: CONFIG.sounds.dice, ...fields, ...rollFields(rolls) }, audience);
}

export interface Posting {
  data: RollData;
  fields: { speaker: Speaker; flavor: string };
  audience: Audience;
}

/** The options with their defaults, as a message needs them. The audience is fixed now, before any dice are waited for. */
export function postingFor(options: PostOptions, usualFlavor = ""): Posting {
  const { speaker = ChatMessage.getSpeaker(), data = dataOf(speaker), flavor = usualFlavor } = options;
  return { data, fields: { speaker, flavor: asHTML(flavor) }, audience: audienceIn() };
}

/** `onRolled` is called once the dice have been thrown, and so before the server has answered. */
export async function postFormula(
  formula: string,
  options: PostOptions = {},
  onRolled?: () => void,
): Promise<ChatMessage | undefined> {
  const { data, fields, audience } = postingFor(options);
  const roll = await rollFormula(formula, data, audience);
  onRolled?.();
  return postRolls([roll], { ...fields, ...fieldsWithReferences(formula) }, audience);
}
