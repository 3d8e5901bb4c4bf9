/** Packages that draw a roll's card, or change the one that was drawn. What they add has a class that starts `guest-`. */
import { Die } from "../dice/dice.js";
import { Roll } from "../dice/roll.js";
import { Hooks } from "../hooks.js";
import { BUILT_IN } from "../templates.js";
import { escapeHTML, parseHTML } from "../utils.js";

function onTotals(change: (total: Element, message: Loose) => void): void {
  Hooks.on("renderChatMessageHTML", (message, element) => {
    if (message.isContentVisible) for (const total of element.querySelectorAll(".dice-total")) change(total, message);
  });
}

function countingClicks(html: string): HTMLElement {
  const element = parseHTML(html);
  element.addEventListener("click", (event) => {
    event.stopPropagation();
    element.dataset.clicks = String(Number(element.dataset.clicks ?? 0) + 1);
  });
  return element;
}

/** The message has no flags and only the total as content. The card is drawn when it is shown, with dice to click. */
function ownCard(): void {
  Hooks.on("renderChatMessageHTML", (message, element) => {
    if (!message.isRoll || !message.isContentVisible) return;
    const cards = message.rolls.map((roll: Loose) => {
      const card = parseHTML(`<div class="dice-roll guest-card"><div class="dice-result">
        <div class="dice-formula">${escapeHTML(roll.formula)}</div><div class="dice-tooltip"></div>
        <h4 class="dice-total">${roll.total}</h4></div></div>`);
      const faces: number[] = roll.dice.flatMap((die: Loose) => die.values);
      card.append(...faces.map((face) => countingClicks(`<span class="guest-rerollable">${face} </span>`)));
      return card;
    });
    element.querySelector(".message-content").replaceChildren(...cards);
  });
}

function damageButtons(): void {
  onTotals((total) => {
    total.classList.add("guest-damage");
    total.append(countingClicks('<button type="button" class="guest-apply" aria-label="Apply damage"></button>'));
  });
}

/** Players get only the total of a game master's public roll. `when` decides how soon the rest is taken away. */
const hidingDetails = (when: (hide: () => void) => unknown) => (): void => {
  Hooks.on("renderChatMessageHTML", (message, element) => {
    if (game.user.isGM || !message.author.isGM) return;
    when(() => {
      for (const detail of element.querySelectorAll(".dice-formula, .dice-tooltip")) detail.remove();
    });
  });
};

const replacingTemplate = (key: "CHAT_TEMPLATE" | "TOOLTIP_TEMPLATE", source: string) => (): void => {
  BUILT_IN[`guests/${key}.hbs`] = source;
  Hooks.once("init", () => Object.assign(Roll, { [key]: `guests/${key}.hbs` }));
};

export const CARD_GUESTS: Record<string, () => void> = {
  "own-card": ownCard,
  "own-template": replacingTemplate(
    "CHAT_TEMPLATE",
    `<div class="dice-roll guest-frame" data-action="expandRoll"><div class="dice-result">
      <div class="dice-formula">{{formula}}</div>{{{tooltip}}}<h4 class="dice-total">{{total}}</h4></div></div>`,
  ),
  "own-tooltip": replacingTemplate(
    "TOOLTIP_TEMPLATE",
    '<div class="dice-tooltip">{{#each parts}}<p class="guest-part">{{formula}} gave {{total}}</p>{{/each}}</div>',
  ),
  "own-faces"() {
    Die.prototype.getResultLabel = ({ result }) => `<span class="guest-face">${"•".repeat(result % 7)}</span>`;
  },
  ladder: () => onTotals((total) => total.append(parseHTML('<span class="guest-ladder"> (Heroic)</span>'))),
  "damage-buttons": damageButtons,
  "total-reader": () => onTotals((total) => total.setAttribute("data-guest", String(Number(total.textContent)))),
  "hide-details": hidingDetails((hide) => hide()),
  "hide-details-late": hidingDetails(setTimeout),
};
