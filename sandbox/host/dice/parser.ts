import { parse } from "./grammar.peggy";

export const RollGrammar = Object.freeze({
  parse: (text: string, options: object = {}): Loose => parse(text, options),
});

const PRECEDENCE: Record<string, number> = { "+": 10, "-": 10, "*": 20, "/": 20, "%": 20 };

function termNode(kind: string, fields: object, flavor: string | null, offset?: object): Loose {
  return { class: kind, ...fields, evaluated: false, options: { flavor }, ...(offset && { offset }) };
}

export class RollParser {
  constructor(public formula: string) {}

  _onExpression(head: Loose, tail: [Loose[], Loose][], leading: string[], formula: string): Loose {
    const signed = (node: Loose, signs: string[]) =>
      this._collapseOperators(signs) === "-" ? this._wrapNegativeTerm(node) : node;
    return tail.reduce(
      (left, [[times, ...signs], node]) => ({
        class: "Node",
        formula,
        operands: [left, times ? signed(node, signs) : node],
        operator: times ?? this._collapseOperators(signs),
      }),
      signed(head, leading),
    );
  }

  _onDiceTerm(
    number: Loose,
    faces: Loose,
    modifiers: string | null,
    flavor: string | null,
    formula: string,
    offset?: object,
  ): Loose {
    return termNode("DiceTerm", { formula, modifiers, number, faces }, flavor, offset);
  }

  _onNumericTerm(number: number, flavor: string | null, offset?: object): Loose {
    return termNode("NumericTerm", { number, formula: `${number}${flavor ? `[${flavor}]` : ""}` }, flavor, offset);
  }

  _onFunctionTerm(
    fn: string,
    head: Loose,
    tail: Loose[],
    flavor: string | null,
    formula: string,
    offset?: object,
  ): Loose {
    return termNode("FunctionTerm", { fn, terms: head ? [head, ...tail] : [], formula }, flavor, offset);
  }

  _onPoolTerm(
    head: Loose,
    tail: Loose[],
    modifiers: string | null,
    flavor: string | null,
    formula: string,
    offset?: object,
  ): Loose {
    return termNode("PoolTerm", { terms: [head, ...tail], formula, modifiers }, flavor, offset);
  }

  _onParenthetical(term: Loose, flavor: string | null, formula: string, offset?: object): Loose {
    return termNode("ParentheticalTerm", { term, formula }, flavor, offset);
  }

  _onStringTerm(term: string, flavor: string | null, offset?: object): Loose {
    return termNode("StringTerm", { term }, flavor, offset);
  }

  _collapseOperators(signs: string[]): string {
    return signs.filter((sign) => sign === "-").length % 2 ? "-" : "+";
  }

  _wrapNegativeTerm(node: Loose): Loose {
    if (node.class === "NumericTerm") return { ...node, number: -node.number, formula: `-${node.formula}` };
    return RollGrammar.parse(`(${node.formula} * -1)`);
  }

  static flattenTree(root: Loose): Loose[] {
    const reversed = [];
    let node = root;
    for (; node.class === "Node"; node = node.operands[0]) {
      reversed.push(...RollParser.flattenTree(node.operands[1]).reverse(), {
        class: "OperatorTerm",
        operator: node.operator,
      });
    }
    return [node, ...reversed.reverse()];
  }

  static isOperatorTerm(node: Loose): boolean {
    return node.class === "OperatorTerm" || node instanceof foundry.dice.terms.OperatorTerm;
  }

  static toAST(treeOrTerms: Loose): Loose {
    const list: Loose[] = Array.isArray(treeOrTerms) ? [...treeOrTerms] : RollParser.flattenTree(treeOrTerms);
    const climb = (least: number): Loose => {
      let left = list.shift();
      while (list.length > 0 && (PRECEDENCE[list[0].operator] ?? 0) >= least) {
        const { operator } = list.shift();
        left = { class: "Node", operator, operands: [left, climb((PRECEDENCE[operator] ?? 0) + 1)] };
      }
      return left;
    };
    return climb(1);
  }
}
