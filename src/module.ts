import { noteChangedMessage, noteNewMessage } from "./foundry/animation.js";
import { createApi } from "./foundry/api.js";
import { installInline } from "./foundry/cards/inline-rolls.js";
import { onRenderMessage } from "./foundry/cards/render-message.js";
import { restoreChanges } from "./foundry/changes/change-message.js";
import { watchDiceForm } from "./foundry/changes/new-dice.js";
import { onChatMessage } from "./foundry/chat/commands.js";
import { equipChatInput } from "./foundry/chat/input-extras.js";
import { watchChatLog } from "./foundry/chat/roll-command.js";
import { explainFateEntry } from "./foundry/dice/fate-die.js";
import { installDice } from "./foundry/dice/install.js";
import { registerRuleEditor } from "./foundry/editor/rule-editor.js";
import { disableFeature, guarded, startFeature, tellOfDisabled } from "./foundry/failures.js";
import { watchSheet } from "./foundry/fields/attach.js";
import { warmUp } from "./foundry/fields/preview-view.js";
import { onInlineButton } from "./foundry/prompts/inline-buttons.js";
import { rollClass } from "./foundry/roll-class.js";
import { registerSelfCheck } from "./foundry/self-check/dialog.js";
import { registerSettings } from "./foundry/settings.js";
import { loadTemplates, withTemplates } from "./foundry/templates.js";
import { onHotbarDrop } from "./foundry/tray/favourites.js";
import { placeTray } from "./foundry/tray/tray.js";

Hooks.once("init", () => {
  Object.assign(game.modules.get("dicewright") ?? {}, { api: createApi() });
  registerSettings(placeTray);
  guarded(registerRuleEditor);
  guarded(registerSelfCheck);
  startFeature("cards", () => loadTemplates().catch((error) => disableFeature("cards", error)));
});

Hooks.once("i18nInit", () => {
  installDice();
  CONFIG.Dice.rolls.push(rollClass());
  startFeature("inline", installInline);
  guarded(watchChatLog);
});

Hooks.once("ready", () => {
  tellOfDisabled();
  document.addEventListener("click", onInlineButton, { capture: true });
  // Compiling these templates is kept out of the way of Foundry's own start.
  setTimeout(equipChatInput);
  setTimeout(() => withTemplates(() => guarded(warmUp)), 100);
});

Hooks.on("chatMessage", (_log, text, { speaker }) => onChatMessage(text, speaker));
Hooks.on("createChatMessage", noteNewMessage);
Hooks.on("updateChatMessage", noteChangedMessage);
Hooks.on("updateChatMessage", restoreChanges);
Hooks.on("renderChatMessageHTML", onRenderMessage);
Hooks.on("hotbarDrop", (_hotbar, data, slot) => onHotbarDrop(data, slot));
Hooks.on("renderApplicationV2", watchSheet);
Hooks.on("renderApplication", (app, html) => watchSheet(app, html[0]));
Hooks.on("renderRollResolver", explainFateEntry);
Hooks.on("renderRollResolver", watchDiceForm);

Hooks.on("renderChatInput", (_log, elements) => equipChatInput(elements["#chat-message"]));
