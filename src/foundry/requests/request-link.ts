/** Links in journals and descriptions that post a request. */

import { say } from "../../notation/language.js";
import { runAndReport } from "../base/failures.js";
import { mayHoldSecret, requestFromText } from "./request-text.js";

const LINK = "dicewright-request-link";

/** The texts of links that hold a secret, by a key that tells nothing. Only a game master's page has any. */
const secrets = new Map<string, string>();

function keyOfSecret(text: string): string {
  if (!game.user.isGM) return "";
  const key = [...secrets].find(([, each]) => each === text)?.[0] ?? foundry.utils.randomID();
  secrets.set(key, text);
  return key;
}

/** A link is read by everyone, and a system may copy it into a message. So one with a secret holds only a key to that. */
function linkFor(text: string, label: string | undefined): HTMLElement {
  const link = Object.assign(document.createElement("a"), { className: LINK, role: "button", tabIndex: 0 });
  const isSecret = mayHoldSecret(text);
  const [formula = ""] = text.split(/;|\s#\s/);
  link.textContent = label ?? (isSecret ? say("request.title") : say("request.link", { formula }));
  const content = isSecret ? { secret: keyOfSecret(text) } : { request: text };
  Object.assign(link.dataset, { ...content, label: label ?? "", keyboardFocus: "true" });
  return link;
}

/** `[[/request fate(@skills.notice, 2); half # Notice]]{Look around}` */
export function installRequestLinks(): void {
  CONFIG.TextEditor.enrichers.push({
    pattern: /\[\[\/request\s(.{1,1000}?\]?)\]\](?:\{([^}]+)\})?/gi,
    enricher: async ([, text = "", label]) => linkFor(text, label),
  });
}

function textOf({ dataset: { request, secret = "" } }: HTMLElement): string {
  const text = request ?? secrets.get(secret);
  if (text === undefined) throw new Error(say(game.user.isGM ? "request.copiedSecret" : "request.secretLink"));
  return text;
}

/** The links whose requests the server has yet to take. */
const posting = new WeakSet<HTMLElement>();

/** Hears each click and key in a window, and posts the request if it was on one of our links. */
export async function onRequestLink(event: Event): Promise<void> {
  // These events come from elements, which the DOM's types cannot know.
  const link = (event.target as Element).closest?.<HTMLElement>(`.${LINK}`);
  if (!link || ("key" in event && event.key !== "Enter")) return;
  event.preventDefault();
  if (posting.has(link) || ("repeat" in event && event.repeat)) return;
  posting.add(link);
  await runAndReport(() => requestFromText(textOf(link), link.dataset.label));
  posting.delete(link);
}
