// Prints one text for one tab, without solving anything again.
import { emitProgram, emitSketch, showsSketch } from "../../../src/commands/emit.ts";
import type { Host } from "../../../src/commands/host.ts";
import { Job } from "../../../src/commands/job.ts";
import type { EmitKind } from "../../../src/report/options.ts";
import type { Mark, Output } from "../../../src/report/report.ts";
import type { Sketch } from "../documents/sketch.ts";
import { optionsFor } from "./options.ts";

interface EmitRequest {
  kind: EmitKind;
  /** Free of holes, unless `kind` needs no solution. */
  sketch: Sketch;
  /** Its synthesised parts. */
  marks?: Mark[];
}

export async function emit({ kind, sketch, marks = [] }: EmitRequest, host: Host): Promise<Output> {
  const { text } = sketch;
  const options = optionsFor(sketch);
  const job = new Job(text, options, host);
  const report = await job.run(async () => {
    const compiled = job.compile();
    if (!compiled) return { result: "error" };
    // The editor shows the compiler's warnings already.
    job.diagnostics.length = 0;
    const emitted = showsSketch(kind)
      ? await emitSketch(kind, compiled, options, job)
      : await emitProgram(kind, { text, compiled, marks }, job);
    job.note(emitted.problems);
    return { result: "solved", program: emitted.text, marks: emitted.marks };
  });
  return { text: report.program, marks: report.marks, diagnostics: report.diagnostics };
}
