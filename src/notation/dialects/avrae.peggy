// Avrae's d20: every operator takes a selector, and operators apply as written.
// with: common.peggy
{{
import * as build from "../build.js";
import * as avrae from "./avrae.js";
import * as common from "./common.js";
}}

Formula = _ tree:Comparison comment:Trailing? _ { return { tree: common.mayBeFraction(tree) ? build.call("trunc", tree) : tree, comment }; }

Comparison = first:Sum rest:(_ @$("==" / "!=" / [<>] "="?) _ @Sum)* { return common.fold(first, rest, build.check); }
Sum = first:Product rest:(_ @Plus _ @Product)* { return common.fold(first, rest, common.floored); }
Product = first:Signed rest:(_ @$("//" / [*/%]) _ @Signed)* { return common.fold(first, rest, common.floored); }
Signed = signs:(@Plus _)* term:Term { return signs.filter((sign) => sign === "-").length % 2 ? build.negate(term) : term; }

Term = term:(Dice / Set / Number) labels:(_ @Label)* { return build.labelled(term, labels.join(" ")); }
Dice = count:Digits? "d" sides:(Digits / "%") steps:Step* { return avrae.dice(count ?? 1, sides, steps, text(), range()); }
Set = "(" _ members:Comparison|.., _ "," _| _ comma:","? _ ")" steps:(&[kp] @Step)* {
  return avrae.set(members, !!comma || members.length !== 1, steps, text(), range());
}

Step = operator:$("rr" / "ro" / "ra" / "mi" / "ma" / [kpe]) by:[hl<>]? value:Digits {
  return { operator, test: [{ is: { h: ">>", l: "<<" }[by] ?? by ?? "=", value }] };
}
