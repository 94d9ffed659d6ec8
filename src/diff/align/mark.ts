// Writes an alignment into the program's tree, so that it compiles as if its author had marked the
// holes with `?{}`. Spans stay as they are, and so do the lines in traces and messages.
import type * as checked from "../../semantics/program.ts";
import type { ScalarType } from "../../semantics/types.ts";
import type { Span } from "../../source/span.ts";
import type * as ast from "../../syntax/ast.ts";
import { descendants } from "../../syntax/walk.ts";
import type { Alignment } from "./align.ts";

/** Each gets the copy of its node, with any changes below it made. */
type Edits = Map<ast.Node, (copy: ast.Node) => ast.Node | undefined>;

/** `for (;;)` as `for (; true;)`, which gives a hole in the sketch's loop an expression to stand for. */
export function withExplicitTests(tree: ast.Program): ast.Program {
  const edits: Edits = new Map();
  for (const node of descendants(tree)) {
    if (node.kind !== "For" || node.test) continue;
    const span = { start: node.start, end: node.body.start };
    const test: ast.Literal = { kind: "Literal", type: "bool", value: 1, text: "true", ...span };
    edits.set(node, (copy) => ({ ...(copy as ast.For), test }));
  }
  return edits.size > 0 ? edited(tree, edits) : tree;
}

/** With `labelled`, the program also gets the labels that the sketch's formulas need. */
export function mark(tree: ast.Program, alignment: Alignment, labelled: boolean): ast.Program {
  const edits: Edits = new Map();
  const add = <Node extends ast.Node>(node: Node, edit: (copy: Node) => ast.Node): void => {
    const earlier = edits.get(node);
    edits.set(node, (copy) => edit((earlier?.(copy) ?? copy) as Node));
  };
  for (const { place, operands } of alignment.fills) {
    const range = place.kind === "hole" ? place.hole.type : place.range;
    for (const { expression } of operands) {
      edits.set(expression.node, (copy) => asHole(copy as ast.Expression, expression, range));
    }
  }
  for (const block of alignment.chosen) add(block, (copy) => ({ ...copy, chosen: true }));
  for (const { label, statement } of labelled ? alignment.labels : []) {
    add(statement as ast.Statement, (body) => {
      const name: ast.Name = { kind: "Name", text: label, start: body.start, end: body.start };
      return { kind: "Labelled", label: name, body, ...spanOf(body) };
    });
  }
  for (const run of alignment.regions) gather(run, edits);
  return edited(tree, edits);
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
  const edits: Edits = new Map();
  for (const node of descendants(expression)) {
    if (node.kind === "FilledHole") edits.set(node, (copy) => (copy as ast.FilledHole).value);
  }
  return edited(expression, edits);
}

function integer(value: number, span: Span): ast.Literal {
  return { kind: "Literal", type: "int", value, text: String(value), ...span };
}

/** Replaces neighbouring statements by one filled region. The last of them stands in for it. */
function gather(run: ast.Statement[], edits: Edits): void {
  const span = { start: run[0].start, end: run[run.length - 1].end };
  const body: ast.Statement[] = [];
  for (const statement of run) {
    const earlier = edits.get(statement);
    edits.set(statement, (copy) => {
      body.push((earlier?.(copy) ?? copy) as ast.Statement);
      if (body.length < run.length) return undefined;
      return {
        kind: "AtomicChoice",
        filled: true,
        body: { kind: "Block", body, ...span },
        ...span,
      };
    });
  }
}

function spanOf({ start, end }: Span): Span {
  return { start, end };
}

/** A copy of `root`. An edit that gives nothing takes its node out of the list that it is in. */
function edited<Root extends ast.Node>(root: Root, edits: Edits): Root {
  const copy = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(copy).filter((element) => element !== undefined);
    if (typeof value !== "object" || value === null) return value;
    const fields = Object.entries(value).map(([key, field]) => [key, copy(field)]);
    const node = Object.fromEntries(fields) as ast.Node;
    const edit = edits.get(value as ast.Node);
    return edit ? edit(node) : node;
  };
  return copy(root) as Root;
}
