/** Named rolls, saved for each user. */

import { inTurn } from "../base/in-turn.js";

export interface Favourite {
  name: string;
  formula: string;
}

export function isFavourite(value: unknown): value is Favourite {
  const { name, formula } = Object(value);
  return typeof name === "string" && typeof formula === "string";
}

/** A damaged entry is passed over, and the rest still work. */
export function favourites(): Favourite[] {
  const { rolls } = Object(game.settings.get("dicewright", "favourites"));
  return Array.isArray(rolls) ? rolls.filter(isFavourite) : [];
}

function changeFavourites(change: (rolls: Favourite[]) => Favourite[]): Promise<unknown> {
  return inTurn(game.settings, () =>
    game.settings.set("dicewright", "favourites", { version: 1, rolls: change(favourites()) }),
  );
}

/** If another roll has the name already, that one stays, and this one gets a number. */
export async function addFavourite({ name, formula }: Favourite): Promise<void> {
  await changeFavourites((rolls) => {
    const formulaOf = (wanted: string) => rolls.find((each) => each.name === wanted)?.formula;
    let free = name;
    for (let number = 2; (formulaOf(free) ?? formula) !== formula; number++) free = `${name} (${number})`;
    return formulaOf(free) ? rolls : [...rolls, { name: free, formula }];
  });
}

export async function forgetFavourite({ name }: Favourite): Promise<void> {
  await changeFavourites((rolls) => rolls.filter((each) => each.name !== name));
}
