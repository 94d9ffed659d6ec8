// Lays numbered lines out in columns, and keeps track of where the synthesised parts end up.
import type { Mark } from "../../report/report.ts";
import { widthOf } from "../../report/text/columns.ts";
import { join, type Text } from "./notation.ts";

export const OPEN_MARK = "«";
export const CLOSE_MARK = "»";
const COLUMN_WIDTH = 52;
const GUTTER = 4;

export interface Column {
  title: string;
  firstNumber: number;
  lines: Text[];
}

export class Page {
  private readonly rows: Text[] = [];

  constructor(private readonly numberWidth: number) {}

  /** A line across both columns. */
  line(text: Text, number?: number): void {
    this.rows.push(...this.numbered(text, number, 2 * COLUMN_WIDTH));
  }

  /** An empty row, unless there is one already. */
  gap(): void {
    if (this.rows.at(-1)?.length) this.rows.push([]);
  }

  /** Two columns side by side, the next two below them, and so on. */
  columns(columns: Column[]): void {
    const blocks = columns.map(({ title, firstNumber, lines }) => [
      ...this.numbered(join(title), undefined, COLUMN_WIDTH),
      ...lines.flatMap((line, i) => this.numbered(line, firstNumber + i, COLUMN_WIDTH)),
    ]);
    const leftRows = blocks.filter((_, i) => i % 2 === 0 && i + 1 < blocks.length).flat();
    const rightStart = leftRows.reduce((most, row) => Math.max(most, cellsOf(row)), 0) + GUTTER;
    for (let i = 0; i < blocks.length; i += 2) {
      const [left, right = []] = blocks.slice(i, i + 2);
      this.gap();
      for (let row = 0; row < Math.max(left.length, right.length); row++) {
        const start = left[row] ?? [];
        const end = right[row] ? join(" ".repeat(rightStart - cellsOf(start)), right[row]) : [];
        this.rows.push(join(start, end));
      }
    }
  }

  render(): { text: string; marks: Mark[] } {
    let text = "";
    const marks: Mark[] = [];
    for (const row of this.rows) {
      for (const [i, { text: character, mark }] of row.entries()) {
        if (mark && mark !== row[i - 1]?.mark) marks.push({ ...mark, start: text.length });
        text += character;
        if (mark) marks[marks.length - 1].end = text.length;
      }
      text += "\n";
    }
    return { text, marks };
  }

  /** A line that is too long goes on in rows without a number. */
  private numbered(text: Text, number: number | undefined, width: number): Text[] {
    return wrap(bracketed(text), width).map((row, i) =>
      join(String(i === 0 ? (number ?? "") : "").padStart(this.numberWidth), "  ", row),
    );
  }
}

function bracketed(text: Text): Text {
  return text.flatMap((glyph, i) => {
    if (!glyph.mark) return [glyph];
    const opens = glyph.mark !== text[i - 1]?.mark;
    const closes = glyph.mark !== text[i + 1]?.mark;
    return join(opens ? OPEN_MARK : "", [glyph], closes ? CLOSE_MARK : "");
  });
}

/** Breaks at spaces. The later rows stand further in than the first. */
function wrap(text: Text, width: number): Text[] {
  const depth = text.findIndex((glyph) => glyph.text !== " ");
  const rows: Text[] = [text.slice(0, depth)];
  for (let start = depth; start < text.length;) {
    let end = start + 1;
    while (end < text.length && text[end].text !== " ") end++;
    const [row, word] = [rows[rows.length - 1], text.slice(start, end)];
    if (start === depth || row.length + word.length <= width) row.push(...word);
    else rows.push(join(" ".repeat(depth + 4), word.slice(1)));
    start = end;
  }
  return rows;
}

function cellsOf(row: Text): number {
  return widthOf(row.map((glyph) => glyph.text).join(""));
}
