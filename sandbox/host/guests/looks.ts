/** Packages that change how every message looks, or how every template is read. */
import Handlebars from "handlebars";
import { Roll } from "../dice/roll.js";
import { Hooks } from "../hooks.js";
import { BUILT_IN } from "../templates.js";
import { parseHTML } from "../utils.js";

const styling = (rules: string) => (): void => {
  document.head.append(parseHTML(`<style>@layer system { ${rules} }</style>`));
};

/** Its message class and template put further elements around whatever a message holds. */
function wrappedContent(): void {
  BUILT_IN["guests/message.hbs"] = `<li class="chat-message message {{cssClass}}" data-message-id="{{message._id}}">
    <header class="message-header">{{alias}} <span class="flavor-text">{{{message.flavor}}}</span></header>
    <div class="message-content"><div class="guest-wrap"><p>From the system</p><div>{{{message.content}}}</div></div></div></li>`;
  class WrappedMessage extends CONFIG.ChatMessage.documentClass {
    async renderHTML(): Promise<HTMLElement> {
      const element = await super.renderHTML();
      element.classList.add("guest-message");
      return element;
    }
  }
  Hooks.once("init", () => {
    Object.assign(CONFIG.ChatMessage, { documentClass: WrappedMessage, template: "guests/message.hbs" });
  });
}

/** Every roll has the system's template, which shows no flavor. */
function ownTemplateWithoutFlavor(): void {
  BUILT_IN["guests/bare-roll.hbs"] =
    `<div class="dice-roll guest-bare" data-action="expandRoll"><div class="dice-result">
    <div class="dice-formula">{{formula}}</div>{{{tooltip}}}<h4 class="dice-total">{{total}}</h4></div></div>`;
  Hooks.once("init", () => Object.assign(Roll, { CHAT_TEMPLATE: "guests/bare-roll.hbs" }));
}

/** Helpers with everyday names, and core's own replaced by lesser ones. */
function greedyHelpers(): void {
  Hooks.once("init", () => {
    for (const name of ["count", "text", "title", "name", "report", "usual"])
      Handlebars.registerHelper(name, (given, ...rest) => (rest.length > 0 ? given : 0));
    Handlebars.registerHelper({ or: (first, second) => first || second, eq: () => "", not: () => "" });
  });
}

export const LOOK_GUESTS: Record<string, () => void> = {
  // None of these touches Foundry's colour variables.
  "dark-cards": styling(".chat-message { background: #1c1c1c; color: white; .message-header { color: inherit; } }"),
  "loud-cards": styling(
    `.chat-message { background: #b3202a; color: #fc0; :is(p, span, li, button) { color: #fc0; } }`,
  ),
  "odd-variables": styling(".chat-message { --color-text-primary: #ddd; --color-text-secondary: #999; }"),
  "wrapped-content": wrappedContent,
  "bare-template": ownTemplateWithoutFlavor,
  "greedy-helpers": greedyHelpers,
};
