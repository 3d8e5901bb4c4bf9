// A rule's lines. Their expressions are the notation's own, with names and questions added.

RuleHeader = _ name:Name _ "(" _ parameters:Parameter|.., _ "," _| _ ")" label:Quoted? LineEnd { return { name, parameters, label: label ?? undefined }; }
Parameter = id:NewName label:Quoted? usual:(_ "=" _ @Condition)? { return options.reader.parameter(id, label, usual); }

RuleLine = _ @(Assignment / Judgement / Shown / Look / Action / Judges) LineEnd
Assignment = kept:("keep" __ !"=")? name:NewName _ "=" !"=" _ value:Condition { return { is: "value", name, value, kept: !!kept }; }
Judgement = is:("outcome" / "flag") __ named:Labelled test:If? { return { is, named, test }; }
Shown = "show" __ named:Labelled value:(_ "=" _ @Condition)? { return { is: "show", named, value }; }
Judges = "judges" __ "dF"i { return { is: "judges" }; }

Look = "look" __ groups:KnownName|1.., _ "," _| label:Quoted? traits:(__ @Trait)* { return { is: "look", groups, look: Object.assign({ label: label ?? undefined }, ...traits) }; }
Trait
  = tone:Tone _ test:OpenTest { return { [tone]: test }; }
  / tone:Tone { return { tone }; }
  / colour:$("red" / "orange" / "yellow" / "green" / "blue" / "purple" / "black" / "white") { return { colour }; }

Action = "action" __ named:Labelled repeatable:(__ "repeatable")? test:If? reroll:(_ ":" _ @Reroll)? {
  return { is: "action", named, repeatable: !!repeatable, test, ...(reroll ?? { takes: [] }) };
}
Reroll = "reroll" __ most:("up" __ "to" __ @(Number / Bracket / InRule) __ "of" __)? takes:Taken|1.., _ "," _| { return { most, takes }; }
Taken = group:KnownName test:(_ @OpenTest)? { return { group, test: test ?? [] }; }

Labelled = id:Id label:Quoted? tone:(__ @Tone)? { return { id, ...present({ label, tone }) }; }
Tone = @("good" / "bad") ![a-z]i
If = __ "if" __ @Condition
Quoted = _ ["“„] @$[^"“”]+ ["“”]
Id = $([a-z]i [a-z0-9_]i* ("-" [a-z0-9_]i+)*)
NewName = name:$([a-z]i [a-z0-9_]i*) { return { text: name, span: range() }; }
KnownName = "@"? name:NewName { return options.reader.reference(name.text, name.span); }
LineEnd = _ ("#" .*)?

InRule = &{ return options.reader.inRule; } @(Not / Used / Question / Reference)
// Anything longer needs brackets, so that nobody has to know how far it reaches.
Not = ("!" _ / "not" __) value:(Bracket / InRule) !(_ [-+*/%<>=!]) { return build.check(value, "==", build.number(0)); }
Used = "used(" _ id:Id _ ")" { return options.reader.used(id, range()); }
Reference
  = "@" name:Path { return options.reader.reference(name, range()); }
  / name:Path !"(" &{ return options.reader.knows(name); } { return options.reader.reference(name, range()); }
Path = $([a-z]i [a-z0-9_]i* ("." Id)?)

Question = kind:$("count" / "sum" / "highest" / "lowest" / "sets" / "widest" / "height" / "run") "(" _ dice:Sum parts:(_ "," _ @QuestionPart)* _ ")" {
  return options.reader.question(kind, dice, parts, range());
}
QuestionPart
  = test:OpenTest { return { test }; }
  / symbol:Quoted { return { symbol }; }
  / word:$[^,()@"0-9 +*/-]+ &(_ ")") { return { word, span: range() }; }
  / number:Sum { return { number }; }

OpenTest = tests:(TargetRange / Target)|1.., _ "|" !"|" _| { return tests.flat(); }
TargetRange = from:Digits ".." to:Digits { return options.reader.faceRange(from, to, range()).map(({ shows }) => ({ is: "=", target: build.number(shows) })); }
Target = is:("==" { return "="; } / Comparator) _ target:Sum { return { is, target }; }
