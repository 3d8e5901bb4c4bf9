/** A text of rules. Each is read when it is first called, so a broken one harms only itself and its callers. */

import { DiceError, sayAt } from "../errors.js";
import { say } from "../language.js";
import { fromAscii } from "../print/ascii-names.js";
import type { Rule } from "../tree/nodes.js";
import { RULE_LIMITS } from "../tree/rule.js";
import { folded } from "./names.js";
import type { Fault } from "./read-rule.js";
import { BrokenRule, SectionReader } from "./read-rule.js";
import { ruleFault } from "./rule-reader.js";
import type { Section } from "./sections.js";
import { isBlank, sectionsIn } from "./sections.js";

type RuleSection = Section & { heading: NonNullable<Section["heading"]> };

interface Entry {
  rule: Rule | BrokenRule;
  /** The longest chain of this text's rules that it stands at the head of, itself included. */
  depth: number;
}

/** A chain of calls has gone past the limit. Only the rule at its head is at fault: the others may be sound. */
class TooDeep {}

/** A message has room for this many of a rule's faults. `checkRules` gives them all. */
const FAULTS_IN_MESSAGE = 5;

const nameOf = ({ heading }: RuleSection): string => heading.start.name;

function errorFor({ faults }: BrokenRule): DiceError {
  const [first, ...others] = faults.slice(0, FAULTS_IN_MESSAGE);
  const { reason, file = "", ...place } = first ?? { reason: "" };
  const reasons = [reason, ...others.map(({ reason: further, ...at }) => sayAt(at, further))];
  return new DiceError("bad-rule", undefined, { ...place, ...(file && { file }), reason: reasons.join("\n") });
}

export class Rulebook {
  readonly #sections: Section[];
  readonly #rules: RuleSection[];
  /** The first of each name, by its folded form. */
  readonly #byName: Map<string, RuleSection>;
  readonly #entries = new Map<RuleSection, Entry>();
  /** The rules that are being read, each called by the one before. */
  readonly #reading: RuleSection[] = [];

  /** Its rules stand on top of those `under` it, and hide any of the same name. */
  constructor(
    text: string,
    private readonly under?: Rulebook,
  ) {
    if (text.length > RULE_LIMITS.length) throw new DiceError("too-long", undefined, { limit: RULE_LIMITS.length });
    this.#sections = sectionsIn(text);
    this.#rules = this.#sections.filter((section): section is RuleSection => !!section.heading);
    this.#byName = new Map(this.#rules.toReversed().map((section) => [folded(nameOf(section)), section]));
  }

  /** The names in this text, without those under it. */
  get ownNames(): string[] {
    return this.#rules.map(nameOf);
  }

  get names(): string[] {
    return [...new Set([...this.ownNames, ...(this.under?.names ?? [])])];
  }

  /** Throws if the rule is there but broken. */
  find(name: string): Rule | undefined {
    const rule = this.#lookUp(name);
    if (rule instanceof BrokenRule) throw errorFor(rule);
    return rule;
  }

  /** Those of the rules that are there and work. */
  sound(names: readonly string[] = this.names): Rule[] {
    return names.flatMap((name) => {
      const rule = this.#lookUp(name);
      return rule instanceof BrokenRule ? [] : (rule ?? []);
    });
  }

  /** The rule that judges plain checks on Fate dice. */
  get judge(): Rule | undefined {
    const judges = ({ lines }: Section) =>
      lines.some(({ start }) => start.is === "statement" && start.keyword === "judges");
    return this.sound(this.#rules.filter(judges).map(nameOf))[0];
  }

  /** Every fault in this text, each once. */
  get faults(): Fault[] {
    const strays = this.#sections.flatMap(({ heading, lines, file }) => {
      const stray = heading ? undefined : lines.find((line) => !isBlank(line));
      return stray ? { name: "?", file, line: stray.number, column: 1, reason: say("problem.no-heading") } : [];
    });
    const broken = this.#rules
      .map((section) => this.#entryOf(section).rule)
      .filter((rule) => rule instanceof BrokenRule);
    return [...new Set([...strays, ...broken.flatMap(({ faults }) => faults)])];
  }

  /** The name of the rule that a line of this text belongs to. */
  nameAt(line: number): string | undefined {
    return this.#rules.findLast(({ heading }) => heading.number <= line)?.heading.start.name;
  }

  /** A rule as it was written. */
  textOf(name: string): string | undefined {
    const lines = this.#sectionOf(name)?.lines.map(({ text }) => text);
    return lines ? lines.join("\n").trim() : this.under?.textOf(name);
  }

  #sectionOf(name: string): RuleSection | undefined {
    return this.#byName.get(folded(fromAscii(name)));
  }

  #lookUp(name: string): Rule | BrokenRule | undefined {
    const section = this.#sectionOf(name);
    if (section) return this.#entryOf(section).rule;
    return this.under ? this.under.#lookUp(name) : undefined;
  }

  #entryOf(section: RuleSection): Entry {
    const entry = this.#entries.get(section) ?? this.#read(section);
    this.#entries.set(section, entry);
    return entry;
  }

  #read(section: RuleSection): Entry {
    let depth = 1;
    const find = (name: string): Rule | undefined => {
      const called = this.#sectionOf(name);
      const entry = called && this.#entryOfCalled(called);
      const rule = entry ? entry.rule : this.#lookUp(name);
      if (rule instanceof BrokenRule) throw rule;
      depth = Math.max(depth, 1 + (entry?.depth ?? 0));
      return rule;
    };
    const mostNodes = Math.min(RULE_LIMITS.nodes, Math.floor(RULE_LIMITS.nodesInText / this.#rules.length));
    const isSecond = this.#sectionOf(nameOf(section)) !== section;
    this.#reading.push(section);
    try {
      const rule = new SectionReader(section, section.heading, { rules: { find }, isSecond, mostNodes }).read();
      return { rule, depth };
    } finally {
      this.#reading.pop();
    }
  }

  /** For the rule that is being read, the entry of one that it calls. */
  #entryOfCalled(called: RuleSection): Entry {
    if (this.#reading.includes(called)) throw ruleFault("calls-itself", undefined, nameOf(called));
    try {
      const room = RULE_LIMITS.depth - this.#reading.length;
      const entry = room > 0 ? this.#entryOf(called) : undefined;
      if (!entry || entry.depth > room) throw new TooDeep();
      return entry;
    } catch (error) {
      if (!(error instanceof TooDeep) || this.#reading.length > 1) throw error;
      throw ruleFault("calls-too-deep", undefined, nameOf(called), { limit: RULE_LIMITS.depth });
    }
  }
}
