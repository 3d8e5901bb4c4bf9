/**
 * Which message answers which. A reply is its roller's own message, with a flag that names what it answers. Anyone can
 * write any flag, so nothing that is read here is to be trusted.
 */

import { createdAt } from "../base/private-members.js";
import type { ThrowNote } from "../dice/stored/throw-note.js";

export interface Reply {
  /** The id of a request, or of the roll that this opposes. */
  to: string;
  /** For a request: the place of the row, and the character's values that went into the formula. */
  row?: number;
  values?: Record<string, string>;
  /**
   * Set if the roll was not made for this reply, but caught from a sheet or given to a row: its place among the message's
   * rolls, and its dice at that time.
   */
  caught?: { roll: number; thrown: Partial<ThrowNote> };
  /** For a request: this is no answer, but the one roll that all answers are to beat. */
  isToBeat?: boolean;
  /** For a contest: the lower total wins. */
  lowWins?: boolean;
  /** For a contest: the dice of the acting roll when it was opposed. */
  met?: Partial<ThrowNote>;
}

const VERSIONS = { reply: [1, 2], request: [1, 2] };

/** Flags are JSON text, so that Foundry does not reshape them. Undefined unless it is of a version that we know. */
export function flagIn(message: ChatMessage, flag: "reply" | "request"): Record<string, unknown> | undefined {
  try {
    const stored = JSON.parse(message.flags.dicewright?.[flag] ?? "null");
    return VERSIONS[flag].includes(stored?.version) ? stored : undefined;
  } catch {
    return undefined;
  }
}

export function replyOf(message: ChatMessage): Reply | undefined {
  const { to, row, values, caught, isToBeat, lowWins, met } = flagIn(message, "reply") ?? {};
  if (typeof to !== "string") return undefined;
  const texts = Object.entries(Object(values)).flatMap(([name, value]) =>
    typeof value === "object" ? [] : [[name, String(value)]],
  );
  const { roll, thrown } = Object(caught);
  return {
    to,
    ...(typeof row === "number" && { row, values: Object.fromEntries(texts) }),
    ...(Number.isInteger(roll) && { caught: { roll, thrown: Object(thrown) } }),
    isToBeat: isToBeat === true,
    lowWins: lowWins === true,
    met: Object(met),
  };
}

export const isOpposing = (reply: Reply | undefined): reply is Reply =>
  !!reply && reply.row === undefined && !reply.isToBeat;

export const flagsOfReply = (reply: Reply): { dicewright: { reply: string } } => ({
  dicewright: { reply: JSON.stringify({ version: 2, ...reply }) },
});

/** The ids of the replies to each message. The log is searched once, and from then on the hooks keep this up. */
let index: Map<string, Set<string>> | undefined;

export function noteReply(message: ChatMessage): void {
  const to = replyOf(message)?.to;
  if (to && message.id) index?.set(to, (index.get(to) ?? new Set<string>()).add(message.id));
}

/** The earliest first, and in the same order on every client. */
export function repliesTo(id: string | null): ChatMessage[] {
  if (!index) {
    index = new Map();
    for (const message of game.messages) noteReply(message);
  }
  const ids = [...(index.get(id ?? "") ?? [])].sort();
  const replies = ids.flatMap((each) => game.messages.get(each) ?? []).filter((each) => replyOf(each)?.to === id);
  return replies.sort((a, b) => createdAt(a) - createdAt(b));
}
