/** A formula that is still being put together, with its odds or its faults. */

import type { RollData } from "../../notation/parse/data.js";
import { showOdds } from "../odds-cache.js";
import { renderHTML } from "../templates.js";
import { formulaView, oddsPart } from "./preview-view.js";

/** Returns whether the formula can be rolled. */
export function drawTrial(slot: HTMLElement, formula: string, data: RollData = {}, onDraw?: () => void): boolean {
  const { reading, problems } = formula ? formulaView(formula, data) : { reading: undefined, problems: [] };
  const draw = (odds: object) => {
    slot.innerHTML = renderHTML("trial", { formula, warnings: problems, odds });
    onDraw?.();
  };
  slot.dataset.formula = formula;
  const isCurrent = () => slot.dataset.formula === formula;
  if (reading) showOdds(reading, (state) => draw(oddsPart(state, reading)), isCurrent);
  else draw({});
  return !problems.some(({ severity }) => severity === "error");
}
