/** What an answer to a request is held against, as far as this user may know, and its verdict against that. */

import { versusIn } from "../../notation/parse/without-target.js";
import * as build from "../../notation/tree/build.js";
import type { Node } from "../../notation/tree/nodes.js";
import type { AgainstRoll } from "../../notation/tree/rule/against.js";
import { asWritten, ruleCallIn, versusSides } from "../../notation/tree/rule/contest.js";
import { againstOpposing, contestantOf } from "../../rules/contest.js";
import { judged, judgedAsAsked, judgedByTarget } from "../../rules/judged.js";
import type { RollResult } from "../../rules/result.js";
import { host } from "../dice/registry.js";
import { resultIn } from "../messages/lone-roll.js";
import { repliesTo, replyOf } from "../messages/replies.js";
import { knowsTarget, type RollRequest } from "../messages/request.js";
import type { Asked } from "./answers.js";

export interface Target {
  /** The request's formula, with a number for its target, or with `any` if that is unknown. */
  tree: Node;
  /** Set if the request's rule has its own way to meet the roll that all are to beat. */
  against?: AgainstRoll;
  /** The target is secret, or a roll that this user cannot see. */
  isHidden?: boolean;
}

/** The message with the one roll that all answers are to beat. */
export function messageToBeat(asking: ChatMessage): ChatMessage | undefined {
  const isTrusted = ({ author }: ChatMessage) => !!author && (author.isGM || author === asking.author);
  return repliesTo(asking.id).find((each) => replyOf(each)?.isToBeat && isTrusted(each));
}

/** Undefined if the request has none, or this user may not see it. */
export function rollToBeat(asking: ChatMessage, isSeen: (message: ChatMessage) => boolean): RollResult | undefined {
  const message = messageToBeat(asking);
  return message && isSeen(message) ? resultIn(message) : undefined;
}

export function targetOf({ tree, open = tree }: Asked, request: RollRequest, toBeat: RollResult | undefined): Target {
  if (!knowsTarget(request)) return { tree: open, isHidden: true };
  if (!request.hasRollToBeat) return { tree };
  const versus = versusIn(tree);
  if (!toBeat || !versus) return { tree: open, isHidden: true };
  const rule = versusSides(tree)?.acting.rule;
  if (rule) return { tree: open, against: againstOpposing({ rule: asWritten(rule) }, contestantOf(toBeat, { host })) };
  return { tree: build.call(versus.name, versus.roll, build.number(toBeat.total)) };
}

/** The verdict of an answer that was rolled as asked, though without its target. */
export function judgedAsRolled(result: RollResult, { tree, against }: Target): RollResult {
  return against ? judged(result, against, { host }) : judgedAsAsked(result, tree, { host });
}

/** The verdict of a roll that was made some other way. Undefined if the request gives it none. */
export function judgedAsCaught(result: RollResult, { tree, against }: Target): RollResult | undefined {
  if (!against) return judgedByTarget(result, tree, { host });
  const isSameRule = contestantOf(result, { host }).rule?.name === ruleCallIn(versusIn(tree)?.roll ?? tree)?.name;
  return isSameRule ? judged(result, against, { host }) : undefined;
}
