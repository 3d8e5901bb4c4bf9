/** The word for something that a rule names. An author's own label comes first, then `lang/`, then the id made readable. */

import { sayIfKnown } from "./language.js";

/** `base_dice` is the dice of `base`. */
const SUFFIX = /_(dice|die)$/;

/** A label with this in it is a phrase for a figure, as in "{n} raise|{n} raises". */
export const FIGURE = "{n}";

export function wordFor(
  { id, label }: { id: string; label?: string | undefined },
  kind: "word" | "game" = "word",
): string {
  if (label) return label.includes(FIGURE) ? (label.split("|").at(-1) ?? "").replace(FIGURE, "").trim() : label;
  const stem = id.replace(SUFFIX, "").replaceAll("_", "-");
  const readable = stem.charAt(0).toUpperCase() + stem.slice(1).replaceAll("-", " ");
  return sayIfKnown(`${kind}.${stem.toLowerCase()}`) ?? readable;
}
