// Partial-order reduction for steps that nobody else can notice. Such a step commutes with those of
// all other processes, and fairness says that it will be taken, so it may as well be taken at once.
// Each run then has a twin that differs only in how long the atoms keep their values, which a
// formula without `X` and `scheduled` cannot tell. (Lipton, 1975.)
import { flowOrder, termOf } from "../lower/instructions.ts";
import type { Machine, Process, Term } from "../lower/machine.ts";
import { eachTerm, slotsOf, slotsReadBy, someTerm } from "../lower/terms.ts";
import { subformulasOf } from "../ltl/formula.ts";
import { COMPLETED } from "./generate.ts";
import { maskOf } from "./layout.ts";
import type { Stepper } from "./stepper.ts";

/** A loop of local steps may never end. */
const MOST_IN_A_ROW = 16;
const SHARED = -1;

export class LocalSteps {
  /** For each process and program counter: whether a step from there was taken early. */
  readonly taken: Uint8Array[];
  private readonly before: Int32Array;

  private constructor(
    private readonly stepper: Stepper,
    private readonly local: boolean[][],
  ) {
    this.taken = local.map(({ length }) => new Uint8Array(length));
    this.before = new Int32Array(stepper.layout.width);
  }

  /** Absent if there is no such step, or a formula could count steps. */
  static of(stepper: Stepper): LocalSteps | undefined {
    const { machine } = stepper;
    const formulas = [...machine.guarantees, ...machine.assumptions, ...machine.premises].map(
      ({ formula }) => formula,
    );
    if (
      machine.atoms.some(({ kind }) => kind === "scheduled") ||
      subformulasOf(formulas).some(({ kind }) => kind === "next")
    )
      return undefined;
    const local = findLocalSteps(machine);
    return local.some((steps) => steps.includes(true)) ? new LocalSteps(stepper, local) : undefined;
  }

  /** Takes the local steps that `process` has next, in place. One that waits or faults is left for later. */
  runOn(process: number, state: Int32Array): void {
    const { stepper, before } = this;
    const field = stepper.layout.fields[stepper.machine.processes[process].pc];
    for (let count = 0; count < MOST_IN_A_ROW; count++) {
      const pc = (state[field.word] >> field.shift) & maskOf(field);
      if (!this.local[process][pc]) return;
      for (let i = 0; i < state.length; i++) before[i] = state[i];
      if (stepper.steps[process](state, false) !== COMPLETED) return state.set(before);
      this.taken[process][pc] = 1;
    }
  }
}

function findLocalSteps(machine: Machine): boolean[][] {
  const users = usersOf(machine);
  const observed = slotsReadBy(machine, [...machine.atoms.keys()]);
  return machine.processes.map((process, index) => {
    const { code, locations } = process;
    const isWatched = watchedLocations(machine, process);
    const isNoticeable = (term: Term): boolean => {
      if (term.kind !== "load" && term.kind !== "store")
        return ["input", "lookup", "filled"].includes(term.kind);
      return slotsOf(term.place).some(
        (slot) => users[slot] !== index || (term.kind === "store" && observed.has(slot)),
      );
    };
    return locations.map(({ kind, entry }, pc) => {
      if (kind !== "step" || isWatched(pc) || users[process.pc] !== index) return false;
      return flowOrder(code, entry).every((at) => {
        const instruction = code[at];
        if (instruction.kind === "repeat") return false;
        if (instruction.kind === "stop") return !isWatched(instruction.pc);
        const term = termOf(instruction);
        return !term || !someTerm(term, isNoticeable);
      });
    });
  });
}

/** For each slot, the one process that reads or writes it, or SHARED. */
function usersOf({ processes }: Machine): number[] {
  const users: number[] = [];
  processes.forEach(({ code, pc }, index) => {
    const use = (slot: number): number =>
      (users[slot] = (users[slot] ?? index) === index ? index : SHARED);
    use(pc);
    for (const root of code.flatMap((instruction) => termOf(instruction) ?? [])) {
      eachTerm(root, (term) => {
        if (term.kind === "load" || term.kind === "store") slotsOf(term.place).forEach(use);
      });
    }
  });
  return users;
}

/** Tells the program counters that an atom compares with. If one does anything else with it, all count. */
function watchedLocations({ atoms }: Machine, { pc }: Process): (location: number) => boolean {
  const isCounter = (term: Term): boolean => term.kind === "load" && term.place.base === pc;
  const compared = new Set<number>();
  let otherReads = 0;
  for (const atom of atoms) {
    if (atom.kind !== "state") continue;
    eachTerm(atom.test, (term) => {
      if (isCounter(term)) otherReads++;
      if (
        term.kind !== "binary" ||
        term.operator !== "==" ||
        !isCounter(term.left) ||
        term.right.kind !== "constant"
      )
        return;
      compared.add(term.right.value);
      otherReads--;
    });
  }
  return (location) => otherReads > 0 || compared.has(location);
}
