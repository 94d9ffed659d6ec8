// The shapes that all areas share: lists of lines, braces, brackets and separators.
import type { Doc } from "prettier";
import { builders } from "prettier/doc";
import type { Span } from "../../source/span.ts";
import type { Node } from "../../syntax/ast.ts";
import type { Comments } from "./comments.ts";

const { breakParent, group, hardline, indent, line, softline } = builders;

/** Nodes must be printed in source order, since each takes the comments in front of it. */
export interface Printer {
  comments: Comments;
  print(node: Node): Doc;
}

/** What stands between two parts of a construct: a space or a break, and the comments before it. */
export function gap({ comments }: Printer, from: number, next: Span, space: Doc = line): Doc {
  const ending = comments.endOfLine(from, next.start);
  return ending.length > 0 || comments.breakBefore(next.start) ? [ending, hardline] : space;
}

/** A node after a space, or indented on the next line if a comment ends this one. */
export function spaced(printer: Printer, node: Node): Doc {
  const space = gap(printer, 0, node, " ");
  return space === " " ? [space, printer.print(node)] : indent([space, printer.print(node)]);
}

/** `a, b, c`, as alternating contents and separators, which suits both `group` and `fill`. */
export function commaSeparated(printer: Printer, nodes: readonly Node[]): Doc[] {
  return nodes.flatMap((node, i) => {
    const next = nodes.at(i + 1);
    return next
      ? [[printer.print(node), ","], gap(printer, node.end, next)]
      : [printer.print(node)];
  });
}

/** `(a, b)` on one line, or with a line for each. `close` is where the closing bracket stands. */
export function parenthesised(printer: Printer, nodes: readonly Node[], close: number): Doc {
  const { comments } = printer;
  const opening = nodes.length > 0 ? gap(printer, 0, nodes[0], softline) : "";
  const contents = commaSeparated(printer, nodes);
  if (comments.before(close).some((comment) => !comment.block)) {
    return ["(", indent([opening, group(contents), comments.closing(close)]), hardline, ")"];
  }
  if (nodes.length === 0) return ["(", comments.inline(close), ")"];
  return group(["(", indent([opening, contents]), softline, ")"]);
}

/** Each node on a line of its own, with a break in front. Single empty lines between them stay. */
export function lines(printer: Printer, nodes: readonly Node[], after?: Node): Doc[] {
  const { comments } = printer;
  return nodes.map((node, i) => {
    const previous = i === 0 ? after : nodes[i - 1];
    return [
      comments.endOfLine(previous?.end ?? 0, node.start),
      hardline,
      previous && comments.blankLineBefore(node.start) ? hardline : "",
      printUnlessIgnored(printer, node),
    ];
  });
}

export function printUnlessIgnored(printer: Printer, node: Node): Doc {
  const { comments } = printer;
  const note = comments.before(node.start).at(-1)?.text ?? "";
  if (!/^\/[/*]\s*prettier-ignore\s*(\*\/)?$/.test(note) || !comments.startsLine(node)) {
    return printer.print(node);
  }
  return [comments.leading(node.start), comments.verbatim(node.start, node.end)];
}

/** `{ ... }` around lines. The last character of `whole` is the closing brace. */
export function braced(printer: Printer, nodes: readonly Node[], whole: Span): Doc {
  const { comments } = printer;
  const close = whole.end - 1;
  if (nodes.length === 0 && !comments.breakBefore(close)) {
    return comments.before(close).length === 0 ? "{}" : ["{ ", comments.inline(close), " }"];
  }
  return ["{", indent([lines(printer, nodes), comments.closing(close)]), hardline, "}"];
}

/** The comments before a closing bracket of a list that may otherwise stay on one line. */
export function closingComments({ comments }: Printer, close: number): Doc {
  return comments.before(close).length > 0 ? [comments.closing(close), breakParent] : "";
}
