/** Foundry's grammar takes only ASCII in the name of a function, so any other character is stored by its code. */
export function inAscii(name: string): string {
  return name.replace(/[^\w$]/gu, (character) => `$${character.codePointAt(0)?.toString(16)}$`);
}

export function fromAscii(name: string): string {
  return name.replace(/\$(10[0-9a-f]{4}|[0-9a-f]{2,5})\$/g, (_, code) =>
    String.fromCodePoint(Number.parseInt(code, 16)),
  );
}
