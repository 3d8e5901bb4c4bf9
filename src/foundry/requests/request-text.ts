/** Reads `fate(@skills.notice, 2); for Brakka, Mira; half; blind`. */

import { excerpt } from "../../notation/errors.js";
import { say } from "../../notation/language.js";
import { outlineOf, textOf } from "../../notation/parse/outline.js";
import { limitLength } from "../../notation/tree/limits.js";
import { splitList } from "../../rules/table-text.js";
import { cutAtFlavor } from "../fields/chat-input.js";
import { postRequest, type RequestOptions } from "./post-request.js";
import { openRequestForm } from "./request-form.js";
import { tryParse } from "./request-grammar.js";

function optionsIn(parts: string[]): RequestOptions {
  const options: RequestOptions = {};
  for (const part of parts) {
    const terms = tryParse<RequestOptions[]>(part, "Terms");
    if (!terms) throw new Error(say("request.badTerm", { text: excerpt(part) }));
    for (const { characters, ...others } of terms) {
      if (Object.keys(others).some((name) => name in options))
        throw new Error(say("request.saidTwice", { text: excerpt(part) }));
      if (characters) options.characters = [...(options.characters ?? []), ...characters];
      Object.assign(options, others);
    }
  }
  return options;
}

function readRequestText(text: string): { formula: string; options: RequestOptions } {
  limitLength(text);
  const { body, flavor } = cutAtFlavor(text);
  const [formula = "", ...parts] = splitList(body);
  if (/^\s*(vs\b|$)/i.test(formula)) throw new Error(say("request.whichRoll"));
  const words = outlineOf(formula).flatMap((item) => (item.is === "word" ? textOf(formula, [item]) : []));
  const isTarget = (word: string, place: number) => /^vs any$/i.test(`${words[place - 1]} ${word}`);
  const stray = words.find((word, place) => tryParse(word, "FirstWord") && !isTarget(word, place));
  if (stray) throw new Error(say("request.needsSemicolon", { text: stray }));
  const [, ...inTitle] = flavor?.split(";") ?? [];
  const late = inTitle.find((part) => tryParse(part, "Terms"));
  if (late) throw new Error(say("request.termInTitle", { text: excerpt(late.trim()) }));
  return { formula, options: { ...optionsIn(parts), flavor } };
}

/** Whether any part after the roll may ask for a secret. A part with a slip in it counts too. */
export function mayHoldSecret(text: string): boolean {
  const { body, flavor = "" } = cutAtFlavor(text);
  const [, ...inTitle] = flavor.split(";");
  return /\b(secret|hidden)\b/i.test([body.replace(/@[\w.]+/g, ""), ...inTitle].join(" "));
}

/** `text` is what follows `/request`. */
export async function requestFromText(text: string, label?: string): Promise<unknown> {
  if (!text.trim()) return openRequestForm();
  const { formula, options } = readRequestText(text);
  return postRequest(formula, { ...options, flavor: options.flavor ?? label });
}
