/** What a roll is for, where a message holds a sheet or a table of outcomes. It is kept in the roll's options. */
import type { Band } from "../../../rules/bands.js";

export interface Tag {
  row?: string | undefined;
  /** 0 for the roll itself, and more for a roll that an outcome led to. */
  depth: number;
  outcomes: string[];
  bands?: Band[] | undefined;
  rerolls?: number | undefined;
}

export function tagOf(roll: Roll.Any): Tag | undefined {
  const tag: Tag | undefined = Reflect.get(roll.options, "dicewright");
  return Array.isArray(tag?.outcomes) ? tag : undefined;
}
