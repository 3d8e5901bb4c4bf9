/** `[[rolls]]` in text, and clicks on them. */
import { Roll } from "../dice/roll.js";
import { parseHTML } from "../utils.js";
import { rollCommand } from "./commands.js";
import { modeOfCommand, modeSetting } from "./modes.js";

export const INLINE_ROLL = /\[\[(\/[a-z]+\s)?(.*?)(\]{2,3})(?:\{([^}]+)\})?/gi;

function deferred(text: string, label: string | undefined, data: Loose): HTMLElement | undefined {
  const command = rollCommand(text);
  if (!command) return undefined;
  const formula = Roll.defaultImplementation.replaceFormulaData(command.formula.trim(), data);
  const anchor = parseHTML(`<a class="inline-roll ${command.key}"><i class="fa-solid fa-dice-d20"></i></a>`);
  Object.assign(anchor.dataset, {
    formula,
    mode: command.key,
    flavor: command.flavor?.trim() ?? label ?? "",
    tooltipText: formula,
  });
  anchor.append(label ?? formula);
  return anchor;
}

async function inlineRoll(
  [, command, body, brackets, label]: RegExpMatchArray,
  data: Loose,
): Promise<HTMLElement | undefined> {
  const formula = body + (brackets?.length === 3 ? "]" : "");
  try {
    if (command) return deferred(command + formula, label, data);
    if (!Roll.defaultImplementation.validate(formula)) return undefined;
    const roll: Loose = await Roll.create(formula, data).evaluate({ allowInteractive: false });
    return roll.toAnchor({ label });
  } catch {
    return undefined;
  }
}

/** Each text node is scanned by itself, so a match cannot cross a tag. */
async function replaceInText(
  root: Node,
  pattern: RegExp,
  build: (match: RegExpMatchArray) => Promise<Node | null | undefined>,
): Promise<void> {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const nodes: Text[] = [];
  while (walker.nextNode()) nodes.push(walker.currentNode as Text);
  for (const node of nodes) {
    const pieces: (Node | string)[] = [];
    let from = 0;
    for (const match of node.data.matchAll(pattern)) {
      const element = await build(match);
      if (!element) continue;
      pieces.push(node.data.slice(from, match.index), element);
      from = match.index + match[0].length;
    }
    if (pieces.length > 0) node.replaceWith(...pieces, node.data.slice(from));
  }
}

async function enrichHTML(html: string, options: Loose = {}): Promise<string> {
  const { rollData = {}, rolls = true, custom = true } = options;
  const template = Object.assign(document.createElement("template"), { innerHTML: html });
  const data = typeof rollData === "function" ? rollData() : rollData;
  if (rolls) await replaceInText(template.content, INLINE_ROLL, (match) => inlineRoll(match, data));
  for (const { pattern, enricher } of custom ? CONFIG.TextEditor.enrichers : []) {
    await replaceInText(template.content, pattern, async (match) => enricher(match, options));
  }
  return template.innerHTML;
}

export const TextEditor = { implementation: { enrichHTML } };

export async function onInlineClick(event: MouseEvent): Promise<void> {
  const anchor = (event.target as Element).closest<HTMLElement>("a.inline-roll");
  if (!anchor) return;
  if (anchor.classList.contains("inline-result")) {
    return (Roll as Loose)[anchor.classList.contains("expanded") ? "collapseInlineResult" : "expandInlineResult"](
      anchor,
    );
  }
  const { ChatMessage } = foundry.documents;
  const speaker = ChatMessage.getSpeaker();
  const sheet = foundry.applications.instances.get(anchor.closest(".sheet")?.id);
  const data = (sheet?.document ?? ChatMessage.getSpeakerActor(speaker))?.getRollData() ?? {};
  const { formula = "", mode = "roll", flavor } = anchor.dataset;
  try {
    await (Roll.create(formula, data) as Loose).toMessage(
      { flavor, speaker },
      { [modeSetting()]: modeOfCommand(mode) },
    );
  } catch (error) {
    ui.notifications.error(error);
  }
}
