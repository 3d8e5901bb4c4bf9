/** What a card says of the contest that it is in: for each roll that it meets, whose that is and who wins. */

import { say } from "../../notation/language.js";
import { cannotWin, sideAt } from "../../notation/tree/rule/against.js";
import { hasNumberTarget } from "../../notation/tree/rule/contest.js";
import type { Side, Tone } from "../../notation/tree/rule/parts.js";
import { wordFor } from "../../notation/word-for.js";
import { effortInWords, leadInWords } from "../../present/odds/contest-words.js";
import { showNumber } from "../../present/words/numbers.js";
import { asRanked, contestOf } from "../../rules/contest.js";
import { judged } from "../../rules/judged.js";
import { recordIn } from "../../rules/named/replay.js";
import { host } from "../dice/registry.js";
import { mayKnow, mayShowElsewhere } from "../messages/hidden-rolls.js";
import { loneRollIn } from "../messages/lone-roll.js";
import { isOpposing, replyOf } from "../messages/replies.js";
import { nameOfSpeaker, type Portrait, portraitOf } from "../messages/speakers.js";
import { requestAnsweredBy } from "../verdicts/answers.js";
import { actingMessage, type Meeting, meetingOf, opposersOf, type Pair, pairsOf, sideOf } from "../verdicts/pairs.js";

interface PairView {
  portrait: Portrait;
  /** Whom this card's roll meets. */
  name: string;
  total: string;
  /** How it went for this card's roll, unless one of the two is hidden. */
  verdict?: string;
  tone?: Tone;
  notes: string[];
}

export interface ContestView {
  pairs?: PairView[];
  aside?: string | undefined;
}

const SIDES: Side[] = ["acting", "opposing"];

/** What a pair has come to. */
interface Told {
  /** Who leads, and why, as a sentence. */
  lead: string;
  winner: Side | undefined;
  margin: number;
  isLevel: boolean;
  /** What that is called for the acting side, if its game has a word for it. */
  outcome: string | undefined;
  totals: Record<Side, string>;
}

/** Both cards of a pair say this, and go on saying it until the pair is worked out again. */
const toldOf = new WeakMap<Meeting, Told>();

function tell({ contestants, results, against }: Meeting, pair: Pair): Told {
  const sides = asRanked([contestants.acting, contestants.opposing], against.acting.lowWins);
  const { winners, margin } = contestOf(sides);
  const { rule } = contestants.acting;
  const hasWord = winners.length === 1 && rule && hasNumberTarget(rule);
  const outcome = hasWord ? recordIn(judged(results.acting, against.acting, { host }).tree)?.outcome : undefined;
  return {
    lead: leadInWords(
      sides,
      SIDES.map((side) => nameOfSpeaker(pair[side])),
    ),
    winner: winners.length === 1 ? sideAt(winners[0] ?? 0) : undefined,
    margin,
    isLevel: winners.length > 1 && !cannotWin(against.acting.other),
    outcome: outcome && wordFor(outcome),
    totals: {
      acting: effortInWords(contestants.acting, "acting"),
      opposing: effortInWords(contestants.opposing, "opposing"),
    },
  };
}

const isSeen = (pair: Pair): boolean => SIDES.every((side) => mayShowElsewhere(pair[side]));

/** Undefined if this user may not see one of the two rolls. */
function toldOfPair(pair: Pair): Told | undefined {
  const meeting = isSeen(pair) ? meetingOf(pair) : undefined;
  const told = meeting && (toldOf.get(meeting) ?? tell(meeting, pair));
  if (meeting && told) toldOf.set(meeting, told);
  return told;
}

function verdictFor(side: Side, { winner, margin, isLevel, outcome }: Told, usesGamesWord: boolean): string {
  if (!winner) return say(isLevel ? "word.tie" : "contest.allFail");
  const verdict = (usesGamesWord && outcome) || say(winner === side ? "word.win" : "word.lose");
  return margin > 0 ? say("contest.by", { verdict, margin: showNumber(margin) }) : verdict;
}

function pairView(pair: Pair, message: ChatMessage, usesGamesWord: boolean): PairView {
  const side = sideOf(message, pair);
  const otherSide = side === "acting" ? "opposing" : "acting";
  const name = nameOfSpeaker(pair[otherSide]);
  const told = toldOfPair(pair);
  const notes = replyOf(pair.opposing)?.lowWins ? [say("contest.lowWins")] : [];
  const view = { portrait: portraitOf(pair[otherSide].speaker, name), name, total: told?.totals[otherSide] ?? "?" };
  if (!told) return { ...view, notes: [...notes, say(isSeen(pair) ? "reply.edited" : "contest.hidden")] };
  return {
    ...view,
    verdict: verdictFor(side, told, usesGamesWord),
    tone: told.winner ? (told.winner === side ? "good" : "bad") : "plain",
    // Without a margin, the totals do not show why one side has won.
    notes: told.winner && told.margin === 0 ? [...notes, told.lead] : notes,
  };
}

/** Undefined if the roll is in no contest. */
export function contestView(message: ChatMessage): ContestView | undefined {
  if (!loneRollIn(message) || !mayKnow(message)) return undefined;
  const acting = actingMessage(message);
  const reason = opposersOf(acting).reasons.get(message);
  if (reason) return { aside: say(`reply.${reason}`) };
  const pairs = pairsOf(message);
  if (pairs.length === 0) return isOpposing(replyOf(message)) ? { aside: say("contest.gone") } : undefined;
  // A card's own verdict has the game's word, unless it meets several. An answer keeps the one that it has for its request.
  const usesGamesWord = acting === message && pairs.length > 1 && !requestAnsweredBy(message);
  return { pairs: pairs.map((pair) => pairView(pair, message, usesGamesWord)) };
}

/** A line for each pair that the roll is in, for Copy. */
export function contestAsText(message: ChatMessage): string[] {
  const pairs = pairsOf(message);
  return pairs.map((pair) => {
    const told = toldOfPair(pair);
    const sides = SIDES.map((side) => `${nameOfSpeaker(pair[side])} ${told?.totals[side] ?? "?"}`);
    const hasOwnVerdict = pair.acting === message && (pairs.length === 1 || !!requestAnsweredBy(message));
    const meaning =
      !hasOwnVerdict &&
      told?.outcome &&
      say("contest.means", { name: nameOfSpeaker(pair.acting), outcome: told.outcome });
    return [sides.join(` ${say("card.against")} `), told?.lead, meaning].filter(Boolean).join(" · ");
  });
}
