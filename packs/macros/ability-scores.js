// Ability scores
const names = game.i18n.localize("DICEWRIGHT.macro.scores");
await game.modules.get("dicewright").api.sheetToChat(`${names}: 4d6L`, { speaker });
