/** The chances on a request's card. They are worked out between the page's turns, and the card is then drawn again. */

import { withData } from "../../notation/dialects/index.js";
import { say } from "../../notation/language.js";
import { PreviewData } from "../../notation/parse/data.js";
import { print } from "../../notation/print/formula.js";
import { read } from "../../notation/read.js";
import type { Rulebook } from "../../notation/rulebook/rulebook.js";
import { rulebookFor } from "../../notation/rulebook/shelf.js";
import type { Node } from "../../notation/tree/nodes.js";
import type { AgainstRoll } from "../../notation/tree/rule/against.js";
import { readingOdds } from "../../odds/odds.js";
import { oddsAgainst } from "../../odds/several-rolls/contest-odds.js";
import { chanceOfGoal } from "../../odds/several-rolls/task-odds.js";
import type { Work } from "../../odds/work.js";
import { marked, markedChance } from "../../present/odds/chances.js";
import { showNumber } from "../../present/words/numbers.js";
import type { RollResult } from "../../rules/result.js";
import { canSucceed, isPool } from "../../rules/success.js";
import { inSlices, PAGE_BUDGET, whileWanted } from "../dice/odds-cache.js";
import { host } from "../dice/registry.js";
import { dataOfRow, type RequestRow, type RollRequest } from "../messages/request.js";
import { askedOf } from "../verdicts/answers.js";
import { targetOf } from "../verdicts/targets.js";
import { type Answer, gainIn, type RequestTally } from "./tally.js";

const ODDS = { host, budget: PAGE_BUDGET };

interface Known {
  rules: Rulebook;
  /** Each chance in words, or the work that will give it. */
  chances: Map<string, string | Promise<unknown>>;
  /** The key of the task's chance as the task stands now. Work on any earlier one is dropped. */
  latestTask?: string | undefined;
}

const knownFor = new WeakMap<ChatMessage, Known>();

function* chanceInWords(formula: string): Work<string> {
  const reading = read(formula, { host });
  const odds = yield* readingOdds(reading, ODDS);
  const { tree } = reading.parsed;
  const chance = odds.success ?? (isPool(tree) && canSucceed(tree) ? odds.atLeast(1) : undefined);
  if (chance !== undefined) return markedChance(odds, chance, 0);
  return say("request.mean", { mean: marked(odds, showNumber(Math.round(odds.mean * 10) / 10)) });
}

function* chanceToWinInWords(tree: Node, against: AgainstRoll): Work<string> {
  const odds = yield* oddsAgainst(tree, against, ODDS);
  return markedChance(odds, odds.win, 0);
}

/** The row that will make each of a task's remaining rolls, supposing that whoever has rolled least goes next. */
function turnsLeft({ rows, rolls = 0 }: RollRequest, answers: Answer[]): RequestRow[] {
  const made = rows.map((_, row) => answers.filter((answer) => answer.row === row).length);
  const turns: RequestRow[] = [];
  for (let left = rolls - answers.length; left > 0; left--) {
    const next = made.indexOf(Math.min(...made));
    made[next] = (made[next] ?? 0) + 1;
    turns.push(...rows.slice(next, next + 1));
  }
  return turns;
}

/** `formulas` are those of the rolls that are left, in order. */
function* taskChanceInWords(
  request: RollRequest,
  formulas: string[],
  task: { progress: number; goal: number },
): Work<string> {
  const trees = new Map(formulas.map((formula) => [formula, read(formula, { host }).parsed.tree]));
  const left = formulas.flatMap((formula) => trees.get(formula) ?? []);
  const gain = left[0] ? gainIn(request, left[0]) : "total";
  const odds = yield* chanceOfGoal(left, { ...task, gain }, ODDS);
  const key = request.rows.length > 1 ? "request.chanceInTurns" : "request.chanceOfGoal";
  return say(key, { chance: markedChance(odds, odds.chance, 0) });
}

/**
 * The chances of one request, in words. A method gives undefined until its chance is known, and `redraw` is then
 * called.
 */
export class Chances {
  readonly #known: Known;

  constructor(
    message: ChatMessage,
    private readonly request: RollRequest,
    private readonly toBeat: RollResult | undefined,
    private readonly redraw: () => void,
  ) {
    const rules = rulebookFor({ host });
    const earlier = knownFor.get(message);
    this.#known = earlier?.rules === rules ? earlier : { rules, chances: new Map() };
    knownFor.set(message, this.#known);
  }

  /** The chance to pass, or the mean of a roll that can do neither. */
  ofRow(row: RequestRow): string | undefined {
    if (this.request.hasRollToBeat) return this.#ofBeating(row);
    const formula = this.#formulaOf(row);
    return this.#whenKnown(formula, () => chanceInWords(formula));
  }

  #ofBeating(row: RequestRow): string | undefined {
    const { request, toBeat } = this;
    if (!toBeat) return undefined;
    const { tree, against } = targetOf(askedOf(request, new PreviewData(dataOfRow(row))), request, toBeat);
    const formula = print(tree);
    if (!against) return this.#whenKnown(formula, () => chanceInWords(formula));
    return this.#whenKnown(JSON.stringify([formula, against]), () => chanceToWinInWords(tree, against));
  }

  ofTask({ answers, progress, isOver }: RequestTally): string | undefined {
    const { request } = this;
    const { goal, rolls } = request;
    this.#known.latestTask = undefined;
    if (request.fromSheet || request.hasRollToBeat) return undefined;
    if (isOver || goal === undefined || rolls === undefined || progress === undefined) return undefined;
    const formulas = turnsLeft(request, answers).map((row) => this.#formulaOf(row));
    const key = JSON.stringify([formulas, progress]);
    this.#known.latestTask = key;
    const isLatest = () => this.#known.latestTask === key;
    return this.#whenKnown(key, () => whileWanted(taskChanceInWords(request, formulas, { progress, goal }), isLatest));
  }

  #formulaOf(row: RequestRow): string {
    return withData(this.request.formula, new PreviewData(dataOfRow(row)));
  }

  /** The work gives undefined if it is dropped. */
  #whenKnown(key: string, work: () => Work<string | undefined>): string | undefined {
    const { chances } = this.#known;
    const note = (text: string | undefined) => (text === undefined ? chances.delete(key) : chances.set(key, text));
    // A roll that has no odds can still be made.
    const entry = chances.get(key) ?? inSlices(work()).then(note, () => note(""));
    if (typeof entry === "string") return entry;
    chances.set(key, entry);
    entry.then(this.redraw);
    return undefined;
  }
}
