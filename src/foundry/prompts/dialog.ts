/** The one form that asks all of a formula's prompts, and shows the odds of the answers so far. */

import { DiceError } from "../../notation/errors.js";
import { say } from "../../notation/language.js";
import { PreviewData } from "../../notation/parse/data.js";
import type { Prompt } from "../../notation/parse/prompts.js";
import { wordFor } from "../../notation/word-for.js";
import { valueField } from "../../present/forms/value-field.js";
import { listRules } from "../../present/words/rule-words.js";
import { guarded } from "../base/failures.js";
import { host } from "../dice/registry.js";
import { drawTrial } from "../fields/trial.js";
import { labelOfBox, valuesIn } from "../fields/value-boxes.js";
import { writtenCheck } from "../fields/written-call.js";
import { dataOf } from "../messages/speakers.js";
import { renderHTML } from "../page/templates.js";
import { openWindow, windowShowing } from "../page/windows.js";
import { type Asking, filledWith, hasPrompts, lastAnswers, promptsToAsk, rememberAnswers } from "./asking.js";

function fieldsFor(text: string, prompts: Prompt[], values: Map<string, string>): object[] {
  const called = Array.from(text.matchAll(/([\p{L}\p{N}_]+)\(/gu), ([, name = ""]) => name);
  const parameters = listRules({ host, only: called }).flatMap((rule) => rule.parameters);
  return prompts.map(({ name, usual = "", choices }) => {
    const value = values.get(name) ?? usual;
    const parameter = parameters.find((each) => each.name === name);
    if (parameter && !choices) return { name, usual, ...valueField(parameter, value) };
    return {
      name,
      usual,
      value,
      label: parameter?.label ?? (/^[a-z]+$/.test(name) ? wordFor({ id: name }) : name),
      choices: choices?.map(({ label }) => ({ label, value: label, chosen: label === values.get(name) })),
    };
  });
}

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** What was entered for the prompts that are still asked once a choice has changed. Others start at their defaults. */
function stillAsked(
  text: string,
  asking: Asking,
  before: Prompt[],
  entered: Record<string, string>,
): Map<string, string> {
  const values = new Map<string, string>();
  // Each answer that is kept may lead to further prompts.
  for (let index = 0; index < before.length; index++) {
    const next = promptsToAsk(text, asking, Object.fromEntries(values)).find(
      (prompt) =>
        !values.has(prompt.name) && Object.hasOwn(entered, prompt.name) && before.some((each) => isSame(each, prompt)),
    );
    if (next) values.set(next.name, entered[next.name] ?? "");
  }
  return values;
}

/** A blank field takes its default. */
function answersIn(form: HTMLElement): Record<string, string> {
  return Object.fromEntries(valuesIn(form).filter(([, text]) => text));
}

/** Shows what the answers come to, and returns whether that can be rolled. */
function showTrial(form: HTMLElement, text: string, asking: Asking): boolean {
  const slot = form.querySelector<HTMLElement>(".dicewright-trial");
  const { rollIn = (whole: string) => whole, data = dataOf(asking.speaker ?? ChatMessage.getSpeaker()) } = asking;
  try {
    const formula = rollIn(filledWith(text, { ...asking.answers, ...answersIn(form) }));
    if (formula === undefined) slot?.replaceChildren();
    return !slot || formula === undefined || drawTrial(slot, formula, new PreviewData(data));
  } catch (error) {
    if (!(error instanceof DiceError)) throw error;
    const message =
      error.code === "unanswered"
        ? say("prompt.needed", { name: labelOfBox(form, String(error.params.name)) })
        : error.message;
    if (slot) slot.innerHTML = renderHTML("trial", { odds: { unknown: message } });
    return false;
  }
}

/** `resolve` is called with the answers, and with nothing when the form closes. */
function openForm(text: string, asking: Asking, resolve: (answers?: Record<string, string>) => void): Promise<unknown> {
  let values = lastAnswers(text);
  let prompts: Prompt[] = [];
  let focused: string | undefined;

  class DicewrightPrompts extends windowShowing("prompts") {
    static override name = "DicewrightPrompts";
    static override DEFAULT_OPTIONS = {
      tag: "form",
      window: { title: asking.flavor || writtenCheck(text).call?.rule.title || "DICEWRIGHT.prompt.title" },
      position: { width: 320 },
      form: {
        async handler(this: DicewrightPrompts) {
          if (!showTrial(this.element, text, asking)) return;
          resolve(answersIn(this.element));
          await this.close();
        },
      },
      actions: {
        cancel(this: DicewrightPrompts) {
          this.close();
        },
      },
    };

    protected override async _prepareContext() {
      prompts = promptsToAsk(text, asking, Object.fromEntries(values));
      return { fields: fieldsFor(text, prompts, values), tabs: undefined };
    }

    protected override async _onRender(): Promise<void> {
      const fields = [...this.element.querySelectorAll<HTMLInputElement>("[data-value]")];
      for (const field of fields) field.addEventListener("input", () => guarded(() => this.#onInput(field)));
      guarded(() => showTrial(this.element, text, asking));
      const field = fields.find(({ dataset }) => dataset.value === focused) ?? fields[0];
      field?.focus();
      if (focused === undefined) field?.select?.();
      else if (field?.type === "text") field.setSelectionRange(field.value.length, field.value.length);
    }

    /** Another choice may have other prompts inside it. */
    #onInput(field: HTMLElement): void {
      showTrial(this.element, text, asking);
      values = stillAsked(text, asking, prompts, answersIn(this.element));
      focused = field.dataset.value;
      if (!isSame(prompts, promptsToAsk(text, asking, Object.fromEntries(values)))) this.render();
    }

    protected override _onClose(): void {
      resolve(undefined);
    }
  }

  return openWindow(new DicewrightPrompts());
}

/** The text with its prompts answered, or undefined if the user cancels. */
export async function askPrompts(text: string, asking: Asking = {}): Promise<string | undefined> {
  if (!hasPrompts(text)) return text;
  if (promptsToAsk(text, asking, {}).length === 0) return filledWith(text, asking.answers ?? {});
  const given = await new Promise<Record<string, string> | undefined>((resolve, reject) =>
    openForm(text, asking, resolve).catch(reject),
  );
  if (!given) return undefined;
  await rememberAnswers(text, given);
  return filledWith(text, { ...asking.answers, ...given });
}
