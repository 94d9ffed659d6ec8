// The states that any completion can reach, found by the plain interpreter. Each step carries the
// rows of the unknown functions that it rests on.
import {
  evaluate,
  initialState,
  type Outcome,
  type State,
  successors,
} from "../../explore/interpreter.ts";
import { deadSlots } from "../../explore/liveness.ts";
import { termOf } from "../../lower/instructions.ts";
import type { Machine } from "../../lower/machine.ts";
import { eachTerm } from "../../lower/terms.ts";
import { LimitReached } from "../../source/failure.ts";
import { type Graph, type Meter, unfold } from "./graph.ts";

/** Each step may lead to a new state, which is kept as numbers and as a key. */
const BYTES_PER_SLOT = 12;

/** A step is possible if all of these rows have these values. */
export type Guard = Outcome["rows"];

export interface Step {
  process: number;
  guard: Guard;
}

export interface StateSpace extends Graph<State, Step> {
  /** For each state, the steps that fault. */
  faults: Step[][];
  /** For each state, a `0` or `1` per atom. Atoms about the scheduler have `0`. */
  letters: string[];
  /** Whether steps may be missing, because only some values of an input were tried. */
  sampled: boolean;
}

export function stateSpace(machine: Machine, opened: boolean[], meter: Meter): StateSpace {
  const { budget } = meter;
  const reduced = budget.uses("dead-variables")
    ? resetDead(machine)
    : (state: State): State => state;
  const sampledInputs = sampledInputsOf(machine);
  const guards = new Map<string, Guard>();
  const faults: Step[][] = [];
  let sampled = false;

  const stepsFrom = (state: State, number: number): [State, Step][] => {
    if (number >= budget.maxStates) throw tooManyStates(budget.maxStates);
    budget.states++;
    const steps = new Map<string, [State, Step]>();
    const faulting = new Map<string, Step>();
    for (const process of machine.processes.keys()) {
      for (const outcome of successors(machine, state, process, { opened })) {
        sampled ||= outcome.choices.some(({ source }) => sampledInputs.has(source));
        const key = outcome.rows
          .map(({ table, args, value }) => [table.id, ...args, value])
          .join(" ");
        if (!guards.has(key)) guards.set(key, outcome.rows);
        const step = { process, guard: guards.get(key) as Guard };
        const next = reduced(outcome.state);
        if (outcome.fault) faulting.set(`${process};${key}`, step);
        else steps.set(`${process};${key};${next.join()}`, [next, step]);
      }
    }
    faults.push([...faulting.values()]);
    meter.add(faulting.size, BYTES_PER_SLOT * state.length * steps.size);
    return [...steps.values()];
  };

  const graph = unfold(initialState(machine), (state) => state.join(), stepsFrom, meter);
  return {
    ...graph,
    faults,
    letters: graph.nodes.map((state) => letterOf(machine, state)),
    sampled,
  };
}

function letterOf(machine: Machine, state: State): string {
  return machine.atoms
    .map((atom) => (atom.kind === "state" && evaluate(machine, atom.test, state) ? "1" : "0"))
    .join("");
}

/** Gives the locals that will be written before they are read their initial values. */
function resetDead(machine: Machine): (state: State) => State {
  const dead = deadSlots(machine);
  return (state) => {
    const reset = [...state];
    machine.processes.forEach(({ pc }, process) => {
      for (const slot of dead[process][state[pc]]) reset[slot] = machine.slots[slot].initial;
    });
    return reset;
  };
}

function sampledInputsOf({ processes }: Machine): Set<string> {
  const names = new Set<string>();
  for (const term of processes.flatMap(({ code }) => code.flatMap((step) => termOf(step) ?? []))) {
    eachTerm(term, (inner) => {
      if (inner.kind === "input" && !inner.exact) names.add(inner.name);
    });
  }
  return names;
}

function tooManyStates(limit: number): LimitReached {
  return new LimitReached(
    "state-limit",
    `all completions together have more than ${limit} states, and the bounded-synthesis query lists each`,
    "raise --max-states, lower --max-memory, or give counters a range",
  );
}
