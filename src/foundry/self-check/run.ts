import { say } from "../../notation/language.js";
import { observeDispatch } from "../dice/registry.js";
import { copyText, disabled, reporting } from "../report.js";
import { templatePath } from "../templates.js";
import type { Case } from "./cases.js";

export interface SelfCheck {
  checks: number;
  failed: number;
  /** Plain text, to paste into a bug report. */
  report: string;
}

async function lineFor({ name, expected, observe }: Case): Promise<string> {
  let seen: unknown;
  try {
    seen = await observe();
  } catch (error) {
    seen = String(error);
  }
  return seen === expected ? `ok    ${name}: ${seen}` : `FAIL  ${name}: ${seen}, expected ${expected}`;
}

/** Tries the cases against the running Foundry. It posts nothing and changes nothing. */
export async function selfCheck(): Promise<SelfCheck> {
  const lines = Array.from(disabled, ([feature, reason]) => `FAIL  ${feature} is off: ${reason}`);
  const { selfCheckCases } = await import("./cases.js");
  for (const each of selfCheckCases(observeDispatch)) lines.push(await lineFor(each));
  const modules = game.modules.filter(({ active }) => active).map(({ id, version }) => `${id} ${version}`);
  const header = [
    `Foundry ${game.version}, ${game.system.id} ${game.system.version}`,
    `Modules: ${modules.join(", ")}`,
    navigator.userAgent,
    "",
  ];
  return {
    checks: lines.length,
    failed: lines.filter((line) => line.startsWith("FAIL")).length,
    report: [...header, ...lines].join("\n"),
  };
}

export function registerSelfCheck(): void {
  const { ApplicationV2, HandlebarsApplicationMixin } = foundry.applications.api;

  class DicewrightSelfCheck extends HandlebarsApplicationMixin(ApplicationV2) {
    static override name = "DicewrightSelfCheck";
    static override PARTS = { report: { template: templatePath("self-check") } };
    static override DEFAULT_OPTIONS = {
      id: "dicewright-self-check",
      window: { title: "DICEWRIGHT.selfCheck.name" },
      position: { width: 640 },
      actions: {
        copy(this: DicewrightSelfCheck) {
          reporting(() => copyText(this.#report, "selfCheck.copied"));
        },
      },
    };
    #report = "";

    protected override async _prepareContext() {
      const { checks, failed, report } = await selfCheck();
      this.#report = report;
      return {
        report,
        failed,
        summary: say(failed ? "selfCheck.failed" : "selfCheck.passed", { count: failed || checks }),
        tabs: undefined,
      };
    }
  }

  game.settings.registerMenu("dicewright", "selfCheck", {
    name: "DICEWRIGHT.selfCheck.name",
    label: "DICEWRIGHT.selfCheck.label",
    hint: "DICEWRIGHT.selfCheck.hint",
    icon: "fa-solid fa-stethoscope",
    type: DicewrightSelfCheck,
    restricted: false,
  });
}
