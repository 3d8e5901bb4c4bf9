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

/** Notes in `game.dice3d.shown` the faces that 3D dice would show. */
function threeDimensionalDice(): void {
  const shown: number[][] = [];
  const counts = new Map<string, number>();
  const showForRoll = async ({ dice }: Loose) =>
    shown.push(
      dice.flatMap(({ results }: Loose) => results.flatMap(({ result, hidden }: Loose) => (hidden ? [] : result))),
    );
  const showNewRolls = ({ id, rolls, isContentVisible }: Loose) => {
    if (isContentVisible) rolls.slice(counts.get(id) ?? 0).forEach(showForRoll);
    counts.set(id, rolls.length);
  };
  Hooks.once("ready", () => Object.assign(game, { dice3d: { shown, showForRoll, isEnabled: () => true } }));
  Hooks.on("createChatMessage", showNewRolls);
  Hooks.on("updateChatMessage", showNewRolls);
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
  "wrapper-library": wrapperLibrary,
};
