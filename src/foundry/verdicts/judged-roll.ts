/**
 * What a message's roll has come to, for this user. Its card, its buttons, Copy, the export and the hooks all read the
 * roll from here, and so have one verdict.
 */

import { unlessRefused } from "../../notation/errors.js";
import { print } from "../../notation/print/formula.js";
import type { Against } from "../../notation/tree/rule/against.js";
import { againstOf, holdsBothSides, judged } from "../../rules/judged.js";
import type { RollResult } from "../../rules/result.js";
import { host } from "../dice/registry.js";
import { type ReadRoll, readRoll } from "../dice/to-result.js";
import { mayShowElsewhere } from "../messages/hidden-rolls.js";
import { isEditedSince, loneRollIn, resultIn } from "../messages/lone-roll.js";
import { replyOf } from "../messages/replies.js";
import { answersClosedRequest, type RollRequest } from "../messages/request.js";
import { nameOfSpeaker } from "../messages/speakers.js";
import { askedAndRolled, requestAnsweredBy } from "./answers.js";
import { againstInPair, pairsOf, sideOf } from "./pairs.js";
import { judgedAsCaught, judgedAsRolled, rollToBeat, type Target, targetOf } from "./targets.js";

/** What a roll is against, outside its own formula: another roll, or the target of a request. */
type Outside = Against | { is: "asked"; target: Target; isCaught: boolean };

function outsideOfAnswer(message: ChatMessage, asking: ChatMessage, request: RollRequest): Outside | undefined {
  const caught = replyOf(message)?.caught;
  const asked = caught || request.secret || request.hasRollToBeat ? askedAndRolled(message, request) : undefined;
  if (!asked || !(caught || asked.open) || isEditedSince(message, caught?.thrown)) return undefined;
  return { is: "asked", target: targetOf(asked, request, rollToBeat(asking, mayShowElsewhere)), isCaught: !!caught };
}

function outsideOf(message: ChatMessage): Outside | undefined {
  const answered = requestAnsweredBy(message);
  if (answered) return outsideOfAnswer(message, answered.asking, answered.request);
  const [pair, ...others] = pairsOf(message);
  const own = pair && resultIn(message);
  if (!own || holdsBothSides(own)) return undefined;
  // Against several, each pair has a verdict of its own. The roll by itself has only what holds against anyone.
  return others.length > 0 ? { is: "unknown", side: "acting" } : againstInPair(pair, sideOf(message, pair));
}

/** A text that changes whenever the message's card would have another verdict or other buttons, though the message is the same. */
export function outsideKey(message: ChatMessage): string {
  const outside = unlessRefused(() => outsideOf(message));
  const against = outside?.is === "asked" ? [print(outside.target.tree), outside.target.against] : outside;
  return JSON.stringify([against, answersClosedRequest(message)]);
}

function judgedOutside(message: ChatMessage, own: RollResult): RollResult | undefined {
  const outside = outsideOf(message);
  if (!outside) return undefined;
  if (outside.is !== "asked") return judged(own, outside, { host });
  return outside.isCaught ? judgedAsCaught(own, outside.target) : judgedAsRolled(own, outside.target);
}

/** Reads a message's roll with its verdict. If a rule is gone, the roll keeps the verdict that it has stored. */
export function readJudged(message: ChatMessage, roll: Roll.Any): ReadRoll {
  const read = readRoll(roll);
  const result = roll === loneRollIn(message) && unlessRefused(() => judgedOutside(message, read.result));
  return result ? { ...read, result, isJudgedOutside: true } : read;
}

/** The roll as it stands against one thing that a change may aim at. */
export interface Aim {
  /** Whose roll it is against, if it is against several. */
  name?: string;
  /** Absent if this user may not know what it is against. */
  result?: RollResult | undefined;
}

/** One for each pair that the roll is in, or else just the one. `read` is from `readJudged`. */
export function aimsOf(message: ChatMessage, { roll, result, isJudgedOutside }: ReadRoll): Aim[] {
  if (!isJudgedOutside || againstOf(result)?.is !== "unknown") return [{ result }];
  const pairs = requestAnsweredBy(message) ? [] : pairsOf(message);
  if (pairs.length < 2) return [{}];
  const own = readRoll(roll).result;
  return pairs.map((pair) => {
    const against = againstInPair(pair, "acting");
    const name = nameOfSpeaker(pair.opposing);
    return { name, result: against.is === "roll" ? judged(own, against, { host }) : undefined };
  });
}
