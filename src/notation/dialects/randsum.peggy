// Randsum: one set of dice and its modifiers, in any letter case.
// with: common.peggy
{{
import * as build from "../build.js";
import { where } from "../selectors.js";
import * as common from "./common.js";
import * as randsum from "./randsum.js";
}}

Formula = _ tree:Roll _ { return { tree }; }
Roll = count:Digits "d"i die:Die steps:Step* { return randsum.roll(count, die, steps, range()); }
Die
  = sides:Digits { return build.sided(sides); }
  / "{" faces:[^"(){}[\]@#]u+ "}" { return build.custom(faces.map((shows) => ({ shows, weight: 1 }))); }

// Each step names its slot: a later one takes the place of an earlier.
Step
  = sign:Plus value:Digits { return ["+", sign === "-" ? -value : value]; }
  / "D"i test:Test { return ["D", [{ kind: "omit", test }]]; }
  / end:[HL]i count:Digits? { return [end.toUpperCase(), [common.ranking("omit", end.toUpperCase() === "H", count ?? 1)]]; }
  / "C"i bounds:("{" @Bound|1.., ","| "}" / Bound+) { return ["C", bounds]; }
  / "R"i test:Test times:Digits? { return ["R", times === 0 ? [] : [{ kind: "reroll", test, ...(times && { times }) }]]; }
  / "V"i "{" rules:Rule|1.., ","| "}" { return ["V", rules]; }
  / "U"i spared:("{" @Digits|1.., ","| "}")? { return ["U", [randsum.unique(spared, text(), range())]]; }
  / "!" { return ["!", [{ kind: "explode", times: 1 }]]; }

Bound = sign:[<>] value:Digits { return common.bounded(sign === "<" ? "min" : "max", value); }
Rule = selector:Selector "=" value:Digits { return { kind: "replace", test: [selector], value }; }
Test = "{" @Selector|1.., ","| "}"
Selector = is:[<>]? value:Digits { return { is: is ?? "=", value }; }
