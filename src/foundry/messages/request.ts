/** A request for rolls, as its message stores it. */

import type { RollData } from "../../notation/parse/data.js";
import { flagIn, replyOf } from "./replies.js";
import { mayRollFor, type Speaker } from "./speakers.js";

export const NEEDS = ["all", "half", "any"] as const;
export const MODES = { public: "publicroll", private: "gmroll", blind: "blindroll" } as const;
export const MOST_ROWS = 100;
export const MOST_ROLLS = 100;

export interface RequestRow {
  speaker: Speaker;
  /** The players who owned the character. They vouch for its answers if it is deleted. */
  owners: string[];
}

export interface Terms {
  /** How many must pass for the group to pass. A stored request has it only if its roll can pass. */
  needs?: (typeof NEEDS)[number] | undefined;
  /** Makes it a long task, whose rolls add up towards this. */
  goal?: number | undefined;
  /** The rolls that a long task allows, between all its characters. */
  rolls?: number | undefined;
  /** Who sees the answers. Without it, each is rolled in its roller's own mode. */
  mode?: keyof typeof MODES | undefined;
  /** The target and the goal are kept from players, and answers are rolled without the target. */
  secret?: boolean | undefined;
}

export interface ClosedAnswer {
  id: string;
  row: number;
  /** For a caught roll, since its system may let a player change it. It is null if that had already spoilt the total. */
  total?: number | null;
}

export interface Closing {
  /** The answers that counted then. No others do, and none of these can be taken back by deleting it. */
  answers: ClosedAnswer[];
  /** Only a game master may then reopen it. */
  byGameMaster: boolean;
}

export interface RollRequest extends Terms {
  /** In version 1, a long task adds up totals whatever its roll is, and a secret target was rolled as a made-up one. */
  version: 1 | 2;
  formula: string;
  /** Each answer is a roll from the character's own sheet. In the formula, a 0 stands for its total. */
  fromSheet?: boolean | undefined;
  /** What follows `vs` is rolled once, in a message of its own. */
  hasRollToBeat?: boolean | undefined;
  rows: RequestRow[];
  /** The messages that a game master has given to rows, the latest last. */
  given?: { id: string; row: number }[] | undefined;
  /** A game master has since shown the secret to all. */
  revealed?: boolean | undefined;
  closed?: Closing | undefined;
  /** In place of `closed`, in a request that 0.3.0 has closed: the ids of the replies that it had by then. */
  closedWith?: string[] | undefined;
}

/** The name of a term that cannot be, if there is one. */
export function faultInTerms({ needs, goal, rolls, mode }: Terms): string | undefined {
  if (needs !== undefined && !NEEDS.includes(needs)) return "needs";
  if (mode !== undefined && !Object.hasOwn(MODES, mode)) return "mode";
  if (goal !== undefined && !(Number.isFinite(goal) && goal > 0)) return "goal";
  if (rolls === undefined) return undefined;
  return goal !== undefined && Number.isInteger(rolls) && rolls >= 1 && rolls <= MOST_ROLLS ? undefined : "rolls";
}

const isRow = (row: RequestRow | null): boolean => typeof row?.speaker?.alias === "string" && Array.isArray(row.owners);

/** Undefined for any other message, and for a request that is damaged. */
export function requestIn(message: ChatMessage): RollRequest | undefined {
  // Each of its fields is checked below.
  const request = flagIn(message, "request") as RollRequest | undefined;
  if (typeof request?.formula !== "string" || faultInTerms(request)) return undefined;
  const { rows, closed = { answers: [] }, closedWith = [], given = [] } = request;
  const hasRows = Array.isArray(rows) && rows.length <= MOST_ROWS && rows.every(isRow);
  return hasRows && [closed?.answers, closedWith, given].every((list) => Array.isArray(list) && list.every(Boolean))
    ? request
    : undefined;
}

/** What a request is for, as plain text. */
export const titleOfRequest = ({ flavor }: ChatMessage): string =>
  new DOMParser().parseFromString(flavor, "text/html").body.textContent ?? "";

export const isForNpcsAlone = ({ rows }: Pick<RollRequest, "rows">): boolean =>
  rows.every(({ owners }) => owners.length === 0);

export const isClosed = ({ closed, closedWith }: RollRequest): boolean => !!(closed ?? closedWith);

export function answersClosedRequest(message: ChatMessage): boolean {
  const asking = game.messages.get(replyOf(message)?.to ?? "");
  const request = asking && requestIn(asking);
  return !!request && isClosed(request);
}

export const nameOfRow = ({ speaker }: RequestRow): string => speaker.alias ?? "";

export const dataOfRow = ({ speaker }: RequestRow): RollData =>
  ChatMessage.getSpeakerActor(speaker)?.getRollData() ?? {};

const isListedOwner = (user: User | null, { owners }: RequestRow): boolean => owners.includes(user?.id ?? "");

export function mayAnswer(user: User | null, row: RequestRow): boolean {
  const isGone = !ChatMessage.getSpeakerActor(row.speaker);
  return mayRollFor(user, row.speaker) || (isGone && isListedOwner(user, row));
}

/** A character may since have changed hands. Only a game master's word is taken for whose it was. */
export const mayHaveAnswered = (user: User | null, row: RequestRow, asking: ChatMessage): boolean =>
  mayAnswer(user, row) || (!!asking.author?.isGM && isListedOwner(user, row));

export const isStillSecret = ({ secret, revealed }: RollRequest): boolean => !!secret && !revealed;

export const knowsTarget = (request: RollRequest): boolean => !isStillSecret(request) || game.user.isGM;
