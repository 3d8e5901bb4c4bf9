// rpg-dice-roller: > and < are strict, and modifiers run in a fixed order.
// start: Formula, Part
// with: common.peggy
{{
import * as build from "../build.js";
import { where } from "../selectors.js";
import * as common from "./common.js";
import * as rpg from "./rpg.js";
}}

Formula = tree:Part { return { tree: rpg.twoDecimals(tree) }; }
Part = _ @Sum _

Sum = first:Product rest:(_ @Plus _ @Product)* { return common.fold(first, rest, common.floored); }
Product = first:Signed rest:(_ @[*/%] ![*/] _ @Signed)* { return common.fold(first, rest, common.floored); }
Signed = "-" &(Decimal !"d") power:Power { return build.negate(power); } / Power
Power = base:Term exponent:(_ ("**" / "^") _ @Signed)? { return exponent ? build.call("pow", base, exponent) : base; }

Term = Call / Described / Counted
Described = term:(Group / Uncounted) notes:Notes { return build.labelled(term, notes); }
Counted = count:Amount dice:(@Dice @Notes)? {
  return dice ? build.labelled(rpg.dice(count, ...dice[0], text(), range()), dice[1]) : count;
}
Uncounted = dice:Dice { return rpg.dice(build.number(1), ...dice, text(), range()); }
Amount = Number / "(" _ inner:Sum _ ")" { return build.bracket(inner); }
Group = "{" _ members:Sum|1.., _ "," _| _ "}" steps:(Rank / Sort / Target)* { return rpg.group(members, steps, text(), range()); }
Call
  = name:$("abs" / "ceil" / "floor" / "round" / "sign" / "sqrt" / "exp" / "log" / "sin" / "cos" / "tan") "(" _ inner:Sum _ ")" {
    return name === "round" ? rpg.halvesAway(inner) : build.call(name, inner);
  }
  / name:$("pow" / "min" / "max") "(" _ left:Sum _ "," _ right:Sum _ ")" { return build.call(name, left, right); }
Notes = notes:(_ @(Label / "/*" @$(!"*/" .)* "*/" / ("//" / "#") @$[^\r\n]*))* { return common.asLabel(notes.join(" ")); }

Dice = "d" @Die @(Bound / Explode / Reroll / Unique / Rank / Shown / Sort / Target)*
Die
  = sides:Amount { return build.sided(options.reader.whole(options.reader.target(sides, range()), range())); }
  / "%" { return build.sided(100); }
  / "F" variant:("." @[12])? { return { kind: "fate", sparse: variant === "1" }; }

// Each step names its slot: of two in one slot, the last counts.
Bound = bound:$("min" / "max") minus:"-"? value:Decimal { return [bound, common.bounded(bound, minus ? -value : value)]; }
Explode = "!" compound:"!"? penetrate:"p"? test:Point? {
  return ["explode", { kind: "explode", ...(test && { test }), ...(compound && { compound: true }), ...(penetrate && { penetrate: true }) }];
}
Reroll = "r" once:"o"? test:Point? { return ["reroll", { kind: "reroll", ...(test && { test }), ...(once && { times: 1 }) }]; }
Unique = "u" once:"o"? test:Point? { return ["unique", { kind: "unique", once: !!once, ...(test && { test }) }]; }
Rank = key:[kd] end:[hl]? count:Digits { return [key + (end ?? (key === "k" ? "h" : "l")), count]; }
Target = success:Point failure:("f" @Point)? { return ["target", { success, failure: failure ?? undefined }]; }
Shown = key:$("cs" / "cf") test:Point? { return [key, test && { kind: key === "cs" ? "critical" : "fumble", test }]; }
Sort = "s" order:[ad]? { return ["sort", { kind: "sort", descending: order === "d" }]; }
Point = sign:$("<>" / "!=" / [<>] "="? / "=") minus:"-"? value:Decimal { return rpg.point(sign, minus ? -value || 0 : value); }
