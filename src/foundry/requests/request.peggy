// The parts of `/request` that are no formula.
// start: Terms, FirstWord, Sheet

// In place of the roll: the word `sheet`, and then any target.
Sheet = "sheet"i ![a-z0-9_(]i __? target:$("vs"i ![a-z]i .*)? rest:$.* { return { target, rest }; }

Terms = Term|1.., [ ,]+|
FirstWord = Term / "for"i / "goal"i
Term
  = "for"i __ names:Name|1.., ","| { return { characters: names.map((name) => name.trim()) }; }
  / "goal"i __ goal:Number rolls:(__ ("within"i / "in"i) __ @Number (__ "roll"i "s"i?)?)? { return { goal, rolls: rolls ?? undefined }; }
  / needs:$("all"i / "half"i / "any"i) { return { needs: needs.toLowerCase() }; }
  / mode:$("public"i / "private"i / "blind"i) { return { mode: mode.toLowerCase() }; }
  / ("secret"i / "hidden"i) { return { secret: true }; }
Name = $[^,]+
Number = [0-9]+ { return Number(text()); }
__ = [ \t\u00a0]+
