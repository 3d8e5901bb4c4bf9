/** Text from a file, however an editor saved it. */
export function decodeText(input: string | Uint8Array | ArrayBuffer): string {
  if (typeof input === "string") return input.replace(/^\ufeff/, "");
  const bytes = input instanceof Uint8Array ? input : new Uint8Array(input);
  const [first, second] = bytes;
  // Without a byte-order mark, UTF-16 shows in the zero half of its first, ASCII, character.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0))
    return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder("utf-16be").decode(bytes);
  return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
}

export function toBase64(text: string): string {
  return btoa(Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join(""));
}

export function fromBase64(text: string): string {
  const binary = atob(text);
  try {
    return decodeText(Uint8Array.from(binary, (character) => character.charCodeAt(0)));
  } catch {
    // rpg-dice-roller's browser build encodes one byte to a character.
    return binary;
  }
}
