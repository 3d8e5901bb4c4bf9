/** What a rule's looks and actions say of the dice that they name. */

import * as build from "../../tree/build.js";
import type { Selector } from "../../tree/dice/modifiers.js";
import { showing } from "../../tree/dice/selectors.js";
import type { Node, WordNode } from "../../tree/nodes.js";
import { type DiceLine, keepLineOf, type OpenTest } from "../../tree/rule/lines.js";
import type { Action, Look, Unused } from "../../tree/rule/rule.js";
import type { RuleReader } from "../reading/rule-reader.js";
import type { ActionStatement } from "../reading/statements.js";
import { ruleFault } from "../rule-fault.js";
import type { Flattener } from "./flatten.js";
import type { LineList } from "./line-list.js";
import { symbolOn } from "./question-checks.js";

export class NamedDice {
  constructor(
    private readonly lines: LineList,
    private readonly flattener: Flattener,
    private readonly reader: RuleReader,
  ) {}

  termsOf(groups: WordNode[]): DiceLine[] {
    return groups.flatMap(({ text, span }) => {
      // A parameter that takes dice has left its formula here, and no name.
      if (text === undefined) throw ruleFault("not-rolled-yet", span);
      const terms = this.lines.termsIn(this.lines.named(text).dice);
      if (terms.length === 0) throw ruleFault("not-dice", span, text);
      this.lines.reserve({ lines: 0, nodes: terms.length - 1 });
      return terms;
    });
  }

  testOn(groups: WordNode[], test: OpenTest | undefined): OpenTest | undefined {
    if (!test) return undefined;
    const spelled = ({ symbol = "", lacks }: Selector) =>
      showing(symbolOn(this.termsOf(groups), symbol, undefined, this.reader), lacks);
    return {
      ...test,
      targets: test.targets.map((target) => this.#valueOf(target, "")),
      symbols: test.symbols?.map(spelled),
    };
  }

  lookFrom(groups: WordNode[], { good, bad, unused, ...look }: Look): Look {
    const unusedOn = ({ test, when }: Unused): Unused => ({
      test: this.testOn(groups, test),
      when: when && this.#valueOf(when, ""),
    });
    return { ...look, good: this.testOn(groups, good), bad: this.testOn(groups, bad), unused: unused?.map(unusedOn) };
  }

  actionFrom(statement: ActionStatement): Action {
    const { repeatable, test, most, takes, keeps, better } = statement;
    const { span: _span, ...named } = statement.named;
    const action: Action = {
      ...named,
      repeatable,
      allowed: this.#valueOf(build.asCondition(test ?? build.number(1)), named.id),
      most: most ? this.#valueOf(most, named.id) : undefined,
      takes: takes.map((each) => ({
        rolls: [...new Set(this.termsOf(each.groups).map(({ name }) => name))],
        test: this.testOn(each.groups, each.test),
      })),
    };
    if (keeps) return { ...action, keepLine: this.#addKeepLine(action, statement) };
    if (!better) return action;
    const unless = better.unless
      ? this.flattener.addUnrolled(build.asCondition(better.unless), this.reader)
      : undefined;
    return { ...action, better: { unless } };
  }

  #valueOf(formula: Node, group: string): Node {
    return this.flattener.flatten(formula, { reader: this.reader, group }).value;
  }

  #addKeepLine(
    { id, most = build.number(Infinity), takes: [taken] }: Action,
    { takes, keeps }: ActionStatement,
  ): string {
    const groups = takes.flatMap((each) => each.groups);
    const terms = this.termsOf(groups);
    const twice = terms.find(({ name }) => keepLineOf(this.lines.all, name));
    if (twice) throw ruleFault("kept-twice", groups[0]?.span, twice.group);
    const prefers = keeps?.prefers.map(({ text, span }) => symbolOn(terms, text, span, this.reader)) ?? [];
    const name = `keep ${id}`;
    this.lines.place({ type: "keep", name, rolls: taken?.rolls ?? [], most, test: taken?.test, prefers });
    return name;
  }
}

/** A later look takes the place of an earlier one, unless all that it does is fade more of the dice. */
export function withLook(earlier: Look | undefined, later: Look): Look {
  const { unused, ...others } = later;
  if (!earlier || !unused || Object.values(others).some(Boolean)) return later;
  return { ...earlier, unused: [...(earlier.unused ?? []), ...unused] };
}
