/** The tokens of one scene. Nothing draws them. */

import { Actor } from "./documents.js";
import { Hooks } from "./hooks.js";

export interface TokenData {
  id: string;
  name: string;
  actorId: string;
  /** Without a link, the token has a copy of the actor to itself, under the same id. */
  actorLink?: boolean;
  hidden?: boolean;
}

export class Token {
  readonly document: Loose;
  controlled = false;

  constructor(private readonly data: TokenData) {
    const base = game.actors.get(data.actorId);
    const actor = data.actorLink || !base ? base : new Actor(base.toObject());
    this.document = { ...data, parent: { id: "scene" }, actor };
    if (actor !== base) actor.token = this.document;
  }

  get name(): string {
    return this.data.name;
  }

  get actor(): Actor | null {
    return this.document.actor ?? null;
  }

  get visible(): boolean {
    return game.user.isGM || !this.data.hidden;
  }

  get isOwner(): boolean {
    return !!this.actor?.testUserPermission(game.user, "OWNER");
  }

  control({ releaseOthers = true } = {}): boolean {
    if (!this.isOwner) return false;
    if (releaseOthers) for (const other of canvas.tokens.controlled) other.release();
    this.controlled = true;
    Hooks.callAll("controlToken", this, true);
    return true;
  }

  release(): void {
    this.controlled = false;
    Hooks.callAll("controlToken", this, false);
  }
}

export function installCanvas(tokens: TokenData[]): void {
  const placeables = tokens.map((data) => new Token(data));
  const layer = {
    placeables,
    get controlled() {
      return placeables.filter((token) => token.controlled);
    },
    get: (id: string) => placeables.find(({ document }) => document.id === id),
  };
  Object.assign(globalThis, { canvas: { tokens: layer } });
}
