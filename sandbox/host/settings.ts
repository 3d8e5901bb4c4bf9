import { Hooks } from "./hooks.js";
import { load, save, storageKey } from "./storage.js";
import { deepClone } from "./utils.js";

export class Settings {
  readonly settings = new Map<string, Loose>();
  readonly menus = new Map<string, Loose>();
  /** Rolling reads a setting for every die, so values are kept at hand. */
  private readonly values = new Map<string, unknown>();

  register(namespace: string, key: string, config: Loose): void {
    this.settings.set(`${namespace}.${key}`, { scope: "client", ...config, namespace, key });
    if (config.scope !== "world") return;
    // A world setting that another tab changes reaches this client too.
    globalThis.addEventListener?.("storage", (event) => {
      const { place } = this.locate(namespace, key);
      if (event.key !== storageKey(place)) return;
      this.values.delete(place);
      config.onChange?.(this.get(namespace, key));
    });
  }

  registerMenu(namespace: string, key: string, config: Loose): void {
    this.menus.set(`${namespace}.${key}`, { ...config, namespace, key });
  }

  get(namespace: string, key: string): Loose {
    const { config, place } = this.locate(namespace, key);
    if (!this.values.has(place)) this.values.set(place, load(place) ?? deepClone(config.default));
    return this.values.get(place);
  }

  async set(namespace: string, key: string, value: unknown): Promise<unknown> {
    const { config, place } = this.locate(namespace, key);
    if (config.scope === "world" && !game.user.isGM) throw new Error("Only a game master may change a world setting.");
    save(place, value);
    this.values.delete(place);
    config.onChange?.(value);
    if (config.scope === "client") Hooks.callAll("clientSettingChanged", `${namespace}.${key}`, value, {});
    return value;
  }

  private locate(namespace: string, key: string): { config: Loose; place: string } {
    const config = this.settings.get(`${namespace}.${key}`);
    if (!config) throw new Error(`"${namespace}.${key}" is not a registered game setting`);
    // Each user of the table stands for a browser of their own.
    return { config, place: `setting.${config.scope === "world" ? "world" : game.userId}.${namespace}.${key}` };
  }
}
