/** What is in the picker of a request, and the request that it stands for. */

import { say } from "../../notation/language.js";
import { type FilledGame, ruleFormula } from "../../present/forms/tray.js";
import type { ParameterListing } from "../../present/words/rule-words.js";
import { firstText } from "../fields/value-boxes.js";
import { writtenCheck } from "../fields/written-call.js";
import { openGame } from "../game-form/games.js";
import { MODES, NEEDS, type Terms, titleOfRequest } from "../messages/request.js";
import type { Posted } from "./recent.js";

export interface Picked {
  /** The tab that is open. */
  tab: "sheet" | "dice" | "game";
  game?: FilledGame | undefined;
  /** The picker's own boxes, by their names. */
  boxes: Map<string, string>;
}

/** How a total may be held against a target, by what is written after `vs`. */
export const RELATIONS = { atLeast: "", atMost: "<=" } as const;

export function formulaOf({ tab, game, boxes }: Picked): string {
  if (tab === "game" && game) return ruleFormula(game);
  const roll = tab === "sheet" ? "sheet" : (boxes.get("dice") ?? "");
  const target = boxes.get("target");
  const sign = boxes.get("relation") === "atMost" ? RELATIONS.atMost : RELATIONS.atLeast;
  return roll && target ? `${roll} vs ${sign}${target}` : roll;
}

export function termsOf({ boxes }: Picked): Terms {
  const numberIn = (name: string) => (boxes.get(name) ? Number(boxes.get(name)) : undefined);
  return {
    needs: NEEDS.find((each) => each === boxes.get("needs")),
    goal: numberIn("goal"),
    rolls: numberIn("rolls"),
    mode: Object.keys(MODES).find((each): each is keyof typeof MODES => each === boxes.get("mode")),
    secret: boxes.get("secret") === "1",
  };
}

/** A call of one of the table's games, in that game's own form. */
function asGame(formula: string): FilledGame | undefined {
  const { call, versus } = writtenCheck(formula);
  const game = call && !versus ? openGame(call.rule.name) : undefined;
  if (!game || !call?.values.every(({ parameter }) => parameter)) return undefined;
  const written = new Map(call.values.map(({ parameter, value }) => [parameter?.name, value]));
  const textOf = (each: ParameterListing) => written.get(each.name) ?? firstText(each);
  return { ...game, values: new Map(game.listing.parameters.map((each) => [each.name, textOf(each)])) };
}

/** The picker as it would be for an earlier request. */
export function pickedFrom({ asking, request }: Posted): Picked {
  const { formula, fromSheet, needs, mode, goal, rolls, secret } = request;
  const { roll, versus } = writtenCheck(formula);
  const written = versus.slice("vs".length).trim();
  const isAtMost = written.startsWith(RELATIONS.atMost);
  const title = titleOfRequest(asking);
  const boxes = {
    dice: fromSheet ? "" : roll,
    target: isAtMost ? written.slice(RELATIONS.atMost.length).trim() : written,
    relation: isAtMost ? "atMost" : "atLeast",
    name: title === say("request.title") ? "" : title,
    needs,
    mode,
    goal,
    rolls,
    secret: secret && 1,
  };
  const game = asGame(formula);
  return {
    tab: game ? "game" : fromSheet ? "sheet" : "dice",
    game,
    boxes: new Map(Object.entries(boxes).map(([name, value]) => [name, String(value ?? "")])),
  };
}
