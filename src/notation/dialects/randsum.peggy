// Randsum: one set of dice and its modifiers, in any letter case.

Randsum = _ tree:RandsumRoll _ { return { tree }; }
RandsumRoll = count:Digits "d"i die:RandsumDie steps:RandsumStep* { return randsum.roll(count, die, steps, range()); }
RandsumDie
  = sides:Digits { return build.sided(sides); }
  / "{" _ faces:RandsumFace|2.., _ "," _| _ "}" { return build.custom(faces.map((shows) => ({ shows, weight: 1 }))); }
  / "{" faces:[^"(){}[\]@#]u+ "}" { return build.custom(faces.map((shows) => ({ shows, weight: 1 }))); }

RandsumFace = @Integer &(_ [,}]) / $[^,"(){}[\]@#]u+

// Each step names its slot.
RandsumStep
  = sign:Plus value:Digits { return ["+", sign === "-" ? -value : value]; }
  / "D"i test:RandsumTest { return ["D", [{ kind: "omit", test }]]; }
  / end:[HL]i count:Digits? { return [end.toUpperCase(), [common.ranking("omit", end.toUpperCase() === "H", count ?? 1)]]; }
  / "C"i bounds:("{" @RandsumBound|1.., ","| "}" / RandsumBound+) { return ["C", bounds]; }
  / "R"i test:RandsumTest times:Digits? { return ["R", times === 0 ? [] : [{ kind: "reroll", test, ...(times && { times }) }]]; }
  / "V"i "{" rules:RandsumRule|1.., ","| "}" { return ["V", rules]; }
  / "U"i spared:("{" @Digits|1.., ","| "}")? { return ["U", [randsum.unique(spared, text(), range())]]; }
  / "!" { return ["!", [{ kind: "explode", times: 1 }]]; }

RandsumBound = sign:[<>] value:Digits { return common.bounded(sign === "<" ? "min" : "max", value); }
RandsumRule = selector:RandsumSelector "=" value:Digits { return { kind: "replace", test: [selector], value }; }
RandsumTest = "{" @RandsumSelector|1.., ","| "}"
RandsumSelector = is:[<>]? value:Digits { return { is: is ?? "=", value }; }
