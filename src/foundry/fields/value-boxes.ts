/** The boxes in which a user gives a rule's values: what they hold, and what each character last had in them. */

import type { FilledGame } from "../../present/forms/tray.js";
import type { ParameterListing } from "../../present/words/rule-words.js";
import { inTurn } from "../base/in-turn.js";
import type { Speaker } from "../messages/speakers.js";

/** What is in a control of `value-field.hbs`. A checkbox is 1 or 0. */
export const textIn = ({ type, checked, value }: HTMLInputElement): string =>
  type === "checkbox" ? String(Number(checked)) : value.trim();

/** The same for all of them, by the name of each. */
export function valuesIn(root: HTMLElement): [name: string, text: string][] {
  const controls = root.querySelectorAll<HTMLInputElement>("[data-value]");
  return Array.from(controls, (control) => [control.dataset.value ?? "", textIn(control)]);
}

export const textBoxesIn = (form: HTMLElement): HTMLInputElement[] => [
  ...form.querySelectorAll<HTMLInputElement>('[type="text"][data-value]'),
];

export const boxNamed = (root: HTMLElement, name: string): HTMLInputElement | null =>
  root.querySelector(`[data-value="${CSS.escape(name)}"]`);

export const labelOfBox = (root: HTMLElement, name: string): string =>
  boxNamed(root, name)?.labels?.[0]?.querySelector("span")?.textContent ?? name;

type Remembered = [game: string, values: [name: string, text: string][]];

const MOST_REMEMBERED = 200;

/** A game, as one character plays it. By default, that is the selected one. */
const keyFor = (name: string, { actor }: Speaker = ChatMessage.getSpeaker()): string => `${actor ?? ""} ${name}`;

function remembered(): Remembered[] {
  const { games } = Object(game.settings.get("dicewright", "boxes"));
  return Array.isArray(games) ? games.filter((each) => Array.isArray(each?.[1])) : [];
}

export async function rememberBoxes({ listing, values }: FilledGame, speaker?: Speaker): Promise<void> {
  const key = keyFor(listing.name, speaker);
  await inTurn(game.settings, () => {
    const games = remembered().filter(([other]) => other !== key);
    games.push([key, [...values]]);
    return game.settings.set("dicewright", "boxes", { version: 1, games: games.slice(-MOST_REMEMBERED) });
  });
}

/** What a box starts with: its default, or else 0 or the first choice for a required checkbox or list. */
export function firstText({ default: usual, optional, kind, choices }: ParameterListing): string {
  const shown = optional ? undefined : kind === "switch" ? 0 : choices?.[0]?.value;
  return String(usual ?? shown ?? "");
}

/** What a character last had in the boxes of a game. */
export function lastBoxes(name: string, speaker?: Speaker): Map<string, string> {
  const boxes = new Map(remembered()).get(keyFor(name, speaker))?.filter(Array.isArray) ?? [];
  return new Map(boxes.map(([box, text]) => [box, String(text)]));
}
