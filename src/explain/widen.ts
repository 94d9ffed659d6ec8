// Adds arguments to holes, in the text of the sketch, and leaves all else as the user wrote it.
import { Edits } from "../complete/edits.ts";
import type { Compiled } from "../lower/compile.ts";
import type { Hole } from "../semantics/program.ts";
import { someExpression } from "../semantics/traverse.ts";
import type * as ast from "../syntax/ast.ts";
import { type Trials, Undecided } from "./trials.ts";

export type Additions = Map<Hole, string[]>;

/** A bare `?` sees everything already. */
export function listedHoles({ program }: Compiled): Hole[] {
  return program.holes.filter(({ uses }) => uses.every(({ seesAll }) => !seesAll));
}

/** An objective names rows of the hole's table, and would lose its meaning with a further argument. */
export function isPinned({ program }: Compiled, hole: Hole): boolean {
  return program.objectives.some(({ value }) =>
    someExpression(value, (inner) => inner.kind === "entry" && inner.hole === hole),
  );
}

export function widen({ lines, tree }: Compiled, additions: Additions): Edits {
  const edits = new Edits(lines.text, tree.comments);
  for (const [hole, added] of additions) {
    for (const { node } of added.length > 0 ? hole.uses : []) {
      const last = (node as ast.Hole | ast.Call).args?.at(-1);
      const at = last?.end ?? node.end - ")".length;
      edits.replace({ start: at, end: at }, [last ? ", " : "", added.join(", ")]);
    }
  }
  return edits;
}

/**
 * That it does not help to widen the other holes says nothing of the pinned ones. Throws unless
 * `edits`, which widen those too, leave the sketch unsolvable even without its objectives.
 */
export function ruleOutPinned(trials: Trials, edits: Edits): void {
  const { sketch } = trials;
  const pinned = listedHoles(sketch).find((hole) => isPinned(sketch, hole));
  if (!pinned) return;
  for (const { node } of sketch.program.objectives) edits.remove(node);
  if (!trials.solves(edits.apply().text)) return;
  throw new Undecided(
    `\`${pinned.name}\` cannot get a further argument while a \`require\` or \`minimize\` names it`,
  );
}
