// A run in the user's terms: names, lines and values.
import { initialState, type State } from "../explore/interpreter.ts";
import type { Compiled } from "../lower/compile.ts";
import type { Location, Machine } from "../lower/machine.ts";
import { slotsReadBy } from "../lower/terms.ts";
import type { Trace, TraceStep, Value } from "../report/report.ts";
import type { ScalarType } from "../semantics/types.ts";
import { showValue } from "../semantics/types.ts";
import type { Span } from "../source/span.ts";
import { letterAt, type Run, type Step } from "./run.ts";

type Source = Pick<Compiled, "machine" | "lines">;

export function reportedValue(type: ScalarType, value: number): Value {
  if (type.kind === "bool") return value !== 0;
  return type.kind === "enum" && type.members.some((member) => member.value === value)
    ? showValue(type, value)
    : value + 0;
}

export function locationOf(machine: Machine, state: State, process: number): Location {
  const { locations, pc } = machine.processes[process];
  return locations[state[pc]];
}

/** `atoms` are those of the broken property. A step is relevant if it changes one, what they read, or anything shared. */
export function traceOf({ machine, lines }: Source, run: Run, atoms: number[] = []): Trace {
  const watched = slotsReadBy(machine, atoms);
  const lineOf = (span: Span): number => lines.position(span.start).line;
  const values = (state: State, slots: number[]): Record<string, Value> =>
    Object.fromEntries(
      slots.map((slot) => [
        machine.slots[slot].name,
        reportedValue(machine.slots[slot].type, state[slot]),
      ]),
    );
  const variables = machine.slots.flatMap(({ variable }, slot) => (variable ? slot : []));

  const stepOf = ({ process, before, outcome }: Step): TraceStep => {
    const { state, idle, fault } = outcome;
    // Where an opened process pauses shows in the steps themselves.
    const choices = outcome.choices.filter(({ source }) => source !== "atomic?");
    const { span, kind, keyword } = locationOf(machine, before, process);
    const source = onOneLine(lines.text.slice(span.start, span.end));
    const changed = variables.filter((slot) => state[slot] !== before[slot]);
    const [was, is] = [letterAt(machine, before, process), letterAt(machine, state, process)];
    const relevant =
      fault !== undefined ||
      changed.some((slot) => watched.has(slot) || machine.slots[slot].owner === undefined) ||
      atoms.some((atom) => was(atom) !== is(atom));
    return {
      process: machine.processes[process].name,
      line: lineOf(span),
      text: kind === "done" ? "done" : keyword ? `${keyword} (${source})` : source,
      changed: values(state, changed),
      nextLine: lineOf(locationOf(machine, state, process).span),
      ...(choices.length
        ? {
            choices: choices.map(({ source, type, value }) => ({
              source,
              value: reportedValue(type, value),
            })),
          }
        : {}),
      ...(idle ? { idle } : {}),
      relevant,
      ...(fault ? { fault: fault.message } : {}),
    };
  };

  const initial = initialState(machine);
  return {
    processes: machine.processes.map(({ name }) => name),
    initial: values(initial, variables),
    initialLines: machine.processes.map((_, process) =>
      lineOf(locationOf(machine, initial, process).span),
    ),
    stem: run.stem.map(stepOf),
    loop: run.loop.map(stepOf),
  };
}

export function onOneLine(source: string): string {
  return source
    .replace(/\/\/[^\r\n]*|\/\*[^]*?\*\//g, " ")
    .replace(/\s+/g, " ")
    .trim();
}
