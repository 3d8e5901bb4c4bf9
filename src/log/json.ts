import { type ParseError, parse } from "jsonc-parser";
import { DiceError, placeIn } from "../notation/errors.js";

/** As `JSON.parse`, whose own errors say where the fault is only in some engines. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const errors: ParseError[] = [];
    // The parser recurses, so it is not shown the far end of a file that is nested absurdly deep.
    parse(text.replace(/[[{]{500}.*/s, ""), errors, { disallowComments: true });
    throw new DiceError("bad-json", undefined, placeIn(text, errors[0]?.offset ?? 0));
  }
}
