/** Asks the user for dice whose fulfillment method is interactive, in one form that stays open for the whole roll. */
import { announceRender, openFrame } from "../applications/frame.js";
import { escapeHTML, parseHTML, randomID } from "../utils.js";
import { type DiceTerm, methodFor } from "./dice-term.js";

export class RollResolver {
  readonly id = `roll-resolver-${randomID(6)}`;
  element: HTMLElement | undefined;
  private readonly seen = new Set<DiceTerm>();
  private dismissed = false;
  private answer: (() => void) | undefined;

  constructor(readonly roll: Loose) {}

  async awaitFulfillment(): Promise<void> {
    await this.fill(foundry.dice.Roll.identifyFulfillableTerms(this.roll.terms));
  }

  /** It asks even if it already has the term. */
  async addTerm(term: DiceTerm): Promise<void> {
    await this.fill([term]);
  }

  async resolveResult(term: DiceTerm): Promise<number | undefined> {
    // An extra die joins its term's part of the form, so the term must have one.
    if (!this.seen.has(term)) return undefined;
    const [entered] = await this.ask([term]);
    return entered ?? term.randomFace();
  }

  /** One entry for each die: a number from 1 to its faces, or undefined for a blank. */
  async ask(dice: DiceTerm[]): Promise<(number | undefined)[]> {
    if (this.dismissed) return [];
    const field = ({ expression, denomination, faces }: DiceTerm) =>
      `<label>${escapeHTML(expression)} <input type="number" min="1" max="${faces}" placeholder="${denomination}"></label>`;
    const form = parseHTML(
      `<form><div class="dialog-content">${dice.map(field).join("")}</div><button type="submit">Submit</button></form>`,
    );
    const inputs = [...form.querySelectorAll("input")];
    this.element ??= openFrame(this, { classes: ["roll-resolver"], title: String(this.roll), width: 380 });
    this.element.querySelector(".window-content")?.replaceChildren(form);
    announceRender(this, this.element, {}, {});
    inputs[0]?.focus();
    await new Promise<void>((resolve) => {
      this.answer = resolve;
      form.addEventListener("submit", (event) => {
        event.preventDefault();
        resolve();
      });
    });
    return inputs.map(({ value }) => (value === "" ? undefined : Number(value)));
  }

  /** Closing the form does not stop the roll: whatever is blank is rolled. */
  close(): void {
    this.dismissed = true;
    this.element?.remove();
    this.answer?.();
  }

  /** Results go straight into the terms, without passing through `roll`. */
  private async fill(terms: DiceTerm[]): Promise<void> {
    for (const term of terms) term._id ??= randomID();
    const interactive = terms.filter((term) => CONFIG.Dice.fulfillment.methods[methodFor(term)]?.interactive);
    const dice = interactive.flatMap((term) => {
      this.seen.add(term);
      term.method = methodFor(term);
      return Array<DiceTerm>(Math.ceil(Math.abs(term.number))).fill(term);
    });
    const entries = dice.length > 0 ? await this.ask(dice) : [];
    for (const [index, term] of dice.entries())
      term.results.push({ result: entries[index] ?? term.randomFace(), active: true });
  }
}
