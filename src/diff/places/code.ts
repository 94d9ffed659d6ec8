// The instructions of one step.
import { flowOrder, followersOf, termOf } from "../../lower/instructions.ts";
import type { Instruction, Machine, Process, Term } from "../../lower/machine.ts";
import { slotsOf, subtermsOf } from "../../lower/terms.ts";

export interface StepCode {
  machine: Machine;
  process: Process;
  pc: number;
}

/** The indexes of the step's instructions. Unless they loop, each comes after all that lead to it. */
export function instructionsOf({ process: { code, locations }, pc }: StepCode): number[] {
  return flowOrder(code, locations[pc].entry);
}

export function termsOf(step: StepCode): Term[] {
  return instructionsOf(step).flatMap((at) => termOf(step.process.code[at]) ?? []);
}

/** The program counters that the step can end at. */
export function stopsOf(step: StepCode): number[] {
  const instructions = instructionsOf(step).map((at) => step.process.code[at]);
  return [...new Set(instructions.flatMap((each) => (each.kind === "stop" ? each.pc : [])))];
}

/** Equal for steps that plainly do the same. `counter` gives both sides' program counters one name. */
export function fingerprint(
  step: StepCode,
  opened: boolean,
  counter: (pc: number) => number,
): string {
  const { machine, process, pc } = step;
  const temporaries = new Map<number, number>();
  const instructions = new Map<number, number>();
  const renumber = (numbers: Map<number, number>, old: number): number => {
    if (!numbers.has(old)) numbers.set(old, numbers.size);
    return numbers.get(old) as number;
  };
  const ofTerm = (term: Term): unknown => {
    if (term.kind === "filled") return opened ? [term.type.min, term.type.max] : ofTerm(term.value);
    return [term.kind, attributesOf(term), subtermsOf(term).map(ofTerm)];
  };
  const attributesOf = (term: Term): unknown => {
    switch (term.kind) {
      case "constant":
        return term.value;
      case "load":
      case "store":
        return [
          slotsOf(term.place).map((slot) => machine.slots[slot].name),
          term.place.indexes.map(({ length }) => length),
        ];
      case "temporary":
      case "bind":
        return [renumber(temporaries, term.id), term.kind === "bind" && term.output];
      case "binary":
        return [term.operator, term.wide];
      case "within":
      case "wrap":
        return [term.min, term.max];
      case "input":
        return [term.name, term.type.min, term.type.max];
      default:
        return [];
    }
  };
  // Where a closed process has no choice, the way that it does not take is no part of the step.
  const taken = (at: number): number => {
    const instruction: Instruction = process.code[at];
    if (opened || instruction.kind !== "branch" || instruction.test.kind !== "filled") return at;
    const { glue, value } = instruction.test;
    if (!glue || value.kind !== "constant") return at;
    return taken(value.value ? instruction.then : instruction.else);
  };
  renumber(instructions, taken(process.locations[pc].entry));
  const parts: unknown[] = [];
  for (const at of instructions.keys()) {
    const instruction = process.code[at];
    const term = termOf(instruction);
    const next = followersOf(instruction).map((each) => renumber(instructions, taken(each)));
    const detail = instruction.kind === "stop" ? counter(instruction.pc) : term && ofTerm(term);
    parts.push([instruction.kind, detail, next]);
  }
  return JSON.stringify(parts);
}
