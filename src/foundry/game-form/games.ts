/** The games that the table plays, each as a form to fill in. */

import { say } from "../../notation/language.js";
import { rulebookFor } from "../../notation/rulebook/shelf.js";
import { layoutOf } from "../../present/forms/game-layout.js";
import type { FilledGame } from "../../present/forms/tray.js";
import { valueField } from "../../present/forms/value-field.js";
import { listRules, type ParameterListing, type RuleListing } from "../../present/words/rule-words.js";
import { worldRules } from "../base/world-rules.js";
import { host } from "../dice/registry.js";
import { firstText, lastBoxes } from "../fields/value-boxes.js";

export function tableGames(): RuleListing[] {
  const { tray } = worldRules();
  return tray.length > 0 ? listRules({ host, only: tray }) : [];
}

/** The form starts with what the selected character last had in it. */
export function openGame(name: string): FilledGame | undefined {
  const listing = tableGames().find((rule) => rule.name === name);
  const rule = listing && rulebookFor({ host }).find(name);
  if (!listing || !rule) return undefined;
  const last = lastBoxes(name);
  const values = new Map(listing.parameters.map((each) => [each.name, last.get(each.name) ?? firstText(each)]));
  return { listing, values, layout: layoutOf(rule) };
}

function boxesView({ listing, values, layout, showsMore }: FilledGame): object {
  const { pool = [], inView = [], whenEmpty } = layout ?? {};
  const textOf = (name: string) => values.get(name) ?? "";
  const box = (each: ParameterListing) => ({
    name: each.name,
    usual: whenEmpty?.get(each.name),
    ...valueField(each, textOf(each.name)),
  });
  const rare = listing.parameters.filter(({ name }) => !inView.includes(name));
  // A value that is out of sight must not change the roll unseen.
  const isSet = (each: ParameterListing) =>
    textOf(each.name) !== firstText(each) && !pool.some(({ name }) => name === each.name);
  return {
    pool: pool.map((die) => ({
      ...die,
      hint: say("tray.add", { die: die.label }),
      count: countOnDie(textOf(die.name)),
    })),
    boxes: listing.parameters.filter(({ name }) => inView.includes(name)).map(box),
    rare: rare.map(box),
    showsMore: showsMore || rare.some(isSet),
  };
}

/** What a die to click shows of its box. */
export const countOnDie = (text: string): string => (/^-?\d*$/.test(text) ? text.replace(/^0$/, "") : "@");

/** What `game-tabs.hbs` and `game-form.hbs` show. */
export function gameView(open: FilledGame | undefined): object {
  return {
    games: tableGames().map(({ name, title }) => ({ name, title, isOpen: name === open?.listing.name })),
    game: open && boxesView(open),
  };
}
