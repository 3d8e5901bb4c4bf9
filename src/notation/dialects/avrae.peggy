// Avrae's d20: every operator takes a selector, and operators apply as written.

Avrae = _ times:AvraeCommand? tree:AvraeComparison comment:(Trailing / Aside / AvraeAside)? _ { return avrae.command(tree, comment, times, range()); }
AvraeCommand = "!" ("rr"i / "multiroll"i) _ @Digits _ / "!" ("roll"i / "r"i) " " _ { return null; }
AvraeAside = [ \t]+ &("*"+ [a-z]i / [0-9]) words:$.+ { return words.trim(); }

AvraeComparison = first:AvraeSum rest:(_ @$("==" / "!=" / [<>] "="?) _ @AvraeSum)* { return common.fold(first, rest, build.check); }
AvraeSum = first:AvraeProduct rest:(_ @Plus _ @AvraeProduct)* { return common.fold(first, rest, common.floored); }
AvraeProduct = first:AvraeSigned rest:(_ @$("//" / [*/%]) _ @AvraeSigned)* { return common.fold(first, rest, common.floored); }
AvraeSigned = signs:(@Plus _)* term:AvraeTerm { return signs.filter((sign) => sign === "-").length % 2 ? build.negate(term) : term; }

AvraeTerm = term:(AvraeDice / AvraeSet / Number) labels:(_ @Label)* { return build.labelled(term, labels.join(" ")); }
AvraeDice = count:Digits? "d" sides:(Digits / "%") steps:AvraeStep* { return avrae.dice(count ?? 1, sides, steps, text(), range()); }
AvraeSet = "(" _ members:AvraeComparison|.., _ "," _| _ comma:","? _ ")" steps:(&[kp] @AvraeStep)* {
  return avrae.set(members, !!comma || members.length !== 1, steps, text(), range());
}

AvraeStep = operator:$("rr" / "ro" / "ra" / "mi" / "ma" / [kpe]) by:[hl<>]? value:Digits {
  return { operator, test: [{ is: { h: ">>", l: "<<" }[by] ?? by ?? "=", value }] };
}
