/** What a user does in a game's form, wherever that is shown: in the tray, or in the picker of a request. */

import type { RollData } from "../../notation/parse/data.js";
import { countedOn } from "../../present/forms/game-layout.js";
import type { FilledGame } from "../../present/forms/tray.js";
import { valuesIn } from "../fields/value-boxes.js";
import { watchFields } from "../fields/watch-fields.js";
import { inputOf, keyOf, onTakeAway } from "../page/controls.js";
import { countOnDie } from "./games.js";

/** Whoever shows the form, and keeps what is in it. */
export interface GameHolder {
  game(): FilledGame | undefined;
  /** Takes what was typed. Nothing is drawn again, so that the caret stays put. */
  typed(game: FilledGame): void;
  /** Takes what was clicked, and draws the form again. */
  clicked(game: FilledGame): void;
  data(): RollData;
}

const withValues = (game: FilledGame, values: [name: string, text: string][]): FilledGame => ({
  ...game,
  values: new Map([...game.values, ...values]),
});

export const withEmptyPool = (game: FilledGame): FilledGame =>
  withValues(game, game.layout?.pool.map(({ name }) => [name, "0"]) ?? []);

/** A value's box selects its text on focus, so that typing replaces it. */
function selectOnFocus(root: HTMLElement): void {
  root.addEventListener("focusin", (event) => {
    if (inputOf(event).matches("input[data-value]")) inputOf(event).select();
  });
  // A first click would put the caret where it landed, and so undo that.
  root.addEventListener("mousedown", (event) => {
    if (!inputOf(event).matches('[type="text"][data-value]:not(:focus)')) return;
    event.preventDefault();
    inputOf(event).focus();
  });
}

export function watchGameForm(root: HTMLElement, holder: GameHolder): void {
  const recount = (name: string, change: number) => {
    const game = holder.game();
    if (game) holder.clicked(withValues(game, [[name, countedOn(game.values.get(name) ?? "", change)]]));
  };
  root.addEventListener("click", (event) => {
    const { action, subject } = keyOf(event);
    const game = holder.game();
    if (action === "pooled") recount(subject, 1);
    if (action === "more" && game) holder.typed({ ...game, showsMore: !inputOf(event).closest("details")?.open });
  });
  onTakeAway(root, "pooled", (name) => recount(name, -1));
  root.addEventListener("input", (event) => {
    const game = holder.game();
    const form = inputOf(event).closest<HTMLElement>(".dicewright-game-form");
    if (!game || !form) return;
    const typed = withValues(game, valuesIn(form));
    for (const die of form.querySelectorAll<HTMLElement>("[data-count-of]"))
      die.dataset.text = countOnDie(typed.values.get(die.dataset.countOf ?? "") ?? "");
    holder.typed(typed);
  });
  selectOnFocus(root);
  watchFields(root, (field) =>
    field.matches('[type="text"][data-value]') ? { data: holder.data, onlyCompletes: true } : undefined,
  );
}
