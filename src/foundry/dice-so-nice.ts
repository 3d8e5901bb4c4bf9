/** Dice So Nice, the module that throws 3D dice. */

interface Dice3d {
  isEnabled?(): boolean;
  showForRoll?(roll: Roll.Any, user: User, forAll: boolean, to: string[] | null, blind: boolean, id: unknown): unknown;
}

const dice3d = (): Dice3d | undefined => Reflect.get(game, "dice3d");

export function diceSoNiceAnimates(message: ChatMessage): boolean {
  return !!Reflect.get(message, "_dice3danimating") || (!!dice3d() && (dice3d()?.isEnabled?.() ?? true));
}

/** After an update it shows only rolls that were added to the end of a message. Any other new dice it must be told of. */
export function showNewDice(roll: Roll.Any, message: ChatMessage): void {
  const readers = [...message.whisper, ...(message.blind ? [] : [message.author?.id])].filter((id) => !!id);
  const audience = message.whisper.length > 0 ? readers.map(String) : null;
  dice3d()?.showForRoll?.(roll, game.user, true, audience, !message.isContentVisible, message.id);
}
