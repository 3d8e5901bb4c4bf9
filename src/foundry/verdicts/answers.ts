/** What a request asks of one character, and whether a reply has rolled that. */

import { withData } from "../../notation/dialects/index.js";
import { unlessRefused } from "../../notation/errors.js";
import type { RollData } from "../../notation/parse/data.js";
import { versusIn, withoutTarget } from "../../notation/parse/without-target.js";
import { print } from "../../notation/print/formula.js";
import { read } from "../../notation/read.js";
import type { Node } from "../../notation/tree/nodes.js";
import { ruleCallIn } from "../../notation/tree/rule/contest.js";
import { targetIn } from "../../rules/judged.js";
import { host } from "../dice/registry.js";
import { hasMadeUpTarget } from "../dice/stored/unjudged.js";
import { loneRollIn, resultIn } from "../messages/lone-roll.js";
import { replyOf } from "../messages/replies.js";
import { type RollRequest, requestIn } from "../messages/request.js";

export interface Asked {
  /** The whole formula, with the character's values. */
  tree: Node;
  /** What the character is to roll. */
  formula: string;
  /** If the request's target is secret, or a roll for all to beat: the tree of `formula`, which has `any` in its place. */
  open: Node | undefined;
}

const treeOf = (formula: string): Node => read(formula, { host }).parsed.tree;

/** Throws if the formula cannot be read with these values. */
export function askedOf(
  { formula: written, secret, hasRollToBeat }: Pick<RollRequest, "formula" | "secret" | "hasRollToBeat">,
  values: RollData,
): Asked {
  const formula = withData(written, values);
  const tree = treeOf(formula);
  const open = hasRollToBeat || (secret && targetIn(tree) !== undefined) ? withoutTarget(tree) : undefined;
  return { tree, formula: open ? print(open) : formula, open };
}

/** The request that a message says that it answers, if this user may see that. */
export function requestAnsweredBy(message: ChatMessage): { asking: ChatMessage; request: RollRequest } | undefined {
  const reply = replyOf(message);
  const asking = reply?.row === undefined ? undefined : game.messages.get(reply.to);
  const request = asking?.visible ? requestIn(asking) : undefined;
  return asking && request && { asking, request };
}

/** Release 0.3.0 rolled a made-up value in the place of a rule's secret target, and left a check's `vs` out. */
function fitsOldSecret(reply: ChatMessage, rolled: Node, asked: Asked): boolean {
  const unchecked = asked.open && versusIn(asked.open)?.roll;
  if (unchecked) return print(rolled) === print(unchecked);
  if (asked.open) return print(withoutTarget(rolled) ?? rolled) === asked.formula;
  const isMadeUp = reply.rolls.some(hasMadeUpTarget);
  return isMadeUp && !!ruleCallIn(rolled) && ruleCallIn(rolled)?.name === ruleCallIn(asked.tree)?.name;
}

function askedIfFitting(reply: ChatMessage, request: RollRequest): Asked | undefined {
  const notation = resultIn(reply)?.notation;
  if (notation === undefined) return undefined;
  const asked = askedOf(request, replyOf(reply)?.values ?? {});
  if (print(treeOf(asked.formula)) === notation) return asked;
  return request.version === 1 && request.secret && fitsOldSecret(reply, treeOf(notation), asked) ? asked : undefined;
}

export function isGiven(reply: ChatMessage, { given = [] }: RollRequest): boolean {
  return given.some(({ id, row }) => id === reply.id && row === replyOf(reply)?.row);
}

/** What was found for each roll is kept, because reading a formula is the slowest part of a tally. */
const found = new WeakMap<Roll.Any, { key: string; asked: Asked | undefined }>();

/**
 * What was asked of a reply, if that is what it rolled. The values are those that the reply stores, since its
 * character's may have changed.
 */
export function askedAndRolled(reply: ChatMessage, request: RollRequest): Asked | undefined {
  const { caught, values = {} } = replyOf(reply) ?? {};
  const roll = loneRollIn(reply);
  const mayCount = caught ? request.fromSheet || isGiven(reply, request) : !request.fromSheet;
  if (!roll || !mayCount) return undefined;
  const key = JSON.stringify([request.formula, request.secret, values, !!caught]);
  const known = found.get(roll);
  if (known?.key === key) return known.asked;
  const asked = unlessRefused(() => (caught ? askedOf(request, values) : askedIfFitting(reply, request)));
  found.set(roll, { key, asked });
  return asked;
}
