/** A request as data for its template. */

import { say } from "../../notation/language.js";
import { fillData, PreviewData } from "../../notation/parse/data.js";
import { valuesNamedIn } from "../../notation/parse/named-values.js";
import type { Tone } from "../../notation/tree/rule/parts.js";
import { effortInWords } from "../../present/odds/contest-words.js";
import { showList, showNumber } from "../../present/words/numbers.js";
import { contestantOf } from "../../rules/contest.js";
import { recordIn } from "../../rules/named/replay.js";
import type { RollResult } from "../../rules/result.js";
import { host } from "../dice/registry.js";
import { writtenCheck } from "../fields/written-call.js";
import { mayShowElsewhere } from "../messages/hidden-rolls.js";
import { replyOf } from "../messages/replies.js";
import {
  dataOfRow,
  isClosed,
  isStillSecret,
  knowsTarget,
  mayAnswer,
  nameOfRow,
  type RequestRow,
  type RollRequest,
} from "../messages/request.js";
import { mayRollFor, type Portrait, portraitOf } from "../messages/speakers.js";
import { waitsFor } from "../sheets/waiting.js";
import { messageToBeat, rollToBeat } from "../verdicts/targets.js";
import { Chances } from "./request-odds.js";
import { askedInWords, termsInWords, toneOf, verdictOfAnswer } from "./request-words.js";
import { type Answer, type RequestTally, tallyOf } from "./tally.js";

/** Nothing proves that the values in an answer were the character's, so its owners are shown any that are not so now. */
function otherValues({ message, result }: Answer, row: RequestRow, asked: string): string[] {
  if (!result || !ChatMessage.getSpeakerActor(row.speaker) || !mayRollFor(game.user, row.speaker)) return [];
  const then = replyOf(message)?.values ?? {};
  const now = valuesNamedIn(asked, new PreviewData(dataOfRow(row)));
  const changed = Object.keys(valuesNamedIn(asked, { ...now, ...then })).filter((name) => then[name] !== now[name]);
  return changed.map((name) => say("request.rolledWith", { name, used: then[name] ?? 0, now: now[name] ?? 0 }));
}

function missingValues(row: RequestRow, asked: string): string[] {
  const { missing } = fillData(asked, new PreviewData(dataOfRow(row)));
  const names = missing.filter(({ code }) => code === "missing-data").map(({ params }) => `@${params.name}`);
  return names.length > 0 ? [say("request.lacks", { names: showList([...new Set(names)]) })] : [];
}

/** A task's row lists what each roll added, and any other its roll's total. */
function numberInRow({ result, added }: Answer, isTask: boolean): string {
  if (!result) return isTask ? "?" : "";
  if (added !== undefined) return showNumber(added);
  return recordIn(result.tree)?.hidesTotal ? "" : showNumber(result.total);
}

export interface RowView {
  place: number;
  name: string;
  portrait: Portrait;
  totals: string;
  verdict?: string | undefined;
  tone?: Tone;
  /** The verdict is only a pass or a fail, which a mark says. */
  isMarkAlone?: boolean;
  mayRoll: boolean;
  /** This user's next roll from the character's sheet will answer. */
  isWaiting: boolean;
  /** Says why the row has neither an answer nor a button. */
  absence: string | undefined;
  isNpc: boolean;
  chance: string | undefined;
  notes: string[];
}

function notesOn(row: RequestRow, place: number, request: RollRequest, tally: RequestTally): string[] {
  const answers = tally.answers.filter((answer) => answer.row === place);
  const extra = tally.passedOver.filter(
    (each) => each.row === place && !["notOwner", "replaced"].includes(each.reason),
  );
  // The values that went into a secret target would give it away.
  const changed = knowsTarget(request) ? answers.flatMap((answer) => otherValues(answer, row, request.formula)) : [];
  return [
    ...new Set(changed),
    ...(answers.some(({ isEdited }) => isEdited) ? [say("reply.edited")] : []),
    ...(extra.length > 0 ? [say("request.passedOver", { count: extra.length })] : []),
  ];
}

function rowViews(asking: ChatMessage, request: RollRequest, tally: RequestTally, chances: Chances): RowView[] {
  const isTask = request.goal !== undefined;
  const waiting = waitsFor(asking).map(({ reply }) => reply.row);
  return request.rows.map((row, place) => {
    const answers = tally.answers.filter((answer) => answer.row === place);
    const isOpen = !tally.isOver && (isTask || answers.length === 0);
    const mayRoll = isOpen && mayAnswer(game.user, row);
    const absence = isOpen ? "waiting" : tally.deleted.includes(place) ? "wasDeleted" : "noRoll";
    const single = isTask ? undefined : answers[0];
    const missing = mayRoll
      ? missingValues(row, request.hasRollToBeat ? writtenCheck(request.formula).roll : request.formula)
      : [];
    return {
      place,
      name: nameOfRow(row),
      portrait: portraitOf(row.speaker),
      totals: answers.map((answer) => numberInRow(answer, isTask)).join(", "),
      ...(single && (single.result ? verdictOfAnswer(single) : { verdict: say("request.rolled") })),
      mayRoll,
      isWaiting: waiting.includes(place),
      absence: mayRoll || answers.length > 0 ? undefined : say(`request.${absence}`),
      isNpc: !ChatMessage.getSpeakerActor(row.speaker)?.hasPlayerOwner,
      chance: mayRoll && !isTask && knowsTarget(request) && !request.fromSheet ? chances.ofRow(row) : undefined,
      notes: [...missing, ...notesOn(row, place, request, tally)],
    };
  });
}

function countInWords({ rows, goal, rolls }: RollRequest, { answers, progress }: RequestTally): string {
  const made = answers.length;
  if (goal !== undefined) {
    const used = say(rolls === undefined ? "request.rolls" : "request.rollsOf", { made, rolls: rolls ?? 0 });
    return progress === undefined ? used : `${showNumber(progress)} / ${showNumber(goal)} · ${used}`;
  }
  const answered = say("request.answered", { made, all: rows.length });
  const isKnown = made > 0 && answers.every(({ passed }) => passed !== undefined);
  const passes = answers.filter(({ passed }) => passed).length;
  return isKnown ? `${answered} · ${say("request.passes", { passes })}` : answered;
}

/** The request's one verdict, or else what is still wanted. */
function headlineOf(request: RollRequest, { passed, stillToPass, answers }: RequestTally): string | undefined {
  const { goal, rows, needs } = request;
  if (goal === undefined && rows.length < 2) return undefined;
  if (passed !== undefined)
    return say(`request.${goal === undefined ? "group" : "task"}.${passed ? "passed" : "failed"}`);
  return needs && stillToPass && answers.length > 0 ? say("request.stillToPass", { count: stillToPass }) : undefined;
}

function toBeatInWords(asking: ChatMessage, toBeat: RollResult | undefined): string {
  if (!messageToBeat(asking)) return say("request.noRollToBeat");
  return say("request.toBeat", { total: toBeat ? effortInWords(contestantOf(toBeat, { host }), "opposing") : "?" });
}

export function requestView(
  message: ChatMessage,
  request: RollRequest,
  redraw: () => void,
): { rows: RowView[] } & Record<string, unknown> {
  const tally = tallyOf(message, request, mayShowElsewhere);
  const toBeat = rollToBeat(message, mayShowElsewhere);
  const { goal, closed, fromSheet } = request;
  const { passed, progress, deleted } = tally;
  const chances = new Chances(message, request, toBeat, redraw);
  const rows = rowViews(message, request, tally, chances);
  const verdict = headlineOf(request, tally);
  const mayManage = game.user.isGM || message.isAuthor;
  return {
    asked: askedInWords(request, knowsTarget(request)),
    terms: termsInWords(request, knowsTarget(request)),
    toBeat: request.hasRollToBeat && toBeatInWords(message, toBeat),
    fromSheet,
    rows,
    count: countInWords(request, tally),
    deleted: deleted.length > 0 && say("request.deleted", { count: deleted.length }),
    verdict,
    tone: verdict ? toneOf(passed) : "plain",
    bar: goal !== undefined && progress !== undefined && { goal, progress: Math.max(0, progress) },
    chance: chances.ofTask(tally),
    rollsNpcs: !fromSheet && rows.filter(({ mayRoll, isNpc }) => mayRoll && isNpc).length > 1,
    mayReveal: game.user.isGM && isStillSecret(request),
    mayClose: mayManage && !isClosed(request),
    mayReopen: mayManage && isClosed(request) && (game.user.isGM || !closed?.byGameMaster),
  };
}
