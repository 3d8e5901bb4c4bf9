/** The rolls of a contest in chat. Each roll that opposes the acting one meets it alone, as a pair. */

import { unlessRefused } from "../../notation/errors.js";
import { say } from "../../notation/language.js";
import type { Rulebook } from "../../notation/rulebook/rulebook.js";
import { rulebookFor } from "../../notation/rulebook/shelf.js";
import type { Against, AgainstRoll } from "../../notation/tree/rule/against.js";
import { doubtAbout } from "../../notation/tree/rule/contest.js";
import type { Side } from "../../notation/tree/rule/parts.js";
import { effortInWords, leadInWords } from "../../present/odds/contest-words.js";
import { showList } from "../../present/words/numbers.js";
import {
  againstActing,
  againstOpposing,
  asRanked,
  type Contestant,
  contestantOf,
  isBareTotal,
  scoredStep,
} from "../../rules/contest.js";
import { holdsBothSides } from "../../rules/judged.js";
import { loneRuleStep } from "../../rules/named/replay.js";
import type { RollResult } from "../../rules/result.js";
import { host } from "../dice/registry.js";
import { mayShowElsewhere } from "../messages/hidden-rolls.js";
import { isEditedSince, loneRollIn, resultIn } from "../messages/lone-roll.js";
import { isOpposing, repliesTo, replyOf } from "../messages/replies.js";
import { mayRollFor, nameOfSpeaker, whoSpeaks } from "../messages/speakers.js";

/** The roll that a message opposes, or else the message itself. */
export function actingMessage(message: ChatMessage): ChatMessage {
  const reply = replyOf(message);
  const opposed = isOpposing(reply) ? game.messages.get(reply.to) : undefined;
  return opposed ?? message;
}

/** The name of the rule that a message rolled, if it rolled one. */
export function ruleNameIn(message: ChatMessage): string | undefined {
  const result = resultIn(message);
  return result && loneRuleStep(scoredStep(result.tree))?.name;
}

export interface Opposers {
  /** The replies that count, the earliest first. */
  counted: ChatMessage[];
  /** Why each of the others does not, as a key under `reply.` in `lang/`. */
  reasons: Map<ChatMessage, string>;
}

/** A rule's roll is met by the same rule, or by a roll from a sheet if both are compared by the same thing. */
function canMeet(reply: ChatMessage, acting: ChatMessage): boolean {
  const result = loneRollIn(acting) && resultIn(reply);
  if (!result || holdsBothSides(result)) return false;
  const { caught, lowWins } = replyOf(reply) ?? {};
  if (!caught && !lowWins) return ruleNameIn(acting) === undefined || ruleNameIn(reply) === ruleNameIn(acting);
  const sides = [resultIn(acting), result].flatMap(
    (each) => (each && unlessRefused(() => contestantOf(each, { host }))) ?? [],
  );
  if (lowWins) return sides.every(isBareTotal);
  return !doubtAbout(sides.map(({ rule }) => rule)) && sides[0]?.isMargin === sides[1]?.isMargin;
}

function reasonToPassOver(reply: ChatMessage, acting: ChatMessage, speakers: Set<unknown>): string | undefined {
  const { speaker, author } = reply;
  // Nobody can be said not to own a character that is gone.
  if (ChatMessage.getSpeakerActor(speaker) && !mayRollFor(author, speaker)) return "notOwner";
  if (!canMeet(reply, acting)) return "otherRoll";
  return speakers.has(whoSpeaks(speaker, author)) ? "second" : undefined;
}

/** Every card of a contest asks for these, so they are kept until a message or an actor changes. */
const opposers = new Map<ChatMessage, Opposers>();

export const forgetOpposers = (): void => opposers.clear();

export function opposersOf(acting: ChatMessage): Opposers {
  const known = opposers.get(acting);
  if (known) return known;
  const found: Opposers = { counted: [], reasons: new Map() };
  const speakers = new Set<unknown>();
  for (const reply of repliesTo(acting.id).filter((each) => actingMessage(each) === acting)) {
    const reason = reasonToPassOver(reply, acting, speakers);
    if (reason) found.reasons.set(reply, reason);
    else {
      found.counted.push(reply);
      speakers.add(whoSpeaks(reply.speaker, reply.author));
    }
  }
  opposers.set(acting, found);
  return found;
}

/** Two messages whose rolls meet. */
export type Pair = Record<Side, ChatMessage>;

/** The pairs that a message is in: one if it opposes, and one for each that opposes it if it acts. */
export function pairsOf(message: ChatMessage): Pair[] {
  const acting = actingMessage(message);
  const { counted } = opposersOf(acting);
  const own = acting === message ? counted : counted.filter((each) => each === message);
  return own.map((opposing) => ({ acting, opposing }));
}

export const sideOf = (message: ChatMessage, { acting }: Pair): Side => (message === acting ? "acting" : "opposing");

/** What a pair's rolls come to, whoever may see them. */
export interface Meeting {
  results: Record<Side, RollResult>;
  contestants: Record<Side, Contestant>;
  against: Record<Side, AgainstRoll>;
  rules: Rulebook;
}

/** By the opposing roll's result. A pair is worked out again only when one of its rolls, or a rule, has changed. */
const meetings = new WeakMap<RollResult, Meeting>();

/** Whether a system has edited the dice of either roll since they met, and left it its old total. */
function isEdited({ acting, opposing }: Pair): boolean {
  const { met, caught } = replyOf(opposing) ?? {};
  return isEditedSince(acting, met) || isEditedSince(opposing, caught?.thrown);
}

/** Undefined if either roll is damaged or edited. Throws if a rule is gone. */
export function meetingOf(pair: Pair): Meeting | undefined {
  const acting = resultIn(pair.acting);
  const opposing = resultIn(pair.opposing);
  if (!acting || !opposing || isEdited(pair)) return undefined;
  const rules = rulebookFor({ host });
  const known = meetings.get(opposing);
  if (known?.results.acting === acting && known.rules === rules) return known;
  const contestants = { acting: contestantOf(acting, { host }), opposing: contestantOf(opposing, { host }) };
  const order = replyOf(pair.opposing)?.lowWins ? { lowWins: true } : {};
  const against = {
    acting: { ...againstOpposing(contestants.acting, contestants.opposing), ...order },
    opposing: { ...againstActing(contestants.acting), ...order },
  };
  const meeting = { results: { acting, opposing }, contestants, against, rules };
  meetings.set(opposing, meeting);
  return meeting;
}

/** What one side of a pair is against, as far as this user may know. */
export function againstInPair(pair: Pair, side: Side): Against {
  const other = side === "acting" ? pair.opposing : pair.acting;
  return (mayShowElsewhere(other) && meetingOf(pair)?.against[side]) || { is: "unknown", side };
}

/** Says what an opposing roll has met, and who leads. Anyone may read this, so it tells only of a public roll. */
export function meetingInWords(
  acting: ChatMessage,
  opposing: RollResult,
  opposerName: string,
  lowWins: boolean | undefined,
): string {
  const name = nameOfSpeaker(acting);
  const isPublic = !acting.blind && acting.whisper.length === 0 && mayShowElsewhere(acting);
  const result = isPublic ? resultIn(acting) : undefined;
  if (!result) return say("contest.metHidden", { name });
  const first = contestantOf(result, { host });
  const lead = leadInWords(asRanked([first, contestantOf(opposing, { host })], lowWins), [name, opposerName]);
  return say("contest.met", { name, score: effortInWords(first, "acting"), lead });
}

/** Says of an acting roll that its own verdict no longer counts. Undefined if nobody opposes it. */
export function oppositionInWords(acting: ChatMessage): string | undefined {
  const names = opposersOf(acting).counted.map(nameOfSpeaker);
  return names.length > 0 ? say("contest.opposedBy", { names: showList(names) }) : undefined;
}
