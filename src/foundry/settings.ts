interface Switches {
  plainCards: boolean;
  standing: boolean;
  animation: boolean;
}

const texts = (key: string) => ({
  name: `DICEWRIGHT.setting.${key}.name`,
  hint: `DICEWRIGHT.setting.${key}.hint`,
  config: true,
});

export function registerSettings(onTrayChange: () => void): void {
  const { settings } = game;
  for (const key of ["plainCards", "standing", "animation"] as const) {
    settings.register("dicewright", key, { ...texts(key), scope: "client", type: Boolean, default: true });
  }
  const choices = Object.fromEntries(
    ["auto", "on", "off"].map((choice) => [choice, `DICEWRIGHT.setting.tray.${choice}`]),
  );
  settings.register("dicewright", "tray", {
    ...texts("tray"),
    scope: "client",
    type: String,
    choices,
    default: "auto",
    onChange: onTrayChange,
  });
  settings.register("dicewright", "favourites", {
    scope: "user",
    config: false,
    type: Object,
    default: { version: 1, rolls: [] },
    onChange: onTrayChange,
  });
}

/** A damaged value counts as the default, which is on. */
export function isOn(key: keyof Switches): boolean {
  return game.settings.get("dicewright", key) !== false;
}
