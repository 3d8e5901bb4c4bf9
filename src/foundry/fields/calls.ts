/** Which rule is being called at the caret, and which of its values is being written. */
import { knownFunction } from "../../notation/tree/functions.js";
import { listRules, type ParameterListing, type RuleListing } from "../../present/rule-words.js";
import { host } from "../dice/registry.js";

export interface OpenCall {
  rule: RuleListing;
  /** The text of each value so far. The caret is in the last. */
  values: string[];
}

const NAMED = /^\s*([\p{L}\p{N}_]+)\s*[:=]/u;

export function ruleNamed(name: string): RuleListing | undefined {
  return name && !knownFunction(name) ? listRules({ host, only: [name] })[0] : undefined;
}

/** The innermost call of a rule that is still open at the end of the text. */
export function openCall(text: string): OpenCall | undefined {
  const open: { name: string; starts: number[] }[] = [];
  for (const { 0: token, 1: name = "", index } of text.matchAll(/\[[^\]]*\]|([\p{L}\p{N}_]*)[({]|[)},]/gu)) {
    const after = index + token.length;
    if (/[({]$/.test(token)) open.unshift({ name, starts: [after] });
    else if (token === ",") open[0]?.starts.push(after);
    else if (token === ")" || token === "}") open.shift();
  }
  for (const { name, starts } of open) {
    const rule = ruleNamed(name);
    if (rule) return { rule, values: starts.map((start, place) => text.slice(start, starts[place + 1])) };
  }
  return undefined;
}

/** The parameter that the value at this place is for. */
export function parameterAt({ rule, values }: OpenCall, place: number): ParameterListing | undefined {
  const name = NAMED.exec(values[place] ?? "")?.[1]?.toLowerCase();
  return name ? rule.parameters.find((each) => each.name.toLowerCase() === name) : rule.parameters[place];
}
