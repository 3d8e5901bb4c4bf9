// Rules that every dialect's grammar shares.

// Text after the roll. If it touches the roll it may be a modifier that the tool does not know.
Trailing = gap:_ ![-+*/%^(){}[\]<>=!,0-9] words:$.+ {
  if (gap.length === 0) common.ignored(options.reader, words, range());
  return words.trim();
}
Label = "[" @$[^[\]]+ "]"
Plus = "+" / [-−–] { return "-"; }
Number = value:Decimal { return build.number(value); }
Integer = minus:"-"? value:Digits { return minus ? -value || 0 : value; }
Decimal = ([0-9]+ ("." [0-9]+)? / "." [0-9]+) { return options.reader.finite(Number(text()), range()); }
Digits = [0-9]+ { return options.reader.finite(Number(text()), range()); }
_ = [ \t\r\n\u00a0]*
