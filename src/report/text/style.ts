import type { Mark } from "../report.ts";

/** What the place where the text goes can show. */
export interface Look {
  color: boolean;
  /** Tables are laid out to fit this many columns. */
  width: number;
}

export const PLAIN: Look = { color: false, width: 100 };

const ANSI = {
  bold: "1",
  dim: "2",
  red: "1;31",
  green: "1;32",
  yellow: "1;33",
  blue: "1;34",
  magenta: "1;35",
  cyan: "1;36",
};

export type Style = keyof typeof ANSI;

export function paint(text: string, style: Style, look: Look): string {
  return look.color && text ? `\x1b[${ANSI[style]}m${text}\x1b[0m` : text;
}

const MARK_STYLES: Record<Mark["kind"], Style> = {
  hole: "green",
  memory: "magenta",
  update: "magenta",
  atomic: "cyan",
};

/** Colours the synthesised parts of a printed program. Of nested marks, the inner one shows. */
export function paintMarks(text: string, marks: Mark[], look: Look): string {
  if (!look.color) return text;
  const shortestFirst = marks.toSorted((a, b) => a.end - a.start - (b.end - b.start));
  const edges = new Set([0, ...marks.flatMap(({ start, end }) => [start, end])]);
  return [...edges]
    .sort((a, b) => a - b)
    .map((from, index, cuts) => {
      const piece = text.slice(from, cuts[index + 1]);
      const mark = shortestFirst.find(({ start, end }) => start <= from && from < end);
      return mark ? paint(piece, MARK_STYLES[mark.kind], look) : piece;
    })
    .join("");
}
