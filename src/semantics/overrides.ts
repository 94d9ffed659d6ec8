// Constants set with `-D NAME=VALUE`.
import { error } from "../source/diagnostic.ts";
import type * as ast from "../syntax/ast.ts";
import type { Analysis, DefineValue } from "./analysis.ts";
import { typeOfNumber } from "./builtin-types.ts";
import { resolve } from "./definitions.ts";
import type { ConstantMeaning } from "./scope.ts";
import { didYouMean, listNames } from "./suggest.ts";
import { contains, INVALID, showType } from "./type-relations.ts";
import { BOOL, type ScalarType } from "./types.ts";

/** The constant `name` as `-D` sets it. `declared` is the type of a `const`; a `#define` has none. */
export function overridden(
  analysis: Analysis,
  name: ast.Name,
  given: DefineValue,
  declared?: ScalarType,
): ConstantMeaning {
  const refuse = (what: string, help: string): ConstantMeaning => {
    analysis.report(error("bad-define", `\`-D ${name.text}=${given}\`: ${what}`, name, help));
    return { kind: "constant", type: INVALID, value: 0 };
  };
  const read = readValue(analysis, given, name);
  if (!read) {
    const members = declared?.kind === "enum" ? declared.members.map((m) => m.name) : [];
    const help = "give a whole number, `true`, `false` or an enumerator";
    return refuse("the value is not understood", didYouMean(String(given), members, help));
  }
  if (declared && declared !== INVALID && !contains(declared, read.value)) {
    const help = `give a value from ${declared.min} to ${declared.max}`;
    return refuse(`the value is outside \`${showType(declared)}\``, help);
  }
  return { kind: "constant", type: declared ?? read.type, value: read.value };
}

function readValue(
  analysis: Analysis,
  given: DefineValue,
  at: ast.Name,
): { type: ScalarType; value: number } | undefined {
  const text = String(given).trim();
  if (text === "true" || text === "false") return { type: BOOL, value: Number(text === "true") };
  const value = readNumber(text);
  if (value !== undefined) return { type: typeOfNumber(value), value };
  const definition = analysis.globals.find(text);
  if (!definition) return undefined;
  const meaning = resolve(analysis, definition, at);
  // The command line is no place in the text.
  definition.references.splice(definition.references.lastIndexOf(at), 1);
  return meaning?.kind === "constant" ? meaning : undefined;
}

function readNumber(text: string): number | undefined {
  if (/^'[^'\\]'$/.test(text)) return text.charCodeAt(1);
  const match = /^([+-]?)(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)[ul]{0,3}$/i.exec(text);
  if (!match) return undefined;
  const [, sign, digits] = match;
  const size = /^0\d/.test(digits) ? parseInt(digits, 8) : Number(digits);
  if (!Number.isSafeInteger(size)) return undefined;
  return sign === "-" ? 0 - size : size;
}

/** Reports each `-D` that set nothing. */
export function checkOverridesUsed(analysis: Analysis): void {
  const constants = analysis.program.constants.map((constant) => constant.name);
  const known = new Set(constants);
  for (const name of analysis.overrides.keys()) {
    if (known.has(name)) continue;
    const declared = analysis.globals.find(name) ?? analysis.localOwners.has(name);
    const choices = constants.length
      ? `it can set ${listNames(constants)}`
      : `declare one at top level, as in \`const int ${name} = 3;\``;
    analysis.report(
      error(
        "unknown-define",
        declared
          ? `\`-D\` cannot set \`${name}\`, which is not a top-level \`const\` or \`#define\` of one value`
          : `\`-D\` sets \`${name}\`, but the program has no constant of that name`,
        undefined,
        didYouMean(name, constants, choices),
      ),
    );
  }
}
