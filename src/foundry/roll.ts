/** The Roll class that owns our templates, and the card and tooltip of any roll. */

import { prefixOf } from "../notation/dialects/index.js";
import { OWN_FUNCTIONS } from "../notation/functions.js";
import { say } from "../notation/language.js";
import { OWN_KEY } from "../notation/print-modifiers.js";
import { type CardView, cardView } from "../present/card.js";
import { showList } from "../present/numbers.js";
import type { RollResult } from "../rolling/result.js";
import { toResult } from "./dice/to-result.js";
import { squeezed } from "./dice/typed-text.js";
import { guarded } from "./report.js";
import { loadTemplates, renderHTML, templatePath } from "./templates.js";

const LONG_NAME = new RegExp(
  `${OWN_KEY.source}|${[...OWN_FUNCTIONS.keys()].filter((name) => name !== "sizeRoll").join("|")}`,
);

/** Whether the text is in the spelling that Foundry stores for us, and not as a person would write it. */
export const usesLongNames = (formula: string): boolean =>
  !prefixOf(formula) && LONG_NAME.test(formula.replace(/\[.*?\]|#.*|d\{.*?\}|@[\w.-]+|sizeRoll/g, ""));

/** A system's own kinds of die have labels and pictures that only its card knows. */
export function canDraw(roll: Roll.Any): boolean {
  const { Coin, Die, FateDie } = foundry.dice.terms;
  return roll.dice.every((term) => {
    const kind = { d: Die, f: FateDie, c: Coin }[String(Reflect.get(term.constructor, "DENOMINATION"))];
    return kind && term instanceof kind;
  });
}

/** Says which dice were not rolled by Foundry, if any were not. */
export function entryNote({ dice }: Roll.Any): string | undefined {
  const entered = dice.filter(({ method }) => method && CONFIG.Dice.fulfillment.methods[method]?.interactive);
  if (entered.length === 0) return undefined;
  const names = entered.map(({ number, denomination }) => `${number}${denomination.replace(/^(?!d)/, "d")}`);
  return entered.length === dice.length ? say("card.byHand") : say("card.someByHand", { dice: showList(names) });
}

export function cardData(
  result: RollResult,
): CardView & { formula: string; translation: string | undefined; comment: string | undefined } {
  const { formula, notation, comment } = result;
  const tidy = usesLongNames(formula) || squeezed(formula) === squeezed(notation);
  return {
    ...cardView(result),
    formula: tidy ? notation : formula.replaceAll("＃", "#").replace(comment ? /\s+#.*$/s : /$^/, ""),
    translation: prefixOf(formula) && say("card.translation", { notation }),
    comment: prefixOf(formula) ? undefined : comment,
  };
}

function defineRoll(): typeof Roll {
  return class DicewrightRoll<Data extends Record<string, unknown>> extends foundry.dice.Roll<Data> {
    static override name = "DicewrightRoll";
    static override CHAT_TEMPLATE = templatePath("card");
    static override TOOLTIP_TEMPLATE = templatePath("tooltip");

    override async getTooltip(): Promise<string> {
      return (await this.#drawn("tooltip")) ?? this.#asDefault().getTooltip();
    }

    override async render(options: Parameters<Roll.Any["render"]>[0] = {}): Promise<string> {
      if (!this._evaluated) await this.evaluate({ allowInteractive: !options.isPrivate });
      const card = options.isPrivate || options.template ? undefined : await this.#drawn("card", options.flavor);
      return card ?? this.#asDefault().render(options);
    }

    /** Stored under a class that exists without the module. Its card is drawn when the message is shown. */
    override toJSON(): ReturnType<Roll.Any["toJSON"]> {
      const data = super.toJSON();
      const [Default] = CONFIG.Dice.rolls;
      return { ...data, class: Default && Default.name !== data.class ? Default.name : "Roll" };
    }

    #asDefault(): Roll.Any {
      return foundry.dice.Roll.fromJSON(JSON.stringify(this));
    }

    async #drawn(template: "card" | "tooltip", heading?: string): Promise<string | undefined> {
      await loadTemplates().catch(() => {});
      return canDraw(this)
        ? guarded(() => renderHTML(template, { ...cardData(toResult(this)), heading, entry: entryNote(this) }))
        : undefined;
    }
  };
}

let DicewrightRoll: typeof Roll | undefined;

/** The class can only be made once Foundry's globals exist. */
export function rollClass(): typeof Roll {
  DicewrightRoll ??= defineRoll();
  return DicewrightRoll;
}
