// The stored form of a sketch. Links and browser storage outlive releases, so version 1 must stay
// readable: add optional fields, or add a version.
import { type Mode, MODES } from "../../../src/report/options.ts";

export const FORMAT_VERSION = 1;
const LONGEST_NAME = 100;

export interface Sketch {
  /** A file name, such as `peterson.sk`. */
  name: string;
  text: string;
  mode: Mode;
  /** Constants that are set as `-D` would set them. */
  constants: ReadonlyMap<string, string>;
  /** The program that Diff compares `text` with. */
  second?: string;
}

/** Stored data that is no sketch. The message is for the user. */
export class Unreadable extends Error {}

export function newSketch(name: string, text: string): Sketch {
  return { name, text, mode: "ags", constants: new Map() };
}

/** Whether a command would answer the same for both. */
export function sameInput(a: Sketch, b: Sketch, withSecond: boolean): boolean {
  return (
    a.text === b.text &&
    a.mode === b.mode &&
    a.constants.size === b.constants.size &&
    [...a.constants].every(([name, value]) => b.constants.get(name) === value) &&
    (!withSecond || a.second === b.second)
  );
}

export function serialise({ name, text, mode, constants, second }: Sketch): string {
  const version = FORMAT_VERSION;
  return JSON.stringify({ version, name, text, mode, constants: [...constants], second });
}

export function deserialise(json: string): Sketch {
  const fields = parseObject(json);
  const { version, name = "sketch.sk", text, mode = "ags", constants = [], second } = fields;
  if (typeof version === "number" && version > FORMAT_VERSION) throw newerVersion();
  const valid =
    version === FORMAT_VERSION &&
    typeof name === "string" &&
    typeof text === "string" &&
    isMode(mode) &&
    isPairs(constants) &&
    (second === undefined || typeof second === "string");
  if (!valid) throw damaged();
  return { name: name.slice(0, LONGEST_NAME), text, mode, constants: new Map(constants), second };
}

export function damaged(): Unreadable {
  return new Unreadable("it is damaged, or was cut short when it was copied");
}

export function newerVersion(): Unreadable {
  return new Unreadable("it was made by a newer release of skc");
}

function parseObject(json: string): Record<string, unknown> {
  try {
    return { ...JSON.parse(json) };
  } catch {
    throw damaged();
  }
}

function isMode(value: unknown): value is Mode {
  return MODES.some((mode) => mode === value);
}

function isPairs(value: unknown): value is [string, string][] {
  const isPair = (pair: unknown): boolean =>
    Array.isArray(pair) && pair.length === 2 && pair.every((part) => typeof part === "string");
  return Array.isArray(value) && value.every(isPair);
}
