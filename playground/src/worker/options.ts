import type { CommonOptions } from "../../../src/report/options.ts";
import type { Sketch } from "../documents/sketch.ts";
import { declaredConstants } from "./constants.ts";

/** Lower than on the command line: a browser ends a tab that takes too much memory, with no message. */
const MAX_STATES = 5_000_000;

/** Settings of constants that neither text declares are left over from earlier edits, and are dropped. */
export function optionsFor({ text, mode, constants }: Sketch, second = ""): CommonOptions {
  const declared = constants.size > 0 ? declaredConstants(text, second) : [];
  const names = new Set(declared.map(({ name }) => name));
  const defines = Object.fromEntries([...constants].filter(([name]) => names.has(name)));
  return { mode, defines, maxStates: MAX_STATES };
}
