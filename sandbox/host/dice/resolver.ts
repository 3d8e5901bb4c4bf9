/** Asks the user for dice whose fulfillment method is interactive. */
import { escapeHTML } from "../utils.js";
import { type DiceTerm, methodFor } from "./dice-term.js";

export class RollResolver {
  private readonly seen = new Set<DiceTerm>();

  constructor(readonly roll: Loose) {}

  async awaitFulfillment(): Promise<void> {
    await this.fill(foundry.dice.Roll.identifyFulfillableTerms(this.roll.terms));
  }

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
    const field = (die: DiceTerm, index: number) =>
      `<label>${escapeHTML(die.expression)} <input type="number" name="${index}" min="1" max="${die.faces}" step="1"></label>`;
    const form = await foundry.applications.api.DialogV2.input({
      window: { title: "Enter your dice" },
      classes: ["roll-resolver"],
      content: Object.assign(document.createElement("div"), { innerHTML: dice.map(field).join("") }),
    });
    return dice.map((_, index) => form?.[index] ?? undefined);
  }

  /** Results go straight into the terms, without passing through `roll`. */
  private async fill(terms: DiceTerm[]): Promise<void> {
    const interactive = terms.filter(
      (term) => !this.seen.has(term) && CONFIG.Dice.fulfillment.methods[methodFor(term)]?.interactive,
    );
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
