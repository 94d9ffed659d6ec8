// The simulator's steps, from the plain interpreter. The page keeps the states.
import {
  initialState,
  type Outcome,
  type State,
  successors,
} from "../../../src/explore/interpreter.ts";
import type { Compiled } from "../../../src/lower/compile.ts";
import { lower } from "../../../src/lower/lower.ts";
import type { Trace, TraceStep } from "../../../src/report/report.ts";
import type { Diagnostic } from "../../../src/source/diagnostic.ts";
import { traceOf } from "../../../src/verify/trace.ts";
import { serialise, type Sketch } from "../documents/sketch.ts";
import { type Compilation, compileSketch } from "./analyse.ts";

const MOST_MOVES = 1024;

export interface Move {
  step: TraceStep;
  /** The state after it. */
  state: State;
}

/** What can happen when one process steps: a move for each answer of the environment. */
export interface Choices {
  moves: Move[];
  /** How many further ones are left out. */
  more: number;
}

export interface SimulationStart {
  /** A run of no steps. */
  trace: Trace;
  choices: Choices[];
}

let last: { key: string; compilation: Compilation } | undefined;

export function startSimulation(sketch: Sketch): {
  start?: SimulationStart;
  diagnostics: Diagnostic[];
} {
  const { compiled, diagnostics } = compileOnce(sketch);
  if (!compiled) return { diagnostics };
  const trace = traceOf(compiled, { stem: [], loop: [] });
  return {
    start: { trace, choices: choicesOf(compiled, initialState(compiled.machine)) },
    diagnostics,
  };
}

export function choicesIn({ sketch, state }: { sketch: Sketch; state: State }): Choices[] {
  const { compiled } = compileOnce(sketch);
  return compiled ? choicesOf(compiled, state) : [];
}

function compileOnce(sketch: Sketch): Compilation {
  const key = serialise(sketch);
  if (last?.key !== key) last = { key, compilation: withEveryVariable(compileSketch(sketch)) };
  return last.compilation;
}

/** Verification leaves out the variables that decide nothing, but the user wants to watch them. */
function withEveryVariable({ compiled, diagnostics }: Compilation): Compilation {
  if (!compiled) return { diagnostics };
  return {
    compiled: { ...compiled, machine: lower(compiled.program, { keep: "everything" }) },
    diagnostics,
  };
}

function choicesOf(compiled: Compiled, before: State): Choices[] {
  return compiled.machine.processes.map((_, process) => {
    const all = successors(compiled.machine, before, process);
    const outcomes = all.slice(0, MOST_MOVES).map(withHolesAsChoices);
    const { stem } = traceOf(compiled, {
      stem: outcomes.map((outcome) => ({ process, before, outcome })),
      loop: [],
    });
    const moves = stem.map((step, index) => ({ step, state: outcomes[index].state }));
    return { moves, more: all.length - moves.length };
  });
}

/** The user answers for an open hole as for the environment. */
function withHolesAsChoices(outcome: Outcome): Outcome {
  const answers = outcome.rows.map(({ table: { kind, name, type }, value }) => {
    const source = kind === "glue" ? "atomic?" : name.replace(/^\?\d.*/, "?");
    return { source, type, value };
  });
  return { ...outcome, choices: [...outcome.choices, ...answers] };
}
