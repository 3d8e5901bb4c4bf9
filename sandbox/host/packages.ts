/** Loads a module as Foundry does: through its manifest, from `modules/<id>/`. */
import { Macro } from "./documents.js";
import { Collection } from "./utils.js";

const fetchJson = async (path: string): Promise<Loose> => (await fetch(path)).json();

async function addStyle(id: string, entry: Loose): Promise<void> {
  const { src, layer = "modules" } = typeof entry === "string" ? { src: entry } : entry;
  const style = document.createElement("style");
  style.textContent = `@import url("modules/${id}/${src}")${layer ? ` layer(${layer})` : ""};`;
  await new Promise((resolve) => document.head.append(Object.assign(style, { onload: resolve, onerror: resolve })));
}

export async function loadModule(id: string, active: boolean): Promise<void> {
  const manifest = await fetchJson(`modules/${id}/module.json`);
  const { minimum = 0, maximum = Infinity } = manifest.compatibility ?? {};
  const fits =
    game.release.generation >= Number.parseInt(minimum, 10) && game.release.generation <= Number.parseFloat(maximum);
  game.modules.set(id, { ...manifest, active: active && fits });
  if (!active || !fits) return;
  await Promise.all((manifest.styles ?? []).map((entry: Loose) => addStyle(id, entry)));
  for (const path of manifest.esmodules ?? [])
    await import(/* @vite-ignore */ new URL(`modules/${id}/${path}`, document.baseURI).href);
}

const activeModules = (): Loose[] => game.modules.filter(({ active }: Loose) => active);

export async function loadLanguages(): Promise<void> {
  for (const { id, languages = [] } of activeModules()) {
    for (const { lang, path } of languages) {
      if (lang === "en" || lang === game.i18n.lang) game.i18n.add(lang, await fetchJson(`modules/${id}/${path}`));
    }
  }
}

/** A browser cannot read a pack's database, so the table's server reads it out. */
export function openPacks(): void {
  game.packs = new Collection();
  for (const { id, packs = [] } of activeModules()) {
    for (const metadata of packs) {
      const getDocuments = async () =>
        (await fetchJson(`packs/${id}/${metadata.name}`)).map((source: object) => new Macro(source));
      game.packs.set(`${id}.${metadata.name}`, { metadata, title: metadata.label, getDocuments });
    }
  }
}
