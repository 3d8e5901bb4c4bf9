// Roll20: > and < take in the target, and r repeats.
// with: common.peggy
{{
import * as build from "../build.js";
import { where } from "../selectors.js";
import * as common from "./common.js";
import * as roll20 from "./roll20.js";
}}

Formula = _ ("/" ("roll"i / "r"i) " " _)? tree:Sum comment:(_ ("#" / "\\") _ @$.* / Trailing)? _ { return { tree, comment }; }

Sum = first:Product rest:(_ @Plus _ @Product)* { return common.fold(first, rest, build.binary); }
Product = first:Signed rest:(_ @[*/%] !"*" _ @Signed)* {
  return build.chain(first, rest.map(([operator, operand]) => ({ operator, operand })));
}
Signed = sign:(@Plus _)? power:Power { return sign === "-" ? build.negate(power) : power; }
Power = base:Term exponent:(_ "**" _ @Signed)? { return exponent ? build.call("pow", base, exponent) : base; }

Term = term:(Call / Group / Counted / Uncounted) label:(_ @Label)? { return build.labelled(term, label); }
Call = name:$("floor"i / "ceil"i / "round"i / "abs"i) _ "(" _ inner:Sum _ ")" { return build.call(name.toLowerCase(), inner); }
Group = "{" _ members:Sum|1.., _ "," _| _ "}" steps:(Rank / Count / Shown)* { return roll20.group(members, steps, text(), range()); }
Counted = count:Amount dice:Dice? { return dice ? roll20.dice(count, ...dice, range()) : count; }
Uncounted = dice:Dice { return roll20.dice(build.number(1), ...dice, range()); }
Amount = Number / inner:("(" _ @Sum _ ")" / "[[" _ @Sum _ "]]") { return build.bracket(inner); }

Dice = "d"i @Die @(Explode / Reroll / Shown / Matches / Rank / Count)*
Die
  = sides:Amount { return build.sided(roll20.nearestWhole(sides)); }
  / "%" { return build.sided(100); }
  / "f"i { return { kind: "fate", sparse: false }; }

Explode = "!" compound:"!"? penetrate:"p"i? test:Point? {
  return { kind: "explode", ...(test && { test }), ...(compound && { compound: true }), ...(penetrate && { penetrate: true }) };
}
Reroll = "r"i once:"o"i? test:Point? { return { kind: "reroll", once: !!once, test: test ?? where("=", 1) }; }
Rank = key:[kd]i end:[hl]i? count:Target? {
  const keep = key.toLowerCase() === "k";
  return common.ranking(keep ? "only" : "omit", end ? end.toLowerCase() === "h" : keep, count ?? 1);
}
Count = &[<>=] success:Point failure:("f"i @Point)? { return { kind: "counting", success, failure: failure ?? undefined }; }
Shown
  = "c"i key:[sf]i test:Point { return { kind: key.toLowerCase() === "s" ? "critical" : "fumble", test }; }
  / "s"i order:[ad]i? { return { kind: "sort", descending: order?.toLowerCase() === "d" }; }
Matches = "m"i scored:"t"i? width:Digits? test:(&[<>=] @Point)? {
  return { kind: "sets", width: width || 2, ...(test && { test }), scored: !!scored };
}
Point
  = sign:[<>=] value:(Integer / Target) { return where({ ">": ">=", "<": "<=", "=": "=" }[sign], value); }
  / value:Target { return where("=", value); }
Target = Digits / "[[" _ inner:Sum _ "]]" { return options.reader.target(inner, range()); }
