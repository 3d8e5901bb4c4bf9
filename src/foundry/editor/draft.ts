/** Rules that have been typed and not saved. They are kept in this browser, for each world apart. */

function drafts(): Map<string, string> {
  const { worlds } = Object(game.settings.get("dicewright", "draft"));
  return new Map(Array.isArray(worlds) ? worlds.filter((each) => typeof each?.[1] === "string") : []);
}

export const keptDraft = (): string | undefined => drafts().get(game.world.id);

/** With no text, the draft is dropped. */
export async function keepDraft(text: string | undefined): Promise<void> {
  const all = drafts();
  if (text === all.get(game.world.id)) return;
  if (text === undefined) all.delete(game.world.id);
  else all.set(game.world.id, text);
  await game.settings.set("dicewright", "draft", { version: 1, worlds: [...all] });
}
