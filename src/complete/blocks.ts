// Turns each `atomic?` region into its statements, with `atomic` around the runs that are glued.
import { unlabelled } from "../lower/glue.ts";
import { printInline } from "../print/prettier/print.ts";
import type { Statement } from "../semantics/program.ts";
import { bodiesOf, takesStep } from "../semantics/traverse.ts";
import { cellsOf } from "../semantics/types.ts";
import type { Span } from "../source/span.ts";
import { gluedTables } from "../synth/costs.ts";
import type * as ast from "../syntax/ast.ts";
import { descendants } from "../syntax/walk.ts";
import type { Draft } from "./draft.ts";
import type { Tag } from "./edits.ts";

type Declare = Statement & { kind: "declare" };

export function writeBlocks(draft: Draft): void {
  const glued = [...(draft.solution ? gluedTables(draft.solution) : [])].flatMap((table) =>
    table.kind === "glue" ? table : [],
  );
  const joined = new Set(glued.filter(({ inside }) => !inside).map(({ statement }) => statement));
  const spanning = new Set(
    glued
      .filter(({ inside, boundaries }) => inside && boundaries > 0)
      .map(({ statement }) => statement),
  );

  const walk = (list: Statement[]): void => {
    const runs: Statement[][] = [];
    let lastStep = -1;
    for (const statement of list) {
      runs.push([statement]);
      if (joined.has(statement)) runs.push(runs.splice(lastStep).flat());
      if (takesStep(statement)) lastStep = runs.length - 1;
    }
    const blocks = runs.filter((run) => run.length > 1 || spanning.has(unlabelled(run[0])));
    const segments = hoistDeclarations(draft, list, blocks);
    for (const run of blocks) {
      const [first, last] = [unlabelled(run[0]), run[run.length - 1]].map(
        (statement) => segments.get(statement) ?? spanOf(statement),
      );
      const tag: Tag = { kind: "atomic" };
      const braced = run.length === 1 && unlabelled(run[0]).kind === "block";
      draft.edits.wrap(
        { start: first.start, end: last.end },
        [{ open: tag }, braced ? "atomic " : "atomic { "],
        [braced ? "" : " }", { close: tag }],
      );
    }
    for (const run of runs) if (!blocks.includes(run)) bodiesOf(run[0]).forEach(walk);
    for (const [statement, segment] of segments)
      declareAhead(draft, statement as Declare, segment, blocks, segments);
  };
  const { processes, functions } = draft.sketch.program;
  for (const { body } of [...processes, ...functions]) walk(body);
  for (const node of draft.nodes.toReversed())
    if (node.kind === "AtomicChoice") dissolve(draft, node);
}

function spanOf(statement: Statement): Span {
  return statement.kind === "declare" ? statement.declaration : statement.node;
}

/** The braces stay where the region is not in a list of statements, or keeps names apart. */
function dissolve(draft: Draft, region: ast.AtomicChoice): void {
  const { body } = region;
  const declared = body.body.flatMap((statement) =>
    statement.kind === "Declaration" || statement.kind === "Typedef" ? statement.declarators : [],
  );
  const names = new Set(declared.map(({ name }) => name.text));
  const clashes = descendants(draft.bodyAround(region) as ast.Block).some(
    (node) =>
      node.kind === "Name" &&
      names.has(node.text) &&
      (node.start < region.start || node.start >= region.end),
  );
  const parent = draft.parentOf(region);
  // At the top of a process, a constant initialiser would turn from a step into an initial value.
  const atTop = declared.length > 0 && parent === draft.bodyAround(region);
  const tag: Tag = { kind: "region" };
  if (clashes || atTop || (parent?.kind !== "Block" && parent?.kind !== "Case")) {
    draft.edits.replace({ start: region.start, end: body.start }, []);
  } else {
    const opening = draft.edits.restOfLine(body.start + 1)?.length ?? 0;
    const inner = draft.sketch.lines.text.slice(body.start + 1, body.end - 1);
    const afterLineComment = draft.sketch.tree.comments.some(
      ({ block, end }) => !block && end === body.start + 1 + inner.trimEnd().length,
    );
    draft.edits.replace({ start: region.start, end: body.start + 1 + opening }, []);
    if (afterLineComment || !inner.trim())
      draft.edits.remove({ start: body.end - 1, end: body.end });
    else draft.edits.replace({ start: body.start + 1 + inner.trimEnd().length, end: body.end }, []);
  }
  draft.edits.wrap(region, [{ open: tag }], [{ close: tag }]);
}

/**
 * A block would end the scope of what is declared in it. So a declaration that reaches beyond its
 * block becomes assignments. Returns the part of the text that each of its declarators takes.
 */
function hoistDeclarations(
  draft: Draft,
  list: Statement[],
  blocks: Statement[][],
): Map<Statement, Span> {
  const segments = new Map<Statement, Span>();
  const declares = list.filter((statement): statement is Declare => statement.kind === "declare");
  for (const declaration of new Set(declares.map((declare) => declare.declaration))) {
    const parts = declares.filter((declare) => declare.declaration === declaration);
    const block = blocks.find((run) => parts.some((part) => run.includes(part)));
    if (!block) continue;
    const { end } = spanOf(block[block.length - 1]);
    const names = new Set(parts.map(({ variable }) => variable.name));
    const scope = draft
      .ancestorsOf(declaration)
      .find((outer) => outer.kind === "Block" || outer.kind === "Switch") as ast.Node;
    const usedLater = descendants(scope).some(
      (node) => node.kind === "Name" && node.start >= end && names.has(node.text),
    );
    if (!usedLater && parts.every((part) => block.includes(part))) continue;
    parts.forEach((part, i) => {
      const segment = {
        start: i ? part.node.start : declaration.start,
        end: parts[i + 1]?.node.start ?? declaration.end,
      };
      segments.set(part, segment);
      rewriteAsAssignment(draft, part, segment);
    });
  }
  return segments;
}

function rewriteAsAssignment(
  { edits }: Draft,
  { variable, values = [] }: Declare,
  segment: Span,
): void {
  const cells = cellsOf(variable.type);
  let from = segment.start;
  for (const { cell, value } of values.toSorted(
    (a, b) => a.value.node.start - b.value.node.start,
  )) {
    const path = cells[cell].path.slice(
      0,
      cells[cell].path.length - cellsOf(value.type)[0].path.length,
    );
    edits.replace({ start: from, end: value.node.start }, [
      `${from === segment.start ? "" : ", "}${variable.name}${path} = `,
    ]);
    if (value.kind === "comma") edits.wrap(value.node, ["("], [")"]);
    from = value.node.end;
  }
  edits.replace({ start: from, end: segment.end }, [values.length ? ";" : ""]);
}

/** Declares the variable in front of the block that it is assigned in. */
function declareAhead(
  draft: Draft,
  declare: Declare,
  segment: Span,
  blocks: Statement[][],
  segments: Map<Statement, Span>,
): void {
  const block = blocks.find((run) => run.includes(declare));
  const [first, last] = block
    ? [block[0], block[block.length - 1]].map(
        (statement) => segments.get(statement) ?? spanOf(statement),
      )
    : [segment, segment];
  const { declaration, variable } = declare;
  const declarator = declare.node as ast.Declarator;
  const length = variable.type.kind === "array" ? String(variable.type.length) : "";
  const dimensions = declarator.dimensions
    .map((size) => `[${size ? printInline(size) : length}]`)
    .join("");
  draft.edits.wrap(
    { start: first.start, end: last.end },
    [`${printInline(declaration.type)} ${variable.name}${dimensions}; `],
    [],
  );
}
