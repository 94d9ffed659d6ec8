// Changes to the sketch's text, at the spans of its nodes. Editing text rather than the tree keeps
// every comment where it was; the printer then tidies the layout.
import type { Mark } from "../report/report.ts";
import type { Span } from "../source/span.ts";
import type { Comment } from "../syntax/ast.ts";

/** A part of the new text that synthesis made. A `region` is what an `atomic?` has become. */
export type Tag = Pick<Mark, "hole"> & { kind: Mark["kind"] | "region" };

export type Piece = string | { open: Tag } | { close: Tag };

export function tagged(tag: Tag, text: string): Piece[] {
  return [{ open: tag }, text, { close: tag }];
}

interface Edit extends Span {
  pieces: Piece[];
  /** Orders edits at one offset: what closes before what opens, and inner within outer. */
  rank: [number, number, number];
}

export class Edits {
  private readonly edits: Edit[] = [];

  constructor(
    private readonly text: string,
    private readonly comments: Comment[],
  ) {}

  /** Comments inside `span` are kept, in front of the new text. */
  replace({ start, end }: Span, pieces: Piece[]): void {
    const inside = this.comments.filter((comment) => comment.start >= start && comment.end <= end);
    const kept = inside.map(({ text, block }) => (block ? `${text} ` : `${text}\n`));
    this.edits.push({ start, end, pieces: [...kept, ...pieces], rank: [2, 0, 0] });
  }

  /** Also removes the line, if nothing else is on it. */
  remove(span: Span): void {
    const line = this.restOfLine(span.end);
    let start = span.start;
    while (this.text[start - 1] === " " || this.text[start - 1] === "\t") start--;
    const alone = line !== undefined && (start === 0 || "\r\n".includes(this.text[start - 1]));
    this.replace(alone ? { start, end: span.end + line.length } : span, []);
  }

  /** The blanks and the line break after `offset`, if there is nothing else up to there. */
  restOfLine(offset: number): string | undefined {
    const blank = /[ \t]*(\r\n|\r|\n|$)/y;
    blank.lastIndex = offset;
    return blank.exec(this.text)?.[0];
  }

  /** Of two wrappings of one span, the later is the outer. */
  wrap({ start, end }: Span, before: Piece[], after: Piece[]): void {
    const order = this.edits.length;
    this.edits.push({ start, end: start, pieces: before, rank: [1, start - end, -order] });
    this.edits.push({ start: end, end, pieces: after, rank: [0, end - start, order] });
  }

  /** `originOf` leads from an offset in the new text to the nearest one in the old. */
  apply(): { text: string; tags: (Tag & Span)[]; originOf(offset: number): number } {
    const sorted = this.edits.toSorted(
      (a, b) =>
        a.start - b.start ||
        a.rank[0] - b.rank[0] ||
        a.rank[1] - b.rank[1] ||
        a.rank[2] - b.rank[2],
    );
    const starts = new Map<Tag, number>();
    const tags: (Tag & Span)[] = [];
    let text = "";
    let copied = 0;
    const stretches: { at: number; from: number; to: number }[] = [];
    for (const { start, end, pieces } of sorted) {
      stretches.push({ at: text.length, from: copied, to: Math.max(copied, start) });
      text += this.text.slice(copied, start);
      copied = Math.max(copied, end);
      for (const piece of pieces) {
        if (typeof piece === "string") text += piece;
        else if ("open" in piece) starts.set(piece.open, text.length);
        else
          tags.push({ ...piece.close, start: starts.get(piece.close) as number, end: text.length });
      }
    }
    stretches.push({ at: text.length, from: copied, to: this.text.length });
    const originOf = (offset: number): number => {
      const { at, from, to } =
        stretches.findLast((stretch) => stretch.at <= offset) ?? stretches[0];
      return Math.min(from + offset - at, to);
    };
    return { text: text + this.text.slice(copied), tags, originOf };
  }
}
