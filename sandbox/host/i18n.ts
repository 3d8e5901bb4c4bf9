import { getProperty, isV14, mergeObject } from "./utils.js";

export class Localization {
  translations: Loose = {};
  _fallback: Loose = {};

  constructor(public lang: string) {}

  /** Dotted keys are expanded as they load, so a key cannot be both a text and the start of another key. */
  add(lang: string, texts: object): void {
    const flatten = (value: Loose, path: string): [string, string][] =>
      typeof value === "string"
        ? [[path, value]]
        : Object.entries(value).flatMap(([key, item]) => flatten(item, path ? `${path}.${key}` : key));
    mergeObject(lang === this.lang ? this.translations : this._fallback, Object.fromEntries(flatten(texts, "")));
  }

  has(key: string, fallback = true): boolean {
    return [this.translations, fallback ? this._fallback : {}].some(
      (texts) => typeof getProperty(texts, key) === "string",
    );
  }

  localize(key: string, data?: object): string {
    if (data && isV14()) return this.format(key, data);
    return (
      [getProperty(this.translations, key), getProperty(this._fallback, key)].find(
        (text) => typeof text === "string",
      ) ?? key
    );
  }

  format(key: string, data: Loose = {}): string {
    return this.localize(key).replace(/\{([^}]+)\}/g, (_, name) => data[name]);
  }
}
