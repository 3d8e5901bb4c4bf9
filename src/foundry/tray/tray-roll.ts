/** Rolls what is in the tray, or saves it as a favourite. */

import { PreviewData } from "../../notation/parse/data.js";
import { type Tray, trayFormula } from "../../present/forms/tray.js";
import { runAndReport } from "../base/failures.js";
import { formulaView } from "../fields/preview-view.js";
import { faultInBoxes } from "../fields/trial.js";
import { rememberBoxes } from "../fields/value-boxes.js";
import { postFormula } from "../messages/post.js";
import { askPrompts } from "../prompts/dialog.js";
import { addFavourite } from "./favourites.js";
import { change, characterData, clear, state } from "./tray-state.js";

export async function post(formula: string, flavor = "", onRolled?: () => void): Promise<void> {
  const filled = await askPrompts(formula, { flavor });
  if (filled !== undefined) await postFormula(filled, { flavor }, onRolled);
}

/** Throws again, naming the faulty box if there is one. The user never wrote the formula that the error speaks of. */
function blameBox(error: unknown): never {
  const { element, tray } = state;
  const data = new PreviewData(characterData());
  const fault = element && faultInBoxes(element, formulaView(trayFormula(tray), data).problems, data);
  throw fault ? new Error(fault) : error;
}

/** What was last rolled, until it has been posted or has failed. */
let rolling: Tray | undefined;

/** Once its dice are thrown the tray is free for the next roll, before the server has answered. A game keeps its values. */
export async function roll(): Promise<void> {
  const { tray: rolled, purpose } = state;
  const formula = trayFormula(rolled);
  if (!formula || rolling === rolled) return;
  const { rule } = rolled;
  if (rule) runAndReport(() => rememberBoxes(rule));
  const empty = () => {
    if (state.tray !== rolled) return;
    state.purpose = "";
    if (rule) change({});
    else clear();
  };
  rolling = rolled;
  const succeeded = await runAndReport(() => post(formula, purpose, empty).catch(blameBox));
  rolling = undefined;
  if (succeeded) return;
  state.purpose ||= purpose;
  change(trayFormula(state.tray) ? {} : rolled);
}

export async function save(): Promise<void> {
  const { tray, purpose } = state;
  const formula = trayFormula(tray);
  if (!formula) return;
  const { problems } = formulaView(formula, new PreviewData(characterData()), { asks: true });
  const fault = problems.find(({ severity }) => severity === "error");
  if (fault) return blameBox(new Error(fault.message));
  await addFavourite({ name: purpose || (tray.rule?.listing.title ?? formula), formula });
}
