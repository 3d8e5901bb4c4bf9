/** Which replies to a request count, and what they come to for this user. */

import type { Node } from "../../notation/tree/nodes.js";
import { type RollResult, resultOf } from "../../rules/result.js";
import { hasSucceeded } from "../../rules/success.js";
import { type Gain, gainOf, stepOfTask } from "../../rules/task.js";
import { host } from "../dice/registry.js";
import { isEditedSince, resultIn } from "../messages/lone-roll.js";
import { repliesTo, replyOf } from "../messages/replies.js";
import { type ClosedAnswer, isClosed, knowsTarget, mayHaveAnswered, type RollRequest } from "../messages/request.js";
import { type Asked, askedAndRolled, isGiven } from "../verdicts/answers.js";
import { judgedAsCaught, judgedAsRolled, rollToBeat, type Target, targetOf } from "../verdicts/targets.js";

export interface Answer {
  message: ChatMessage;
  row: number;
  /** Absent if this user may not see the roll. It has a verdict only if they may know the target. */
  result?: RollResult | undefined;
  passed?: boolean | undefined;
  /** Its system has edited its dice and left its total, so it has no result. Only those who may see it are told. */
  isEdited?: boolean;
  /** In a long task: what the roll adds, and whether it loses all that was gathered. */
  added?: number;
  resets?: boolean;
}

export interface RequestTally {
  /** The replies that count, the earliest first. */
  answers: Answer[];
  /** The replies that do not count, each with a key under `reply.` in `lang/` that says why. */
  passedOver: { message: ChatMessage; row: number; reason: string }[];
  /** Whether the group has passed, once that is certain from what this user may know. */
  passed?: boolean | undefined;
  /** How many more must pass for that, if this user may know how all the answers went. */
  stillToPass?: number | undefined;
  /** What a long task has gathered, if this user may see all of its rolls. */
  progress?: number | undefined;
  /** The request takes no more rolls: it is closed, it has them all, or this user can see that its goal is reached. */
  isOver: boolean;
  /** The rows of a closed request's answers that have since been deleted. */
  deleted: number[];
}

/** Stored requests of version 1 had their goals set for totals, and go on adding those. */
export const gainIn = ({ version }: RollRequest, tree: Node): Gain =>
  version === 1 ? "total" : (gainOf(tree) ?? "total");

/** Undefined if its system has spoilt its total. A caught roll keeps the total that it had when the request was closed. */
export function resultThatCounts(message: ChatMessage, { closed }: RollRequest): RollResult | undefined {
  const result = isEditedSince(message, replyOf(message)?.caught?.thrown) ? undefined : resultIn(message);
  const total = closed?.answers.find(({ id }) => id === message.id)?.total;
  if (total === undefined || total === result?.total) return result;
  return typeof total === "number" ? resultOf(String(total), String(total), { type: "number", total }) : undefined;
}

/** For a reply that this user may see. */
function whatItCameTo(message: ChatMessage, request: RollRequest, asked: Asked, target: Target): Partial<Answer> {
  const caught = replyOf(message)?.caught;
  const own = resultThatCounts(message, request);
  if (!own) return { isEdited: true };
  const withVerdict = caught ? judgedAsCaught(own, target) : asked.open ? judgedAsRolled(own, target) : own;
  const result = withVerdict ?? own;
  if (target.isHidden) return { result };
  const passed = withVerdict && hasSucceeded(withVerdict, { host });
  if (request.goal === undefined) return { result, passed };
  const gain = gainIn(request, asked.tree);
  return withVerdict || gain === "total" ? { result, passed, ...stepOfTask(result, gain, { host }) } : { result };
}

/** In a closed request, those who never rolled are left out. An answer that was deleted since counts as a failure. */
function groupVerdict(request: RollRequest, answers: Answer[], deleted: number): Partial<RequestTally> {
  const { rows, needs } = request;
  const size = isClosed(request) ? answers.length + deleted : rows.length;
  if (size === 0 || !needs) return {};
  const wanted = { all: size, half: Math.ceil(size / 2), any: 1 }[needs];
  const passes = answers.filter(({ passed }) => passed === true).length;
  const failures = answers.filter(({ passed }) => passed === false).length;
  if (passes >= wanted) return { passed: true };
  if (size - failures - deleted < wanted) return { passed: false };
  return passes + failures === answers.length && !isClosed(request) ? { stillToPass: wanted - passes } : {};
}

/**
 * What a long task has gathered. Rolls after the goal was reached add nothing. Undefined if an earlier one is hidden.
 */
function progressOf(answers: Answer[], goal: number): number | undefined {
  let progress = 0;
  for (const { added, resets } of answers) {
    if (progress >= goal) break;
    if (added === undefined) return undefined;
    progress = resets ? 0 : progress + added;
  }
  return progress;
}

function outcomeOf(
  request: RollRequest,
  answers: Answer[],
  deleted: number,
): Omit<RequestTally, "answers" | "passedOver" | "deleted"> {
  const { goal, rolls, rows } = request;
  const isFullOrClosed = isClosed(request) || answers.length === (goal === undefined ? rows.length : rolls);
  if (goal === undefined) return { ...groupVerdict(request, answers, deleted), isOver: isFullOrClosed };
  const progress = knowsTarget(request) && deleted === 0 ? progressOf(answers, goal) : undefined;
  if (progress === undefined) return { isOver: isFullOrClosed };
  const isOver = isFullOrClosed || progress >= goal;
  return { progress, isOver, passed: isOver ? progress >= goal : undefined };
}

/** The reply that a game master has last given to a row. */
function givenTo(row: number, replies: ChatMessage[], { given = [] }: RollRequest): ChatMessage | undefined {
  const inRow = replies.filter((reply) => replyOf(reply)?.row === row);
  return given.flatMap((each) => (each.row === row ? inRow.filter(({ id }) => id === each.id) : [])).at(-1);
}

/**
 * Sorts a request's replies into those that count and the rest, and sums them up. Whether a reply counts is told from
 * nothing that its dice show, so that every user gets the same answer.
 */
export function tallyOf(
  asking: ChatMessage,
  request: RollRequest,
  isSeen: (reply: ChatMessage) => boolean,
): RequestTally {
  const { rows, goal, closed, closedWith } = request;
  const replies = repliesTo(asking.id).filter((reply) => !replyOf(reply)?.isToBeat);
  const toBeat = rollToBeat(asking, isSeen);
  const inTime = closed?.answers.map(({ id }) => id) ?? closedWith;
  const answers: Answer[] = [];
  const passedOver: RequestTally["passedOver"] = [];
  const reasonToPassOver = (reply: ChatMessage, row: number): string | undefined => {
    const character = rows[row];
    // A player can write anything into a request of their own, so there a roll must still be an owner's.
    const isVouchedFor = isGiven(reply, request) && !!asking.author?.isGM;
    if (!character || !(isVouchedFor || mayHaveAnswered(reply.author, character, asking))) return "notOwner";
    if (!askedAndRolled(reply, request)) return "otherRoll";
    if (goal === undefined && (givenTo(row, replies, request) ?? reply) !== reply) return "replaced";
    if (inTime && !inTime.includes(reply.id ?? "")) return "closed";
    if (goal !== undefined) return answers.length === request.rolls ? "spent" : undefined;
    return answers.some((answer) => answer.row === row) ? "second" : undefined;
  };
  for (const message of replies) {
    const row = replyOf(message)?.row ?? -1;
    const reason = reasonToPassOver(message, row);
    const asked = askedAndRolled(message, request);
    if (reason) passedOver.push({ message, row, reason });
    else if (!asked || !isSeen(message)) answers.push({ message, row });
    else answers.push({ message, row, ...whatItCameTo(message, request, asked, targetOf(asked, request, toBeat)) });
  }
  const isGone = (answer: ClosedAnswer) => !replies.some(({ id }) => id === answer.id);
  const deleted = closed?.answers.filter(isGone).map(({ row }) => row) ?? [];
  return { answers, passedOver, deleted, ...outcomeOf(request, answers, deleted.length) };
}
