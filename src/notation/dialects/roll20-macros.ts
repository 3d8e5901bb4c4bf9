/** What a Roll20 macro holds besides its rolls: attributes and templates. */

import { DiceError } from "../errors.js";
import type { FillOptions, RollData } from "../parse/data.js";
import { listData } from "../parse/data.js";

/** `@{name}` or `@{selected|name}`, and with `|max` its upper bound. */
const ATTRIBUTE = /@\{([^{}]+)\}/g;

function attributeName(inside: string): string {
  const parts = inside.split("|").map((part) => part.trim().replace(/\s+/g, "_"));
  const isBound = parts.length > 1 && parts.at(-1) === "max";
  return isBound ? `${parts.at(-2)}.max` : (parts.at(-1) ?? "");
}

export function withAttributesAsReferences(text: string): string {
  return text.replace(ATTRIBUTE, (whole, inside: string, at: number) => {
    const reference = `@${attributeName(inside)}`;
    const next = text.charAt(at + whole.length);
    return next === "-" ? `${reference} ` : /[\w.]/.test(next) ? `(${reference})` : reference;
  });
}

/** Roll20 finds an attribute in any letter case. */
export function attributeNames(data: RollData): NonNullable<FillOptions["bare"]> {
  const keys = new Map([...listData(data).keys()].map((key) => [key.toLowerCase(), key]));
  return {
    pattern: /@\{[^{}]+\}/,
    keyOf(written) {
      const name = written.startsWith("@{") ? attributeName(written.slice(2, -1)) : undefined;
      return name && (keys.get(name.toLowerCase()) ?? name);
    },
  };
}

/** The text of each outermost `[[…]]`. */
function inlineRollsIn(text: string): string[] {
  const rolls: string[] = [];
  let [depth, from] = [0, 0];
  for (const { 0: mark, index } of text.matchAll(/\[\[|\[[^[\]]*\]|\]\]/g)) {
    if (mark === "[[" && depth++ === 0) from = index + 2;
    else if (mark === "]]" && depth > 0 && --depth === 0) rolls.push(text.slice(from, index).trim());
  }
  return rolls;
}

/** The `/sheet` that rolls a template's rows, or undefined if the text is no template. `spell` writes each roll. */
export function sheetForTemplate(text: string, spell: (roll: string) => string): string | undefined {
  if (!/&\{template:/i.test(text)) return undefined;
  const fields = Array.from(text.matchAll(/\{\{([^={}]+)=(.*?)\}\}(?!\})/gs), ([, name = "", value = ""]) => ({
    name: name.replace(/[:;,()[\]]/g, " ").trim(),
    value,
  }));
  const rows = fields.flatMap(({ name, value }) =>
    inlineRollsIn(value).map((roll, index) => `${name}${index ? ` ${index + 1}` : ""}: ${spell(`roll20: ${roll}`)}`),
  );
  const title = fields.find(({ name, value }) => name === "name" && !value.includes("[["))?.value.trim();
  return `/sheet ${rows.join("; ")}${title ? ` # ${title}` : ""}`;
}

export function refuseTemplate(text: string): void {
  const sheet = text.includes("&{") ? sheetForTemplate(text, (roll) => roll) : undefined;
  if (sheet) throw new DiceError("template", { start: 0, end: text.length }, { sheet });
}
