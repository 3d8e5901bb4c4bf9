// Roll20: > and < take in the target, and r repeats.

Roll20 = _ ("/" ("roll"i / "r"i) " " _)? (Roll20Option _)* tree:Roll20Sum (_ Roll20Option)* (_ Roll20Only)? comment:(_ ("#" / "\\") _ @$.* / Trailing / Aside)? _ { return { tree, comment }; }

// These tell Roll20 what to do with the result, and change no die.
Roll20Option = "&{" ("tracker"i / "noerror"i) [^}]* "}"
// Left to be a comment, a table or an earlier roll would be lost without a word.
Roll20Only = ("t["i / "$[[" / "%{") { throw common.untranslatable(text(), range()); }

Roll20Sum = first:Roll20Product rest:(_ @Plus _ @Roll20Product)* { return common.fold(first, rest, build.binary); }
Roll20Product = first:Roll20Signed rest:(_ @[*/%] !"*" _ @Roll20Signed)* {
  return build.chain(first, rest.map(([operator, operand]) => ({ operator, operand })));
}
Roll20Signed = sign:(@Plus _)? power:Roll20Power { return sign === "-" ? build.negate(power) : power; }
Roll20Power = base:Roll20Term exponent:(_ "**" _ @Roll20Signed)? { return exponent ? build.call("pow", base, exponent) : base; }

Roll20Term = before:(@Label _)* term:(Roll20Call / Roll20Group / Roll20Counted / Roll20Uncounted) after:(_ @Label)* {
  return build.labelled(term, [...before, ...after].join(" "));
}
Roll20Call = name:$("floor"i / "ceil"i / "round"i / "abs"i) _ "(" _ inner:Roll20Sum _ ")" { return build.call(name.toLowerCase(), inner); }
Roll20Group = "{" _ members:Roll20Sum|1.., _ "," _| _ "}" steps:(Roll20Rank / Roll20Count / Roll20Shown)* { return roll20.group(members, steps, text(), range()); }
Roll20Counted = count:Roll20Amount dice:Roll20Dice? { return dice ? roll20.dice(count, ...dice, range()) : count; }
Roll20Uncounted = dice:Roll20Dice { return roll20.dice(build.number(1), ...dice, range()); }
Roll20Amount = Number / inner:("(" _ @Roll20Sum _ ")" / "[[" _ @Roll20Sum _ "]]") { return build.bracket(inner); }

Roll20Dice = "d"i @Roll20Die @(Roll20Explode / Roll20Reroll / Roll20Shown / Roll20Matches / Roll20Rank / Roll20Count)*
Roll20Die
  = sides:Roll20Amount { return build.sided(roll20.nearestWhole(sides)); }
  / "%" { return build.sided(100); }
  / "f"i { return { kind: "fate", sparse: false }; }

Roll20Explode = "!" compound:"!"? penetrate:"p"i? test:Roll20Point? {
  return { kind: "explode", ...(test && { test }), ...(compound && { compound: true }), ...(penetrate && { penetrate: true }) };
}
Roll20Reroll = "r"i once:"o"i? test:Roll20Point? { return { kind: "reroll", once: !!once, test: test ?? where("=", 1) }; }
Roll20Rank = key:[kd]i end:[hl]i? count:Roll20Target? {
  const keep = key.toLowerCase() === "k";
  return common.ranking(keep ? "only" : "omit", end ? end.toLowerCase() === "h" : keep, count ?? 1);
}
Roll20Count = &[<>=] success:Roll20Point failure:("f"i @Roll20Point)? { return { kind: "counting", success, failure: failure ?? undefined }; }
Roll20Shown
  = "c"i key:[sf]i test:Roll20Point { return { kind: key.toLowerCase() === "s" ? "critical" : "fumble", test }; }
  / "s"i order:[ad]i? { return { kind: "sort", descending: order?.toLowerCase() === "d" }; }
Roll20Matches = "m"i scored:"t"i? width:Digits? test:(&[<>=] @Roll20Point)? {
  return { kind: "sets", width: width || 2, ...(test && { test }), scored: !!scored };
}
Roll20Point
  = sign:[<>=] value:(Integer / Roll20Target) { return where({ ">": ">=", "<": "<=", "=": "=" }[sign], value); }
  / value:Roll20Target { return where("=", value); }
Roll20Target = Digits / "[[" _ inner:Roll20Sum _ "]]" { return options.reader.target(inner, range()); }
