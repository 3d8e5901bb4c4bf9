/** Posts a request, once it is known to be one that can be answered. */

import { soundReading } from "../../advice/check.js";
import { withData } from "../../notation/dialects/index.js";
import { badInput } from "../../notation/errors.js";
import { say } from "../../notation/language.js";
import { PreviewData } from "../../notation/parse/data.js";
import { versusIn, withoutTarget } from "../../notation/parse/without-target.js";
import { print } from "../../notation/print/formula.js";
import { read } from "../../notation/read.js";
import { holdsDice } from "../../notation/tree/build.js";
import type { Node } from "../../notation/tree/nodes.js";
import { ruleCallIn } from "../../notation/tree/rule/contest.js";
import { showList } from "../../present/words/numbers.js";
import { titleOf } from "../../present/words/rule-words.js";
import { canSucceed } from "../../rules/success.js";
import { gainOf } from "../../rules/task.js";
import { host } from "../dice/registry.js";
import { writtenCheck } from "../fields/written-call.js";
import { type Character, charactersNamed, rowFor, usualCharacters } from "../messages/characters.js";
import { asHTML, audienceIn, postMessage, postRolls, rollFormula } from "../messages/post.js";
import { flagsOfReply } from "../messages/replies.js";
import {
  dataOfRow,
  faultInTerms,
  isForNpcsAlone,
  isStillSecret,
  MODES,
  MOST_ROLLS,
  MOST_ROWS,
  nameOfRow,
  type RequestRow,
  type RollRequest,
  type Terms,
} from "../messages/request.js";
import { dataOf, type Speaker, speakerOfUser } from "../messages/speakers.js";
import { askPrompts } from "../prompts/dialog.js";
import { askedOf } from "../verdicts/answers.js";
import { sheetFormula } from "./request-grammar.js";
import { askedInWords, termsInWords } from "./request-words.js";

export interface RequestOptions extends Terms {
  /** Actors, tokens or names. By default, the selected tokens, or else the players' own characters. */
  characters?: (Character | string)[] | undefined;
  /** Plain text above the card. */
  flavor?: string | undefined;
}

/** The content says what is asked to whoever has no module, and so tells no secret. */
export function fieldsOfRequest(request: RollRequest): ChatMessage.CreateData {
  const tellsTarget = !isStillSecret(request);
  const asked = askedInWords(request, tellsTarget);
  const text = say(request.fromSheet ? "request.storedSheet" : "request.stored", {
    names: showList(request.rows.map(nameOfRow)),
    asked,
  });
  const content = `<p>${asHTML([text, termsInWords(request, tellsTarget)].filter(Boolean).join(" · "))}</p>`;
  return { content, flags: { dicewright: { request: JSON.stringify(request) } } };
}

/** Someone who is rolling in secret most likely wants the answers in secret too. */
export function usualMode(): Terms["mode"] {
  const { blind, address } = audienceIn();
  const probe: ChatMessage.CreateData = {};
  address(probe);
  return blind ? "blind" : Object(probe.whisper).length > 0 ? "private" : undefined;
}

function rowsFor(characters: RequestOptions["characters"]): RequestRow[] {
  if (!Array.isArray(characters)) throw badInput("characters");
  const found = characters.flatMap((each) => (typeof each === "string" ? charactersNamed(each) : each));
  if (!found.every((each) => each instanceof Actor || each?.actor)) throw badInput("characters");
  if (found.length === 0) throw new Error(say("request.nobody"));
  if (found.length > MOST_ROWS) throw new Error(say("request.tooMany", { limit: MOST_ROWS }));
  return [...new Set(found)].map(rowFor);
}

function vetSecret(request: RollRequest): void {
  if (!game.user.isGM) throw new Error(say("request.notYourSecret"));
  const asked = request.rows.map((row) => askedOf(request, new PreviewData(dataOfRow(row))));
  if (asked.every(({ open }) => open)) return;
  // A task may keep just its goal secret, but not beside a target that would then be told.
  const tellsTarget = asked.some(({ tree }) => versusIn(tree) || ruleCallIn(tree)?.rule.contest?.target);
  if (request.goal !== undefined && !tellsTarget) return;
  const rule = asked[0] && ruleCallIn(asked[0].tree)?.rule;
  const isGamesDoing = rule && !rule.contest?.targetParameter;
  throw new Error(isGamesDoing ? say("request.noTargetInGame", { title: titleOf(rule) }) : say("request.noTarget"));
}

function vetGoal(trees: Node[]): void {
  const unknown = trees.find((tree) => gainOf(tree) === undefined);
  if (!unknown) return;
  const rule = ruleCallIn(unknown)?.rule;
  const isUnsaid = rule && !rule.task;
  throw new Error(isUnsaid ? say("request.noTask", { title: titleOf(rule) }) : say("request.taskNeedsTarget"));
}

/** The roll that follows `vs`. Any references in it are the requester's, since it is rolled once. */
function formulaToBeat({ formula }: RollRequest): { formula: string; speaker: Speaker } | undefined {
  const { versus } = writtenCheck(formula);
  const speaker = versus.includes("@") ? ChatMessage.getSpeaker() : speakerOfUser();
  // The other side's values are each character's own, so a 0 stands in for that side.
  const target = versusIn(read(withData(`0 ${versus}`, dataOf(speaker)), { host }).parsed.tree)?.target;
  return target && { formula: print(withoutTarget(target) ?? target), speaker };
}

function isAgainstRoll(formula: string, tree: Node): boolean {
  const target = versusIn(tree)?.target;
  return !!target && holdsDice(target) && !!writtenCheck(formula).versus;
}

/** It is hidden as the answers are, and kept from players if it is a secret. */
function modeOfRollToBeat({ mode = "public", secret }: RollRequest): keyof typeof MODES {
  return secret && mode === "public" ? "private" : mode;
}

/** Those who are asked must see that they are, whatever the roll mode. If no player is asked, no player is told. */
async function post(request: RollRequest, title: string): Promise<ChatMessage | undefined> {
  const isHidden = isForNpcsAlone(request);
  const toBeat = request.hasRollToBeat ? formulaToBeat(request) : undefined;
  const audienceToBeat = audienceIn(MODES[modeOfRollToBeat(request)]);
  const roll = toBeat && (await rollFormula(toBeat.formula, {}, audienceToBeat));
  const fields = { speaker: speakerOfUser(), flavor: asHTML(title), ...fieldsOfRequest(request) };
  const message = await postMessage(fields, audienceIn(isHidden ? "gmroll" : "publicroll"));
  if (message && roll) {
    const flavor = asHTML(say("request.toBeatIn", { title }));
    const flags = flagsOfReply({ to: message.id ?? "", isToBeat: true });
    await postRolls([roll], { speaker: toBeat.speaker, flavor, flags }, audienceToBeat);
  }
  return message;
}

/** Posts a card that asks each of some characters for a roll. */
export async function postRequest(written: string, options: RequestOptions = {}): Promise<ChatMessage | undefined> {
  const { characters = usualCharacters(), flavor, needs = "all", goal, rolls, mode, secret, ...others } = options;
  const fault = typeof written === "string" ? (Object.keys(others)[0] ?? faultInTerms(options)) : "formula";
  if (fault === "goal" || fault === "rolls") throw new Error(say("request.badGoal", { limit: MOST_ROLLS }));
  if (fault) throw badInput(fault);
  const rows = rowsFor(characters);
  const ofSheet = sheetFormula(written);
  const formula = await askPrompts(ofSheet ?? written.trim(), { flavor, rollIn: () => undefined });
  if (formula === undefined) return undefined;

  const trees = rows.map((row) => soundReading(formula, { host, data: new PreviewData(dataOfRow(row)) }).parsed.tree);
  if (trees.some((tree) => tree.type === "group" && tree.repeats)) throw new Error(say("request.noRepeats"));
  if (goal !== undefined) vetGoal(trees);
  const canPass = trees.some(canSucceed);
  if (!canPass && needs !== "all") throw new Error(say("request.nothingToPass"));
  const request: RollRequest = {
    version: 2,
    formula,
    fromSheet: ofSheet ? true : undefined,
    hasRollToBeat: trees.every((tree) => isAgainstRoll(formula, tree)) || undefined,
    rows,
    needs: canPass ? needs : undefined,
    goal,
    rolls,
    mode: mode ?? usualMode() ?? (isForNpcsAlone({ rows }) ? "private" : undefined),
    secret: secret || undefined,
  };
  if (secret) vetSecret(request);
  return post(request, flavor || say("request.title"));
}
