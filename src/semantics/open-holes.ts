import type { Span } from "../source/span.ts";
import type * as ast from "../syntax/ast.ts";
import { descendants } from "../syntax/walk.ts";
import type { CheckedProgram } from "./program.ts";

/** The first thing that synthesis has to decide: a hole, an `atomic?` or memory. */
export function firstOpenPart(tree: ast.Program, program: CheckedProgram): Span | undefined {
  const region = descendants(tree).find((node) => node.kind === "AtomicChoice" && !node.filled);
  return program.holes[0]?.uses[0].node ?? region ?? program.memories[0]?.node;
}
