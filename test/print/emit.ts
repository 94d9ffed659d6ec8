import { readFileSync } from "node:fs";
import { Budget } from "../../src/explore/budget.ts";
import { initialState, successors } from "../../src/explore/interpreter.ts";
import { compile, type Compiled } from "../../src/lower/compile.ts";
import type { EmitContext, Emitted } from "../../src/print/emitter.ts";
import type { Problem } from "../../src/source/diagnostic.ts";
import { Refusal } from "../../src/source/failure.ts";

type Emitter = (compiled: Compiled, context: EmitContext) => Emitted;

export function sample(name: string): string {
  return readFileSync(new URL(`../../samples/${name}.sk`, import.meta.url), "utf8");
}

export function compiled(source: string): Compiled {
  const { compiled, problems } = compile(source, {});
  if (!compiled) throw new Error(`${problems.map(({ message }) => message).join("\n")}\n${source}`);
  return compiled;
}

export function emit(emitter: Emitter, source: string): string {
  return emitter(compiled(source), { marks: [], budget: new Budget() }).text;
}

/** Counted on the plain interpreter. */
export function reachableStates(source: string): number {
  const { machine } = compiled(source);
  const states = new Map([[initialState(machine).join(), initialState(machine)]]);
  for (const state of states.values()) {
    for (const process of machine.processes.keys()) {
      for (const next of successors(machine, state, process))
        states.set(next.state.join(), next.state);
    }
  }
  return states.size;
}

export function refusal(emitter: Emitter, source: string): Problem {
  try {
    emit(emitter, source);
  } catch (thrown) {
    if (thrown instanceof Refusal) return thrown.problem;
    throw thrown;
  }
  throw new Error("the program was not refused");
}
