// What word processors and PDF viewers put in place of ASCII, and how it is read.

/** Characters that stand for one ASCII character, which may be part of a longer operator. */
const LOOKALIKES: [RegExp, string][] = [
  [/[\u00A0\u1680\u2000-\u200A\u2028\u2029\u202F\u205F\u3000]/g, " "],
  [/[\u2010-\u2013\u2212]/g, "-"],
  [/[‘’′]/g, "'"],
  [/[“”]/g, '"'],
  [/[∗×]/g, "*"],
  [/[∼˜]/g, "~"],
  [/ˆ/g, "^"],
  [/∣/g, "|"],
];

/** Symbols that stand for a whole token. */
export const SYMBOLS = new Map(
  Object.entries({
    "!": "¬",
    "&&": "∧",
    "||": "∨",
    "->": "→⇒⟶⟹",
    "<->": "↔⇔⟷⟺",
    "!=": "≠",
    "<=": "≤⩽",
    ">=": "≥⩾",
    ":=": "≔",
    "[]": "□◻☐",
    "<>": "◇◊♢⋄♦",
    X: "○◯",
    true: "⊤",
    false: "⊥",
    forall: "∀",
    exists: "∃",
    sum: "∑",
    in: "∈",
  }).flatMap(([ascii, symbols]) => [...symbols].map((symbol) => [symbol, ascii] as const)),
);

/** The soft hyphen, zero-width spaces and the byte-order mark, for a character class. */
export const INVISIBLE = "\\u00AD\\u200B-\\u200D\\u2060\\uFEFF";
const INVISIBLES = new RegExp(`[${INVISIBLE}]`, "g");

export function isAscii(text: string): boolean {
  return !/[\u0080-\uFFFF]/.test(text);
}

/** Replaces one character by one, so that every offset stays what it was. */
export function withoutLookalikes(text: string): string {
  if (isAscii(text)) return text;
  return LOOKALIKES.reduce((plain, [pattern, ascii]) => plain.replace(pattern, ascii), text);
}

/** A word as it looks: `ﬂag` is `flag`. */
export function plainWord(word: string): string {
  if (isAscii(word)) return word;
  return word.replace(INVISIBLES, "").replace(/[ﬀ-ﬆ]/g, (ligature) => ligature.normalize("NFKC"));
}
