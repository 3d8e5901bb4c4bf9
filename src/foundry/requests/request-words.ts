/** What a request asks and what an answer has come to, in words. Some of them are stored, and stay without the module. */

import { unlessRefused } from "../../notation/errors.js";
import { say, sayIfKnown } from "../../notation/language.js";
import { byId } from "../../notation/parse/calls/given.js";
import { PreviewData } from "../../notation/parse/data.js";
import { versusIn } from "../../notation/parse/without-target.js";
import { read } from "../../notation/read.js";
import { rulebookFor } from "../../notation/rulebook/shelf.js";
import type { Tone } from "../../notation/tree/rule/parts.js";
import { wordFor } from "../../notation/word-for.js";
import { showNumber } from "../../present/words/numbers.js";
import { wordWithin } from "../../present/words/rule-words.js";
import { targetIn } from "../../rules/judged.js";
import { remarksOn } from "../../rules/result.js";
import { host } from "../dice/registry.js";
import { writtenCheck } from "../fields/written-call.js";
import { replyOf } from "../messages/replies.js";
import { dataOfRow, isClosed, isStillSecret, type RollRequest } from "../messages/request.js";
import { askedOf } from "../verdicts/answers.js";
import type { Answer } from "./tally.js";

/** "Fate: skill @skills.notice, opposition 2", or with a question mark for a target that is not to be told. */
function formulaInWords(formula: string, tellsTarget: boolean): string {
  const { roll, call, versus } = writtenCheck(formula);
  const against = versus && (tellsTarget ? ` ${versus}` : ` ${say("card.against")} ?`);
  if (!call) return roll + against;
  const rule = rulebookFor({ host }).find(call.rule.name);
  const hidesParameter = !tellsTarget && (!versus || rule?.contest?.isTargetNumber);
  const values = call.values.map(({ parameter, value }) => {
    const named = byId(rule?.parameters ?? [], parameter?.name ?? "") ?? { id: "" };
    const isHidden = hidesParameter && named.id === rule?.contest?.targetParameter;
    return `${wordWithin(named)} ${isHidden ? "?" : value}`;
  });
  const { title } = call.rule;
  return (values.length > 0 ? say("call.heading", { title, values: values.join(", ") }) : title) + against;
}

/** "15 or more", or the target as it was written if that is no plain number. Empty if there is none. */
function targetInWords(formula: string, tellsTarget: boolean): string {
  const { versus } = writtenCheck(formula);
  if (!versus || !tellsTarget) return "";
  const tree = versus.includes("@") ? undefined : unlessRefused(() => read(formula, { host }).parsed.tree);
  const target = tree && targetIn(tree);
  const name = tree && versusIn(tree)?.name;
  const phrase = target !== undefined && sayIfKnown(`request.target.${name}`, { target: showNumber(target) });
  return phrase || versus;
}

export function askedInWords({ formula, fromSheet }: RollRequest, tellsTarget: boolean): string {
  if (!fromSheet) return formulaInWords(formula, tellsTarget);
  return [say("request.fromSheet"), targetInWords(formula, tellsTarget)].filter(Boolean).join(" · ");
}

function hasSecretTarget(request: RollRequest): boolean {
  const [row] = request.rows;
  return !!row && !!unlessRefused(() => askedOf(request, new PreviewData(dataOfRow(row))).open);
}

/** Who must pass or what must be gathered, and who sees the answers. */
export function termsInWords(request: RollRequest, tellsTarget: boolean): string {
  const { goal, rolls, needs, rows, mode = "public" } = request;
  const within = rolls === undefined ? "request.goal" : "request.goalWithin";
  const task = goal !== undefined && say(within, { goal: tellsTarget ? showNumber(goal) : "?", count: rolls ?? 0 });
  const terms = [
    task || (needs && rows.length > 1 && say(`request.needs.${needs}`)),
    mode !== "public" && say(`request.mode.${mode}`),
    isStillSecret(request) && say(hasSecretTarget(request) ? "request.secret" : "request.secretGoal"),
    isClosed(request) && say("request.closed"),
  ];
  return terms.filter(Boolean).join(" · ");
}

export const toneOf = (passed: boolean | undefined): Tone => (passed === undefined ? "plain" : passed ? "good" : "bad");

/** A game's own outcome, or else whether the answer has passed. */
export function verdictOfAnswer({ message, result, passed }: Answer): {
  verdict: string | undefined;
  tone: Tone;
  isMarkAlone: boolean;
} {
  // Unless the request has judged it, a caught roll's outcome is against some target of its own.
  const hasOutcome = result && (passed !== undefined || !replyOf(message)?.caught);
  const outcome =
    hasOutcome && remarksOn(result).find((remark) => "named" in remark && remark.named.id === result.verdict.outcome);
  const tone = toneOf(passed);
  if (outcome && "named" in outcome) return { verdict: wordFor(outcome.named), tone, isMarkAlone: false };
  const verdict = passed === undefined ? undefined : say(passed ? "verdict.lone.pass" : "verdict.lone.fail");
  return { verdict, tone, isMarkAlone: true };
}
