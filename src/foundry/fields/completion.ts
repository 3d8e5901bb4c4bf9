import type { Span } from "../../notation/tree/nodes.js";

export interface Completion extends Span {
  typed: string;
  options: { name: string; value: string }[];
}

const MOST_OPTIONS = 8;

/** The names that could finish the `@reference` at the caret: an exact one, then those that start so, then the rest. */
export function completionAt(text: string, caret: number, values: () => Map<string, string>): Completion | undefined {
  const typed = /@\{?([\w.-]*)$/.exec(text.slice(0, caret))?.[1];
  if (typed === undefined) return undefined;
  const wanted = typed.toLowerCase();
  const rank = (name: string) => (name === typed ? 0 : name.toLowerCase().startsWith(wanted) ? 1 : 2);
  const options = Array.from(values(), ([name, value]) => ({ name, value }))
    .filter(({ name, value }) => name.toLowerCase().includes(wanted) && value.length <= 60)
    .sort((a, b) => rank(a.name) - rank(b.name))
    .slice(0, MOST_OPTIONS);
  if (options.every(({ name }) => name === typed)) return undefined;
  return {
    typed,
    options,
    start: caret - typed.length,
    end: caret + (/^[\w.]*/.exec(text.slice(caret))?.[0].length ?? 0),
  };
}
