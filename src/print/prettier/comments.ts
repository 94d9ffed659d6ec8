// Comments are not attached to nodes. The printers go through the tree in source order and take
// them from a queue wherever one can stand. What no printer asks for goes to the next one that
// does, so a comment is never lost, and never overtakes another.
import type { Doc } from "prettier";
import { builders } from "prettier/doc";
import type { Comment } from "../../syntax/ast.ts";

const { hardline, join, lineSuffix, literalline } = builders;

const LINE_BREAK = /\r\n?|\n/;

export class Comments {
  private taken = 0;
  /** Where the comment that starts at an offset ends. */
  private readonly ends: Map<number, number>;

  constructor(
    private readonly text: string,
    private readonly all: readonly Comment[],
  ) {
    this.ends = new Map(all.map(({ start, end }) => [start, end]));
  }

  /** The comments still to be printed that start before `offset`. */
  before(offset: number): Comment[] {
    let end = this.taken;
    while (end < this.all.length && this.all[end].start < offset) end++;
    return this.all.slice(this.taken, end);
  }

  /** Whether one of the comments before `offset` ends its line. */
  breakBefore(offset: number): boolean {
    return this.before(offset).some((comment) => this.endsLine(comment));
  }

  /** Takes the comments before `offset`, to stand in front of the code there. */
  leading(offset: number): Doc[] {
    return this.take(this.before(offset)).map((comment) => [
      printComment(comment),
      this.endsLine(comment) ? [hardline, this.breaksAfter(comment.end) > 1 ? hardline : ""] : " ",
    ]);
  }

  /** Takes the block comments that are left before `offset`, or follow it directly on its line. */
  adjoining(offset: number): Doc[] {
    const printed: Doc[] = [];
    for (let next = this.all.at(this.taken); next?.block; next = this.all.at(++this.taken)) {
      const adjoins = next.start === this.skipSpace(offset) && !this.startsLine(next);
      if (!adjoins && next.start >= offset) break;
      printed.push(" ", printComment(next));
      offset = Math.max(offset, next.end);
    }
    return printed;
  }

  /** Takes the comments that close the line of the code that ends at `from`. A break must follow. */
  endOfLine(from: number, to: number): Doc[] {
    const run: Comment[] = [];
    for (const comment of this.before(to)) {
      if (this.startsLine(comment)) break;
      run.push(comment);
      if (this.endsLine(comment)) return this.suffix(run);
    }
    return this.suffix(run.filter((comment) => comment.start < from));
  }

  /** Takes all comments before the closing bracket at `offset`. A break must follow. */
  closing(offset: number): Doc[] {
    const printed = this.endOfLine(offset, offset);
    let lineEnded = true;
    for (const comment of this.take(this.before(offset))) {
      if (!lineEnded && !this.startsLine(comment)) printed.push(" ");
      else printed.push(hardline, this.breaksBefore(comment.start) > 1 ? hardline : "");
      printed.push(printComment(comment));
      lineEnded = this.endsLine(comment);
    }
    return printed;
  }

  /** Takes the comments before `offset` for a place where none of them ends a line. */
  inline(offset: number): Doc {
    return join(" ", this.take(this.before(offset)).map(printComment));
  }

  /** Takes the source between two offsets as it is, comments included. */
  verbatim(start: number, end: number): Doc {
    this.take(this.before(end));
    return join(literalline, this.text.slice(start, end).split(LINE_BREAK));
  }

  /** Whether an empty line precedes the code at `offset`, or the comments that lead it. */
  blankLineBefore(offset: number): boolean {
    return this.breaksBefore(this.before(offset).at(0)?.start ?? offset) > 1;
  }

  /** Where the first token from `offset` on starts. */
  nextToken(offset: number): number {
    let next = this.skipSpace(offset);
    for (let end = this.ends.get(next); end; end = this.ends.get(next)) next = this.skipSpace(end);
    return next;
  }

  startsLine({ start }: { start: number }): boolean {
    return this.breaksBefore(start) > 0;
  }

  private endsLine(comment: Comment): boolean {
    return !comment.block || this.breaksAfter(comment.end) > 0;
  }

  private take(comments: Comment[]): Comment[] {
    this.taken += comments.length;
    return comments;
  }

  private suffix(comments: Comment[]): Doc[] {
    return this.take(comments).map((comment) => lineSuffix([" ", printComment(comment)]));
  }

  private skipSpace(offset: number): number {
    while (/\s/.test(this.text.charAt(offset))) offset++;
    return offset;
  }

  /** The end of the file counts as one line break. */
  private breaksAfter(offset: number): number {
    const end = this.skipSpace(offset);
    return end === this.text.length ? 1 : countBreaks(this.text.slice(offset, end));
  }

  private breaksBefore(offset: number): number {
    let start = offset;
    while (/\s/.test(this.text.charAt(start - 1))) start--;
    return countBreaks(this.text.slice(start, offset));
  }
}

function countBreaks(space: string): number {
  return space.split(LINE_BREAK).length - 1;
}

/** A column of stars moves with the code; any other layout is the author's. */
function printComment({ text }: Comment): Doc {
  const [first, ...rest] = text.split(LINE_BREAK).map((line) => line.trimEnd());
  if (rest.every((line) => line.trimStart().startsWith("*"))) {
    return join(hardline, [first, ...rest.map((line) => ` ${line.trimStart()}`)]);
  }
  return join(literalline, [first, ...rest]);
}
