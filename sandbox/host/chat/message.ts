import { Roll } from "../dice/roll.js";
import { Document } from "../documents.js";
import { Hooks } from "../hooks.js";
import { sanitize } from "../sanitize.js";
import { renderTemplate } from "../templates.js";
import { deprecated, escapeHTML, isV14, parseHTML } from "../utils.js";
import { INLINE_ROLL, TextEditor } from "./inline.js";
import { applyMode, currentMode, modeOfCommand } from "./modes.js";

const asStored = (roll: unknown): string => (typeof roll === "string" ? roll : JSON.stringify(roll));

export class ChatMessage extends Document {
  static documentName = "ChatMessage";
  static collectionName = "messages";
  static defaults = {
    type: "base",
    content: "",
    flavor: "",
    rolls: [],
    whisper: [],
    blind: false,
    speaker: {},
    system: {},
  };

  static get implementation(): typeof ChatMessage {
    return CONFIG.ChatMessage.documentClass;
  }

  prepare(): void {
    const source = this._source;
    Object.assign(source, {
      author: source.author ?? game.userId,
      content: String(source.content),
      rolls: source.rolls.map(asStored),
    });
    super.prepare();
    this.author = game.users.get(source.author);
    this.rolls = source.rolls.flatMap((json: string) => {
      try {
        return Roll.fromData(JSON.parse(json));
      } catch (error) {
        console.error(`A roll of message ${this.id} could not be loaded.`, error);
        return [];
      }
    });
  }

  get isRoll(): boolean {
    return this.rolls.length > 0;
  }

  get alias(): string {
    return this.speaker.alias ?? this.author?.name ?? "";
  }

  get isAuthor(): boolean {
    return this._source.author === game.userId;
  }

  get visible(): boolean {
    return this.whisper.length === 0 || this.isRoll || this.isAuthor || this.whisper.includes(game.userId);
  }

  get isContentVisible(): boolean {
    if (!this.isRoll || this.whisper.length === 0) return this.visible;
    return this.whisper.includes(game.userId) || (this.isAuthor && !this.blind);
  }

  getRollData(): Loose {
    return (ChatMessage.getSpeakerActor(this.speaker) ?? this.author?.character)?.getRollData() ?? {};
  }

  async _preCreate({ rollMode, messageMode }: Loose): Promise<void> {
    const source = this._source;
    if (source.rolls.some((json: string) => !JSON.parse(json).evaluated))
      throw new Error("Rolls in a ChatMessage must be evaluated.");
    if (rollMode && isV14()) deprecated("The rollMode option");
    const mode = isV14() ? (messageMode ?? (rollMode && modeOfCommand(rollMode))) : this.isRoll && rollMode;
    if (mode) applyMode(source, mode === "roll" ? currentMode() : mode);
    for (const [written] of [...source.content.matchAll(INLINE_ROLL)]) {
      const anchor = await TextEditor.implementation.enrichHTML(written, {
        rollData: this.getRollData(),
        custom: false,
      });
      source.content = source.content.replace(written, () => anchor);
    }
    this.updateSource({ timestamp: Date.now() });
  }

  _clean(): void {
    const { content, flavor, rolls } = this._source;
    Object.assign(this._source, {
      content: sanitize(String(content)),
      flavor: sanitize(flavor ?? ""),
      rolls: rolls.map(asStored),
    });
  }

  async renderHTML(): Promise<HTMLElement> {
    let content = await TextEditor.implementation.enrichHTML(this.content, { rollData: this.getRollData() });
    const isPrivate = !this.isContentVisible;
    if (this.isRoll && (isPrivate || !/<[a-z]/i.test(content))) {
      const cards = await Promise.all(
        this.rolls.map((roll: Loose) => roll.render(isPrivate ? { isPrivate } : { isPrivate, message: this })),
      );
      content = cards.join("");
    }
    const flavor = isPrivate ? `${escapeHTML(this.author.name)} privately rolled some dice` : this.flavor;
    const context = {
      message: { ...this.toObject(), content, flavor },
      alias: this.alias,
      time: new Date(this.timestamp).toLocaleTimeString([], { timeStyle: "short" }),
      cssClass: [this.whisper.length > 0 && "whisper", this.blind && "blind"].filter(Boolean).join(" "),
    };
    const element = parseHTML(await renderTemplate(CONFIG.ChatMessage.template, context));
    Hooks.callAll("renderChatMessageHTML", this, element, context);
    return element;
  }

  /** From the given token, the given actor, the first selected token, the user's character or the user. */
  static getSpeaker({ actor: given, token: givenToken, alias }: Loose = {}): Loose {
    const token = givenToken ?? (given ? undefined : canvas.tokens.controlled[0]?.document);
    const actor = token?.actor ?? given ?? game.user.character;
    const name = alias ?? token?.name ?? actor?.name ?? game.user.name;
    return { scene: token?.parent.id ?? null, actor: actor?.id ?? null, token: token?.id ?? null, alias: name };
  }

  static getSpeakerActor(speaker: Loose): Loose {
    return canvas.tokens.get(speaker?.token)?.actor ?? game.actors.get(speaker?.actor) ?? null;
  }
}

/** Each version has its own name for this, and v14 still answers to the old one with a warning. */
export function installModeMethods(): void {
  const applyRollMode = (data: Loose, mode: string) => {
    if (isV14()) deprecated("ChatMessage.applyRollMode");
    return applyMode(data, mode === "roll" ? currentMode() : isV14() ? modeOfCommand(mode) : mode);
  };
  const applyCurrentMode = (data: Loose, mode = currentMode()) => applyMode(data, mode);
  const methods = { applyRollMode, ...(isV14() && { applyMode: applyCurrentMode }) };
  Object.assign(ChatMessage, methods);
  for (const [name, apply] of Object.entries(methods)) {
    ChatMessage.prototype[name] = function (mode: string) {
      this.updateSource(apply(this.toObject(), mode));
    };
  }
}
