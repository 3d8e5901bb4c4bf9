import { Hooks } from "../hooks.js";
import { find, isV14, parseHTML } from "../utils.js";
import { processMessage } from "./commands.js";
import { installContextMenu } from "./context-menu.js";
import { createInput } from "./input.js";
import type { ChatMessage } from "./message.js";
import { currentMode, modeSetting } from "./modes.js";
import { PoppedOutLog } from "./popouts.js";

const BACKLOG = 100;
const NOTICE_MS = 5000;

export class ChatLog {
  readonly element = find("#chat");
  private readonly log = find("#chat .chat-log");
  private readonly input = createInput((text) => this.processMessage(text));
  private readonly modes = parseHTML(
    `<div id="${isV14() ? "message-modes" : "roll-privacy"}" role="group" aria-label="Roll mode"></div>`,
  );
  private readonly controls = parseHTML('<div id="chat-controls"></div>');
  /** Messages are drawn one at a time, so that they stay in order. */
  private drawing: Promise<unknown> = Promise.resolve();
  /** Only scrolling changes this. The log watches neither its own size nor its messages'. */
  isAtBottom = true;
  popout: PoppedOutLog | undefined;

  async render(): Promise<void> {
    for (const [mode, { label }] of Object.entries<Loose>(isV14() ? CONFIG.ChatMessage.modes : CONFIG.Dice.rollModes)) {
      const button = parseHTML(
        `<button type="button" data-mode="${mode}" title="${label}">${mode === "ic" ? "IC" : label}</button>`,
      );
      button.addEventListener("click", () => game.settings.set("core", modeSetting(), mode));
      this.modes.append(button);
    }
    this.controls.append(this.modes);
    this.showMode();
    this.placeInput();
    installContextMenu(this, this.log);

    for (const area of [this.log, find("#chat-notifications")]) {
      area.addEventListener("click", (event) => {
        const control = (event.target as Element).closest<HTMLElement>("[data-action]");
        if (control?.dataset.action !== "expandRoll") return;
        event.preventDefault();
        control.classList.toggle("expanded");
      });
    }
    this.log.addEventListener("scroll", () => {
      this.isAtBottom = this.log.scrollHeight - this.log.scrollTop - this.log.clientHeight < 2;
    });
    const copiesOf = (message: ChatMessage) =>
      document.querySelectorAll(`:is(#chat, #chat-notifications) .chat-message[data-message-id="${message.id}"]`);
    Hooks.on("createChatMessage", (message) => this.queue(() => this.post(message, true)));
    Hooks.on("updateChatMessage", (message) =>
      this.queue(() => Promise.all([...copiesOf(message)].map((old) => this.redraw(message, old)))),
    );
    Hooks.on("deleteChatMessage", (message) => {
      for (const copy of copiesOf(message)) copy.remove();
    });
    for (const message of game.messages.contents.slice(-BACKLOG)) this.queue(() => this.post(message, false));
    await this.drawing;
    this.scrollBottom();
  }

  processMessage(text: string, options?: object): Promise<Loose> {
    return processMessage(this, text, options);
  }

  scrollBottom({ popout = false } = {}): void {
    this.log.scrollTop = this.log.scrollHeight;
    if (popout) this.popout?.scrollBottom();
  }

  async renderPopout(): Promise<void> {
    this.popout = await new PoppedOutLog().render({ force: true });
  }

  showMode(): void {
    for (const button of this.modes.querySelectorAll("button"))
      button.ariaPressed = String(button.dataset.mode === currentMode());
  }

  /** The input goes to the chat tab if that is showing, and otherwise floats. Its siblings stay behind. */
  placeInput(): void {
    const previousParent = this.input.parentElement;
    find(this.element.hidden ? "#chat-notifications" : "#chat .chat-form").append(this.controls, this.input);
    const elements = {
      "#chat-message": this.input,
      "#chat-controls": this.controls,
      [`#${this.modes.id}`]: this.modes,
    };
    Hooks.callAll("renderChatInput", this, elements, { previousParent });
    if (this.isAtBottom) this.scrollBottom();
  }

  private queue(draw: () => Promise<unknown>): void {
    this.drawing = this.drawing.then(draw).catch((error) => console.error("A chat message could not be drawn.", error));
  }

  private async post(message: ChatMessage, isNew: boolean): Promise<void> {
    if (!message.visible) return;
    this.log.append(await message.renderHTML());
    if (isNew && (this.isAtBottom || message.isAuthor)) this.scrollBottom();
    if (!isNew || !this.element.hidden) return;
    const notice = await message.renderHTML();
    find("#chat-notifications .chat-log").append(notice);
    this.expire(message);
  }

  /** Only the pointer keeps a notification. The focus does not. */
  private expire(message: ChatMessage): void {
    setTimeout(() => {
      const notice = document.querySelector(`#chat-notifications [data-message-id="${message.id}"]`);
      if (notice?.matches(":hover")) this.expire(message);
      else notice?.remove();
    }, NOTICE_MS);
  }

  private async redraw(message: ChatMessage, old: Element): Promise<void> {
    const element = await message.renderHTML();
    const before = old.querySelectorAll(".dice-roll");
    for (const [index, card] of element.querySelectorAll(".dice-roll").entries()) {
      // By position, and a card in a new position comes up open.
      card.classList.toggle("expanded", before[index]?.classList.contains("expanded") ?? true);
    }
    old.replaceWith(element);
  }
}
