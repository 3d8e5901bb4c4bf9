/** The characters that a user can name or pick: to be asked for a roll, or to oppose one. */

import { excerpt } from "../../notation/errors.js";
import { say } from "../../notation/language.js";
import { showList } from "../../present/words/numbers.js";
import type { RequestRow } from "./request.js";

/** A token stands for its own copy of an actor, as each of three goblins does. */
export type Character = Actor | Token;

const actorOf = (character: Character): Actor | null => (character instanceof Actor ? character : character.actor);

export function rowFor(character: Character): RequestRow {
  const actor = actorOf(character);
  const speaker = ChatMessage.getSpeaker(
    character instanceof Actor ? { actor: character } : { token: character.document },
  );
  const owners = game.users.filter((user) => !user.isGM && !!actor?.testUserPermission(user, "OWNER"));
  return { speaker, owners: owners.map(({ id }) => id ?? "") };
}

/** A player who has been given no character has any that they own. */
function playersOwn(): Actor[] {
  const players = game.users.filter(({ isGM }) => !isGM);
  const ownOf = (user: User) =>
    user.character ?? game.actors.filter((actor) => actor.testUserPermission(user, "OWNER"));
  return [...new Set(players.flatMap(ownOf))];
}

export function usualCharacters(): Character[] {
  // Foundry can be run without a canvas, and then has no tokens.
  const selected = canvas?.tokens?.controlled.filter(({ actor }) => actor) ?? [];
  return selected.length > 0 ? selected : playersOwn();
}

/** The characters that this user can pick from, each once: the selected, the players' own, and the tokens in sight. */
export function knownCharacters(): Character[] {
  const inSight = canvas?.tokens?.placeables.filter(({ actor, visible }) => actor && visible) ?? [];
  const all = [...usualCharacters(), ...playersOwn(), ...inSight];
  return all.filter((character, place) => all.findIndex((other) => actorOf(other) === actorOf(character)) === place);
}

/** The characters with this name, or else whose name, or a later word of it, starts so. Several tokens of one name are all meant. */
export function charactersNamed(name: string): Character[] {
  const known = knownCharacters();
  const others = game.actors.filter((actor) => game.user.isGM || actor.hasPlayerOwner);
  const wanted = name.trim().toLowerCase();
  const matches = [
    (text: string) => text === wanted,
    (text: string) => text.startsWith(wanted),
    (text: string) => text.includes(` ${wanted}`),
  ];
  for (const fits of matches) {
    for (const group of [known, others]) {
      const found = group.filter((character) => fits(character.name.toLowerCase()));
      const names = [...new Set(found.map((character) => character.name))];
      if (names.length > 1) throw new Error(say("request.whichName", { name, names: showList(names, "disjunction") }));
      if (found.length > 0) return found;
    }
  }
  const names = [...new Set(known.map((character) => character.name))].slice(0, 12);
  throw new Error(say("request.noName", { name: excerpt(name), names: showList(names) || "–" }));
}
