import type { RuleOptions } from "../notation/rulebook/shelf.js";
import { rulebookFor } from "../notation/rulebook/shelf.js";
export interface RuleProblem {
  /** The rule at fault. */
  name: string;
  line: number;
  column: number;
  message: string;
}

/** Says what is wrong with a text of rules: the first fault in each. */
export function checkRules(
  rules: string,
  options: Pick<RuleOptions, "host"> = {},
): { ok: boolean; problems: RuleProblem[] } {
  const faults = rules === "" ? [] : rulebookFor({ ...options, rules: rules ?? 0 }).faults;
  const all = faults.map(({ params, message }) => ({
    name: String(params.name),
    line: Number(params.line),
    column: Number(params.column),
    message,
  }));
  // A rule that calls a broken one fails with that one's fault.
  const problems = [...new Map(all.map((problem) => [problem.message, problem])).values()];
  return { ok: problems.length === 0, problems };
}
