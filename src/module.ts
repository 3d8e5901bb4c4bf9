import { createApi } from "./foundry/api.js";
import { guarded, startFeature, tellOfDisabled } from "./foundry/base/failures.js";
import { registerSettings } from "./foundry/base/settings.js";
import { watchFoundryForm } from "./foundry/by-hand/methods.js";
import { addMenuEntries } from "./foundry/cards/context-menu.js";
import { onActorChanged, onDiceLanded, onMessageChanged, redrawSoon } from "./foundry/cards/follow-replies.js";
import { installInline } from "./foundry/cards/inline-rolls.js";
import { onRenderMessage } from "./foundry/cards/render-message.js";
import { closeCardWindow, redrawCardWindow } from "./foundry/changes/card-window.js";
import { onChatMessage } from "./foundry/chat/commands.js";
import { equipChatInput } from "./foundry/chat/equip-input.js";
import { onInlineButton, watchChatLog } from "./foundry/chat/roll-command.js";
import { installDice } from "./foundry/dice/install.js";
import { explainFateEntry } from "./foundry/dice/terms/fate-die.js";
import { registerRuleEditor } from "./foundry/editor/rule-editor.js";
import { watchSheet } from "./foundry/fields/attach.js";
import { watchRollTable } from "./foundry/fields/roll-table.js";
import { noteChangedMessage, noteNewMessage } from "./foundry/messages/animation.js";
import { learnMarkup } from "./foundry/messages/foundry-markup.js";
import { rollClass } from "./foundry/messages/roll-class.js";
import { ignoreSecondClicks } from "./foundry/page/controls.js";
import { followTheme } from "./foundry/page/ground.js";
import { shareTemplates } from "./foundry/page/templates.js";
import { watchWindowInUse } from "./foundry/page/windows.js";
import { installAsking } from "./foundry/prompts/roll-prompts.js";
import { installRequestLinks, onRequestLink } from "./foundry/requests/request-link.js";
import { registerSelfCheck } from "./foundry/self-check/dialog.js";
import { watchWaits } from "./foundry/sheets/waiting.js";
import { onHotbarDrop } from "./foundry/tray/hotbar.js";
import { placeTray, refillBoxes } from "./foundry/tray/tray.js";
import { queueVerdictHook } from "./foundry/verdicts/hooks.js";

function watchWindow(opened: Window, id?: string): void {
  watchWindowInUse(opened, id);
  ignoreSecondClicks(opened);
  opened.addEventListener("click", onInlineButton, { capture: true });
  for (const type of ["click", "keydown"]) opened.addEventListener(type, onRequestLink);
}

Hooks.once("init", () => {
  Object.assign(game.modules.get("dicewright") ?? {}, { api: createApi() });
  registerSettings(placeTray);
  startFeature("editor", registerRuleEditor);
  startFeature("selfCheck", registerSelfCheck);
  startFeature("templates", shareTemplates);
});

Hooks.once("i18nInit", () => {
  installDice();
  CONFIG.Dice.rolls.push(rollClass());
  startFeature("inline", installInline);
  startFeature("commands", watchChatLog);
  startFeature("prompts", installAsking);
  startFeature("links", installRequestLinks);
  startFeature("cards", learnMarkup);
});

Hooks.once("ready", () => {
  tellOfDisabled();
  watchWindow(window);
  followTheme();
  watchWaits(redrawSoon);
  // Drawing the tray is kept out of the way of Foundry's own start.
  setTimeout(equipChatInput);
});

Hooks.on("chatMessage", onChatMessage);
Hooks.on("createChatMessage", noteNewMessage);
Hooks.on("updateChatMessage", noteChangedMessage);
Hooks.on("createChatMessage", (message, _options, userId) => onMessageChanged(message, userId));
Hooks.on("updateChatMessage", (message, _changed, _options, userId) => onMessageChanged(message, userId));
Hooks.on("deleteChatMessage", (message, _options, userId) => onMessageChanged(message, userId));
Hooks.on("createChatMessage", (message, _options, userId) => queueVerdictHook(message, userId, true));
Hooks.on("updateChatMessage", (message, changed, _options, userId) => {
  if ("rolls" in changed) queueVerdictHook(message, userId, false);
});
Hooks.on("updateChatMessage", redrawCardWindow);
Hooks.on("deleteChatMessage", closeCardWindow);
Hooks.on("updateActor", onActorChanged);
Hooks.on("diceSoNiceRollComplete", onDiceLanded);
Hooks.on("renderChatMessageHTML", onRenderMessage);
Hooks.on("getChatMessageContextOptions", addMenuEntries);
Hooks.on("controlToken", refillBoxes);
Hooks.on("updateUser", (user, changed) => {
  if (user === game.user && "character" in changed) refillBoxes();
});
Hooks.on("renderRollTableSheet", (sheet, element) => guarded(() => watchRollTable(sheet, element)));
Hooks.on("hotbarDrop", (_hotbar, data, slot) => onHotbarDrop(data, slot));
Hooks.on("renderApplicationV2", watchSheet);
Hooks.on("renderApplication", (app, html) => watchSheet(app, html[0]));
Hooks.on("renderRollResolver", explainFateEntry);
Hooks.on("renderRollResolver", watchFoundryForm);
Hooks.on("openDetachedWindow", (id, opened) => watchWindow(opened, id));
Hooks.on("renderChatInput", (_log, elements) => equipChatInput(elements["#chat-message"]));
