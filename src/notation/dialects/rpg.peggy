// rpg-dice-roller: > and < are strict, and modifiers run in a fixed order.

Rpg = tree:RpgPart { return { tree: rpg.twoDecimals(tree) }; }
RpgPart = _ @RpgSum _

RpgSum = first:RpgProduct rest:(_ @Plus _ @RpgProduct)* { return common.fold(first, rest, common.floored); }
RpgProduct = first:RpgSigned rest:(_ @[*/%] ![*/] _ @RpgSigned)* { return common.fold(first, rest, common.floored); }
RpgSigned = "-" &(Decimal !"d") power:RpgPower { return build.negate(power); } / RpgPower
RpgPower = base:RpgTerm exponent:(_ ("**" / "^") _ @RpgSigned)? { return exponent ? build.call("pow", base, exponent) : base; }

RpgTerm = RpgCall / RpgDescribed / RpgCounted
RpgDescribed = term:(RpgGroup / RpgUncounted) notes:RpgNotes { return build.labelled(term, notes); }
RpgCounted = count:RpgAmount dice:(@RpgDice @RpgNotes)? {
  return dice ? build.labelled(rpg.dice(count, ...dice[0], text(), range()), dice[1]) : count;
}
RpgUncounted = dice:RpgDice { return rpg.dice(build.number(1), ...dice, text(), range()); }
RpgAmount = Number / "(" _ inner:RpgSum _ ")" { return build.bracket(inner); }
RpgGroup = "{" _ members:RpgSum|1.., _ "," _| _ "}" steps:(RpgRank / RpgSort / RpgTarget)* { return rpg.group(members, steps, text(), range()); }
RpgCall
  = name:$("abs" / "ceil" / "floor" / "round" / "sign" / "sqrt" / "exp" / "log" / "sin" / "cos" / "tan") "(" _ inner:RpgSum _ ")" {
    return name === "round" ? rpg.halvesAway(inner) : build.call(name, inner);
  }
  / name:$("pow" / "min" / "max") "(" _ left:RpgSum _ "," _ right:RpgSum _ ")" { return build.call(name, left, right); }
RpgNotes = notes:(_ @(Label / "/*" @$(!"*/" .)* "*/" / ("//" / "#") @$[^\r\n]*))* { return common.asLabel(notes.join(" ")); }

RpgDice = "d" @RpgDie @(RpgBound / RpgExplode / RpgReroll / RpgUnique / RpgRank / RpgShown / RpgSort / RpgTarget)*
RpgDie
  = sides:RpgAmount { return build.sided(options.reader.whole(options.reader.target(sides, range()), range())); }
  / "%" { return build.sided(100); }
  / "F" variant:("." @[12])? { return { kind: "fate", sparse: variant === "1" }; }

// Each step names its slot: of two in one slot, the last counts.
RpgBound = bound:$("min" / "max") minus:"-"? value:Decimal { return [bound, common.bounded(bound, minus ? -value : value)]; }
RpgExplode = "!" compound:"!"? penetrate:"p"? test:RpgPoint? {
  return ["explode", { kind: "explode", ...(test && { test }), ...(compound && { compound: true }), ...(penetrate && { penetrate: true }) }];
}
RpgReroll = "r" once:"o"? test:RpgPoint? { return ["reroll", { kind: "reroll", ...(test && { test }), ...(once && { times: 1 }) }]; }
RpgUnique = "u" once:"o"? test:RpgPoint? { return ["unique", { kind: "unique", once: !!once, ...(test && { test }) }]; }
RpgRank = key:[kd] end:[hl]? count:Digits { return [key + (end ?? (key === "k" ? "h" : "l")), count]; }
RpgTarget = success:RpgPoint failure:("f" @RpgPoint)? { return ["target", { success, failure: failure ?? undefined }]; }
RpgShown = key:$("cs" / "cf") test:RpgPoint? { return [key, test && { kind: key === "cs" ? "critical" : "fumble", test }]; }
RpgSort = "s" order:[ad]? { return ["sort", { kind: "sort", descending: order === "d" }]; }
RpgPoint = sign:$("<>" / "!=" / [<>] "="? / "=") minus:"-"? value:Decimal { return rpg.point(sign, minus ? -value || 0 : value); }
