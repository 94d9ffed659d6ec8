// A finished program does not show where its holes were, but the conditions that open a process
// need to know. This marks them in a copy of the tree, whose spans still point into the same text.
import type * as ast from "../syntax/ast.ts";
import { mapTree } from "../syntax/rewrite.ts";

export interface FormerHoles {
  holes: ast.Expression[];
  /** Runs of neighbouring statements that stand for an `atomic?`. */
  regions: ast.Statement[][];
  /** The blocks that answer those regions. */
  chosen: ast.Atomic[];
}

export function reopen(tree: ast.Program, parts: FormerHoles): ast.Program {
  const holes = new Set<ast.Node>(parts.holes);
  const chosen = new Set<ast.Node>(parts.chosen);
  const lengths = new Map<ast.Node, number>();
  for (const region of parts.regions) {
    if (region.length) lengths.set(region[0], Math.max(region.length, lengths.get(region[0]) ?? 0));
  }

  return mapTree(tree, (copy, original) => {
    const { start, end } = copy;
    if (holes.has(original) && copy.kind !== "FilledHole")
      return { kind: "FilledHole", value: copy as ast.Expression, start, end };
    if (copy.kind === "Atomic" && chosen.has(original)) copy = { ...copy, chosen: true };
    if ((copy.kind === "Block" || copy.kind === "Case") && original.kind === copy.kind) {
      const body: ast.Statement[] = [];
      for (let i = 0; i < copy.body.length;) {
        const length = lengths.get(original.body[i]) ?? 1;
        body.push(length > 1 ? region(copy.body.slice(i, i + length)) : copy.body[i]);
        i += length;
      }
      copy = { ...copy, body };
    }
    return lengths.get(original) === 1 ? region([copy as ast.Statement]) : copy;
  });
}

function region(body: ast.Statement[]): ast.AtomicChoice {
  const span = { start: body[0].start, end: body[body.length - 1].end };
  return { kind: "AtomicChoice", filled: true, body: { kind: "Block", body, ...span }, ...span };
}
