import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import peggy from "peggy";

const directive = (name, source) => new RegExp(`^// ${name}: (.+)$`, "m").exec(source)?.[1].trim().split(", ");

/**
 * A Peggy parser lists every token that it expected, which is much of its size and of its start-up time.
 * Our messages need only the place where it failed, so the lists are cut out. Peggy's version is pinned for this.
 */
const CUTS = [
  [/^ {2}const peg\$e\d+ = .*\n/gm, ""],
  [/peg\$FAILED;\s*if \(peg\$silentFails === 0\) \{ peg\$fail\(peg\$e\d+\); \}/g, "peg$$fail();"],
  [
    /^ {2}function peg\$fail\(.*?^ {2}\}/ms,
    `function peg$$fail() {
      if (peg$$silentFails === 0 && peg$$currPos > peg$$maxFailPos) peg$$maxFailPos = peg$$currPos;
      return peg$$FAILED;
    }
    function peg$$literal(text) {
      if (!input.startsWith(text, peg$$currPos)) return peg$$fail();
      peg$$currPos += text.length;
      return text;
    }
    function peg$$caseless(text) {
      const found = input.substr(peg$$currPos, text.length);
      return found.toLowerCase() === text ? peg$$literal(found) : peg$$fail();
    }
    function peg$$oneOf(pattern) {
      return pattern.test(input.charAt(peg$$currPos)) ? input.charAt(peg$$currPos++) : peg$$fail();
    }`,
  ],
  [
    /if \(input\.\w+\(peg\$currPos[^)]*\) === \S+\) \{\s*(s\d+) = (peg\$c\d+);[^}]*\} else \{[^}]*\}/g,
    "$1 = peg$$literal($2);",
  ],
  [
    /(s\d+) = input\.\w+\(peg\$currPos[^)]*\);\s*if \(\1\.toLowerCase\(\) === (peg\$c\d+)\) \{[^}]*\} else \{[^}]*\}/g,
    "$1 = peg$$caseless($2);",
  ],
  [
    /(s\d+) = input\.charAt\(peg\$currPos\);\s*if \((peg\$r\d+)\.test\(\1\)\) \{[^}]*\} else \{[^}]*\}/g,
    "$1 = peg$$oneOf($2);",
  ],
  [/^class peg\$SyntaxError .*?^\}/ms, "const peg$$SyntaxError = SyntaxError;"],
  [
    /^ {2}const peg\$success = .*?^\}/ms,
    `if (peg$$result !== peg$$FAILED && peg$$currPos === input.length) return peg$$result;
    peg$$fail();
    throw Object.assign(new SyntaxError(\`Unexpected text at \${peg$$maxFailPos}.\`), { offset: peg$$maxFailPos });
    }`,
  ],
];

/**
 * Lets Vite import a `.peggy` file as its parser. In the file, `// start: A, B` names the entry
 * rules and `// with: other.peggy` adds another file's rules.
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
      return {
        code: CUTS.reduce((source, [cut, paste]) => source.replace(cut, paste), code),
        map: null,
        moduleType: "js",
      };
    },
  };
}
