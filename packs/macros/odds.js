// Odds
const text = (key) => game.i18n.localize(`DICEWRIGHT.${key}`);
const form = await foundry.applications.api.DialogV2.input({
  window: { title: text("odds.title") },
  content: `<label>${text("macro.formula")} <input type="text" name="formula" value="4d6kh3" autofocus></label>`,
});
if (form) await ui.chat.processMessage(`/odds ${form.formula}`);
