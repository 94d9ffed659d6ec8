// Measures and fits text by the columns that it takes on a terminal.
import { eastAsianWidth } from "get-east-asian-width";

const ASCII = /^[ -~]*$/;
const COMBINING = /\p{Mn}|\p{Me}|\p{Join_Control}/u;

/** Line separators, invisible characters, and those that reorder the text around them. */
const INVISIBLE: [from: number, to: number][] = [
  [0x7f, 0x9f],
  [0x200b, 0x200b],
  [0x200e, 0x200f],
  [0x2028, 0x202e],
  [0x2060, 0x2069],
  [0xfeff, 0xfeff],
];
const CONTROL_PICTURES = 0x2400;

/** Users' text, with a visible stand-in for whatever a terminal would obey or hide. */
export function printable(text: string): string {
  return text.replace(/[^ -~]/gu, (character) => {
    const code = character.codePointAt(0)!;
    if (character === "\t") return " ";
    if (code < 0x20) return String.fromCodePoint(CONTROL_PICTURES + code);
    return INVISIBLE.some(([from, to]) => from <= code && code <= to) ? "\ufffd" : character;
  });
}

export function widthOf(text: string): number {
  if (ASCII.test(text)) return text.length;
  let width = 0;
  for (const character of text) {
    if (!COMBINING.test(character)) width += eastAsianWidth(character.codePointAt(0)!);
  }
  return width;
}

export function widest(texts: string[]): number {
  return texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
}

export function pad(text: string, width: number): string {
  return text + " ".repeat(Math.max(0, width - widthOf(text)));
}

/** The text, cut short with an ellipsis if it is wider than `width`. */
export function clip(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  let kept = "";
  for (const character of text) {
    if (widthOf(kept + character) >= width) break;
    kept += character;
  }
  return `${kept}…`;
}

/** A comma-separated list, broken into lines between its items. */
export function wrapList(items: string[], width: number): string[] {
  const lines: string[] = [];
  items.forEach((item, index) => {
    const piece = index < items.length - 1 ? `${item},` : item;
    const last = lines.at(-1);
    if (last !== undefined && widthOf(last) + 1 + widthOf(piece) <= width) {
      lines[lines.length - 1] = `${last} ${piece}`;
    } else lines.push(piece);
  });
  return lines;
}
