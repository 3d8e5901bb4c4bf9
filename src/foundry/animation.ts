/** Dice that tumble: on new cards, and wherever a macro asks. The motion itself is in the stylesheet. */

import { badInput } from "../notation/errors.js";
import { fixedShape, numbered } from "../notation/tree/die-faces.js";
import { dieView } from "../present/die-view.js";
import { kindOfDie } from "../present/tray.js";
import { newDie } from "../rolling/die.js";
import { diceSoNiceAnimates } from "./dice-so-nice.js";
import { isOn } from "./settings.js";
import { loadTemplates, renderElement } from "./templates.js";

const TUMBLING = "dicewright-tumbling";
/** The longest that a card's dice take: one throw, and three waves of added dice. */
const CARD_MS = 950;
const THROW_MS = 500;
/** How long after its creation a message can still be drawn for the first time. */
const FRESH_MS = 1500;

const fresh = new Set<string>();

export function noteNewMessage({ id }: ChatMessage): void {
  if (!id) return;
  fresh.add(id);
  setTimeout(() => fresh.delete(id), FRESH_MS);
}

/** Whether a message was made a moment ago, as against loaded or changed. */
export const isFresh = ({ id }: ChatMessage): boolean => fresh.has(id ?? "");

export function noteChangedMessage({ id }: ChatMessage): void {
  fresh.delete(id ?? "");
}

function mayMove(element: HTMLElement): boolean {
  const reduced = (element.ownerDocument.defaultView ?? window).matchMedia("(prefers-reduced-motion: reduce)").matches;
  return !reduced && !game.settings.get("core", "photosensitiveMode");
}

/** For each roll that has been drawn: how often it had been changed, and until when its last change is news. */
const drawn = new Map<string, { changes: number; until: number }>();

function isJustChanged(key: string, changes: number): boolean {
  const known = drawn.get(key) ?? { changes, until: 0 };
  const now = changes > known.changes ? { changes, until: Date.now() + FRESH_MS } : known;
  drawn.set(key, now);
  return Date.now() < now.until;
}

/** Only for a card whose content this user may see. After a change, only its new dice tumble. */
export function tumble(
  card: HTMLElement,
  message: ChatMessage,
  { roll, changes }: { roll: number; changes: number },
): void {
  const isChanged = isJustChanged(`${message.id} ${roll}`, changes);
  if (!(isFresh(message) || isChanged) || !isOn("animation") || !mayMove(card) || diceSoNiceAnimates(message)) return;
  card.classList.add(TUMBLING);
  setTimeout(() => card.classList.remove(TUMBLING), CARD_MS);
}

/** A number of sides, `"F"` or `"c"`; or that with the face to land on. */
export type AnimatedDie = number | "F" | "c" | { sides: number | "F" | "c"; face?: number | null };
export type AnimatedDice = AnimatedDie | AnimatedDice[];
export type Faces = number | Faces[];

type Order = "together" | "sequence";

export interface AnimationOptions {
  /**
   * In a `sequence`, each entry of a list lands before the next starts. One order is for the outermost list,
   * and a list of orders has one for each level of nesting. Deeper lists are thrown together.
   */
  order?: Order | Order[];
  style?: "pictures" | "text";
  /** 2 is twice as fast. */
  speed?: number;
}

const MOST_DICE = 1000;
const DEEPEST = 10;

interface Staged {
  faces: Faces;
  view: object;
  /** The throw after its last. */
  until: number;
}

/** `wave` is the throw that these dice start with. */
async function stage(
  dice: AnimatedDice,
  orders: Order[],
  wave: number,
  count: { dice: number },
  depth = 0,
): Promise<Staged> {
  if (depth > DEEPEST || count.dice > MOST_DICE) throw badInput("dice");
  if (Array.isArray(dice)) {
    const members: Staged[] = [];
    for (const each of dice) {
      const start = orders[depth] === "sequence" ? (members.at(-1)?.until ?? wave) : wave;
      members.push(await stage(each, orders, start, count, depth + 1));
    }
    return {
      faces: members.map(({ faces }) => faces),
      view: { group: members.map(({ view }) => view), isGroup: true },
      until: Math.max(wave, ...members.map(({ until }) => until)),
    };
  }
  count.dice++;
  const { sides, face: given } = typeof dice === "object" && dice !== null ? dice : { sides: dice, face: undefined };
  const of = kindOfDie(sides);
  if (!Number.isSafeInteger(of.sides) || of.sides < 1) throw badInput("sides");
  const { lowest, highest } =
    of.kind === "fate"
      ? fixedShape({ kind: "fate", sparse: false })
      : of.kind === "coin"
        ? fixedShape({ kind: "coin" })
        : numbered(of.sides);
  const face = given ?? (await new foundry.dice.Roll(`1d${sides}`).evaluate({ allowInteractive: false })).total;
  if (!Number.isInteger(face) || face < lowest || face > highest) throw badInput("face");
  return { faces: face, view: { die: dieView(newDie(face), of, wave) }, until: wave + 1 };
}

const running = new WeakMap<HTMLElement, AbortController>();

/** Takes away the dice that `animate` put into an element. If they are still tumbling, its promise resolves now. */
export function clearAnimation(element: HTMLElement): void {
  running.get(element)?.abort();
  element.querySelector(":scope > .dicewright-stage")?.remove();
}

/** Tumbles dice inside an element, and resolves with their faces in the shape that they were given. */
export async function animate(
  element: HTMLElement,
  dice: AnimatedDice,
  options: AnimationOptions = {},
): Promise<Faces> {
  const { order = "together", style = "pictures", speed = 1 } = options;
  if (!element?.ownerDocument) throw badInput("element");
  if (!(speed > 0)) throw badInput("speed");
  const orders = [order].flat();
  if (orders.some((each) => each !== "together" && each !== "sequence")) throw badInput("order");
  if (style !== "pictures" && style !== "text") throw badInput("style");
  clearAnimation(element);
  const control = new AbortController();
  running.set(element, control);

  const { faces, view, until: throws } = await stage(dice, orders, 0, { dice: 0 });
  await loadTemplates();
  if (control.signal.aborted) return faces;
  const root = renderElement("stage", { ...view, root: true, text: style === "text" }, element.ownerDocument);
  element.append(root);
  if (!mayMove(element)) return faces;

  root.style.setProperty("--dicewright-throw", `${THROW_MS / speed}ms`);
  root.classList.add(TUMBLING);
  await new Promise((resolve) => {
    setTimeout(resolve, (throws * THROW_MS) / speed);
    control.signal.addEventListener("abort", resolve);
  });
  root.classList.remove(TUMBLING);
  return faces;
}
