// The user's comments, handed out in order as the code around them is printed.
import type { Doc } from "prettier";
import { builders } from "prettier/doc";
import type { Span } from "../../../source/span.ts";

const { breakParent, hardline, join, lineSuffix } = builders;

/** A comment, or a part of the sketch that C has no form for and keeps as one. */
export interface Remark extends Span {
  lines: string[];
}

/** Lines of output, between which an empty line is kept where the source has one. */
export class Lines {
  private readonly docs: Doc[] = [];

  get isEmpty(): boolean {
    return this.docs.length === 0;
  }

  get count(): number {
    return this.docs.length;
  }

  get doc(): Doc {
    return join(hardline, this.docs);
  }

  add(...docs: Doc[]): void {
    this.docs.push(...docs);
  }

  gap(): void {
    if (!this.isEmpty && this.docs.at(-1) !== "") this.docs.push("");
  }

  appendToLast(doc: Doc): void {
    this.docs.push([this.docs.pop() ?? "", doc]);
  }
}

export class Comments {
  private next = 0;

  constructor(
    private readonly remarks: Remark[],
    private readonly text: string,
  ) {}

  hasBefore(offset: number): boolean {
    return (this.remarks.at(this.next)?.start ?? Infinity) < offset;
  }

  hasBetween(from: number, to: number): boolean {
    let at = this.next;
    while (at < this.remarks.length && this.remarks[at].start < from) at++;
    return (this.remarks.at(at)?.start ?? Infinity) < to;
  }

  /** Adds the comments up to `offset`, each on lines of its own. */
  flush(offset: number, lines: Lines): void {
    while (this.hasBefore(offset)) {
      const remark = this.remarks[this.next++];
      this.keepGap(remark.start, lines);
      lines.add(...remark.lines);
    }
  }

  /** Adds what comes before code at `start`, and the comments inside it, up to `inside`. */
  lead(start: number, inside: number, lines: Lines): void {
    this.flush(start, lines);
    this.keepGap(start, lines);
    this.flush(inside, lines);
  }

  /** The comment that ends the line on which code ends at `offset`. */
  trailing(offset: number): Doc {
    const remark = this.remarks.at(this.next);
    if (!remark || !endsLineOf(remark, offset, this.text)) return "";
    this.next++;
    return [lineSuffix([" ", remark.lines[0]]), breakParent];
  }

  private keepGap(offset: number, lines: Lines): void {
    let start = offset;
    while (start > 0 && /\s/.test(this.text[start - 1])) start--;
    if (this.text.slice(start, offset).split(/\r\n?|\n/).length > 2) lines.gap();
  }
}

export function endsLineOf(remark: Remark, offset: number, text: string): boolean {
  const isComment = text[remark.start] === "/" && remark.lines.length === 1;
  return (
    isComment &&
    remark.start >= offset &&
    remark.start - offset < 200 &&
    /^[ \t;,:]*$/.test(text.slice(offset, remark.start))
  );
}

/** `span` as a comment that means nothing to a C compiler and draws no warning. */
export function remarkOf(span: Span, text: string, column: number): Remark {
  const source = text.slice(span.start, span.end);
  const safe = source.startsWith("/*")
    ? `/*${source.slice(2, -2).replaceAll("/*", "/ *").replace(/\/$/, "/ ")}*/`
    : source;
  const lines = safe.split(/\r\n?|\n/).map((line, i) => {
    const indentation = i === 0 ? 0 : Math.min(column - 1, line.search(/\S|$/));
    return harmless(line.slice(indentation).trimEnd());
  });
  return {
    start: span.start,
    end: span.end,
    lines: source.startsWith("/") ? lines : lines.map((line) => `// ${line}`.trimEnd()),
  };
}

/** A backslash at the end of a line, or its trigraph, would join the next line to it. */
function harmless(line: string): string {
  const visible = line.replace(
    /[^\P{Cc}\t]|\p{Bidi_Control}/gu,
    (mark) => `<U+${mark.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}>`,
  );
  return /(\\|\?\?\/)$/.test(visible) ? `${visible} //` : visible;
}

/** `text` as line comments of at most 100 columns. */
export function paragraph(text: string): string[] {
  return (harmless(text).match(/\S.{0,96}(?=\s|$)|\S+/g) ?? []).map((line) => `// ${line}`);
}
