/** The form in which a user opposes a roll: who does it, and with which values or from their sheet. */

import { say } from "../../notation/language.js";
import { PreviewData } from "../../notation/parse/data.js";
import { doubtAbout } from "../../notation/tree/rule/contest.js";
import { contestantOf, isBareTotal } from "../../rules/contest.js";
import { guarded, need } from "../base/failures.js";
import { host } from "../dice/registry.js";
import { valuesIn } from "../fields/value-boxes.js";
import { watchFields } from "../fields/watch-fields.js";
import { isWrittenUnder } from "../fields/written-call.js";
import { isOthersCard } from "../messages/card-markup.js";
import { knownCharacters, rowFor } from "../messages/characters.js";
import { resultIn } from "../messages/lone-roll.js";
import { replyOf } from "../messages/replies.js";
import { dataOf, mayRollFor, nameOfSpeaker, type Speaker, speakerOfUser, whoSpeaks } from "../messages/speakers.js";
import { inputOf } from "../page/controls.js";
import { formShowing } from "../page/forms.js";
import { openWindow } from "../page/windows.js";
import { requestAnsweredBy } from "../verdicts/answers.js";
import { actingMessage, opposersOf } from "../verdicts/pairs.js";
import { hasOpposed, isSpeakerOf, oppose, opposeFromSheet, requireMayOppose } from "./oppose.js";
import { boxesToOppose } from "./oppose-boxes.js";
import { showChance } from "./oppose-chance.js";

/** Those who may oppose for this user, the selected one first. A game master can always do it as themselves. */
function speakersAgainst(acting: ChatMessage): Speaker[] {
  const owned = game.user.isGM ? [] : game.actors.contents;
  const characters = [...knownCharacters(), ...owned].map((character) => rowFor(character).speaker);
  const all = [
    ChatMessage.getSpeaker(),
    ...characters.filter((speaker) => mayRollFor(game.user, speaker)),
    ...(game.user.isGM ? [speakerOfUser()] : []),
  ];
  const who = all.map((speaker) => whoSpeaks(speaker, game.user));
  const distinct = all.filter((_, place) => who.indexOf(who[place] ?? null) === place);
  return distinct.filter((speaker) => !isSpeakerOf(acting, speaker) && !hasOpposed(acting, speaker));
}

interface Choices {
  /** A place among the speakers. */
  who: string;
  how: string;
  wins: string;
}

function listOf(name: keyof Choices, chosen: Choices, options: [value: string, label: string][]): object {
  const choices = options.map(([value, label]) => ({ value, label, chosen: value === chosen[name] }));
  return { name, label: say(`contest.form.${name}`), choices };
}

const labelled = (values: string[]): [string, string][] => values.map((value) => [value, say(`contest.form.${value}`)]);

/** The form starts as whoever opposed first had it, or else as the request that the roll answers. */
function seemsLowWins(acting: ChatMessage): boolean {
  const [earlier] = opposersOf(acting).counted;
  if (earlier) return !!replyOf(earlier)?.lowWins;
  return isWrittenUnder(requestAnsweredBy(acting)?.request.formula ?? "");
}

export function openOpposeForm(message: ChatMessage): Promise<unknown> {
  const acting = actingMessage(message);
  const speakers = speakersAgainst(acting);
  const [first] = speakers;
  if (!first) throw new Error(say("contest.nobodyLeft"));
  requireMayOppose(message, first);
  const contestant = contestantOf(need(resultIn(acting), "roll"), { host });
  // A sheet gives a total and no more.
  const meetsTotal = !contestant.isMargin && !doubtAbout([contestant.rule, undefined]);
  const chosen: Choices = {
    who: "0",
    how: acting.rolls.some((roll) => isOthersCard(acting, roll)) && !contestant.rule ? "sheet" : "here",
    wins: isBareTotal(contestant) && seemsLowWins(acting) ? "low" : "high",
  };
  const speaker = () => speakers[Number(chosen.who)] ?? first;
  const hasSheet = () => meetsTotal && !!ChatMessage.getSpeakerActor(speaker());
  const isFromSheet = () => hasSheet() && chosen.how === "sheet";
  let boxes = boxesToOppose(message, first);

  class DicewrightOppose extends formShowing("oppose-form", say("contest.title", { opposed: nameOfSpeaker(acting) })) {
    static override name = "DicewrightOppose";

    /** The list that was last changed, which keeps the focus as the form is drawn again. */
    #changed: string | undefined;

    protected override async _prepareContext() {
      const names = speakers.map(({ alias }, place): [string, string] => [String(place), alias ?? ""]);
      const lists = [
        listOf("who", chosen, names),
        ...(hasSheet() ? [listOf("how", chosen, labelled(["here", "sheet"]))] : []),
        ...(isBareTotal(contestant) ? [listOf("wins", chosen, labelled(["high", "low"]))] : []),
      ];
      return { lists, fields: boxes.fields, hint: boxes.hint, fromSheet: isFromSheet(), tabs: undefined };
    }

    protected override async _onRender(): Promise<void> {
      const root = need(this.element.querySelector<HTMLElement>(".dicewright-prompts"), "form");
      const isBox = (field: HTMLElement) => field.matches('[type="text"]');
      watchFields(root, (field) => (isBox(field) ? { data: () => dataOf(speaker()), onlyCompletes: true } : undefined));
      root.addEventListener("input", (event) => guarded(() => this.#onInput(inputOf(event))));
      if (!isFromSheet()) this.#check();
      const start = this.#changed ? `[data-choice="${this.#changed}"]` : '[data-value], [type="submit"]';
      const field = root.querySelector<HTMLInputElement>(start);
      field?.focus();
      field?.select?.();
    }

    #onInput({ dataset: { choice }, value }: HTMLInputElement): void {
      if (choice) Object.assign(chosen, { [choice]: value });
      if (choice === "who") boxes = boxesToOppose(message, speaker());
      this.#changed = choice;
      if (choice === "who" || choice === "how") this.render();
      else if (!isFromSheet()) this.#check();
    }

    #check(): boolean {
      const formula = boxes.formula(new Map(valuesIn(this.element)));
      const opposition = { acting, formula, lowWins: chosen.wins === "low" };
      return showChance(this.element, opposition, new PreviewData(dataOf(speaker())));
    }

    override async confirm(): Promise<void> {
      const entered = new Map(valuesIn(this.element));
      const wins = chosen.wins === "low" ? "low" : "high";
      if (!isFromSheet() && !this.#check()) return;
      await this.close();
      if (isFromSheet()) return opposeFromSheet(acting, speaker(), wins);
      await oppose(message, boxes.formula(entered), { speaker: speaker(), wins });
      await boxes.remember(entered);
    }
  }
  return openWindow(new DicewrightOppose());
}
