/** Systems join a sheet's fields with ` + `, so a formula that is sound alone can swallow its neighbours. */

import { asLabel } from "../notation/dialects/common.js";
import { say } from "../notation/language.js";
import type { Parsed } from "../notation/read.js";
import { holdsDice } from "../notation/tree/build.js";
import { CHECKS } from "../notation/tree/functions.js";
import type { Node } from "../notation/tree/nodes.js";
import type { Problem } from "./explain.js";

function isLooseTest(node: Node): boolean {
  if (node.type !== "call" || node.foreign) return false;
  const isTest = CHECKS.has(node.name) || ["pickIf", "allOf", "anyOf"].includes(node.name);
  return isTest && !node.args.slice(0, 1).some(holdsDice);
}

export function fieldWarnings(formula: string, { tree, dialect }: Parsed): Problem[] {
  if (dialect) return [];
  const [, body = formula, comment] = /^((?:\[[^\]]*\]|[^#＃])*?)\s*[#＃](.*)$/s.exec(formula) ?? [];
  const loose = isLooseTest(tree) && !/^\s*\w+\(.*\)\s*$/s.test(body);
  const label = comment && asLabel(comment) ? `[${asLabel(comment)}]` : "";
  const needsBrackets = loose || (label && /(\]|@[\w.-]+)$/.test(body));
  const fix = (needsBrackets ? `(${body.trim()})` : body.trim()) + label;
  const warning = (code: "joins-condition" | "joins-comment", start: number, end: number): Problem[] => [
    { severity: "warning", code, message: say(`problem.${code}`), start, end, fix },
  ];
  if (loose) return warning("joins-condition", 0, body.length);
  return comment === undefined ? [] : warning("joins-comment", body.length, formula.length);
}
