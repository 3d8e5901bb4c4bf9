// A rule's lines. Their formulas are the notation's own, with names, questions and words for logic added.
// Keywords may be in any letter case.

// What a line sets out to be. This much can be told of any line, however broken the rest of it is.
LineStart = _ @(BlankStart / HeadingStart / ValueStart / KeywordStart / OtherStart) .*
BlankStart = (!. { return { is: "blank" }; } / "#" { return { is: "comment" }; })
HeadingStart = name:Identifier _ &"(" words:Words { return { is: "heading", name, words }; }
ValueStart = ("keep"i __)? "@"? name:Identifier _ "=" { return { is: "value", name }; }
// `Action Surge(level)` is no action, but a heading with a space in it.
KeywordStart = keyword:Keyword __ !((!("if"i WordEnd) Identifier _)+ "(") name:Id? { return { is: "statement", keyword: keyword.toLowerCase(), name: name ?? "" }; }
OtherStart = name:$[^(:#]* takesValues:"("? words:Words { return { is: "other", name: name.trim(), words, takesValues: !!takesValues }; }
Keyword = $("outcome"i / "flag"i / "show"i / "look"i / "action"i / "keep"i / "bonus"i / "judges"i / "label"i / "hide"i / "contest"i / "task"i)
Words = words:(Identifier / . { return null; })* { return words.filter(Boolean); }

RuleHeader = _ name:Identifier _ "(" _ parameters:Parameter|.., _ "," _| _ ")" label:Quoted? (_ ":")? LineEnd {
  return { name, parameters, label: label ?? undefined };
}
Parameter = "@"? id:NewName label:Quoted? expected:(_ ":" _ @Expected)? usual:(_ "=" _ @Usual)? {
  return options.reader.parameter(id, { label: label ?? undefined, ...expected }, usual);
}
Usual = value:(@word:Identifier &(_ [,)]) &{ return options.reader.isPlainWord(word); } / LineFormula) { return options.reader.given(null, value, range()); }
// "count at least 1", "die 4..12 plus modifier", "-2..2", "{low, high: 5}"
Expected = first:(Kind / Range / Bound) others:(__ @(Range / Bound / Plus))* { return Object.assign({ kind: "number" }, first, ...others); }
Kind
  = kind:$("count"i / "switch"i / "dice"i / "die"i / "number"i) WordEnd { return { kind: kind.toLowerCase() }; }
  / "{" _ choices:Choice|1.., _ "," _| _ "}" { return { kind: "choice", choices: choices.map((choice, value) => ({ value, ...choice })) }; }
Choice = id:Identifier label:Quoted? value:(_ [:=] _ @SignedDecimal)? { return { id, ...present({ label }), ...(value === null ? {} : { value }) }; }
Range = from:SignedDecimal _ (".." / "…") _ to:SignedDecimal { return { range: { from: Math.min(from, to), to: Math.max(from, to) } }; }
Plus = "plus"i __ "@"? plus:Identifier { return { plus }; }
Bound = "at"i __ end:$("least"i / "most"i) __ value:SignedDecimal { return { [end.toLowerCase()]: value }; }

RuleLine = _ statement:(Assignment / Judgement / Shown / Look / Action / Bonus / Judges / TotalName / Hide / Contest / Task) comment:LineEnd { return { ...statement, comment }; }
Assignment = kept:("keep"i __ !"=")? "@"? name:NewName _ "=" !"=" _ value:LineFormula { return { is: "value", name, value, kept: !!kept }; }
Judgement = is:("outcome"i / "flag"i) __ named:Labelled test:If? { return { is: is.toLowerCase(), named, test }; }
Shown = "show"i __ "@"? named:Labelled isDie:(_ ":" _ "die"i)? value:(_ "=" _ @LineFormula)? {
  return { is: "show", named: { ...named, ...(isDie && { kind: "die" }) }, value };
}
Bonus
  = "bonus"i __ "none"i WordEnd test:If { return { is: "no-bonus", test }; }
  / "bonus"i __ "@"? name:NewName { return { is: "bonus", name }; }
TotalName = "label"i __ "total"i named:(label:Quoted { return { id: "total", label }; } / __ id:Id { return { id }; }) { return { is: "label", name: named }; }
Hide = "hide"i __ "total"i test:If? { return { is: "hide", test }; }
Contest = "contest"i __ @(
    "by"i __ by:LineFormula|1.., _ "," _| { return { is: "contest-by", by }; }
  / "tie"i __ tie:$("acting"i / "opposing"i) { return { is: "contest-tie", tie: tie.toLowerCase() }; }
  / "target"i __ "@"? name:NewName { return { is: "contest-target", name }; }
  / rank:$("wins"i / "loses"i) test:If { return { is: "contest-rank", rank: rank.toLowerCase(), test }; }
  / "none"i { return { is: "contest-none" }; }
)
Task = "task"i __ @(
    "resets"i test:If { return { is: "task-resets", test }; }
  / "counts"i __ "passes"i { return { is: "task-passes" }; }
  / "adds"i __ value:LineFormula { return { is: "task-adds", value }; }
)
Judges = "judges"i __ "dF"i { return { is: "judges" }; }

Look = "look"i __ groups:KnownName|1.., _ ("," / "+" / AndWord) _| label:Quoted? traits:(__ @Trait)* {
  const unused = traits.flatMap((trait) => trait.unused ?? []);
  const look = Object.assign({ label: label ?? undefined }, ...traits);
  return { is: "look", groups, look: unused.length > 0 ? { ...look, unused } : look };
}
Trait
  = "unused"i WordEnd when:If { return { unused: [{ when }] }; }
  / "unused"i WordEnd _ test:(SymbolTest / OpenTest) when:If? { return { unused: [{ test, when: when ?? undefined }] }; }
  / tone:Tone _ test:(SymbolTest / OpenTest) { return { [tone]: test }; }
  / tone:Tone { return { tone }; }
  / colour:Colour WordEnd { return { colour: colour.toLowerCase() }; }
  / label:Quoted { return { label }; }
Colour = $("red"i / "orange"i / "yellow"i / "green"i / "blue"i / "purple"i / "black"i / "white"i)

Action = "action"i __ named:Labelled repeatable:(__ "repeatable"i)? test:If? deed:(_ ":" _ @(Reroll / Keep))? {
  return { is: "action", named, repeatable: !!repeatable, test, ...(deed ?? { takes: [] }) };
}
Reroll = "reroll"i __ most:UpTo? takes:(!KeepBetter @Taken)|1.., AndAlso| better:(AndAlso @Better)? { return { most, takes, better }; }
Better = KeepBetter unless:(__ "unless"i WordEnd _ @LineFormula)? { return { unless }; }
KeepBetter = "keep"i __ ("the"i __)? "better"i WordEnd
Keep = "keep"i __ most:(UpTo / "any"i __ "of"i __ { return null; }) taken:Taken prefers:(__ "by"i __ @NewName|1.., _ "," _|)? {
  return { most, takes: [taken], keeps: { prefers: prefers ?? [] } };
}
UpTo = "up"i __ "to"i __ @Sum __ "of"i __
AndAlso = _ ("," / AndWord) _
Taken = groups:KnownName|1.., _ "+" _| test:(_ @(SymbolTest / OpenTest))? { return { groups, test: test ?? undefined }; }

// "effect", "not success", "star or moon". After a sign, a word may be one of the rule's values, or dice.
SymbolTest = symbols:TestedSymbol|1.., OrTarget| { return { signs: [], targets: [], symbols }; }
TestedSymbol
  = sign:(@TestSign _) &{ return sign === "=" || sign === "!="; } word:SymbolWord &{ return options.reader.isPlainWord(word); } { return showing(word, sign === "!="); }
  / word:SymbolWord { return showing(word); }
SymbolWord = !("unused"i WordEnd _ (TestSign / "if"i WordEnd)) !((Tone / Colour / "and"i / "not"i / "by"i) WordEnd) @Identifier !(_ [.(])

Labelled = id:PlacedId early:(__ @Tone &Quoted)? label:Quoted? late:(__ @Tone)? {
  const ownTone = ["good", "bad"].find((tone) => tone === id.id.toLowerCase());
  return { ...id, ...present({ label, tone: late ?? early ?? ownTone }) };
}
PlacedId = id:Id { return { id, span: range() }; }
Tone = tone:("good"i / "bad"i) WordEnd { return tone.toLowerCase(); }
If = _ "if"i WordEnd _ @LineFormula
LineEnd = _ @("#" @$.*)?

// What a formula can be on its own but not in a rule is read too, so that the fault can name it.
LineFormula = tree:(NotForRules / Spaced / Condition) { return options.reader.formula(tree, range()); }
NotForRules
  = Digits "x"i __ { options.reader.refuse("repeats", range()); }
  / ("roll20"i / "rpg"i / "avrae"i / "randsum"i / "dicelette"i) ":" !(_ "reroll"i) { options.reader.refuse("dialect", range()); }

// The words are taken from the line as it was typed, in which no sign has been made plain.
// Any quotation marks will do. One inside the words, as in 'Devil's bargain', is told by what follows it.
Quoted = _ @(["“”„] @DoubleWords ["“”] WordEnd / QuotationMark @AnyWords LastMark)
DoubleWords = [^"“”]+ { return options.reader.quoted(range()); }
AnyWords = (!LastMark .)+ { return options.reader.quoted(range()); }
QuotationMark = ["“”„‟'‘’‚`«»‹›「」『』]
LastMark = QuotationMark &(_ (!. / [,)=:#}] / (Tone / Colour / "if"i / "repeatable"i) WordEnd))

Identifier = $([\p{L}]u NameCharacter*)
NameCharacter = [\p{L}\p{M}\p{N}_]u
WordEnd = !NameCharacter
Id = $(Identifier ("-" NameCharacter+)*)
NewName = name:Identifier { return { text: name, span: options.reader.span(range()) }; }
KnownName = "@"? name:NewName !"(" { return options.reader.reference(name.text, name.span); }

OnlyInRule = &{ return options.reader.inRule; }
AndWord = OnlyInRule "and"i WordEnd
OrWord = OnlyInRule "or"i WordEnd
// `not` takes in a whole comparison, as it does in speech.
Negation = nots:NotWord+ value:Check { return options.reader.negation(value, nots.length); }

NotWord = OnlyInRule "not"i WordEnd _ !(Balanced _ [-+*/%])

// One of these that cannot be read is not tried again as an ordinary call.
RuleFunction = OnlyInRule (QuestionName / "used"i / "not"i) "("
InRule = OnlyInRule @(Not / Used / Question / Reference / NoPrompt)
// Programmers and players would take `!a == 1`, or `not (a) + 1`, in opposite ways.
Not = ("!" _ / "not"i WordEnd _) value:(Bracket / InRule) goesOn:(_ [-+*/%<>=!])? {
  if (goesOn) throw options.reader.fault("not-needs-brackets", range());
  return options.reader.negation(value, 1);
}
Used = "used"i _ "(" _ id:Id _ ")" { return options.reader.used(id, range()); }
NoPrompt = "?{" { options.reader.refuse("prompt", range()); }
Reference
  = name:(BracedName / "@" @Path) { return options.reader.reference(name, options.reader.span(range())); }
  / name:Path !"(" &{ return options.reader.knows(name); } { return options.reader.reference(name, options.reader.span(range())); }
BracedName = OnlyInRule "@{" @Path "}"
Path = $(Identifier ("." Id)?)

// Among modifiers a full stop also parts two of them, as in `x>=@edge.kh2`.
NamedValue = OnlyInRule name:(BracedName / "@" @(KnownPath / KnownWord / Identifier) / AfterSign @(KnownPath / KnownWord)) {
  return options.reader.reference(name, options.reader.span(range()));
}
KnownPath = @name:Path &{ return options.reader.knows(name); }
KnownWord = @name:Identifier &{ return options.reader.knows(name); }
// Anywhere else, a bare name would run together with the modifier's own letters.
AfterSign = &{ return "<>=≥≤".includes(input[offset() - 1]); }

Question = kind:QuestionName _ "(" _ dice:QuestionDice parts:(_ "," _ @QuestionPart)* _ ")" {
  return options.reader.question(kind.toLowerCase(), dice, parts, range());
}
QuestionName = $("count"i / "sum"i / "highest"i / "lowest"i / "sets"i / "widest"i / "height"i / "run"i / Largest)
// A rule may have this name, and is then meant by it.
Largest = name:"largest"i &"(" &{ return !options.reader.ruleNamed(name); }
QuestionDice = value:Sum test:(_ @$(TestSign [^,)]*))? { return { value, test }; }
QuestionPart
  = symbol:Quoted { return { symbol }; }
  / word:Symbol &(_ [,)]) { return { word, span: options.reader.span(range()) }; }
  / first:Target others:(OrTarget @Target)* { return { targets: [first, ...others] }; }
Symbol = !TestSign @$([^,()@"0-9 +*/.-] (!".." [^,()@" +*/|-])*)

OpenTest = &(TestSign / [-0-9@(] / Path _ "..") targets:Target|1.., OrTarget| { return options.reader.test(targets, range()); }
OrTarget = _ ("||" / "|" / OrWord) _
Target
  = value:Digits "+" &(_ ([,)] / !. / Tone)) { throw options.reader.fault("plus-as-test", range(), { value }); }
  / sign:TestSign _ value:Sum upTo:(&{ return sign === ">="; } _ ("&&" / AndWord) _ AtMost _ @Sum)? { return upTo ? { value, upTo } : { sign, value }; }
  / value:Sum upTo:(_ (".." / "…") _ @Sum)? { return { value, upTo }; }
TestSign = "==" { return "="; } / ("!" "="? / "≠" / "<>" / "not"i WordEnd _ "="*) { return "!="; } / Comparator
