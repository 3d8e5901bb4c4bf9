/** The chance of each thing that a roll can mean, by name. */

import { say } from "../notation/language.js";
import type { Node } from "../notation/tree/nodes.js";
import type { Tone } from "../notation/tree/rule.js";
import type { BandOdds, Odds } from "../odds/figures.js";
import { judgingCall } from "../rules/meanings/checks.js";
import { ruleCallIn } from "../rules/meanings/named-rules.js";
import { marked, showChance } from "./numbers.js";
import { wordFor } from "./rule-words.js";

export interface NamedChance {
  name: string;
  chance: number;
  tone?: Tone | undefined;
}

/** A rule's outcomes and flags, and the words on custom dice. */
export function namedChances({ verdicts, words = {} }: Odds, tree: Node): NamedChance[] {
  const { outcomes = [], flags = [] } = (ruleCallIn(tree) ?? judgingCall(tree))?.rule ?? {};
  return [
    ...[...outcomes, ...flags]
      .filter(({ id }) => Object.hasOwn(verdicts, id))
      .map((named) => ({ name: wordFor(named), chance: verdicts[named.id] ?? 0, tone: named.tone })),
    ...Object.entries(words).map(([word, chance]) => ({ name: say("odds.word", { word }), chance })),
  ];
}

export interface ChanceLine {
  name: string;
  chance: string;
  depth: number;
  tone?: Tone | undefined;
  /** The chance as a percentage, for a bar. */
  share: number;
}

const lineOf = (of: Pick<Odds, "exact">, { name, chance, tone }: NamedChance, depth = 0): ChanceLine => ({
  name,
  chance: marked(of, showChance(chance)),
  depth,
  tone,
  share: Math.round(chance * 100),
});

function bandLines(bands: BandOdds[] = [], depth = 0): ChanceLine[] {
  return bands.flatMap((band) => [
    lineOf(band, { name: band.outcome ?? say("odds.otherwise"), chance: band.chance }, depth),
    ...bandLines(band.bands, depth + 1),
  ]);
}

/** Those that can happen, and then the bands of a table. */
export function chanceLines(odds: Odds, tree: Node): ChanceLine[] {
  const possible = namedChances(odds, tree).filter(({ chance }) => chance > 0);
  return [...possible.map((each) => lineOf(odds, each)), ...bandLines(odds.bands)];
}
