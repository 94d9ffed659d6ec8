// The values of integer and character literals, as in C.

const INTEGER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(?:ul{0,2}|l{1,2}u?)?$/i;
const CHARACTER = /^'(?:([ -&(-[\]-~\t])|\\([0-7]{1,3})|\\x([\da-fA-F]+)|\\(.))'$/;

const ESCAPES = new Map(
  Object.entries({
    a: 7,
    b: 8,
    t: 9,
    n: 10,
    v: 11,
    f: 12,
    r: 13,
    '"': 34,
    "'": 39,
    "?": 63,
    "\\": 92,
  }),
);

/** `undefined` if the text is not an integer literal. */
export function integerValue(text: string): number | undefined {
  const digits = INTEGER.exec(text)?.[1];
  if (digits === undefined) return undefined;
  return /^0\d/.test(digits) ? parseInt(digits, 8) : Number(digits);
}

/** `undefined` unless the text is one byte in quotes. `char` is signed, so `'\xff'` is -1. */
export function characterValue(text: string): number | undefined {
  const match = CHARACTER.exec(text);
  if (!match) return undefined;
  const [, plain, octal, hexadecimal, escape] = match;
  if (plain) return plain.charCodeAt(0);
  if (escape) return ESCAPES.get(escape);
  const byte = octal ? parseInt(octal, 8) : parseInt(hexadecimal, 16);
  if (byte > 255) return undefined;
  return byte > 127 ? byte - 256 : byte;
}
