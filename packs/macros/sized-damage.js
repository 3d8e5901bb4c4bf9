// Sized weapon damage
const text = (key) => game.i18n.localize(`DICEWRIGHT.macro.${key}`);
const field = (name, value, min, max) =>
  `<label>${text(name)} <input type="number" name="${name}" value="${value}" min="${min}" max="${max}" required></label>`;
const form = await foundry.applications.api.DialogV2.input({
  window: { title: text("sized") },
  content: field("dice", 1, 1, 16) + field("sides", 8, 2, 12) + field("size", 1, -4, 4) + field("crit", 1, 1, 9),
});
if (form) {
  // A system with its own sizeRoll counts sizes differently, so the library works the dice out.
  const { toChat, roll } = game.modules.get("dicewright").api;
  const { terms, total } = roll(`sizeRoll(${form.dice}, ${form.sides}, ${form.size}, ${form.crit})`, {
    host: undefined,
    force: "lowest",
  });
  await toChat(terms[0]?.notation ?? String(total), { speaker });
}
