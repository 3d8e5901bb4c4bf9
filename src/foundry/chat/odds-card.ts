/** `/odds`. The message holds the figures as text, which is what remains without the module. The chart is drawn over that. */

import { advised } from "../../advice/check.js";
import { vet } from "../../advice/findings.js";
import { type RollInput, toFormula } from "../../notation/description.js";
import { prefixOf, withData } from "../../notation/dialects/index.js";
import { say } from "../../notation/language.js";
import { Glimpse } from "../../notation/parse/data.js";
import type { Reading } from "../../notation/read.js";
import { read } from "../../notation/read.js";
import type { Odds } from "../../odds/figures.js";
import { oddsView, type Shown, summaryOf } from "../../present/chart.js";
import { bandLines, estimateNote } from "../../present/histogram.js";
import { type Band, mapFormulas } from "../../rules/bands.js";
import { hasBands, readTable, splitList } from "../../rules/table-text.js";
import { host } from "../dice/registry.js";
import { guarded } from "../failures.js";
import { oddsNow, oddsSoon } from "../odds-cache.js";
import { renderElement, shareKeyboard } from "../templates.js";
import { asHTML, type Card, flagsFor, type PostOptions, postMessage, prepare } from "./post.js";
import { keepNewestInView } from "./scrolling.js";

const MOST_FORMULAS = 6;

/** `2d6; 1d12` is two rolls, `2d6; 10+: Hit` is one with bands, and a `vs` at the end holds for all. */
function readRequest(text: string): { formulas: string[]; bands?: Band[] } {
  // Dicelette has its own use for the semicolon.
  if (prefixOf(text) === "dicelette") return { formulas: [text] };
  if (hasBands(text)) {
    const { roll, bands } = readTable(text);
    return { formulas: [roll], bands };
  }
  const parts = splitList(text);
  const target = /\svs\b.*$/i.exec(parts.at(-1) ?? "")?.[0] ?? "";
  return { formulas: parts.length > 0 ? parts.map((part) => (/\svs\b/i.test(part) ? part : part + target)) : [""] };
}

/** A dialect would take `vs 15` for a comment, so the roll before it is translated first. */
function withTargetKept(formula: string): string {
  const [, roll, target] = /^(.*?)(\svs\b[\s<>=!]*-?[\d.]+)\s*$/is.exec(formula) ?? [];
  return roll && prefixOf(roll) ? read(roll, {}).parsed.notation + target : formula;
}

const shown = ({ formula, parsed }: Reading, odds: Odds): Shown => ({ formula, odds, tree: parsed.tree });

function readingOf(formula: string): Reading {
  try {
    const reading = read(formula, { host });
    vet(reading);
    return reading;
  } catch (error) {
    throw advised(error, formula, { host });
  }
}

async function workOut(readings: Reading[], bands: Band[] | undefined): Promise<Shown[]> {
  const all: Shown[] = [];
  for (const reading of readings) all.push(shown(reading, await oddsSoon(reading, { bands })));
  return all;
}

function asText(each: Shown): string {
  const bands = bandLines(each.odds.bands).map(({ name, chance }) => `${name} ${chance}`);
  return `${each.formula}: ${[...summaryOf(each), ...bands, estimateNote(each.odds) ?? []].flat().join(" · ")}`;
}

export async function postOdds(input: RollInput, options: PostOptions = {}): Promise<ChatMessage | undefined> {
  const { data: given, fields, audience } = prepare(options, say("odds.title"));
  const data = new Glimpse(given);
  const request = readRequest(toFormula(input));
  if (request.formulas.length > MOST_FORMULAS) throw new Error(say("odds.tooMany", { limit: MOST_FORMULAS }));
  const formulas = request.formulas.map((formula) => withTargetKept(withData(formula, data)).trim());
  const bands = request.bands && mapFormulas(request.bands, (formula) => withData(formula, data));
  const content = (await workOut(formulas.map(readingOf), bands))
    .map((each) => `<p>${asHTML(asText(each))}</p>`)
    .join("");
  const flags = flagsFor({ version: 1, kind: "odds", formulas, bands });
  return postMessage({ ...fields, content, flags }, audience);
}

export function drawOdds(card: Card & { kind: "odds" }, content: HTMLElement): void {
  const formulas = card.formulas.slice(0, MOST_FORMULAS).map(readingOf);
  // Whatever was stored, `odds` checks bands before it uses them.
  const bands = card.bands as Band[] | undefined;
  const stored = [...content.querySelectorAll(":scope > p:not([class])")].slice(0, formulas.length);
  const draw = (all: Shown[]) =>
    guarded(() => {
      const chart = renderElement("odds", oddsView(all), content.ownerDocument);
      shareKeyboard(chart);
      stored[0]?.before(chart);
      for (const line of stored) line.remove();
    });
  const quick = formulas.flatMap((formula) => {
    const odds = oddsNow(formula, { bands });
    return odds ? shown(formula, odds) : [];
  });
  if (quick.length === formulas.length) draw(quick);
  else workOut(formulas, bands).then(draw).then(keepNewestInView, console.error);
}
