/**
 * Edits a generated parser, which is why Peggy's version is pinned. As generated, it lists every token that it
 * expected, spells out each match, and builds all its functions anew for each parse. Our messages need only the
 * place where it failed, and the rest is much of the module's size and of a first roll's time.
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
      if (peg$$currPos >= input.length) return peg$$fail();
      // What a pattern says of an ASCII character is remembered: 1 for yes and 2 for no.
      const code = input.charCodeAt(peg$$currPos);
      const known = (pattern.known ??= new Uint8Array(128));
      const verdict = (code < 128 && known[code]) || (known[code] = pattern.test(input[peg$$currPos]) ? 1 : 2);
      return verdict === 1 ? input[peg$$currPos++] : peg$$fail();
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
  [/^function peg\$parse\(input, options\) \{\n.*\n/m, "let input;\nlet options = {};\n"],
  [/^ {2}if \(options\.startRule\) \{.*?^ {2}\}/ms, ""],
  [
    /^ {2}peg\$result = peg\$startRuleFunction\(\);.*?^\}/ms,
    `function peg$$parse(text, given) {
      // An action may start a parse of its own, after which this one must go on as it was.
      const outer = [input, options, peg$$currPos, peg$$savedPos, peg$$maxFailPos, peg$$silentFails];
      input = text;
      options = given;
      peg$$currPos = peg$$savedPos = peg$$maxFailPos = peg$$silentFails = 0;
      try {
        const result = peg$$startRuleFunctions[given.startRule]();
        if (result !== peg$$FAILED && peg$$currPos === text.length) return result;
        peg$$fail();
        throw Object.assign(new SyntaxError(), { offset: peg$$maxFailPos });
      } finally {
        [input, options, peg$$currPos, peg$$savedPos, peg$$maxFailPos, peg$$silentFails] = outer;
      }
    }`,
  ],
];

export function slimmed(code) {
  return CUTS.reduce((source, [cut, paste]) => {
    if (source.search(cut) < 0) throw new Error(`Peggy's output no longer has ${cut}. Update scripts/slim-parser.js.`);
    return source.replace(cut, paste);
  }, code);
}
