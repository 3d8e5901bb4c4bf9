/** The base of every term, and the terms that hold no dice. */
export interface Evaluation {
  minimize?: boolean;
  maximize?: boolean;
  allowStrings?: boolean;
  allowInteractive?: boolean;
  strict?: boolean;
}

export class RollTerm {
  static SERIALIZE_ATTRIBUTES: string[] = [];
  static FLAVOR_REGEXP_STRING = "\\[([^\\]]+)\\]";
  static FLAVOR_REGEXP = new RegExp(RollTerm.FLAVOR_REGEXP_STRING, "g");
  options: Loose;
  _evaluated = false;
  _root: Loose;

  constructor({ options = {} }: Loose = {}) {
    this.options = options;
  }

  get expression(): string {
    throw new Error(`${this.constructor.name} must define its expression.`);
  }

  get total(): Loose {
    throw new Error(`${this.constructor.name} must define its total.`);
  }

  get formula(): string {
    return this.expression + (this.flavor ? `[${this.flavor}]` : "");
  }

  get flavor(): string {
    return this.options.flavor || "";
  }

  get isDeterministic(): boolean {
    return true;
  }

  get resolver(): Loose {
    return this._root?._resolver;
  }

  evaluate(options: Evaluation = {}): Loose {
    if (this._evaluated)
      throw new Error(`The ${this.constructor.name} has already been evaluated and is now immutable`);
    this._evaluated = true;
    return this._evaluate(options);
  }

  _evaluate(_options: Evaluation = {}): Loose {
    return this;
  }

  static isDeterministic(term: RollTerm, { minimize, maximize }: Evaluation = {}): boolean {
    return !!(minimize || maximize) || term.isDeterministic;
  }

  static fromData(data: Loose): Loose {
    const registered = Object.values<Loose>(CONFIG.Dice.terms).find(({ name }) => name === data.class);
    return (CONFIG.Dice.termTypes[data.class] ?? registered ?? foundry.dice.terms.Die)._fromData(data);
  }

  static fromJSON(json: string): Loose {
    return RollTerm.fromData(JSON.parse(json));
  }

  static fromParseNode(node: Loose): Loose {
    return RollTerm.fromData({ ...node, options: { ...node.options } });
  }

  static _fromData(data: Loose): Loose {
    const term = new this(data);
    term._evaluated = data.evaluated ?? true;
    return term;
  }

  toJSON(): Loose {
    const fields = (this.constructor as typeof RollTerm).SERIALIZE_ATTRIBUTES.map((name) => [
      name,
      (this as Loose)[name],
    ]);
    const defined = fields.filter(([, value]) => value !== undefined);
    return {
      class: this.constructor.name,
      options: this.options,
      evaluated: this._evaluated,
      ...Object.fromEntries(defined),
    };
  }
}

export class NumericTerm extends RollTerm {
  static SERIALIZE_ATTRIBUTES = ["number"];
  number: number;

  constructor({ number, options }: Loose = {}) {
    super({ options });
    this.number = Number(number);
  }

  get expression(): string {
    return String(this.number);
  }

  get total(): number {
    return this.number;
  }
}

export class OperatorTerm extends RollTerm {
  static SERIALIZE_ATTRIBUTES = ["operator"];
  operator: string;

  constructor({ operator, options }: Loose = {}) {
    super({ options });
    this.operator = operator;
    this._evaluated = true;
  }

  get expression(): string {
    return ` ${this.operator} `;
  }

  get total(): string {
    return this.expression;
  }
}

export class StringTerm extends RollTerm {
  static SERIALIZE_ATTRIBUTES = ["term"];
  term: string;

  constructor({ term, options }: Loose = {}) {
    super({ options });
    this.term = term;
  }

  get expression(): string {
    return this.term;
  }

  get total(): string {
    return this.term;
  }

  get isDeterministic(): boolean {
    return !/^\d*d(\d+|[a-z])/i.test(this.term);
  }

  evaluate({ allowStrings }: Evaluation = {}): Loose {
    if (!allowStrings) throw new Error(`Unresolved StringTerm ${this.term} requested for evaluation`);
    return this;
  }
}
