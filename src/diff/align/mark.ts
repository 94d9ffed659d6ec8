// Writes an alignment into the program's tree, so that it compiles as if its author had marked the
// holes with `?{}`. Spans stay as they are, and so do the lines in traces and messages.
import { reopen } from "../../complete/reopen.ts";
import type * as checked from "../../semantics/program.ts";
import type { ScalarType } from "../../semantics/types.ts";
import type { Span } from "../../source/span.ts";
import type * as ast from "../../syntax/ast.ts";
import { mapTree } from "../../syntax/rewrite.ts";
import type { Alignment } from "./align.ts";

/** With `labelled`, the program also gets the labels that the sketch's formulas need. */
export function mark(tree: ast.Program, alignment: Alignment, labelled: boolean): ast.Program {
  const holes = new Map<ast.Node, { meaning: checked.Expression; range: ScalarType }>();
  for (const { place, operands } of alignment.fills) {
    const range = place.kind === "hole" ? place.hole.type : place.range;
    for (const { expression } of operands)
      holes.set(expression.node, { meaning: expression, range });
  }
  const labels = labelled ? alignment.labels : [];
  const [copies, results] = [new Map<ast.Node, ast.Node>(), new Map<ast.Node, ast.Node>()];
  const marked = mapTree(tree, (copy, original) => {
    const hole = holes.get(original);
    const result = labels
      .filter(({ statement }) => statement === original)
      .reduce(withLabel, hole ? asHole(copy as ast.Expression, hole.meaning, hole.range) : copy);
    copies.set(original, copy);
    results.set(original, result);
    return result;
  });
  return reopen(marked, {
    holes: [],
    regions: alignment.regions.map((run) => run.map((node) => results.get(node) as ast.Statement)),
    chosen: alignment.chosen.map((block) => copies.get(block) as ast.Atomic),
  });
}

function withLabel(body: ast.Node, { label: text }: { label: string }): ast.Node {
  const label: ast.Name = { kind: "Name", text, start: body.start, end: body.start };
  return { kind: "Labelled", label, body: body as ast.Statement, ...spanOf(body) };
}

/** `(type) ?{written}`: the cast gives it the range that the sketch's hole has. */
function asHole(
  written: ast.Expression,
  meaning: checked.Expression,
  range: ScalarType,
): ast.Expression {
  const span = spanOf(written);
  if (written.kind === "Assignment" || written.kind === "Update") {
    // `x += 2` where the sketch has `x = ?`: the hole is `x + 2`.
    const { operator } = meaning as checked.Expression & { kind: "binary" };
    const { target } = written;
    const right = written.kind === "Assignment" ? written.value : integer(1, span);
    const sum: ast.Binary = {
      kind: "Binary",
      operator,
      spelling: operator,
      left: structuredClone(target),
      right,
      ...span,
    };
    return {
      kind: "Assignment",
      operator: "=",
      target,
      value: asHole(sum, meaning, range),
      ...span,
    };
  }
  const type: ast.TypeSyntax =
    range.kind === "bool"
      ? { kind: "NamedType", name: "bool", ...span }
      : {
          kind: "RangeType",
          low: integer(range.min, span),
          high: integer(range.max, span),
          ...span,
        };
  const operand: ast.FilledHole = { kind: "FilledHole", value: unmarked(written), ...span };
  return { kind: "Cast", type, operand, ...span };
}

/** Holes do not nest. */
function unmarked(expression: ast.Expression): ast.Expression {
  return mapTree(expression, (node) => (node.kind === "FilledHole" ? node.value : node));
}

function integer(value: number, span: Span): ast.Literal {
  return { kind: "Literal", type: "int", value, text: String(value), ...span };
}

function spanOf({ start, end }: Span): Span {
  return { start, end };
}
