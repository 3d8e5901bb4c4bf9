import { getProperty, isPlainObject, isV14 } from "../utils.js";

function textOf(value: Loose): string {
  if (typeof value === "string") return value.trim();
  if (typeof value === "boolean" && isV14()) return String(Number(value));
  const data = value instanceof Set ? [...value] : value instanceof Map ? Object.fromEntries(value) : value;
  return Array.isArray(data) || isPlainObject(data) ? `ᚖ${JSON.stringify(data)}ᚖ` : String(value);
}

export function replaceFormulaData(formula: string, data: Loose, options: Loose = {}, depth = 0): string {
  const { missing, warn, recursive } = options;
  const pattern = isV14() ? /@([a-z.0-9_-]+)|@\{([a-z.0-9_-]+)\}/gi : /@([a-z.0-9_-]+)()/gi;
  return formula.replace(pattern, (reference, bare, braced) => {
    const value = getProperty(data, bare ?? braced);
    if (value === undefined || value === null) {
      if (warn) ui.notifications.warn(`The attribute "${reference}" was not present in the provided roll data.`);
      return missing === undefined ? reference : String(missing);
    }
    const nested = recursive && isV14() && typeof value === "string" && depth < 3;
    return nested ? replaceFormulaData(textOf(value), data, options, depth + 1) : textOf(value);
  });
}
