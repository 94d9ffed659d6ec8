// Whether one further bit of shared memory, seen by the holes, gives a solution.
import { Draft } from "../complete/draft.ts";
import type { Edits } from "../complete/edits.ts";
import type { Compiled } from "../lower/compile.ts";
import type { Explanation } from "../report/report.ts";
import type { Hole } from "../semantics/program.ts";
import type { Trials } from "./trials.ts";
import { isPinned, listedHoles, ruleOutPinned, widen } from "./widen.ts";

export function tryMemory(trials: Trials): Explanation {
  const { sketch } = trials;
  if (sketch.program.holes.length === 0) return { memoryHelps: false };
  const name = new Draft(sketch, undefined).unusedName("m");
  const holes = listedHoles(sketch);
  const free = holes.filter((hole) => !isPinned(sketch, hole));
  const { text } = withMemory(sketch, name, free).apply();
  if (trials.solves(text)) return { memoryHelps: true, memoryName: name, memoryApplied: text };
  ruleOutPinned(trials, withMemory(sketch, name, holes));
  return { memoryHelps: false };
}

/** The declaration goes below the shared variables, or else above everything. */
function withMemory(sketch: Compiled, name: string, holes: Hole[]): Edits {
  const { lines, tree } = sketch;
  const edits = widen(sketch, new Map(holes.map((hole) => [hole, [name]])));
  const declaration = `memory ${name} : 1;`;
  const newline = /\r\n?|\n/.exec(lines.text)?.[0] ?? "\n";
  const firstProcess = tree.items.findIndex(({ kind }) => kind === "Process");
  const above = tree.items
    .slice(0, firstProcess)
    .findLast(({ kind }) => kind === "Declaration" || kind === "Memory");
  let at = above?.end ?? tree.items[0].start;
  for (const { start, end } of above ? tree.comments : [])
    if (start >= at && /^[ \t]*$/.test(lines.text.slice(at, start))) at = end;
  edits.wrap({ start: at, end: at }, above ? [newline, declaration] : [declaration, newline], []);
  return edits;
}
