// The values that each option may have, for the command line and the library alike.
import {
  type BuildOptions,
  type CheckOptions,
  type CommonOptions,
  type DiffOptions,
  EMIT_KINDS,
  ENGINES,
  MODES,
  REDUCTIONS,
} from "../report/options.ts";
import { error, type Problem } from "../source/diagnostic.ts";
import { listOf } from "../source/words.ts";
import type { CommandName } from "./protocol.ts";

interface Rule {
  /** Completes "must be ...". */
  expected: string;
  accepts(value: unknown): boolean;
}

const oneOf = (choices: readonly string[]): Rule => ({
  expected: listOf(choices, "or"),
  accepts: (value) => typeof value === "string" && choices.includes(value),
});
const arrayOf = ({ expected, accepts }: Rule): Rule => ({
  expected: `a list of ${expected}`,
  accepts: (value) => Array.isArray(value) && value.every(accepts),
});
const wholeFrom = (least: number): Rule => ({
  expected: `a whole number of at least ${least}`,
  accepts: (value) => Number.isSafeInteger(value) && (value as number) >= least,
});
const FLAG: Rule = { expected: "true or false", accepts: (value) => typeof value === "boolean" };
const SECONDS: Rule = {
  expected: "a number of seconds above 0",
  accepts: (value) => typeof value === "number" && value > 0,
};
const DEFINES: Rule = {
  expected: "an object of integers, booleans or strings, such as { N: 4 }",
  accepts: (value) =>
    isRecord(value) &&
    Object.values(value).every(
      (item) => Number.isSafeInteger(item) || typeof item === "boolean" || typeof item === "string",
    ),
};

const COMMON: Record<keyof CommonOptions, Rule> = {
  mode: oneOf(MODES),
  defines: DEFINES,
  timeout: SECONDS,
  maxStates: wholeFrom(1),
  maxMegabytes: wholeFrom(1),
  without: arrayOf(oneOf(REDUCTIONS)),
};
const BUILD: Record<keyof BuildOptions, Rule> = {
  ...COMMON,
  emit: oneOf(EMIT_KINDS),
  alsoEmit: arrayOf(oneOf(EMIT_KINDS)),
  keepHoles: FLAG,
  engine: oneOf(ENGINES),
  maxMemory: wholeFrom(0),
  unchecked: FLAG,
  solutions: wholeFrom(1),
  explain: FLAG,
  explainTimeout: {
    expected: "a number of seconds",
    accepts: (value) => value === 0 || SECONDS.accepts(value),
  },
};
const CHECK: Record<keyof CheckOptions, Rule> = {
  ...COMMON,
  sketch: { expected: "the text of a sketch", accepts: (value) => typeof value === "string" },
};
const DIFF: Record<keyof DiffOptions, Rule> = {
  ...CHECK,
  maxMemory: BUILD.maxMemory,
  engine: BUILD.engine,
};
const RULES: Record<CommandName, object> = { build: BUILD, check: CHECK, diff: DIFF, format: {} };

/** `spell` gives an option's name as the user wrote it. */
export function optionProblems(
  command: CommandName,
  options: object,
  spell = (name: string): string => name,
): Problem[] {
  const rules = new Map<string, Rule>(Object.entries(RULES[command]));
  return Object.entries(options).flatMap(([name, value]) => {
    const rule = rules.get(name);
    if (value === undefined || rule?.accepts(value)) return [];
    if (rule) return [badValue(spell(name), rule.expected, value)];
    const known = listOf([...rules.keys(), "signal", "onProgress"]);
    return [
      error("bad-usage", `${command} has no option \`${name}\``, undefined, `it takes ${known}`),
    ];
  });
}

export function badValue(name: string, expected: string, value: unknown): Problem {
  return error(
    "bad-usage",
    `\`${name}\` cannot be ${describe(value)}`,
    undefined,
    `give ${expected}`,
  );
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(describe).join(", ")}]`;
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "this object" : String(value);
}
