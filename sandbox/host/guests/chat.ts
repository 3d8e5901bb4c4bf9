/** Packages that change how messages are made, or that watch them. */
import { rollCommand } from "../chat/commands.js";
import { ChatLog } from "../chat/log.js";
import { Die } from "../dice/dice.js";
import { Roll } from "../dice/roll.js";
import { Hooks } from "../hooks.js";
import { parseHTML } from "../utils.js";

/** A log that reads whatever looks like damage with a grammar of its own, which throws unknown signs away. */
function ownGrammar(): void {
  class DamageRoll extends Roll {
    static parse(formula: string): Loose[] {
      const [, number, faces] = /^(\d+)d(4|6|8|10|12)(?!\d)\S*$/.exec(formula) ?? [];
      return number ? [new Die({ number: Number(number), faces: Number(faces) })] : [];
    }
  }
  class DamageLog extends ChatLog {
    async processMessage(sent: string, options?: object): Promise<Loose> {
      const text = sent.startsWith("<p>") ? (parseHTML(sent).textContent ?? "") : sent;
      const roll: Loose = new DamageRoll(rollCommand(text)?.formula.trim());
      if (roll.terms.length === 0) return super.processMessage(sent, options);
      await roll.evaluate();
      const data = { speaker: foundry.documents.ChatMessage.getSpeaker() };
      return Hooks.call("chatMessage", this, sent, data) ? roll.toMessage(data) : undefined;
    }
  }
  Hooks.once("init", () => {
    CONFIG.Dice.rolls.push(DamageRoll);
    CONFIG.ui.chat = DamageLog;
  });
}

/** A v14 message mode that keeps a roll from players by a flag alone. */
function secretMode(): void {
  const handler = (data: Loose) => foundry.utils.setProperty(data, "flags.secret.fromPlayers", true);
  Hooks.once("init", () => Object.assign(CONFIG.ChatMessage.modes, { secret: { label: "Secret", handler } }));
}

/**
 * Notes in `game.dice3d.shown` the faces that 3D dice would show, and in `throws` whose they are and their colours.
 * They land when `game.dice3d.landing` resolves. Until then, a message that has gained rolls has a class on its cards.
 */
function threeDimensionalDice(): void {
  const counts = new Map<string, number>();
  const gaining = new Set<string>();
  const dice3d = {
    shown: [] as number[][],
    throws: [] as object[],
    landing: Promise.resolve(),
    isEnabled: () => true,
    showForRoll({ dice }: Loose, ...[, , , , , speaker]: Loose[]): Promise<void> {
      const results: Loose[] = dice.flatMap((term: Loose) => term.results);
      dice3d.shown.push(results.filter(({ hidden }) => !hidden).map(({ result }) => result));
      const colours = dice.map(({ options }: Loose) => options.appearance?.background);
      dice3d.throws.push({ actor: speaker?.actor, colours });
      return dice3d.landing;
    },
  };
  const showNewRolls = ({ id, rolls, isContentVisible, speaker }: Loose) => {
    const known = counts.get(id);
    counts.set(id, rolls.length);
    if (known !== undefined && rolls.length > known) gaining.add(id);
    for (const roll of isContentVisible ? rolls.slice(known ?? 0) : [])
      dice3d.showForRoll(roll, game.user, false, null, false, id, speaker);
  };
  Hooks.once("init", () => game.settings.register("dice-so-nice", "disabledForManualRolls", { default: true }));
  Hooks.once("ready", () => Object.assign(game, { dice3d }));
  Hooks.on("createChatMessage", showNewRolls);
  Hooks.on("updateChatMessage", showNewRolls);
  Hooks.on("renderChatMessageHTML", ({ id }, element) => {
    for (const card of gaining.delete(id) ? element.querySelectorAll(".dice-roll") : []) {
      card.classList.add("dsn-hide");
      dice3d.landing.then(() => setTimeout(() => card.classList.remove("dsn-hide")));
    }
  });
}

/** Another dice tray, which empties the input whenever anything is sent. */
function inputEmptier(): void {
  Hooks.on("chatMessage", () => {
    const input: Loose = document.querySelector("#chat-message");
    if (input._write) input._write("");
    else input.value = "";
  });
}

/** Wraps methods by their path, and names the package in any error that passes through. */
function wrapperLibrary(): void {
  game.modules.set("lib-wrapper", { id: "lib-wrapper", active: true });
  const register = (id: string, path: string, wrapper: Loose) => {
    const keys = path.split(".");
    const name = keys.pop() ?? "";
    const owner = keys.reduce((object: Loose, key) => object[key], globalThis);
    const original = owner[name];
    owner[name] = function (...args: unknown[]) {
      try {
        return wrapper.call(this, original.bind(this), ...args);
      } catch (thrown) {
        const error: Loose = thrown;
        if (!error.libwrapper_skip_package_detection) error.message += ` [Detected 1 package: ${id}]`;
        throw error;
      }
    };
  };
  Object.assign(globalThis, { libWrapper: { register } });
}

export const CHAT_GUESTS: Record<string, () => void> = {
  "own-grammar": ownGrammar,
  "secret-mode": secretMode,
  "3d-dice": threeDimensionalDice,
  "input-emptier": inputEmptier,
  "wrapper-library": wrapperLibrary,
};
