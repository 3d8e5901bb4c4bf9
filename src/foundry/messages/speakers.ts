/** Who speaks in a message, and who may roll for them. */

import type { RollData } from "../../notation/parse/data.js";

export type Speaker = ChatMessage.SpeakerData;

export function dataOf(speaker: Speaker | undefined): RollData {
  return ((speaker && ChatMessage.getSpeakerActor(speaker)) ?? game.user.character)?.getRollData() ?? {};
}

export const nameOfSpeaker = ({ speaker, author }: ChatMessage): string => speaker.alias || (author?.name ?? "?");

/** Whether the user is a game master or owns the speaker's actor. */
export function mayRollFor(user: User | null, speaker: Speaker): boolean {
  return !!user && (user.isGM || !!ChatMessage.getSpeakerActor(speaker)?.testUserPermission(user, "OWNER"));
}

/** A linked token is its actor, and any other has an actor of its own. A user without either speaks as themselves. */
export const whoSpeaks = (speaker: Speaker, user: User | null): Actor | User | string | null =>
  ChatMessage.getSpeakerActor(speaker) ?? speaker.token ?? speaker.actor ?? user;

export interface Portrait {
  image: string | undefined;
  /** With no image, a letter on a colour that goes with the name. */
  initial: string;
  hue: number;
}

/** A monster's picture is kept from those who may not open its sheet. */
export function portraitOf(speaker: Speaker, name: string = speaker.alias ?? ""): Portrait {
  const actor = ChatMessage.getSpeakerActor(speaker);
  const image =
    actor && (actor.hasPlayerOwner || actor.testUserPermission(game.user, "LIMITED")) ? actor.img : undefined;
  const letters = [...name];
  return {
    image: image && !image.endsWith("mystery-man.svg") ? image : undefined,
    initial: letters[0]?.toUpperCase() ?? "",
    hue: letters.reduce((sum, letter) => (sum * 31 + (letter.codePointAt(0) ?? 0)) % 360, 0),
  };
}

export const speakerOfUser = (): Speaker => ({ alias: game.user.name, scene: null, actor: null, token: null });
