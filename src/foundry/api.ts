/** The module's `api`: the library, made aware of this Foundry, and what only Foundry can do. */
import * as library from "../index.js";
import type { Host } from "../notation/parse/host.js";
import type { Band } from "../rules/bands.js";
import { animate, clearAnimation } from "./animation.js";
import { visibleRolls } from "./chat/export.js";
import { postOdds } from "./chat/odds-card.js";
import { type PostOptions, postFormula } from "./chat/post.js";
import { postSheet, postTable } from "./chat/tables.js";
import { host } from "./dice/registry.js";
import { attachPreview } from "./fields/attach.js";
import { PAGE_BUDGET } from "./odds-cache.js";
import { rollClass } from "./roll-class.js";
import { selfCheck } from "./self-check/dialog.js";

/** Rolls through Foundry's dice and posts the card, in the current roll mode. */
function toChat(
  input: library.RollInput,
  options: PostOptions & { bands?: readonly Band[] } = {},
): Promise<ChatMessage | undefined> {
  return options.bands ? postTable(input, options.bands, options) : postFormula(library.toFormula(input), options);
}

const foundryOnly = {
  toChat,
  sheetToChat: postSheet,
  oddsToChat: postOdds,
  visibleRolls,
  attachPreview,
  animate,
  clearAnimation,
  selfCheck,
};

export type Api = typeof library & typeof foundryOnly & { Roll: typeof Roll };

/** The library cannot run a system's modifiers, so here `adv` and `dis` keep the library's meaning. */
const rollingHost = (): Host => ({
  ...host,
  modifierKeys: (carrier, letter) => host.modifierKeys(carrier, letter).filter((key) => key !== "adv" && key !== "dis"),
});

/** Foundry's random source, read the way its own dice read it. */
const foundryDie = (sides: number): number => Math.ceil((1 - CONFIG.Dice.randomUniform()) * sides);

function withDefaults<Call extends (input: never, options?: never) => unknown>(
  call: Call,
  defaults: (options: library.RollOptions) => object,
): Call {
  // The wrapper has the same overloads as what it wraps, which TypeScript cannot say.
  return ((input: never, options?: library.RollOptions) =>
    call(input, { ...defaults(options ?? {}), ...options } as never)) as Call;
}

export function createApi(): Api {
  const reading = () => ({ host });
  const rolling = ({ seed }: library.RollOptions) => ({
    host: rollingHost(),
    ...(seed === undefined && { dice: foundryDie }),
  });
  return {
    ...library,
    roll: withDefaults(library.roll, rolling),
    rollSheet: withDefaults(library.rollSheet, rolling),
    odds: withDefaults(library.odds, () => ({ host, budget: PAGE_BUDGET })),
    check: withDefaults(library.check, reading),
    parse: withDefaults(library.parse, reading),
    translate: withDefaults(library.translate, reading),
    ...foundryOnly,
    Roll: rollClass(),
  };
}
