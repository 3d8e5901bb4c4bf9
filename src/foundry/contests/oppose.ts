/** Opposes a roll: with one that is made here, or with the next from a character's own sheet. */

import { soundReading } from "../../advice/check.js";
import { type RollInput, toFormula } from "../../notation/description.js";
import { withData } from "../../notation/dialects/index.js";
import { badInput, unlessRefused } from "../../notation/errors.js";
import { say } from "../../notation/language.js";
import { versusIn, withoutTarget } from "../../notation/parse/without-target.js";
import { print } from "../../notation/print/formula.js";
import { ruleCallIn, scoredNode, versusSides } from "../../notation/tree/rule/contest.js";
import { contestantOf, isBareTotal } from "../../rules/contest.js";
import { holdsBothSides } from "../../rules/judged.js";
import { openCheckIn } from "../../rules/meanings/checks.js";
import { need } from "../base/failures.js";
import { host } from "../dice/registry.js";
import { noteMet } from "../dice/stored/met.js";
import { throwNoteOf } from "../dice/stored/throw-note.js";
import { toResult } from "../dice/to-result.js";
import { mayKnow } from "../messages/hidden-rolls.js";
import { resultIn } from "../messages/lone-roll.js";
import { asHTML, audienceIn, postRolls, rollFormula, withGameMasters } from "../messages/post.js";
import { flagsOfReply, type Reply } from "../messages/replies.js";
import { dataOf, mayRollFor, nameOfSpeaker, type Speaker, whoSpeaks } from "../messages/speakers.js";
import { askPrompts } from "../prompts/dialog.js";
import { waitForSheet } from "../sheets/waiting.js";
import { actingMessage, meetingInWords, opposersOf, ruleNameIn } from "../verdicts/pairs.js";

/** Why nobody can oppose this message, as a key in `lang/`. To oppose a reply is to oppose what that opposes. */
export function reasonNotToOppose(message: ChatMessage): string | undefined {
  const acting = actingMessage(message);
  const result = [message, acting].every(({ rolls }) => rolls.length === 1) && resultIn(acting);
  const contestant = result && unlessRefused(() => contestantOf(result, { host }));
  if (!result || !contestant || result.repeats || holdsBothSides(result)) return "contest.cannot";
  // A roll under a target is compared by its margin, which takes a target that is known.
  if (contestant.isMargin && openCheckIn(result.tree)) return "contest.cannot";
  return contestant.rule?.contest?.none ? "contest.none" : undefined;
}

export const isSpeakerOf = (message: ChatMessage, speaker: Speaker): boolean =>
  whoSpeaks(message.speaker, message.author) === whoSpeaks(speaker, game.user);

export const hasOpposed = (acting: ChatMessage, speaker: Speaker): boolean =>
  opposersOf(acting).counted.some((reply) => isSpeakerOf(reply, speaker));

/** Throws unless this speaker may oppose the message now. */
export function requireMayOppose(message: ChatMessage, speaker: Speaker): void {
  const reason = mayKnow(message) ? reasonNotToOppose(message) : "contest.cannot";
  if (reason) throw new Error(say(reason));
  if (ChatMessage.getSpeakerActor(speaker) && !mayRollFor(game.user, speaker)) throw new Error(say("contest.notYours"));
  if (hasOpposed(actingMessage(message), speaker))
    throw new Error(say("contest.already", { name: speaker.alias ?? "" }));
}

/** A rule's target is left unknown, so that the roll stores no verdict against a number that plays no part. */
function formulaToRoll(formula: string, acting: ChatMessage): string {
  const { tree } = soundReading(formula, { host }).parsed;
  if (tree.type === "group" && tree.repeats) throw new Error(say("request.noRepeats"));
  if (versusSides(tree)?.isRoll) throw new Error(say("contest.oneSide"));
  const name = ruleNameIn(acting);
  if (name !== undefined && ruleCallIn(scoredNode(tree))?.name !== name)
    throw new Error(say("contest.otherRule", { name }));
  const open = (ruleCallIn(tree) ?? versusSides(tree)) && withoutTarget(tree);
  return open ? print(open) : formula;
}

export interface OpposeOptions {
  speaker?: Speaker | undefined;
  /** Which total wins, between rolls that no rule judges. */
  wins?: "high" | "low" | undefined;
}

function replyTo(acting: ChatMessage, wins: OpposeOptions["wins"]): Reply {
  const [roll] = acting.rolls;
  return { to: acting.id ?? "", ...(roll && { met: throwNoteOf(roll) }), ...(wins === "low" && { lowWins: true }) };
}

/** Rolls against a message's roll, in the current roll mode. Resolves to undefined if a prompt is cancelled. */
export async function oppose(
  message: ChatMessage,
  input: RollInput,
  { speaker = ChatMessage.getSpeaker(), wins = "high" }: OpposeOptions = {},
): Promise<ChatMessage | undefined> {
  if (!(message instanceof ChatMessage)) throw badInput("message");
  if (!["high", "low"].includes(wins)) throw badInput("wins");
  requireMayOppose(message, speaker);
  const acting = actingMessage(message);
  const audience = withGameMasters(audienceIn());
  const answered = await askPrompts(toFormula(input), { speaker });
  if (answered === undefined) return undefined;
  const formula = formulaToRoll(withData(answered, dataOf(speaker)), acting);
  if (wins === "low") requireBareTotals(acting, formula);
  const roll = await rollFormula(formula, {}, audience);
  noteMet(roll, meetingInWords(acting, toResult(roll), speaker.alias || game.user.name, wins === "low"));
  const flavor = asHTML(say("contest.opposes", { name: nameOfSpeaker(acting) }));
  return postRolls([roll], { speaker, flavor, flags: flagsOfReply(replyTo(acting, wins)) }, audience);
}

/** A rule, or a target to roll under, already says which way is better. */
function requireBareTotals(acting: ChatMessage, formula: string): void {
  const { tree } = soundReading(formula, { host }).parsed;
  const isBare =
    !versusIn(tree) && !ruleCallIn(tree) && isBareTotal(contestantOf(need(resultIn(acting), "roll"), { host }));
  if (!isBare) throw new Error(say("contest.lowNeedsTotals"));
}

export function opposeFromSheet(acting: ChatMessage, speaker: Speaker, wins: OpposeOptions["wins"]): void {
  requireMayOppose(acting, speaker);
  const isWanted = () => game.messages.has(acting.id ?? "") && !hasOpposed(acting, speaker);
  waitForSheet({ speaker, reply: replyTo(acting, wins), isWanted });
}
