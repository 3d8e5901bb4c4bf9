/** The last exact method, for rules that tie dice together: plays the real rules on every case. */
import type { Shape } from "../notation/shape.js";
import type { Modifier } from "../notation/tree.js";
import { type Die, totalOf } from "../rolling/die.js";
import { type DrawingModifier, drawFor, drawsDice, score } from "../rolling/modifiers/index.js";
import { type Budget, COST, giveUp } from "./budget.js";
import { type Distribution, Tally } from "./distribution.js";
import { chanceIn, type DieOdds, freshDie, stateOf } from "./single-die.js";

interface Case {
  dice: Die[];
  chance: number;
}

/** More draws than this for one modifier mean a chain with no end, which cannot be listed. */
const LONGEST_RUN = 40;

const copy = (dice: Die[]): Die[] => dice.map((die) => ({ ...die, landed: undefined }));

/** Whether the order of the dice can change what a modifier does to the total. */
function needsOrder(modifier: Modifier): boolean {
  return (
    "cap" in modifier || modifier.kind === "unique" || ["clamp", "count", "parity", "deduct"].includes(modifier.kind)
  );
}

function gather(cases: Iterable<Case>, ordered: boolean, budget: Budget): Case[] {
  const byState = new Map<string, Case>();
  for (const { dice: all, chance } of cases) {
    budget.spend(COST.object * 2 * (1 + all.length));
    // A die out of play matters only as the last one, for Foundry's overrun.
    const dice = all.filter((die, index) => die.kept || index === all.length - 1);
    const states = dice.map(stateOf);
    const key = (ordered ? states : states.sort()).join();
    byState.set(key, { dice, chance: chance + (byState.get(key)?.chance ?? 0) });
  }
  return [...byState.values()];
}

/** Runs a rule once for each way that its draws can fall. */
function* branches(
  start: Case,
  modifier: DrawingModifier,
  shape: Shape,
  fresh: DieOdds,
  budget: Budget,
): Generator<Case> {
  const scripts: Case[] = [{ dice: [], chance: start.chance }];
  for (let script = scripts.pop(); script; script = scripts.pop()) {
    budget.spend(COST.replay);
    if (script.dice.length > LONGEST_RUN) giveUp();
    const dice = copy(start.dice);
    const rule = drawFor(dice, modifier, shape);
    let turn = rule.next();
    for (const die of copy(script.dice)) turn = rule.next(die);
    if (turn.done) {
      yield { dice, chance: script.chance };
      continue;
    }
    const { until } = turn.value;
    const options = until ? fresh.filter(({ die }) => until(die)) : fresh;
    if (options.length === 0) giveUp();
    const weight = script.chance / chanceIn(options);
    for (const { die, chance } of options) scripts.push({ dice: [...script.dice, die], chance: weight * chance });
  }
}

export function listCases(
  starts: DieOdds[],
  modifiers: readonly Modifier[],
  shape: Shape,
  budget: Budget,
): Distribution {
  const ordered = modifiers.some((modifier, index) => needsOrder(modifier) || (index > 0 && "overruns" in modifier));
  let cases: Case[] = [{ dice: [], chance: 1 }];
  for (const odds of starts) {
    budget.spend(cases.length * odds.length * COST.object);
    const grown = cases.flatMap(({ dice, chance }) =>
      odds.map((next) => ({ dice: [...dice, next.die], chance: chance * next.chance })),
    );
    cases = ordered ? grown : gather(grown, false, budget);
  }

  for (const modifier of modifiers) {
    const fresh = drawsDice(modifier) ? freshDie(shape, budget) : [];
    const played = function* (before: Case[]): Generator<Case> {
      for (const each of before) {
        if (drawsDice(modifier)) yield* branches(each, modifier, shape, fresh, budget);
        else {
          const dice = copy(each.dice);
          score(dice, modifier);
          yield { dice, chance: each.chance };
        }
      }
    };
    cases = gather(played(cases), ordered, budget);
  }

  const tally = new Tally(budget);
  for (const { dice, chance } of cases) tally.add(totalOf(dice), chance);
  return tally.result();
}
