/** A call's values as a player would say them: "6 dice, 2 Hunger, difficulty 3". */

import { say, sayIfKnown } from "../../notation/language.js";
import type { GivenValue, Step } from "../../rolling/steps.js";
import { loneRuleStep, type RuleStep, stepsOfVersus } from "../../rules/named/replay.js";
import { showNumber, showSigned } from "../words/numbers.js";
import { givenInWords, titleOf } from "../words/rule-words.js";

/** `lang/` may have a phrase for one game's value, or for any value of that name, and another for one below 0. */
function phraseFor(given: GivenValue, game: string): string {
  const { id, label, kind, choice, dice, value } = given;
  if (choice || kind === "switch") return givenInWords(given);
  const rung = sayIfKnown(`ladder.${value}`);
  const params = {
    count: Math.abs(value),
    value: dice ?? showNumber(value),
    signed: showSigned(value),
    rung: rung ? `${rung} (${showSigned(value)})` : showSigned(value),
  };
  const family = game.replace(/_.*/, "");
  const keys = [`given.${family}.${id}`, ...(label || kind === "die" ? [] : [`given.${id}`])];
  const known = keys
    .flatMap((key) => (value < 0 ? [`${key}.negative`, key] : key))
    .map((key) => sayIfKnown(key, params));
  return known.find(Boolean) ?? (kind === "die" && !label ? say("die.name", { sides: value }) : givenInWords(given));
}

const valuesOf = ({ name, rule }: RuleStep): string =>
  (rule.given ?? []).map((given) => phraseFor(given, name)).join(", ");

function opponentInWords(opposing: Step, acting: RuleStep): string {
  const other = loneRuleStep(opposing);
  if (!other) return showNumber(opposing.total);
  const title = titleOf({ name: other.name, label: other.rule.label });
  const values = valuesOf(other);
  return other.name === acting.name && values ? values : [title, values].filter(Boolean).join(", ");
}

/** In a contest, the other side's follow. */
export function valuesAsSaid(acting: RuleStep, tree: Step): string {
  const [, opposing] = stepsOfVersus(tree);
  const against = opposing && say("given.against", { other: opponentInWords(opposing, acting) });
  return [valuesOf(acting), against].filter(Boolean).join(", ");
}
