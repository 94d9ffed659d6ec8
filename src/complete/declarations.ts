// What changes outside the code: memory becomes a variable, `-D` values are written out, and the
// objectives, whose holes are gone, become comments.
import { printInline } from "../print/prettier/print.ts";
import { showValue } from "../semantics/types.ts";
import type { Draft } from "./draft.ts";
import { tagged } from "./edits.ts";
import { memoryTypeText } from "./updates.ts";

/** Comes after the holes: a memory without bits goes, unless one of them mentions it. */
export function writeDeclarations({ sketch, solution, edits, mentioned }: Draft): void {
  const { memories, constants, objectives } = sketch.program;
  memories.forEach(({ variable, node }, i) => {
    const bits = solution?.widths[i] ?? 0;
    if (bits === 0 && !mentioned.has(variable.name)) edits.remove(node);
    else
      edits.replace(node, tagged({ kind: "memory" }, `${memoryTypeText(bits)} ${variable.name};`));
  });
  for (const { overridden, node, type, value } of constants) {
    const written = node.kind === "Define" ? node.value : node.initialiser;
    if (overridden && written) edits.replace(written, [` ${showValue(type, value)}`]);
  }
  for (const { node } of objectives) {
    const endsLine = /^[ \t]*(\/\/|\r|\n|$)/.test(sketch.lines.text.slice(node.end));
    edits.replace(node, [`// ${printInline(node)}${endsLine ? "" : "\n"}`]);
  }
}
