// The C integer types as ranges, for a machine with 64-bit `long` and signed `char`.
import { BOOL, INT, type IntType, LONG, type Type, VOID } from "./types.ts";

function integer(name: string, bits: number, signed: boolean): IntType {
  if (name === "int") return INT;
  const max = Math.min(2 ** (signed ? bits - 1 : bits) - 1, LONG.max);
  return { kind: "int", min: signed ? Math.max(-max - 1, LONG.min) : 0, max, name };
}

const UNSIGNED = integer("unsigned", 32, false);

const NAMED = new Map<string, Type>([
  ["bool", BOOL],
  ["_Bool", BOOL],
  ["void", VOID],
  ["size_t", integer("size_t", 64, false)],
  ...[8, 16, 32, 64].flatMap((bits): [string, Type][] => [
    [`int${bits}_t`, integer(`int${bits}_t`, bits, true)],
    [`uint${bits}_t`, integer(`uint${bits}_t`, bits, false)],
  ]),
]);

/** Other names of `<stdint.h>` and `<stdatomic.h>`, by the type that they stand for. */
const ALIASES = new Map<string, string>([
  ["intmax_t", "int64_t"],
  ["uintmax_t", "uint64_t"],
  ["intptr_t", "int64_t"],
  ["uintptr_t", "uint64_t"],
  ["atomic_bool", "bool"],
  ["atomic_int", "int"],
  ["atomic_uint", "unsigned"],
]);

const WIDTHS = new Map([
  ["char", 8],
  ["short", 16],
  ["", 32],
  ["long", 64],
  ["long long", 64],
]);

export const BUILTIN_TYPE_NAMES = ["int", "char", "short", "long", "unsigned", ...NAMED.keys()];

export function builtinType(spelling: string): Type | undefined {
  const name = ALIASES.get(spelling) ?? spelling.replace(/^(u?int)_(?:least|fast)(\d+_t)$/, "$1$2");
  return NAMED.get(name) ?? fromSpecifiers(name.split(" "));
}

/** `unsigned long int`, with the words in any order. */
function fromSpecifiers(words: string[]): IntType | undefined {
  const signs = words.filter((word) => word === "signed" || word === "unsigned");
  const ints = words.filter((word) => word === "int");
  const size = words.filter((word) => word !== "int" && !signs.some((s) => s === word)).join(" ");
  const bits = WIDTHS.get(size);
  if (!bits || signs.length > 1 || ints.length > (size === "char" ? 0 : 1)) return undefined;
  if (signs[0] === "unsigned") return integer(`unsigned ${size}`.trim(), bits, false);
  return integer(size === "char" ? [...signs, size].join(" ") : size || "int", bits, true);
}

/** The type of an integer literal or a `-D` value. */
export function typeOfNumber(value: number, spelling = ""): IntType {
  if (/l[lu]*$/i.test(spelling)) return LONG;
  const fits = (type: IntType): boolean => value >= type.min && value <= type.max;
  if (/u$/i.test(spelling)) return fits(UNSIGNED) ? UNSIGNED : LONG;
  if (fits(INT)) return INT;
  return spelling.startsWith("0") && fits(UNSIGNED) ? UNSIGNED : LONG;
}
