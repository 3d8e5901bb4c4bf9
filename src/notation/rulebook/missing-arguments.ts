/** A rule that is called without a value that it needs asks for it, and for those after it, as prompts. */

import { badInput } from "../errors.js";
import type { Filled } from "../parse/data.js";
import { rewrite } from "../parse/data.js";
import type { Prompt } from "../parse/prompts.js";
import { promptsIn } from "../parse/prompts.js";
import { constantValue } from "../tree/constants.js";
import { knownFunction } from "../tree/functions.js";
import { limitLength } from "../tree/limits.js";
import type { RuleOptions } from "./shelf.js";
import { rulebookFor } from "./shelf.js";

const CALL = /(?<![\w@.])([a-z]\w*)\(((?:[^()]|\((?:[^()]|\([^()]*\))*\))*)\)/gi;

function withPrompts(name: string, written: string, options: RuleOptions): string | undefined {
  if (knownFunction(name) || options.host?.ownsFunction(name)) return undefined;
  const count = written.trim() ? written.replace(/\([^()]*\)|\{[^{}]*\}|\[[^\]]*\]/g, "").split(",").length : 0;
  const left = rulebookFor(options).sound([name])[0]?.parameters.slice(count) ?? [];
  if (left.every(({ usual }) => usual)) return undefined;
  const prompts = left.map(({ id, usual }) =>
    usual ? constantValue(usual) !== undefined && `?{${id}|${constantValue(usual)}}` : `?{${id}}`,
  );
  // A default that is worked out from the others cannot be offered, and so ends the list.
  const asked = prompts.includes(false) ? prompts.slice(0, prompts.indexOf(false)) : prompts;
  return `${name}(${[...(count > 0 ? [written] : []), ...asked].join(", ")})`;
}

export function withArgumentPrompts(formula: string, options: RuleOptions): Filled {
  return rewrite(
    formula,
    new RegExp(`\\[[^[\\]]*\\]|\\s#.*|${CALL.source}`, "gi"),
    ([whole, name, written = ""]) => (name && withPrompts(name, written, options)) ?? whole,
  );
}

/** All that a formula would ask: its own prompts, and a rule's missing values. */
export function promptsOf(formula: string, options: RuleOptions = {}): Prompt[] {
  if (typeof formula !== "string") throw badInput("formula");
  limitLength(formula);
  return promptsIn(withArgumentPrompts(formula, options).text);
}
