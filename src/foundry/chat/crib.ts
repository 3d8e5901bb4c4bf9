import { say } from "../../notation/language.js";
import { reporting } from "../report.js";
import { onControls, renderElement } from "../templates.js";
import { send } from "./input.js";
import { asHTML, flagsFor } from "./post.js";

const EXAMPLES = {
  keep: "/r 4d6kh3",
  advantage: "/r 1d20adv + 5",
  check: "/r 1d20 + 5 vs 15",
  explode: "/r 3d6!",
  compound: "/r 7d10!!kh4",
  pool: "/r 5d10!>8f1",
  fate: "/r 4dF + 2",
  size: "/r sizeRoll(1, 8, 2)",
  sets: "/r 10d10sets",
  faces: "/r 2d{sun:2,moon}",
  dialect: "/r roll20: 4d6r1k3",
  odds: "/odds 2d6; 1d12",
  outcome: "/outcome 2d6; 10+: ★★; 7-9: ★; else: ✕",
  sheet: "/sheet A: 4d6L; B: 1d10 + @A",
  export: "/dice export",
};

const entries = () => Object.entries(EXAMPLES).map(([key, command]) => ({ command, meaning: say(`crib.${key}`) }));

export async function postCrib(): Promise<void> {
  const content = entries()
    .map(({ command, meaning }) => asHTML(`${command}: ${meaning}`))
    .join("<br>");
  await ChatMessage.create({ content, whisper: [game.user.id], flags: flagsFor({ version: 1, kind: "crib" }) });
}

export function drawCrib(content: HTMLElement): void {
  const crib = renderElement("crib", { entries: entries() }, content.ownerDocument);
  onControls(crib, { send: ({ dataset }) => reporting(() => send(dataset.command ?? "")) });
  content.replaceChildren(crib);
}
