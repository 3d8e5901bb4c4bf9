// World of Darkness pool
const text = (key) => game.i18n.localize(`DICEWRIGHT.${key}`);
const form = await foundry.applications.api.DialogV2.input({
  window: { title: text("macro.pool") },
  content: `
    <label>${text("macro.dice")} <input type="number" name="count" value="5" min="1" required autofocus></label>
    <label>${text("tray.difficulty")} <input type="number" name="success" value="8" min="2" max="10" required></label>
    <label>${text("tray.again")} <input type="number" name="again" value="10" min="2" max="10"></label>
    <label>${text("tray.cancel")} <input type="checkbox" name="cancel"></label>`,
});
if (form) {
  const { count, success, again, cancel } = form;
  const pool = { count, sides: 10, success, again: again ?? undefined, fail: cancel ? 1 : undefined };
  await game.modules.get("dicewright").api.toChat(pool, { speaker });
}
