/** What Foundry's server would hold. Here it is JSON in the browser's storage, one world for each system. */
const memory = new Map<string, string>();
const shelf = globalThis.localStorage ?? {
  getItem: (key: string) => memory.get(key) ?? null,
  setItem: (key: string, text: string) => memory.set(key, text),
};

export const storageKey = (name: string): string => `stand-in.${game.system.id}.${name}`;

export function load(name: string): Loose {
  const text = shelf.getItem(storageKey(name));
  try {
    return text === null ? undefined : JSON.parse(text);
  } catch {
    return text;
  }
}

export function save(name: string, value: unknown): void {
  shelf.setItem(storageKey(name), JSON.stringify(value));
}
