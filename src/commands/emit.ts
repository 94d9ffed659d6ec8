// The texts that `--emit` selects. Each printer is loaded only when it is asked for.
import type { Finished } from "../complete/complete.ts";
import type { Compiled } from "../lower/compile.ts";
import { lower } from "../lower/lower.ts";
import type { Emitted } from "../print/emitter.ts";
import { type BuildOptions, DEFAULT_MAX_MEMORY, type EmitKind } from "../report/options.ts";
import type { Job } from "./job.ts";

type SketchKind = "transitions" | "smt2";

/** Whether `kind` shows the sketch itself, and so needs no solution. */
export function showsSketch(kind: EmitKind): kind is SketchKind {
  return kind === "transitions" || kind === "smt2";
}

export async function emitSketch(
  kind: SketchKind,
  sketch: Compiled,
  options: BuildOptions,
  job: Job,
): Promise<Emitted> {
  const widened = (bits: number): Compiled => {
    const memoryBits = sketch.program.memories.map((memory) => memory.bits ?? bits);
    return { ...sketch, machine: lower(sketch.program, { memoryBits }) };
  };
  if (kind === "smt2") {
    const { emitSmt2 } = await import("../synth/bounded/smt2.ts");
    return emitSmt2(widened(options.maxMemory ?? DEFAULT_MAX_MEMORY), job.mode, job.budget);
  }
  // One bit shows where memory can be updated.
  const { emitTransitions } = await import("../print/transitions.ts");
  return emitTransitions(widened(options.maxMemory ?? 1));
}

export async function emitProgram(
  kind: Exclude<EmitKind, SketchKind>,
  { text, compiled, marks }: Pick<Finished, "text" | "compiled" | "marks">,
  { budget }: Job,
): Promise<Emitted> {
  const context = { marks, budget };
  switch (kind) {
    case "sk":
      return { text, marks, problems: [] };
    case "listing":
      return (await import("../print/listing.ts")).emitListing(compiled, context);
    case "c":
      return (await import("../print/c/emit.ts")).emitC(compiled, context);
    case "promela":
      return (await import("../print/promela/emit.ts")).emitPromela(compiled);
    case "dot":
      return (await import("../print/dot.ts")).emitDot(compiled, context);
  }
}
