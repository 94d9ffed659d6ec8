import { structuredPatch } from "diff";
import { formatSource } from "../print/prettier/format.ts";
import type { Both } from "./conditions.ts";

/** Past this many changed lines, finding the shortest edit takes longer than it is worth. */
const MOST_EDITS = 2000;

/** The hunks of a unified diff of the two texts in standard layout. */
export async function textDiff({ first, second }: Both<string>): Promise<string> {
  const texts = [await formatSource(first), await formatSource(second)] as const;
  const patch = structuredPatch("", "", ...texts, "", "", {
    context: 2,
    maxEditLength: MOST_EDITS,
  });
  const [before, after] = texts.map((text) => text.split("\n").slice(0, -1));
  const whole = {
    ...{ oldStart: 1, oldLines: before.length, newStart: 1, newLines: after.length },
    lines: [...before.map((line) => `-${line}`), ...after.map((line) => `+${line}`)],
  };
  return (patch?.hunks ?? [whole])
    .flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
      `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`,
      ...lines,
    ])
    .map((line) => `${line}\n`)
    .join("");
}
