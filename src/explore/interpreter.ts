// The plain interpreter: slow, short, and the reference for every fast path. Each counterexample
// is replayed here before it is shown.
import type { FaultKind, Machine, Place, Process, Table, Term } from "../lower/machine.ts";
import { arrayName } from "../lower/storage.ts";
import { calculate, wrap } from "../semantics/arithmetic.ts";
import type { ScalarType } from "../semantics/types.ts";
import type { Span } from "../source/span.ts";
import { beyondExact, Odometer, stepTooLong, MOST_ROUNDS_IN_A_STEP } from "./choices.ts";

/** A value for each slot. */
export type State = number[];

/** The rows of the tables. */
export interface Completion {
  value(table: Table, args: number[]): number;
}

export interface World {
  /** For each process, whether its holes answer anything. */
  opened?: boolean[];
  /** Without one, a table answers anything, and `Outcome.rows` says what. */
  completion?: Completion;
}

export interface Fault {
  kind: FaultKind;
  message: string;
  span: Span;
}

export interface Outcome {
  /** After a fault, the state before the step. */
  state: State;
  idle: boolean;
  /** What the environment and opened holes answered. */
  choices: { source: string; type: ScalarType; value: number }[];
  /** The rows of tables that this outcome rests on. */
  rows: { table: Table; args: number[]; value: number }[];
  /** What extern functions were handed, as far as the machine has kept that. */
  outputs: { callee: string; value: number }[];
  fault?: Fault;
}

class Faulted {
  constructor(readonly fault: Fault) {}
}

export function initialState(machine: Machine): State {
  return machine.slots.map((slot) => slot.initial);
}

/** Everything that can happen when `process` is scheduled in `state`. */
export function successors(
  machine: Machine,
  state: State,
  process: number,
  world: World = {},
): Outcome[] {
  const outcomes: Outcome[] = [];
  const odometer = new Odometer();
  do {
    const run = new Run(
      machine,
      state,
      odometer,
      world.opened?.[process] ?? false,
      world.completion,
    );
    outcomes.push(run.step(machine.processes[process]));
  } while (odometer.advance());
  return outcomes;
}

/** The value of a term without side effects, unless it faults. */
export function evaluate(machine: Machine, term: Term, state: State): number | undefined {
  try {
    return new Run(machine, state, new Odometer(), false).value(term);
  } catch (thrown) {
    if (thrown instanceof Faulted) return undefined;
    throw thrown;
  }
}

class Run {
  private readonly state: State;
  private readonly temporaries: number[] = [];
  private readonly choices: Outcome["choices"] = [];
  private readonly rows: Outcome["rows"] = [];
  private readonly outputs: Outcome["outputs"] = [];

  constructor(
    private readonly machine: Machine,
    private readonly before: State,
    private readonly odometer: Odometer,
    private readonly opened: boolean,
    private readonly completion?: Completion,
  ) {
    this.state = [...before];
  }

  step(process: Process): Outcome {
    const { choices, rows, outputs, before } = this;
    try {
      for (const atom of this.machine.atoms)
        if (atom.kind === "state" && !atom.silent) this.value(atom.test);
      const idle = !this.execute(process);
      return { state: idle ? before : this.state, idle, choices, rows, outputs };
    } catch (thrown) {
      if (thrown instanceof Faulted)
        return { state: before, idle: false, choices, rows, outputs, fault: thrown.fault };
      throw thrown;
    }
  }

  /** Whether the step completes. */
  private execute({ code, locations, pc }: Process): boolean {
    const seen = new Set<string>();
    let at = locations[this.state[pc]].entry;
    for (;;) {
      const instruction = code[at];
      switch (instruction.kind) {
        case "do":
          this.value(instruction.effect);
          at = instruction.next;
          break;
        case "branch":
          at = this.value(instruction.test) ? instruction.then : instruction.else;
          break;
        case "repeat": {
          const key = `${at} ${this.state.join()}`;
          if (seen.has(key))
            fault("spin", "this loop inside `atomic` can spin for ever", instruction.span);
          if (seen.add(key).size > MOST_ROUNDS_IN_A_STEP) throw stepTooLong();
          at = instruction.next;
          break;
        }
        case "stop":
          this.state[pc] = instruction.pc;
          return true;
        case "wait":
          return false;
      }
    }
  }

  value(term: Term): number {
    switch (term.kind) {
      case "constant":
        return term.value;
      case "load":
        return this.state[this.slot(term.place)];
      case "store": {
        const slot = this.slot(term.place);
        return (this.state[slot] = this.value(term.value));
      }
      case "temporary":
        return this.temporaries[term.id];
      case "bind": {
        const value = this.value(term.value);
        if (term.output !== undefined) this.outputs.push({ callee: term.output, value });
        return (this.temporaries[term.id] = value);
      }
      case "not":
        return Number(!this.value(term.operand));
      case "binary":
        return this.binary(term);
      case "conditional":
        return this.value(this.value(term.test) ? term.then : term.else);
      case "sequence":
        return term.parts.reduce((_, part) => this.value(part), 0);
      case "within": {
        const value = this.value(term.value);
        if (value >= term.min && value <= term.max) return value;
        const message =
          term.fault === "assert"
            ? "this assertion fails"
            : outside(term.subject, value, term.min, term.max);
        return fault(term.fault, message, term.span);
      }
      case "wrap":
        return wrap(this.value(term.value), term.min, term.max);
      case "input":
        return this.choose(term.name, term.type, term.samples);
      case "lookup":
        if (this.opened && term.table.kind !== "update")
          return this.chooseOpened(term.table.type, term.table.kind === "glue");
        return this.lookup(
          term.table,
          term.args.map((arg) => this.value(arg)),
        );
      case "filled":
        return this.opened ? this.chooseOpened(term.type, term.glue) : this.value(term.value);
    }
  }

  private binary({ operator, left, right, wide, span }: Term & { kind: "binary" }): number {
    const [a, b] = [this.value(left), this.value(right)];
    const result = calculate(operator, a, b, wide);
    if (typeof result === "number") return result;
    if (result === "beyond-exact") throw beyondExact();
    const what = {
      overflow: "overflows `int`",
      division: "divides by zero",
      shift: "shifts by a negative or too large count",
    };
    return fault(result, `${a} ${operator} ${b} ${what[result]}`, span);
  }

  private slot({ base, indexes }: Place): number {
    return indexes.reduce((slot, { index, length, stride, span }) => {
      const value = this.value(index);
      if (value >= 0 && value < length) return slot + value * stride;
      return fault(
        "index",
        outside(`the index into ${arrayName(this.machine.slots[base].name)}`, value, 0, length - 1),
        span,
      );
    }, base);
  }

  private lookup(table: Table, args: number[]): number {
    const known = this.rows.find(
      (row) => row.table === table && row.args.every((arg, i) => arg === args[i]),
    );
    if (known) return known.value;
    const value = this.completion ? this.completion.value(table, args) : this.any(table.type);
    this.rows.push({ table, args, value });
    return value;
  }

  private chooseOpened(type: ScalarType, glue: boolean): number {
    return this.choose(glue ? "atomic?" : "?", type);
  }

  private choose(source: string, type: ScalarType, samples?: number[]): number {
    const value = samples ? samples[this.odometer.choose(samples.length)] : this.any(type);
    this.choices.push({ source, type, value });
    return value;
  }

  private any({ min, max }: ScalarType): number {
    return min + this.odometer.choose(max - min + 1);
  }
}

function outside(subject: string, value: number, min: number, max: number): string {
  return `${subject} would be ${value}, which is outside ${min}..${max}`;
}

function fault(kind: FaultKind, message: string, span: Span): never {
  throw new Faulted({ kind, message, span });
}
