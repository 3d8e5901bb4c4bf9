/** Puts a rule together from its statements. */

import { say } from "../../language.js";
import * as build from "../../tree/build.js";
import { CHECKS } from "../../tree/functions.js";
import type { Node, WordNode } from "../../tree/nodes.js";
import { formulaOf, linesFollowing, type ValueLine } from "../../tree/rule/lines.js";
import { BONUS, type ContestTerms, type Named, SIDE_NAMES, type TaskTerms, timesUsed } from "../../tree/rule/parts.js";
import type { Listed, Look, Rule } from "../../tree/rule/rule.js";
import { isOutcome } from "../../tree/rule/unknowns.js";
import { someNode, usesNames, withoutBrackets } from "../../tree/walk.js";
import { folded, meantBy, type Names, UNRESERVED_FUNCTIONS } from "../names.js";
import type { NewName } from "../reading/line-findings.js";
import type { RuleReader } from "../reading/rule-reader.js";
import type { ActionStatement, Header, Placed, Statement } from "../reading/statements.js";
import { ruleFault } from "../rule-fault.js";
import { Flattener, takesSingleDice } from "./flatten.js";
import { type Flat, LineList } from "./line-list.js";
import { NamedDice, withLook } from "./named-dice.js";
import { type RuleInMaking, takingOver } from "./take-over.js";

const ALWAYS = build.number(1);

/** Whether a formula with dice could be rolled outside its rule, were its names numbers. A lone term needs no help. */
function standsAlone(formula: Node): boolean {
  const needsRule = (node: Node) =>
    node.type === "call"
      ? !!(node.rule ?? node.ask) || UNRESERVED_FUNCTIONS.includes(node.name)
      : node.type === "group" && takesSingleDice(node) && namesMember(node.members);
  const namesMember = (members: Node[]) => members.some((member) => !build.holdsDice(member) && usesNames(member));
  return build.holdsDice(formula) && !someNode(formula, needsRule);
}

function formulasOutsideLines({ looks, actions, parameters }: RuleInMaking): Node[] {
  const unused = Object.values(looks).flatMap((look) => look.unused ?? []);
  const tests = [
    ...Object.values(looks).flatMap(({ good, bad }) => [good, bad]),
    ...unused.map(({ test }) => test),
    ...actions.flatMap(({ takes }) => takes.map(({ test }) => test)),
  ];
  return [
    ...parameters.flatMap(({ usual }) => usual ?? []),
    ...actions.flatMap(({ allowed, most }) => (most ? [allowed, most] : [allowed])),
    ...unused.flatMap(({ when }) => when ?? []),
    ...tests.flatMap((test) => test?.targets ?? []),
  ];
}

export class RuleBuilder {
  readonly #rule: Omit<RuleInMaking, "lines">;
  readonly #lines: LineList;
  readonly #flattener: Flattener;
  /** The rule that the total is a call of. Unless this rule has outcomes of its own, it takes over that one's. */
  #totalCall: Rule | undefined;
  /** If the total is a `vs` check: the line that tells whether it passed. */
  #totalCheck: string | undefined;

  constructor(
    header: Header,
    private readonly names: Names,
    mostNodes: number,
  ) {
    this.#rule = { ...header, total: "total", outcomes: [], flags: [], shown: [], looks: {}, actions: [] };
    this.#lines = new LineList(mostNodes);
    this.#flattener = new Flattener(this.#lines, this.#rule.looks);
  }

  /** The rule whose outcomes, flags, values and actions this one takes over. */
  get takesOver(): Rule | undefined {
    return this.#rule.outcomes.length === 0 ? this.#totalCall : undefined;
  }

  get hasOutcomes(): boolean {
    return this.#rule.outcomes.length > 0;
  }

  /** Refuses a default that a rule cannot play, and a die whose modifier would have nowhere to go. */
  checkParameters(reader: RuleReader): void {
    const { parameters } = this.#rule;
    for (const { kind, plus } of parameters) {
      const takesIt = parameters.some((each) => each.id === plus && ["number", undefined].includes(each.kind));
      if (plus && (kind !== "die" || !takesIt)) throw ruleFault("bad-plus", undefined, plus);
    }
    const scratch = new Flattener(new LineList(Infinity), {});
    for (const { id, usual } of parameters) if (usual) scratch.flatten(usual, { reader, group: id });
  }

  add(statement: Statement, reader: RuleReader): void {
    switch (statement.is) {
      case "value":
        this.#assign(statement.name, statement.value, statement.kept, reader);
        break;
      case "outcome":
      case "flag":
        this.#addJudgement(statement.is, statement.named, statement.test ?? ALWAYS, reader);
        break;
      case "show":
        this.#addShown(statement.named, statement.value, reader);
        break;
      case "look":
        this.#addLook(statement.groups, statement.look, reader);
        break;
      case "action":
        this.#addAction(statement, reader);
        break;
      case "label":
        this.#rule.totalName = statement.name;
        break;
      case "hide":
        this.#rule.hidesTotal = this.#flatten(build.asCondition(statement.test ?? ALWAYS), "hide", reader).value;
        break;
      case "judges":
        this.#rule.judges = "fate";
        break;
      case "contest-by":
        this.#addToContest({ by: statement.by.map((formula) => this.#flattener.addUnrolled(formula, reader)) });
        break;
      case "contest-tie":
        this.#addToContest({ tie: statement.tie });
        break;
      case "contest-rank":
        this.#addToContest({ [statement.rank]: this.#addTest(statement.test, reader) });
        break;
      case "contest-none":
        this.#addToContest({ none: true });
        break;
      case "task-resets":
        this.#rule.task = { ...this.#rule.task, resets: this.#addTest(statement.test, reader) };
        break;
      case "task-passes":
        this.#setTaskGain({ countsPasses: true });
        break;
      case "task-adds":
        this.#setTaskGain({ adds: this.#flattener.addUnrolled(statement.value, reader) });
        break;
      case "no-bonus":
        if (this.#rule.noBonus) throw ruleFault("name-twice", undefined, "bonus none");
        this.#rule.noBonus = this.#addTest(statement.test, reader);
        break;
      case "bonus":
      case "contest-target":
        // They have to do with lines further down, so they wait for `setBonus` and `setTarget`.
        break;
    }
  }

  setBonus({ text, span }: NewName): void {
    if (this.#rule.bonus !== undefined) throw ruleFault("bonus-twice", span);
    const name = this.names.find(text);
    if (!name && folded(text) !== "none") throw ruleFault("unknown-name", span, text, { advice: say("advice.bonus") });
    this.#rule.bonus = name ?? false;
  }

  /** The target is a parameter, or a line that only repeats one and so leaves that free to decide dice. */
  setTarget({ text, span }: NewName): void {
    const { parameters, contest } = this.#rule;
    const target = this.names.find(text);
    const line = this.#lines.all.find(({ name }) => name === target);
    const repeated = line && withoutBrackets(formulaOf(line));
    const parameter = parameters.find(({ id }) => id === (repeated?.type === "word" ? repeated.text : target));
    const { by = [], wins = "", loses = "" } = contest ?? {};
    if (!target || !parameter || this.#changesRoll(target, [...by, wins, loses]))
      throw ruleFault("bad-contest-target", span, text);
    const isTargetNumber = parameter.kind !== "choice" && !this.#changesRoll(parameter.id);
    this.#addToContest({ target, targetParameter: parameter.id, isTargetNumber });
  }

  /** Lets `used(…)` name an action in any letter case. The action may be written further down. */
  resolveUse({ text, span }: NewName, brokenActions: string[]): void {
    const ids = [...this.#rule.actions, ...(this.takesOver?.actions ?? [])].map(({ id }) => id);
    const id = meantBy(text, [...ids, ...brokenActions, BONUS]);
    if (!id) throw ruleFault("unknown-action", span, text);
    if (id !== text)
      this.#lines.all.unshift({ type: "value", name: timesUsed(text), value: build.word(timesUsed(id)) });
  }

  finish(source: Rule["source"]): Rule {
    const own = this.#rule;
    const total = this.names.find("total");
    if (!total) throw ruleFault("no-total", undefined, own.name);
    if (SIDE_NAMES.some((name) => this.#changesRoll(name))) throw ruleFault("side-too-early", undefined);
    const taken = this.takesOver;
    const written = { ...own, lines: this.#lines.all, total };
    const rule = taken
      ? takingOver(written, taken)
      : { ...written, outcomes: [...this.#checkOutcomes(), ...own.outcomes] };
    return {
      ...rule,
      bonus: rule.bonus === total ? undefined : rule.bonus,
      dice: this.#flattener.rolled,
      size: this.#lines.sizeWith(formulasOutsideLines(rule)),
      source,
    };
  }

  /** Whether any dice follow the name, or the total, or any of the `others`. */
  #changesRoll(name: string, others: string[] = []): boolean {
    const following = linesFollowing(this.#lines.all, name);
    const rolled = this.#lines.all.filter(({ type }) => type === "dice").map((line) => line.name);
    return [...rolled, this.names.find("total") ?? "", ...others].some((line) => following.has(line));
  }

  /** Returns the name of the test's line. */
  #addTest(test: Node, reader: RuleReader): string {
    return this.#flattener.addUnrolled(build.asCondition(test), reader);
  }

  #setTaskGain(gain: TaskTerms): void {
    const { task } = this.#rule;
    if (task?.adds || task?.countsPasses) throw ruleFault("name-twice", undefined, "task adds");
    this.#rule.task = { ...task, ...gain };
  }

  #addToContest(terms: ContestTerms): void {
    const [key = ""] = Object.keys(terms);
    if (key in (this.#rule.contest ?? {})) throw ruleFault("name-twice", undefined, `contest ${key}`);
    this.#rule.contest = { ...this.#rule.contest, ...terms };
  }

  /** `total = 2d6 vs 7` passes or fails, unless the rule says otherwise. */
  #checkOutcomes(): Listed[] {
    const taken = this.#rule.flags.some(({ id }) => id === "pass" || id === "fail");
    if (!this.#totalCheck || this.hasOutcomes || taken) return [];
    return [
      { id: "pass", tone: "good", line: this.#totalCheck },
      { id: "fail", tone: "bad", line: this.#lines.addHelper(ALWAYS) },
    ];
  }

  #flatten(formula: Node, group: string, reader: RuleReader): Flat {
    return this.#flattener.flatten(formula, { reader, group });
  }

  /** Adds the lines of a formula's dice, and then one for its value. */
  #addFormula(name: string, formula: Node, group: string, reader: RuleReader, kept?: boolean): ValueLine["value"] {
    const firstLine = this.#lines.all.length;
    const flat = this.#flatten(formula, group, reader);
    const rolls = this.#lines.all.slice(firstLine).flatMap((line) => (line.type === "value" ? [] : line.name));
    const isLoneTerm = rolls.length === 1 && !someNode(formula, ({ type }) => type === "group");
    const whole = standsAlone(formula) && !isLoneTerm ? { formula, rolls } : undefined;
    this.#lines.addValue(name, flat, { kept, whole });
    return flat.value;
  }

  #assign(name: NewName, value: Node, kept: boolean, reader: RuleReader): void {
    const isTotal = name.text === "total" || (folded(name.text) === "total" && !this.names.find("total"));
    const call = withoutBrackets(value);
    if (call.type === "call" && call.rule) {
      const copy = this.#flattener.copyIn(call, call.rule, isTotal ? "total" : name.text, { reader, group: name.text });
      this.#lines.addValue(name.text, this.#lines.named(copy.total), { kept });
      for (const listed of [...copy.outcomes, ...copy.flags, ...copy.shown]) this.#expose(name.text, listed, copy);
      if (isTotal) this.#totalCall = copy;
    } else {
      const flat = withoutBrackets(this.#addFormula(name.text, value, name.text, reader, kept));
      if (isTotal) this.#noteCheck(name.text, flat);
    }
    reader.declare(name);
  }

  #noteCheck(total: string, value: Node): void {
    const check = value.type === "call" ? CHECKS.get(value.name) : undefined;
    const target = value.type === "call" ? value.args[1] : undefined;
    if (check?.keepsTotal && target)
      this.#totalCheck = this.#lines.addHelper(build.check(build.word(total), check.relation, target));
  }

  /** `@attack.hit` is 1 if that is the outcome of the call named `attack`, which takes no earlier one to have fitted. */
  #expose(call: string, { id, line }: Listed, { outcomes }: Rule): void {
    const name = `${call}.${id}`;
    if (this.names.hasExactly(name)) return;
    const place = outcomes.findIndex((each) => each.line === line);
    this.#lines.reserve({ lines: 0, nodes: Math.max(0, place) });
    const value = place < 0 ? build.word(line) : isOutcome(outcomes, place);
    this.#lines.addValue(name, { value, dice: [] });
    this.names.add(name);
  }

  #requireNew({ id, span }: Placed, others: Named[], reader: RuleReader): void {
    if (others.some((other) => other.id === id)) throw ruleFault("name-twice", span, id);
    const other = meantBy(
      id,
      others.map((each) => each.id),
    );
    if (other) reader.warn("id-hides", span, { name: id, other });
  }

  #addJudgement(is: "outcome" | "flag", placed: Placed, test: Node, reader: RuleReader): void {
    const { outcomes, flags } = this.#rule;
    const { span: _span, ...named } = placed;
    this.#requireNew(placed, [...outcomes, ...flags], reader);
    const line = `${is} ${named.id}`;
    this.#addFormula(line, build.asCondition(test), named.id, reader);
    (is === "outcome" ? outcomes : flags).push({ ...named, line });
  }

  #addShown(placed: Placed, value: Node | null, reader: RuleReader): void {
    const { span, ...named } = placed;
    const { id } = named;
    this.#requireNew(placed, this.#rule.shown, reader);
    const line = `show ${id}`;
    if (value && !this.names.hasExactly(id) && !id.includes("-")) {
      // It is a name for later lines too, and what is shown follows that name if a bonus is added to it.
      this.#addFormula(id, value, id, reader);
      this.#lines.addValue(line, this.#lines.named(id));
      this.names.add(id);
    } else this.#addFormula(line, value ?? reader.reference(id, span), id, reader);
    this.#rule.shown.push({ ...named, line });
  }

  #addLook(groups: WordNode[], written: Look, reader: RuleReader): void {
    const dice = new NamedDice(this.#lines, this.#flattener, reader);
    const look = dice.lookFrom(groups, written);
    const { looks } = this.#rule;
    for (const { name } of dice.termsOf(groups)) looks[name] = withLook(looks[name], look);
  }

  #addAction(statement: ActionStatement, reader: RuleReader): void {
    this.#requireNew(statement.named, this.#rule.actions, reader);
    this.#rule.actions.push(new NamedDice(this.#lines, this.#flattener, reader).actionFrom(statement));
  }
}
