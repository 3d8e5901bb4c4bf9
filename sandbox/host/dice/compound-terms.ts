/** The terms that hold rolls of their own: brackets, pools and functions. */
import {
  activeValues,
  countMatches,
  keepOrDrop,
  RANKING,
  runModifier,
  runModifiers,
  splitModifiers,
  sumActive,
} from "./modifiers.js";
import { evaluateWithin, revive, rollFromNode, rollFromText } from "./nested.js";
import { type Evaluation, RollTerm } from "./term.js";

function passFlavor<Term extends RollTerm>(term: Term, rolls: Loose[]): Term {
  if (term.flavor) for (const roll of rolls) roll.propagateFlavor(term.flavor);
  return term;
}

/** Stored rolls are only trusted if there is one for each text. */
const rollsFor = (terms: string[], rolls: Loose[]): Loose[] =>
  rolls.length === terms.length ? rolls.map(revive) : terms.map(rollFromText);

const allDeterministic = (texts: string[]): boolean => texts.every((text) => rollFromText(text).isDeterministic);

export class ParentheticalTerm extends RollTerm {
  static SERIALIZE_ATTRIBUTES = ["term", "roll"];
  term: string;
  roll: Loose;

  constructor({ term, roll, options }: Loose = {}) {
    super({ options });
    this.roll = roll && revive(roll);
    this.term = term ?? this.roll.formula;
  }

  get dice(): Loose[] {
    return this.roll?.dice ?? [];
  }

  get total(): Loose {
    return this.roll?.total;
  }

  get expression(): string {
    return `(${this.term})`;
  }

  get isDeterministic(): boolean {
    return allDeterministic([this.term]);
  }

  _evaluate(options: Evaluation = {}): Loose {
    this.roll ??= rollFromText(this.term);
    if (!RollTerm.isDeterministic(this, options))
      return evaluateWithin(this, this.roll, options).then(() => passFlavor(this, [this.roll]));
    return passFlavor(this, [this.roll.evaluateSync(options)]);
  }

  static fromParseNode(node: Loose): Loose {
    const roll = rollFromNode(node.term);
    return RollTerm.fromParseNode({ ...node, term: roll.formula, roll });
  }
}

export class PoolTerm extends RollTerm {
  static SERIALIZE_ATTRIBUTES = ["terms", "modifiers", "rolls", "results"];
  static MODIFIERS: Record<string, Loose> = { ...RANKING, cs: "countSuccess", cf: "countFailures" };
  terms: string[];
  modifiers: string[];
  rolls: Loose[];
  results: Loose[];

  constructor({ terms = [], modifiers = [], rolls = [], results = [], options }: Loose = {}) {
    super({ options });
    this.terms = terms;
    this.modifiers = modifiers;
    this.rolls = rollsFor(terms, rolls);
    this.results = results;
  }

  get dice(): Loose[] {
    return this.rolls.flatMap((roll) => roll.dice);
  }

  get expression(): string {
    return `{${this.terms.join(",")}}${this.modifiers.join("")}`;
  }

  get total(): Loose {
    return this._evaluated ? sumActive(this.results) : undefined;
  }

  get values(): number[] {
    return activeValues(this.results);
  }

  get isDeterministic(): boolean {
    return allDeterministic(this.terms);
  }

  alter(...args: unknown[]): this {
    for (const roll of this.rolls) roll.alter(...args);
    this.terms = this.rolls.map((roll) => roll.formula);
    return this;
  }

  _evaluate(options: Evaluation = {}): Loose {
    return RollTerm.isDeterministic(this, options) ? this._evaluateSync(options) : this._evaluateAsync(options);
  }

  async _evaluateAsync(options: Evaluation): Promise<this> {
    for (const roll of this.rolls)
      this.results.push({ result: (await evaluateWithin(this, roll, options)).total, active: true });
    await this._evaluateModifiers();
    return passFlavor(this, this.rolls);
  }

  _evaluateSync(options: Evaluation): this {
    this.results = this.rolls.map((roll) => ({ result: roll.evaluateSync(options).total, active: true }));
    return passFlavor(this, this.rolls);
  }

  _evaluateModifiers(): Promise<void> {
    return runModifiers(this);
  }

  _evaluateModifier(key: string, text: string): Promise<void> {
    return runModifier(this, key, text);
  }

  keep(modifier: string): void {
    keepOrDrop(this.results, modifier);
  }

  drop(modifier: string): void {
    keepOrDrop(this.results, modifier);
  }

  countSuccess(modifier: string): void {
    countMatches(this.results, modifier, "success");
  }

  countFailures(modifier: string): void {
    countMatches(this.results, modifier, "failure");
  }

  static fromRolls(rolls: Loose[] = []): PoolTerm {
    const states = new Set(rolls.map((roll) => roll._evaluated));
    if (states.size > 1) throw new Error("The rolls of a PoolTerm must be all evaluated, or none.");
    const results = states.has(true) ? rolls.map(({ total }) => ({ result: total, active: true })) : [];
    const pool = new this({ terms: rolls.map(({ formula }) => formula), rolls, results });
    return Object.assign(pool, { _evaluated: states.has(true) });
  }

  static fromParseNode(node: Loose): Loose {
    const rolls = node.terms.map((member: Loose) => JSON.parse(JSON.stringify(rollFromNode(member))));
    return RollTerm.fromParseNode({
      ...node,
      rolls,
      terms: rolls.map(({ formula }: Loose) => formula),
      modifiers: splitModifiers(node.modifiers),
    });
  }
}

export class FunctionTerm extends RollTerm {
  static SERIALIZE_ATTRIBUTES = ["fn", "terms", "rolls", "result"];
  fn: string;
  terms: string[];
  rolls: Loose[];
  result: Loose;

  constructor({ fn, terms = [], rolls = [], result, options }: Loose = {}) {
    super({ options });
    this.fn = fn;
    this.terms = terms;
    this.rolls = rollsFor(terms, rolls);
    this.result = result;
  }

  get dice(): Loose[] {
    return this.rolls.flatMap((roll) => roll.dice);
  }

  get total(): Loose {
    return this.result;
  }

  get expression(): string {
    return `${this.fn}(${this.terms.join(",")})`;
  }

  get function(): Loose {
    return CONFIG.Dice.functions[this.fn] ?? (Math as Loose)[this.fn];
  }

  get isDeterministic(): boolean {
    return this.function?.constructor.name !== "AsyncFunction" && allDeterministic(this.terms);
  }

  _evaluate(options: Evaluation = {}): Loose {
    return RollTerm.isDeterministic(this, options) ? this._evaluateSync(options) : this._evaluateAsync(options);
  }

  async _evaluateAsync(options: Evaluation = {}): Promise<this> {
    const inner = { ...options, allowStrings: true };
    const rolls = await Promise.all(this.rolls.map((roll) => evaluateWithin(this, roll, inner)));
    return this.finish(await this.callWith(rolls), options);
  }

  _evaluateSync(options: Evaluation = {}): this {
    const rolls = this.rolls.map((roll) => roll.evaluateSync({ ...options, allowStrings: true }));
    return this.finish(this.callWith(rolls), options);
  }

  private finish(returned: unknown, { allowStrings }: Evaluation): this {
    this.result = allowStrings ? returned : Number(returned);
    return passFlavor(this, this.rolls);
  }

  private callWith(rolls: Loose[]): unknown {
    if (!this.function) throw new Error(`The function ${this.fn} is not registered in CONFIG.Dice.functions or Math.`);
    const decode = (product: unknown) =>
      typeof product === "string" && product.startsWith("ᚖ") ? JSON.parse(product.slice(1, -1)) : product;
    return this.function(...rolls.map((roll) => decode(roll.product)));
  }

  static fromParseNode(node: Loose): Loose {
    const rolls = node.terms.map(rollFromNode);
    return RollTerm.fromParseNode({ ...node, rolls, terms: rolls.map((roll: Loose) => roll.formula) });
  }
}
