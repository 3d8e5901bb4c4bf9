// Foundry's dice grammar, as pieced together from its public descriptions.
{
  const parser = new (options.parser ?? CONFIG.Dice.parser)(input);
  const place = () => (game.release.generation >= 14 ? [{ start: range().start, end: range().end }] : []);
}

Expression = _ leading:(@Sign _)* head:Term tail:(_ @Operators _ @Term)* _ {
  return parser._onExpression(head, tail, leading, text(), error);
}
Operators
  = operator:[*/%] signs:(_ @Sign)* { return [operator, ...signs]; }
  / signs:Sign|1.., _| { return [null, ...signs]; }
Sign = [+-]

Term = Function / Dice / Numeric / Pool / Parenthetical / String

Function = fn:$([a-z_$]i [a-z0-9_$]i*) "(" _ args:Expression|.., ","| ")" flavor:Flavor? {
  return parser._onFunctionTerm(fn, args[0] ?? null, args.slice(1), flavor, text(), ...place());
}
Dice = number:(Parenthetical / Constant)? "d"i faces:(Parenthetical / Constant / [a-z]i) modifiers:Modifiers? flavor:Flavor? {
  return parser._onDiceTerm(number, faces, modifiers, flavor, text(), ...place());
}
// A system stores `2f` and loads it again, so a number that runs on into letters must be read as a string.
Numeric = number:Constant ![a-z]i flavor:Flavor? { return parser._onNumericTerm(number, flavor, ...place()); }
Pool = "{" members:Expression|1.., ","| "}" modifiers:Modifiers? flavor:Flavor? {
  return parser._onPoolTerm(members[0], members.slice(1), modifiers, flavor, text(), ...place());
}
Parenthetical = "(" term:Expression ")" flavor:Flavor? { return parser._onParenthetical(term, flavor, text(), ...place()); }
String = term:$("ᚖ" [^ᚖ]* "ᚖ" / [^ \t\r\n(){}[\]$+\-*/,%]+) flavor:Flavor? { return parser._onStringTerm(term, flavor, ...place()); }

Modifiers = $[^ \t\r\n(){}[\]$+\-*/,]+
Flavor = "[" @$[^[\]]+ "]"
Constant = [0-9]+ ("." [0-9]+)? { return Number(text()); }
_ = " "*
