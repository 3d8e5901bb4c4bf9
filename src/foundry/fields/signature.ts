/** Names the parameters of the rule that is being called, and picks out the one at the caret. */
import { knownFunction } from "../../notation/tree/functions.js";
import { listRules } from "../../present/rule-words.js";
import { host } from "../dice/registry.js";

export interface SignatureView {
  title: string;
  parameters: { label: string; value: number | undefined; current: boolean }[];
}

/** The calls that are open at the end of the text, innermost first, each with the place of its last argument. */
function openCalls(text: string): { name: string; place: number }[] {
  const open: { name: string; place: number }[] = [];
  for (const [token, name = ""] of text.matchAll(/\[[^\]]*\]|(\w*)[({]|[)},]/g)) {
    if (/[({]$/.test(token)) open.unshift({ name, place: 0 });
    else if (token === "," && open[0]) open[0].place++;
    else if (token === ")" || token === "}") open.shift();
  }
  return open;
}

export function signatureAt(formula: string, caret: number): SignatureView | undefined {
  const whole = { name: /^\s*(\w+)\(/.exec(formula)?.[1] ?? "", place: -1 };
  for (const { name, place } of [...openCalls(formula.slice(0, caret)), whole]) {
    const [rule] = name && !knownFunction(name) ? listRules({ host, only: [name] }) : [];
    const parameters = rule?.parameters.map(({ label, default: value }, at) => ({
      label,
      value,
      current: at === place,
    }));
    if (rule && parameters) return { title: rule.title, parameters };
  }
  return undefined;
}
