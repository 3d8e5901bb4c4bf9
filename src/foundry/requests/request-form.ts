/** The picker of a request, which the tray opens, and `/request` by itself. A game's tab is the tray's own form. */

import { say } from "../../notation/language.js";
import { type Tray, trayFormula } from "../../present/forms/tray.js";
import { need } from "../base/failures.js";
import { textIn } from "../fields/value-boxes.js";
import { watchGameForm } from "../game-form/game-form.js";
import { gameView, openGame } from "../game-form/games.js";
import { refill } from "../game-form/refill.js";
import { watchTabs } from "../game-form/tabs.js";
import { type Character, knownCharacters, rowFor, usualCharacters } from "../messages/characters.js";
import { dataOfRow, MODES, NEEDS, titleOfRequest } from "../messages/request.js";
import { portraitOf, whoSpeaks } from "../messages/speakers.js";
import { inputOf, keyOf } from "../page/controls.js";
import { formShowing } from "../page/forms.js";
import { renderHTML } from "../page/templates.js";
import { openWindow } from "../page/windows.js";
import { formulaOf, type Picked, pickedFrom, RELATIONS, termsOf } from "./picked.js";
import { postRequest, usualMode } from "./post-request.js";
import { type Posted, recentRequests } from "./recent.js";
import { askedInWords } from "./request-words.js";

const MOST_RECENT = 4;

/** This user's last few, each once. */
function lastRequests(): Posted[] {
  const own = recentRequests().filter(({ asking }) => asking.isAuthor);
  const keys = own.map(({ asking, request }) => `${asking.flavor} ${request.formula}`);
  return own.filter((_, place) => keys.indexOf(keys[place] ?? "") === place).slice(0, MOST_RECENT);
}

function recentView({ asking, request }: Posted): object {
  const title = titleOfRequest(asking);
  const asked = askedInWords(request, true);
  return { asked, title: title === say("request.title") ? asked : title };
}

/** The picker's own boxes. Their names are set apart from those of a game's values, which may be any. */
function boxesView({ boxes }: Picked): Record<string, object | boolean> {
  const box = (name: string, more: object = {}) => ({
    name: `request ${name}`,
    label: say(`request.form.${name}`),
    value: boxes.get(name),
    ...more,
  });
  const list = (name: string, values: readonly string[]) =>
    box(name, {
      choices: values.map((value) => ({
        value,
        label: say(`request.${name}.${value}`),
        chosen: value === boxes.get(name),
      })),
    });
  const secret = box("secret", { isSwitch: true, checked: boxes.get("secret") === "1" });
  return {
    dice: box("dice", { usual: "1d20 + @dex" }),
    target: [box("target", { usual: say("request.form.none") }), list("relation", Object.keys(RELATIONS))],
    terms: [list("needs", NEEDS), list("mode", ["own", ...Object.keys(MODES)])],
    rare: [box("goal"), box("rolls"), ...(game.user.isGM ? [secret] : [])],
    showsRare: !!boxes.get("goal") || !!boxes.get("rolls") || boxes.get("secret") === "1",
  };
}

function firstPicked(tray: Tray | undefined, purpose: string): Picked {
  const dice = tray && !tray.rule ? trayFormula(tray) : "";
  const boxes = new Map(Object.entries({ dice, name: purpose, mode: usualMode() ?? "own" }));
  return { tab: tray?.rule ? "game" : dice ? "dice" : "sheet", game: tray?.rule, boxes };
}

/** It starts with what is in the tray, if it is opened from there. */
export function openRequestForm(tray?: Tray, purpose = ""): Promise<unknown> {
  const characters = knownCharacters();
  let chosen = new Set<Character | undefined>(usualCharacters());
  const ticked = () => characters.filter((each) => chosen.has(each));
  const recent = lastRequests();
  let picked = firstPicked(tray, purpose);

  class DicewrightRequest extends formShowing("request-form", say("request.title")) {
    static override name = "DicewrightRequest";

    get #root(): HTMLElement {
      return need(this.element.querySelector<HTMLElement>(".dicewright-picker"), "picker");
    }

    protected override async _onRender(): Promise<void> {
      const root = this.#root;
      watchGameForm(root, {
        game: () => picked.game,
        typed: (game) => Object.assign(picked, { game }),
        clicked: (game) => this.#show({ ...picked, game }),
        data: () => ticked().map(rowFor).map(dataOfRow)[0] ?? {},
      });
      watchTabs(root);
      root.addEventListener("input", (event) => this.#onInput(inputOf(event)));
      root.addEventListener("click", (event) => this.#onClick(event));
      this.#open(picked);
    }

    #show(next: Picked): void {
      picked = next;
      const view = {
        ...gameView(picked.tab === "game" ? picked.game : undefined),
        ...boxesView(picked),
        tab: picked.tab,
        purpose: picked.boxes.get("name"),
        recent: recent.map(recentView),
        characters: characters.map((each) => ({
          name: each.name,
          portrait: portraitOf(rowFor(each).speaker),
          chosen: chosen.has(each),
        })),
      };
      refill(this.#root, renderHTML("request-picker", view));
    }

    #open(next: Picked): void {
      this.#show(next);
      this.#root.querySelector<HTMLElement>("[data-value]:not(details *), [data-key='name']")?.focus();
    }

    #onInput(input: HTMLInputElement): void {
      const { dataset, checked, value } = input;
      const [owner, name] = dataset.value?.split(" ") ?? [];
      if (dataset.key === "name") picked.boxes.set("name", textIn(input));
      if (owner === "request" && name) picked.boxes.set(name, textIn(input));
      if ("character" in dataset) chosen[checked ? "add" : "delete"](characters[Number(value)]);
    }

    #onClick(event: MouseEvent): void {
      const { action, subject } = keyOf(event);
      const earlier = recent[Number(subject)];
      const game = subject === picked.game?.listing.name ? picked.game : undefined;
      if (action === "sheet" || action === "dice") this.#open({ ...picked, tab: action });
      else if (action === "rule") this.#open({ ...picked, tab: "game", game: game ?? openGame(subject) });
      else if (action === "recent" && earlier) this.#fillFrom(earlier);
    }

    #fillFrom(earlier: Posted): void {
      const asked = earlier.request.rows.map(({ speaker }) => whoSpeaks(speaker, null));
      chosen = new Set(characters.filter((each) => asked.includes(whoSpeaks(rowFor(each).speaker, null))));
      this.#open(pickedFrom(earlier));
    }

    override async confirm(): Promise<void> {
      if (ticked().length === 0) throw new Error(say("request.form.nobody"));
      const options = { ...termsOf(picked), characters: ticked(), flavor: picked.boxes.get("name") };
      if (await postRequest(formulaOf(picked), options)) await this.close();
    }
  }
  return openWindow(new DicewrightRequest());
}
