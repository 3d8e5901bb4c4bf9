// Fate roll
const text = (key) => game.i18n.localize(`DICEWRIGHT.${key}`);
const form = await foundry.applications.api.DialogV2.input({
  window: { title: text("macro.fate") },
  content: `<label>${text("macro.skill")} <input type="number" name="skill" value="0" autofocus></label>`,
});
if (form) {
  const { toChat } = game.modules.get("dicewright").api;
  await toChat({ count: 4, sides: "F", modifier: form.skill ?? 0 }, { speaker });
}
