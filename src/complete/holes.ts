// Writes the fillings into the holes.
import type { Table } from "../lower/machine.ts";
import { printInline } from "../print/prettier/print.ts";
import type { SolvedHole } from "../report/report.ts";
import type { Argument, HoleUse } from "../semantics/program.ts";
import { factsOf } from "../synth/candidate.ts";
import type { Filling } from "../synth/fill/filling.ts";
import type { Completed } from "../synth/synthesise.ts";
import type * as ast from "../syntax/ast.ts";
import { descendants, withoutParentheses } from "../syntax/walk.ts";
import { reportedValue } from "../verify/trace.ts";
import type { Draft } from "./draft.ts";
import { type Tag, tagged } from "./edits.ts";
import { needsParentheses } from "./phrase.ts";

export interface HoleStyle {
  keepHoles: boolean;
  /**
   * A loop test that is literally true takes no step, and neither does a constant initialiser or
   * argument. This writes `(0, value)` in such places, which does.
   */
  keepSteps: boolean;
}

interface FilledUse {
  table: Table;
  use: HoleUse;
  args: Argument[];
  filling: Filling;
}

export function filledUses(solution: Completed | undefined): FilledUse[] {
  return [...(solution?.fillings ?? [])]
    .flatMap(([table, filling]) =>
      table.kind === "hole"
        ? table.hole.uses.map((use) => ({
            table,
            use,
            filling,
            args: table.visible.map((index) => use.args[index]),
          }))
        : [],
    )
    .sort((a, b) => a.use.node.start - b.use.node.start);
}

export function fillHoles(draft: Draft, style: HoleStyle): SolvedHole[] {
  for (const node of draft.nodes) if (node.kind === "FilledHole") rewriteFilled(draft, node, style);
  return filledUses(draft.solution).map(({ table, use: { node }, args, filling }) => {
    const expression = draft.phrasing.expression(filling, args, draft.renamed.get(node));
    const text = printInline(expression);
    draft.fillings.set(node, expression);
    for (const part of descendants(expression))
      if (part.kind === "Name") draft.mentioned.add(part.text);
    const [before, after] = delimiters(draft, node, expression, style);

    draft.edits.replace(node, tagged({ kind: "hole", hole: table.name }, before + text + after));
    return {
      name: table.name,
      ...draft.sketch.lines.position(node.start),
      expression: text,
      parameters: args.map((arg) => arg.text),
      rows: factsOf(draft.solution as Completed, table)
        .toSorted((a, b) => a.row.args.map((arg, i) => arg - b.row.args[i]).find(Boolean) ?? 0)
        .map(({ row, value }) => ({
          args: row.args.map((arg, i) => reportedValue(table.parameters[i], arg)),
          value: reportedValue(table.type, value),
        })),
    };
  });
}

/** `?{e}` stays or loses its braces. */
function rewriteFilled(draft: Draft, node: ast.FilledHole, style: HoleStyle): void {
  const { edits } = draft;
  const { value } = node;
  for (const part of descendants(value)) {
    if (part.kind !== "Name") continue;
    draft.mentioned.add(part.text);
    const other = draft.renamed.get(node)?.get(part.text);
    if (other) edits.replace(part, [other]);
  }
  const [before, after] = delimiters(draft, node, value, style);
  const tag: Tag = { kind: "hole" };
  edits.replace({ start: node.start, end: value.start }, [{ open: tag }, before]);
  edits.replace({ start: value.end, end: node.end }, [after, { close: tag }]);
}

function delimiters(
  draft: Draft,
  hole: ast.Node,
  expression: ast.Expression,
  { keepHoles, keepSteps }: HoleStyle,
): [string, string] {
  if (keepHoles) return ["?{", "}"];
  if (keepSteps && mayLoseStep(draft, hole, expression)) return ["(0, ", ")"];
  // The spaces keep `-?` from becoming `--1`, and `return?` from becoming a name.
  return needsParentheses(expression, draft.parentOf(hole), hole) ? ["(", ")"] : [" ", " "];
}

function mayLoseStep(draft: Draft, hole: ast.Node, expression: ast.Expression): boolean {
  if (draft.ancestorsOf(hole).some(({ kind }) => kind === "Declarator" || kind === "Call"))
    return true;
  const test = draft.parenthesised(hole);
  const loop = draft.parentOf(test);
  const bare = withoutParentheses(expression);
  const isTrue =
    bare.kind === "Literal"
      ? bare.value !== 0
      : bare.kind === "Name" && ["true", "T"].includes(bare.text);
  return (
    isTrue &&
    (loop?.kind === "While" || loop?.kind === "DoWhile" || loop?.kind === "For") &&
    loop.test === test
  );
}
