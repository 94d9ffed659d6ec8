// The limits on the size and depth of a file, which protect every later phase.
import { error, type Problem } from "../src/source/diagnostic.ts";
import { LIMITS } from "../src/source/limits.ts";
import type { Span } from "../src/source/span.ts";
import type { Node } from "../src/syntax/ast.ts";
import { forEachChild } from "../src/syntax/walk.ts";

export function checkFileSize(text: string): Problem | undefined {
  if (text.length <= LIMITS.fileSize) return undefined;
  return error(
    "file-too-large",
    `the file has ${text.length} characters, past the file size limit of ${LIMITS.fileSize}`,
    undefined,
    "check that this is the right file; write repeated code as a function or a process family",
  );
}

export function nestedTooDeeply(span?: Span): Problem {
  return error(
    "nesting-limit",
    `this is nested deeper than the nesting limit of ${LIMITS.nesting} levels`,
    span,
    "flatten it: remove needless parentheses and braces, or move the inner part into a function",
  );
}

/** The parser reads chains in a loop, but each link makes the tree one level deeper. */
export function checkDepth(root: Node): Problem | undefined {
  let level = [root];
  for (let depth = 0; depth < LIMITS.treeDepth && level.length > 0; depth++) {
    const below: Node[] = [];
    for (const node of level) forEachChild(node, (child) => below.push(child));
    level = below;
  }
  if (level.length === 0) return undefined;
  const { start } = level[0];
  return error(
    "nesting-limit",
    `this chain of operators or \`else if\` is past the limit of ${LIMITS.treeDepth} levels of nesting, one for each link`,
    { start, end: start + 1 },
    "group the parts in parentheses, or use `forall`, a loop, an array or a `switch`",
  );
}
