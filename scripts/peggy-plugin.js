import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import peggy from "peggy";

const directive = (name, source) => new RegExp(`^// ${name}: (.+)$`, "m").exec(source)?.[1].trim().split(", ");

/** What a parser keeps in order to say what it expected, and what stands in its place. */
const EXPECTATIONS = [
  // The table of expectations.
  [/^ *const peg\$e\d+ = .*$/gm, ""],
  // Each place where a match fails.
  [/peg\$FAILED;\s*if \(peg\$silentFails === 0\) \{ peg\$fail\(peg\$e\d+\); \}/g, "peg$fail();"],
  // The function that notes a failure, which now keeps only the furthest place.
  [
    /function peg\$fail\(expected\) \{.*?\n {2}\}/gs,
    `function peg$fail() {
      if (peg$silentFails === 0 && peg$currPos > peg$maxFailPos) peg$maxFailPos = peg$currPos;
      return peg$FAILED;
    }`,
  ],
  // The end of a parse, which would put the expectations into words.
  [
    /const peg\$success = .*?^\}/gms,
    `if (peg$result !== peg$FAILED && peg$currPos === input.length) return peg$result;
    if (peg$result !== peg$FAILED) peg$fail();
    throw Object.assign(new SyntaxError("The text does not fit the grammar."), { location: { start: { offset: peg$maxFailPos } } });
    }`,
  ],
];

/** We put a failure into words from its place alone, and the rest is a fifth of a parser's size. */
function withoutExpectations(code) {
  return EXPECTATIONS.reduce((text, [pattern, replacement]) => {
    if (!text.match(pattern)) throw new Error(`Peggy no longer writes ${pattern}.`);
    return text.replace(pattern, () => replacement);
  }, code);
}

/**
 * Lets Vite import a `.peggy` file as its parser. In the file, `// start: A, B` names the entry
 * rules and `// with: other.peggy` adds another file's rules. With `// failures: place`, a failure has only its location.
 */
export function peggyPlugin() {
  return {
    name: "peggy",
    transform(text, id) {
      if (!id.endsWith(".peggy")) return null;
      const others = (directive("with", text) ?? []).map((name) => join(dirname(id), name));
      for (const path of others) this.addWatchFile(path);
      const sources = [
        { source: id, text },
        ...others.map((source) => ({ source, text: readFileSync(source, "utf8") })),
      ];
      const code = peggy.generate(sources, {
        output: "source",
        format: "es",
        allowedStartRules: directive("start", text),
      });
      return { code: directive("failures", text) ? withoutExpectations(code) : code, map: null, moduleType: "js" };
    },
  };
}
