/** The rules that the game master has put in the tray. */

import type { RuleListing } from "../../present/rule-words.js";
import { listRules } from "../../present/rule-words.js";
import type { Tray } from "../../present/tray.js";
import { host } from "../dice/registry.js";
import { worldRules } from "../world-rules.js";

/** What was last in each rule's boxes, since a character's pool changes little from roll to roll. */
const lastValues = new Map<string, string[]>();

function offered(): RuleListing[] {
  const { tray } = worldRules();
  return tray.length > 0 ? listRules({ host, only: tray }) : [];
}

export function chooseRule(name: string): Tray["rule"] {
  const parameters = offered().find((rule) => rule.name === name)?.parameters;
  if (!parameters) return undefined;
  const last = lastValues.get(name);
  const values = last?.length === parameters.length ? last : parameters.map((each) => String(each.default ?? ""));
  lastValues.set(name, values);
  return { name, values };
}

export function rulesView({ rule }: Tray): { rules: object[]; boxes: object[] | undefined } {
  const rules = offered();
  const chosen = rules.find(({ name }) => name === rule?.name);
  return {
    rules: rules.map(({ name, title }) => ({ name, title, chosen: name === chosen?.name })),
    boxes: chosen?.parameters.map(({ label }, index) => ({ label, value: rule?.values[index] })),
  };
}
