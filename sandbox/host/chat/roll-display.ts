/** The part of Roll that shows it: cards, tooltips, anchors and messages. */
import { Roll } from "../dice/roll.js";
import { renderTemplate } from "../templates.js";
import { deprecated, isV14, parseHTML } from "../utils.js";
import { applyMode, currentMode, isBlind, modeOfCommand } from "./modes.js";

const display: ThisType<Loose> = {
  getTooltip() {
    return renderTemplate(this.constructor.TOOLTIP_TEMPLATE, {
      parts: this.dice.map((die: Loose) => die.getTooltipData()),
    });
  },

  async _prepareChatRenderContext({ flavor, isPrivate = false }: Loose = {}) {
    if (isPrivate) return { formula: "???", flavor: null, user: game.userId, tooltip: "", total: "?" };
    const total = Math.round(this.total * 100) / 100;
    return {
      formula: this._formula,
      flavor: flavor ?? this.options.flavor,
      user: game.userId,
      tooltip: await this.getTooltip(),
      total,
    };
  },

  async render({ template, ...options }: Loose = {}) {
    if (!this._evaluated) await this.evaluate({ allowInteractive: !options.isPrivate });
    return renderTemplate(template ?? this.constructor.CHAT_TEMPLATE, await this._prepareChatRenderContext(options));
  },

  async toMessage(data: Loose = {}, { rollMode, messageMode, create = true }: Loose = {}) {
    if (rollMode && isV14()) deprecated("The rollMode option");
    const asked = isV14() ? (messageMode ?? (rollMode && modeOfCommand(rollMode))) : rollMode;
    const mode = !asked || asked === "roll" ? currentMode() : asked;
    if (!this._evaluated) await this.evaluate({ allowInteractive: !isBlind(mode) });
    const message = applyMode(
      { author: game.userId, content: String(this.total), sound: "sounds/dice.wav", ...data, rolls: [this] },
      mode,
    );
    return create ? foundry.documents.ChatMessage.create(message) : message;
  },

  toAnchor({ label, classes = [], dataset = {} }: Loose = {}) {
    const anchor = parseHTML('<a class="inline-roll inline-result"><i class="fa-solid fa-dice-d20"></i></a>');
    anchor.classList.add(...classes);
    Object.assign(
      anchor.dataset,
      { roll: escape(JSON.stringify(this)), tooltip: this.formula, tooltipText: this.formula },
      dataset,
    );
    anchor.append(label ? `${label}: ${this.total}` : String(this.total));
    return anchor;
  },
};

async function expandInlineResult(anchor: HTMLElement): Promise<void> {
  const roll: Loose = Roll.fromJSON(unescape(anchor.dataset.roll ?? ""));
  const tooltip = parseHTML(`<div>${await roll.getTooltip()}</div>`).querySelector<HTMLElement>(".dice-tooltip");
  if (!tooltip) return;
  tooltip.popover = "manual";
  anchor.append(tooltip);
  anchor.classList.add("expanded");
  tooltip.showPopover();
  const { left, top, bottom } = anchor.getBoundingClientRect();
  const fitsBelow = bottom + tooltip.offsetHeight < innerHeight;
  tooltip.style.left = `${Math.min(left, innerWidth - tooltip.offsetWidth - 8)}px`;
  tooltip.style.top = `${fitsBelow ? bottom + 4 : top - tooltip.offsetHeight - 4}px`;
}

function collapseInlineResult(anchor: HTMLElement): void {
  anchor.querySelector(".dice-tooltip")?.remove();
  anchor.classList.remove("expanded");
}

export function installRollDisplay(): void {
  Object.assign(Roll.prototype, display);
  Object.assign(Roll, { expandInlineResult, collapseInlineResult });
}
