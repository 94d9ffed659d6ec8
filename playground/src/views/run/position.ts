import type { Trace, TraceStep, Value } from "../../../../src/report/report.ts";
import type { Marker } from "../../editor/markers.ts";

/** A run after some of its steps. */
export interface Position {
  values: Map<string, Value>;
  /** What the last step changed, with the values from before it. */
  before: Map<string, Value | undefined>;
  markers: Marker[];
}

export function stepsOf(trace: Trace): TraceStep[] {
  return [...trace.stem, ...trace.loop];
}

/** A variable's name as `process` writes it: `round` for its own `P[0].round`. */
export function localName(variable: string, process: string): string {
  return variable.startsWith(`${process}.`) ? variable.slice(process.length + 1) : variable;
}

export function positionAfter(trace: Trace, taken: number): Position {
  const values = new Map(Object.entries(trace.initial));
  const lines = new Map(trace.processes.map((name, index) => [name, trace.initialLines[index]]));
  const before = new Map<string, Value | undefined>();
  const steps = stepsOf(trace).slice(0, taken);
  for (const { process, changed, line, nextLine, fault } of steps) {
    before.clear();
    for (const [name, value] of Object.entries(changed)) {
      before.set(name, values.get(name));
      values.set(name, value);
    }
    lines.set(process, fault ? line : nextLine);
  }
  const markers = [...lines].map(([process, line], index) => ({
    process,
    index,
    line,
    moved: process === steps.at(-1)?.process,
  }));
  return { values, before, markers };
}
