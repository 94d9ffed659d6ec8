import { clip, pad, widest, wrapList } from "./columns.ts";
import { type Look, paint, type Style } from "./style.ts";

export interface Row {
  /** Clipped to the widths of their columns. */
  cells: string[];
  /** The last column: a list that continues on further lines. */
  notes: string[];
  style?: Style;
}

/** The columns that a table takes besides its cells: the rules between them. */
export const RULE_WIDTH = " │ ".length;

/** Draws rows under fixed column widths. The last column takes the room that is left. */
export class Table {
  private readonly notesStart: number;
  private readonly notesWidth: number;

  /** `rows` are all that will be drawn, to measure the last column. */
  constructor(
    private readonly widths: number[],
    rows: Row[],
    private readonly look: Look,
  ) {
    this.notesStart = widths.reduce((sum, width) => sum + width + RULE_WIDTH, 0);
    const room = look.width - this.notesStart;
    this.notesWidth = widest(rows.flatMap((row) => wrapList(row.notes, room)));
  }

  row({ cells, notes, style }: Row): string[] {
    const styled = (text: string): string => (style ? paint(text, style, this.look) : text);
    const rule = paint("│", "dim", this.look);
    const [firstNotes = "", ...moreNotes] = wrapList(notes, this.notesWidth);
    const line = (texts: string[], note: string): string =>
      this.widths
        .map((width, column) => styled(pad(clip(texts[column] ?? "", width), width)))
        .concat(styled(note))
        .join(` ${rule} `)
        .trimEnd();
    return [line(cells, firstNotes), ...moreNotes.map((note) => line([], note))];
  }

  /** A horizontal rule that crosses the columns. */
  rule(): string {
    const dashes = [...this.widths, this.notesWidth].map((width) => "─".repeat(width));
    return paint(dashes.join("─┼─"), "dim", this.look);
  }

  /** A horizontal rule with a title in it. */
  divider(title: string, style: Style): string {
    return paint(`═══ ${title} `.padEnd(this.notesStart + this.notesWidth, "═"), style, this.look);
  }
}
