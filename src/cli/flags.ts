// From the flags as they were typed to the options of a command.
import type { CommandName } from "../node/protocol.ts";
import { optionProblems } from "../node/validate.ts";
import type { CommonOptions } from "../report/options.ts";
import { error } from "../source/diagnostic.ts";
import { Refusal } from "../source/failure.ts";

const DECIMAL = /^-?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** What is no number stays text, and is refused along with the other bad values. */
export function numeric(text: string): number | string {
  return DECIMAL.test(text) ? Number(text) : text;
}

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export interface OptionFlags {
  define?: string[];
  without?: string[];
}

/** Throws a Refusal for a flag with a bad value. */
export function optionsFrom(command: CommandName, flags: OptionFlags): CommonOptions {
  const { define, without, ...others } = flags;
  const options = {
    ...others,
    defines: define && Object.fromEntries(define.map(parseDefine)),
    without: without?.flatMap((list) => list.split(",")),
  };
  const [problem] = optionProblems(command, options, flagOf);
  if (problem) throw new Refusal(problem);
  return options as CommonOptions;
}

function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** The value stays text: what it means depends on the constant's declaration. */
function parseDefine(text: string): [name: string, value: string] {
  const [, name, value] = /^\s*([^=\s]+)\s*=\s*(\S.*)$/.exec(text) ?? [];
  if (name !== undefined) return [name, value.trim()];
  const message = `\`-D ${text}\` does not give a name and a value`;
  throw new Refusal(error("bad-usage", message, undefined, "write it like `-D N=4`"));
}
