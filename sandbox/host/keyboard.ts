/** Foundry's key bindings, which take keys from anything that has not asked for them. */

const BINDINGS: [key: RegExp, action: string][] = [
  [/^ $/, "pause"],
  [/^Tab$/, "cycleView"],
  [/^(Delete|Backspace)$/, "delete"],
  [/^\d$/, "executeMacro"],
  [/^Arrow/, "move"],
];

function hasFocus(): boolean {
  const element = document.activeElement as HTMLElement | null;
  const asked = element?.dataset.keyboardFocus;
  if (asked === "true" || asked === "false") return asked === "true";
  return !!element && (element.isContentEditable || element.matches("input, select, textarea, form button"));
}

export function installKeyboard(): void {
  /** The stand-in has no canvas to act on, so it only notes what would have been done. */
  const actions: string[] = [];
  game.keyboard = Object.defineProperty({ actions }, "hasFocus", { get: hasFocus });
  addEventListener("keydown", (event) => {
    const action = BINDINGS.find(([key]) => key.test(event.key))?.[1];
    if (!action || hasFocus()) return;
    event.preventDefault();
    actions.push(action);
  });
}
