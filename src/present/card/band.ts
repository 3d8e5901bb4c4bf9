/** The band of a card: one verdict, the lesser things that go with it, and its tone. */

import { sayIfKnown } from "../../notation/language.js";
import type { ShownValue, Tone } from "../../notation/tree/rule/parts.js";
import { FIGURE } from "../../notation/word-for.js";
import { recordIn, ruleStepIn } from "../../rules/named/replay.js";
import { type RollResult, remarksOn } from "../../rules/result.js";
import type { Remark } from "../../rules/verdict.js";
import { showNumber } from "../words/numbers.js";
import { type RemarkView, remarkView } from "../words/remarks.js";

export interface Band {
  /** The first is the verdict, and the rest are minor. */
  verdicts: RemarkView[];
  /** A result at a cost is mixed. */
  tone: Tone | "mixed";
}

/** Outcomes whose names say that they come at a cost. */
const AT_A_COST = ["weak-hit", "partial", "messy-critical", "success-with-fear", "tie"];

/** Flags that only say what the card's list of changes does. */
const TOLD_BY_CHANGES = ["invoked", "rerolled", "pushed", "burned", "fortune-spent"];

/** "2 raises" or "1 short", in the rule's own words or from `lang/`. */
function figureAsPhrase({ id, label, kind }: ShownValue, value: number): string | undefined {
  if (label?.includes(FIGURE)) {
    const [one = "", several = one] = label.split("|");
    return (Math.abs(value) === 1 ? one : several).replace(FIGURE, showNumber(value)).trim();
  }
  if (label || kind === "die") return undefined;
  const params = { count: Math.abs(value), value: showNumber(value) };
  return sayIfKnown(value < 0 ? `figure.${id}.negative` : `figure.${id}`, params);
}

/** A game may have words of its own for a flag whose name would read as a second verdict. */
function flagAsPhrase(remark: Remark, game: string | undefined): string | undefined {
  return "named" in remark && !remark.named.label ? sayIfKnown(`flag.${game}.${remark.named.id}`) : undefined;
}

function viewOf(remark: Remark, game: string | undefined, isBrief: boolean): RemarkView {
  const figure = "named" in remark && remark.value !== undefined && figureAsPhrase(remark.named, remark.value);
  const phrase = figure || flagAsPhrase(remark, game);
  return { ...remarkView(remark, isBrief), ...(phrase && { text: phrase }) };
}

/** An outcome may take in one of its figures: "Success with 2 raises". */
function withFigureTakenIn(verdict: Remark, others: Remark[], view: (remark: Remark) => RemarkView): RemarkView[] {
  for (const figure of others) {
    if (!("named" in verdict && "named" in figure) || verdict.named.label || figure.value === undefined) continue;
    const text = sayIfKnown(`figure.${verdict.named.id}.${figure.named.id}`, { count: figure.value });
    if (text) return [{ ...view(verdict), text }, ...others.filter((each) => each !== figure).map(view)];
  }
  return [verdict, ...others].map(view);
}

/** It is brief where the total and the dice stand beside it. */
export function bandOf(result: RollResult, isBrief = true): Band {
  const game = ruleStepIn(result.tree)?.name;
  const view = (remark: Remark) => viewOf(remark, game, isBrief);
  const record = recordIn(result.tree);
  const isToldElsewhere = (remark: Remark) =>
    (isBrief && remark.repeatsDice) ||
    (!!result.changes && "named" in remark && remark.tone === "plain" && TOLD_BY_CHANGES.includes(remark.named.id));
  const remarks = remarksOn(result).filter((remark) => !isToldElsewhere(remark));
  const isOutcome = (remark: Remark) => "named" in remark && remark.named.id === result.verdict.outcome;
  // A check decides a roll, and not the natural 20 that is told before it.
  const toned = record ? undefined : remarks.findLast(({ tone }) => tone !== "plain");
  const mayLead = (remark: Remark) => remark.namesTotal || !(remark.minor || flagAsPhrase(remark, game));
  const verdict = remarks.find(isOutcome) ?? toned ?? remarks.find(mayLead);
  if (!verdict) {
    // Beside a total such as an attack's damage, the first figure is what the table wants to hear.
    const leads = !!record?.totalName;
    return { verdicts: remarks.map((each, place) => ({ ...view(each), minor: !leads || place > 0 })), tone: "plain" };
  }

  const views = withFigureTakenIn(
    verdict,
    remarks.filter((each) => each !== verdict),
    view,
  );
  const tone = record ? (record.outcome?.tone ?? "plain") : verdict.tone;
  const hasBadFlag = tone === "good" && !!record?.flags.some((flag) => flag.tone === "bad");
  return {
    verdicts: views.map((each, place) => ({ ...each, minor: place > 0 })),
    tone: hasBadFlag || (tone !== "bad" && AT_A_COST.includes(result.verdict.outcome ?? "")) ? "mixed" : tone,
  };
}
