/** The game master's window for a world's rules. */

import { checkRules } from "../../advice/check-rules.js";
import { say } from "../../notation/language.js";
import { listRules } from "../../present/rule-words.js";
import { notify, reporting } from "../failures.js";
import { windowShowing } from "../page/windows.js";
import type { WorldRules } from "../world-rules.js";
import { saveWorldRules, worldRules } from "../world-rules.js";
import { Workbench } from "./workbench.js";

const FILE_NAME = "rules.dice";

/** Work that has not been saved outlives the window. `opened` is the saved state that it started from, as JSON. */
let draft: WorldRules | undefined;
let opened = "";

export function registerRuleEditor(): void {
  class DicewrightRuleEditor extends windowShowing("rule-editor") {
    static override name = "DicewrightRuleEditor";
    static override DEFAULT_OPTIONS = {
      id: "dicewright-rule-editor",
      window: { title: "DICEWRIGHT.editor.name", resizable: true },
      position: { width: 880 },
      actions: {
        save(this: DicewrightRuleEditor) {
          reporting(() => this.#save());
        },
        export(this: DicewrightRuleEditor) {
          foundry.utils.saveDataToFile(draft?.text ?? "", "text/plain", FILE_NAME);
        },
        import(this: DicewrightRuleEditor) {
          this.element.querySelector<HTMLElement>("[type=file]")?.click();
        },
        revert(this: DicewrightRuleEditor) {
          draft = undefined;
          this.render();
        },
      },
    };

    protected override async _prepareContext() {
      if (!draft || JSON.stringify(draft) === opened) draft = worldRules();
      opened = JSON.stringify(worldRules());
      return { text: draft.text, games: listRules(), tabs: undefined };
    }

    protected override async _onRender(): Promise<void> {
      const root = this.element.querySelector<HTMLElement>(".dicewright-editor");
      if (root && draft) new Workbench(root, draft).update();
    }

    async #save(): Promise<void> {
      if (!draft) return;
      await saveWorldRules(draft);
      opened = JSON.stringify(worldRules());
      const { ok } = checkRules(draft.text);
      notify(ok ? "info" : "warn", say(ok ? "editor.saved" : "editor.savedBroken"));
    }
  }

  game.settings.registerMenu("dicewright", "ruleEditor", {
    name: "DICEWRIGHT.editor.name",
    label: "DICEWRIGHT.editor.label",
    hint: "DICEWRIGHT.editor.hint",
    icon: "fa-solid fa-scroll",
    type: DicewrightRuleEditor,
    restricted: true,
  });
}
