// Turns each `atomic?` region into its statements, with `atomic` around the runs that are glued.
import { unlabelled } from "../lower/glue.ts";
import { DECLARATIVE } from "../semantics/processes.ts";
import type { Statement } from "../semantics/program.ts";
import { bodiesOf, takesStep } from "../semantics/traverse.ts";
import type { Span } from "../source/span.ts";
import { gluedTables } from "../synth/costs.ts";
import type * as ast from "../syntax/ast.ts";
import { descendants } from "../syntax/walk.ts";
import type { Draft } from "./draft.ts";
import type { Tag } from "./edits.ts";
import { declaredBy, Hoisting } from "./hoist.ts";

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

  const written: Span[] = [];
  const walk = (list: Statement[]): void => {
    const runs: Statement[][] = [];
    let lastStep = -1;
    for (const statement of list) {
      runs.push([statement]);
      if (joined.has(statement)) runs.push(runs.splice(lastStep).flat());
      if (takesStep(statement)) lastStep = runs.length - 1;
    }
    const blocks = runs.filter((run) => run.length > 1 || spanning.has(unlabelled(run[0])));
    const hoisting = new Hoisting(draft, list, blocks);
    for (const run of blocks) {
      written.push(hoisting.spanOf(run));
      const tag: Tag = { kind: "atomic" };
      const braced = run.length === 1 && unlabelled(run[0]).node.kind === "Block";
      draft.edits.wrap(
        hoisting.spanOf(run),
        [{ open: tag }, braced ? "atomic " : "atomic { "],
        [braced ? "" : " }", { close: tag }],
      );
    }
    for (const run of runs) if (!blocks.includes(run)) bodiesOf(run[0]).forEach(walk);
    hoisting.declareAhead();
  };
  const { processes, functions } = draft.sketch.program;
  for (const { body } of [...processes, ...functions]) walk(body);
  for (const node of draft.nodes.toReversed())
    if (node.kind === "AtomicChoice") dissolve(draft, node, written);
}

/** The braces stay where the region is not in a list of statements, or keeps names apart. */
function dissolve(draft: Draft, region: ast.AtomicChoice, blocks: Span[]): void {
  const { body } = region;
  const outer = draft.bodyAround(region) as ast.Block;
  const around = [
    { start: outer.start, end: region.start },
    { start: region.end, end: outer.end },
  ];
  const clashes = descendants(body)
    .flatMap((node) =>
      node.kind === "Declaration" || node.kind === "Typedef" ? declaredBy(node) : [],
    )
    .some(({ text }) => around.some((span) => draft.uses(text, span)));
  const parent = draft.parentOf(region);
  const atTop = wouldLoseStep(draft, region, blocks);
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

/** At the top of a process, an initialiser may turn from a step into an initial value. */
function wouldLoseStep(draft: Draft, region: ast.AtomicChoice, blocks: Span[]): boolean {
  const outer = draft.bodyAround(region) as ast.Block;
  if (draft.parentOf(outer)?.kind !== "Process") return false;
  const firstCommand = (list: ast.Statement[]): number =>
    Math.min(
      ...list.map((statement) => {
        if (statement.kind === "AtomicChoice") return firstCommand(statement.body.body);
        return DECLARATIVE.has(statement.kind) ? Infinity : statement.start;
      }),
    );
  const end = Math.min(
    firstCommand(outer.body),
    ...blocks.filter((block) => block.start > outer.start).map(({ start }) => start),
  );
  return descendants(region).some(
    (node) => node.kind === "Declarator" && node.initialiser && node.end <= end,
  );
}
