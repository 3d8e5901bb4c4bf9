import { useLanguage } from "../../notation/language.js";
import { guarded, startFeature } from "../report.js";
import { installFunctions } from "./functions.js";
import { installModifiers } from "./modifiers.js";
import { installParse } from "./parse.js";
import { installParser } from "./parser.js";
import { host, observeDispatch } from "./registry.js";
import { installTerms } from "./terms.js";
import { installValidate } from "./validate.js";

/** For `i18nInit`: after every system has set CONFIG.Dice up, and before stored rolls are loaded. */
export function installDice(): void {
  const { i18n } = game;
  useLanguage({
    code: i18n.lang,
    find: (key) => (i18n.has(`DICEWRIGHT.${key}`) ? i18n.localize(`DICEWRIGHT.${key}`) : undefined),
  });

  host.dispatch = game.release.generation >= 14 ? "search" : "front";
  guarded(() => observeDispatch().then((dispatch) => Object.assign(host, { dispatch }), console.warn));

  startFeature("terms", installTerms);
  // In this order, since translated text would be misread if what it calls on were missing.
  startFeature("notation", () => {
    installModifiers();
    installFunctions();
    installParser();
    installParse();
    installValidate();
  });
}
