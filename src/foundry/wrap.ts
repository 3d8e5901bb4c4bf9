import { need } from "./report.js";

type Method = (...args: never[]) => unknown;
type Wrapper<Wrapped extends Method> = (
  this: typeof Roll,
  wrapped: Wrapped,
  ...args: Parameters<Wrapped>
) => ReturnType<Wrapped>;

/** libWrapper is optional, so foundry-vtt-types does not know it. */
declare const libWrapper: { register(id: string, path: string, wrapper: unknown, type: "MIXED"): void } | undefined;

export const isActive = (id: string): boolean => !!game.modules.get(id)?.active;

/** Wraps a static method of the base Roll, which every system's classes inherit. */
export function wrapRoll<Name extends "parse" | "expandInlineResult">(
  name: Name,
  wrapper: Wrapper<(typeof Roll)[Name]>,
): void {
  const original: Method = need(foundry.dice.Roll[name], `Roll.${name}`);
  if (isActive("lib-wrapper") && typeof libWrapper !== "undefined") {
    libWrapper.register("dicewright", `foundry.dice.Roll.${name}`, wrapper, "MIXED");
    return;
  }
  Object.assign(foundry.dice.Roll, {
    [name](this: typeof Roll, ...args: unknown[]) {
      return Reflect.apply(wrapper, this, [original.bind(this), ...args]);
    },
  });
}
