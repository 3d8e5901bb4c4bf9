import { languageCode } from "../../notation/language.js";

const formats = new Map<string, Intl.NumberFormat>();

function formatted(value: number, options: Intl.NumberFormatOptions): string {
  const key = `${languageCode()} ${options.style} ${options.maximumFractionDigits}`;
  const format = formats.get(key) ?? new Intl.NumberFormat(languageCode(), { useGrouping: false, ...options });
  formats.set(key, format);
  return format.format(value);
}

/** To two decimals, as Foundry shows totals. */
export function showNumber(value: number): string {
  return Number.isSafeInteger(value)
    ? String(value || 0)
    : formatted(Math.abs(value) < 0.005 ? 0 : value, { maximumFractionDigits: 2 });
}

/** Rounding never makes a possible thing impossible, or a likely thing certain. */
export function showChance(chance: number, decimals = 1): string {
  const step = 10 ** -(decimals + 2);
  const percent = (share: number) => formatted(share, { style: "percent", maximumFractionDigits: decimals });
  if (chance > 0 && chance < step / 2) return `<${percent(step)}`;
  if (chance < 1 - 1e-12 && chance > 1 - step / 2) return `>${percent(1 - step)}`;
  return percent(chance);
}

export function showList(items: string[], type: "conjunction" | "disjunction" = "conjunction"): string {
  return items.length < 2 ? items.join("") : new Intl.ListFormat(languageCode(), { type }).format(items);
}

export const showSigned = (value: number): string => `${value < 0 ? "−" : "+"}${showNumber(Math.abs(value))}`;
