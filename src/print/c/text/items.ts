// The top level of the file: declarations first, then code, each piece with the user's comments.
import type { Doc } from "prettier";
import type { LineIndex, Span } from "../../../source/span.ts";
import type * as ast from "../../../syntax/ast.ts";
import { descendants } from "../../../syntax/walk.ts";
import { Comments, endsLineOf, Lines, type Remark, remarkOf } from "./comments.ts";

export class Items {
  /** The comments that open the file. */
  readonly heading = new Lines();
  readonly declarations = new Lines();
  readonly code = new Lines();
  private readonly items: ast.Item[];
  private readonly comments = new Map<ast.Item | undefined, Comments>();
  private readonly begun = new Set<ast.Item>();
  private readonly none = new Comments([], "");

  constructor(tree: ast.Program, lines: LineIndex) {
    const { text } = lines;
    const specification = descendants(tree).filter(
      ({ kind }) => kind === "Property" || kind === "Objective",
    );
    const remarks: Remark[] = [];
    for (const span of [...tree.comments, ...specification].sort((a, b) => a.start - b.start)) {
      const last = remarks.at(-1);
      if (last && span.start < last.end) continue;
      const remark = remarkOf(span, text, lines.position(span.start).column);
      if (last && text[last.start] !== "/" && endsLineOf(remark, last.end, text)) {
        remarks[remarks.length - 1] = remarkOf(
          { start: last.start, end: span.end },
          text,
          lines.position(last.start).column,
        );
      } else remarks.push(remark);
    }
    let next = 0;
    const take = (belongs: (remark: Remark) => boolean): Comments => {
      const first = next;
      while (next < remarks.length && belongs(remarks[next])) next++;
      return new Comments(remarks.slice(first, next), text);
    };
    const continues = ({ start }: Remark): boolean =>
      next === 0 || lines.position(start).line <= lines.position(remarks[next - 1].end).line + 1;
    take((remark) => remark.start < tree.items[0].start && continues(remark)).flush(
      Infinity,
      this.heading,
    );
    this.items = tree.items;
    for (const item of this.items)
      this.comments.set(
        item,
        take((remark) => remark.start < item.end || endsLineOf(remark, item.end, text)),
      );
    this.comments.set(
      undefined,
      take(() => true),
    );
  }

  /** Adds a declaration, made from the source at `span`. One from inside a function leaves its comments there. */
  declare(span: Span | undefined, print: (comments: Comments) => Doc): void {
    const item = span && this.itemAt(span);
    if (!item || item.kind === "Process" || item.kind === "Function")
      return this.declarations.add(print(this.none));
    const comments = this.commentsOf(item);
    if (!this.begun.has(item)) comments.lead(item.start, item.start, this.declarations);
    this.begun.add(item);
    comments.flush(span.start, this.declarations);
    this.declarations.add([print(comments), comments.trailing(span.end)]);
  }

  commentsOf(item: ast.Item | undefined): Comments {
    return this.comments.get(item) ?? this.none;
  }

  private itemAt({ start }: Span): ast.Item | undefined {
    let [low, high] = [0, this.items.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.items[middle].end <= start) low = middle + 1;
      else high = middle;
    }
    return this.items.at(low);
  }
}
