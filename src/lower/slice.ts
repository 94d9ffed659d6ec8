// Rewrites the machine without the data that `findRelevance` leaves out. Indexes and divisors are
// still checked.
import type * as checked from "../semantics/program.ts";
import type { Instruction, Machine, Place, Process, Slot, Term } from "./machine.ts";
import { findRelevance, isDivision, type Relevance } from "./relevance.ts";
import { arrayName, type Storage } from "./storage.ts";
import {
  binary,
  conditional,
  FALSE,
  mapSubterms,
  sequence,
  someTerm,
  subtermsOf,
} from "./terms.ts";

export function slice(machine: Machine, storage: Storage, keep?: (slot: Slot) => boolean): Machine {
  const relevance = findRelevance(machine, storage, keep);
  const slicer = new Slicer(relevance, storage);
  const variables = (test: (slot: number) => boolean): checked.Variable[] => [
    ...new Set(
      machine.slots.flatMap(({ variable }, slot) => (variable && test(slot) ? variable : [])),
    ),
  ];
  for (const [table, hidden] of relevance.hidden) {
    table.parameters = table.parameters.filter((_, i) => !hidden.has(i));
    if (table.kind === "hole") table.visible = table.visible.filter((_, i) => !hidden.has(i));
  }
  const blind = relevance.hidden.size
    ? "a bare `?` is not shown variables that hold unbounded input"
    : undefined;
  return {
    ...machine,
    slots: machine.slots.filter((_, slot) => relevance.keepsSlot(slot)),
    processes: machine.processes.map((process) =>
      withoutEmptyEffects({
        ...process,
        pc: slicer.before[process.pc],
        code: process.code.map((instruction) => slicer.instruction(instruction)),
      }),
    ),
    atoms: machine.atoms.map((atom) =>
      atom.kind === "state" ? { ...atom, test: slicer.value(atom.test) } : atom,
    ),
    leftOut: variables((slot) => !relevance.keepsSlot(slot)),
    unchecked: variables(relevance.isUnchecked),
    narrowed: machine.narrowed ?? blind,
  };
}

class Slicer {
  /** For each slot, how many kept ones come before it: its new number. */
  readonly before = [0];

  constructor(
    private readonly relevance: Relevance,
    private readonly storage: Storage,
  ) {
    storage.slots.forEach((_, slot) =>
      this.before.push(this.before[slot] + Number(relevance.keepsSlot(slot))),
    );
  }

  instruction(instruction: Instruction): Instruction {
    if (instruction.kind === "do")
      return { ...instruction, effect: this.effect(instruction.effect) };
    return instruction.kind === "branch"
      ? { ...instruction, test: this.value(instruction.test) }
      : instruction;
  }

  /** `term` where its value is needed, and so is made of kept data. */
  value(term: Term): Term {
    switch (term.kind) {
      case "load":
        return { ...term, place: this.place(term.place) };
      case "store":
        if (this.isLeftOut(term))
          return sequence([...this.indexChecks(term.place), this.value(term.value)]);
        return { ...term, place: this.place(term.place), value: this.value(term.value) };
      case "sequence":
        return sequence(
          term.parts.map((part, i) =>
            i === term.parts.length - 1 ? this.value(part) : this.effect(part),
          ),
        );
      case "lookup": {
        const hidden = this.relevance.hidden.get(term.table);
        return {
          ...term,
          args: term.args.filter((_, i) => !hidden?.has(i)).map((arg) => this.value(arg)),
        };
      }
      default:
        return mapSubterms(term, (inner) => this.value(inner));
    }
  }

  /** `term` where only what it changes and checks is needed. */
  private effect(term: Term): Term {
    if ((term.kind === "store" || term.kind === "bind") && !this.isLeftOut(term))
      return this.value(term);
    switch (term.kind) {
      case "load":
        return sequence(this.indexChecks(term.place));
      case "store":
        return sequence([...this.indexChecks(term.place), this.effect(term.value)]);
      case "lookup":
        return this.value(term);
      case "conditional": {
        const [then, otherwise] = [this.effect(term.then), this.effect(term.else)];
        const idle = then.kind === "constant" && otherwise.kind === "constant";
        if (idle || this.readsLeftOut(term.test)) return this.effect(term.test);
        return conditional(
          this.value(term.test),
          () => then,
          () => otherwise,
        );
      }
      default:
        return this.operation(term);
    }
  }

  private operation(term: Term): Term {
    if (this.storage.bounds.canFault(term)) {
      const alwaysChecked = term.kind === "within" && term.fault !== "range";
      if (alwaysChecked || !this.readsLeftOut(term)) return this.value(term);
      if (isDivision(term)) {
        return sequence([
          this.effect(term.left),
          binary("/", FALSE, this.value(term.right), term.wide, term.span),
        ]);
      }
    }
    return sequence(subtermsOf(term).map((inner) => this.effect(inner)));
  }

  private isLeftOut(term: Term): boolean {
    if (term.kind === "load" || term.kind === "store")
      return !this.relevance.keepsSlot(term.place.base);
    return (
      (term.kind === "temporary" || term.kind === "bind") && !this.relevance.keepsTemporary(term.id)
    );
  }

  private readsLeftOut(term: Term): boolean {
    return someTerm(term, (inner) =>
      inner.kind === "input" ? !inner.exact : this.isLeftOut(inner),
    );
  }

  /** The elements of an array lose the same cells, so they stay evenly spaced. */
  private place({ base, indexes }: Place): Place {
    return {
      base: this.before[base],
      indexes: indexes.map((entry) => ({
        ...entry,
        index: this.value(entry.index),
        stride: entry.length > 1 ? this.before[base + entry.stride] - this.before[base] : 1,
      })),
    };
  }

  private indexChecks({ base, indexes }: Place): Term[] {
    const subject = `the index into ${arrayName(this.storage.slots[base].name)}`;
    return indexes.map(({ index, length, span }) =>
      this.value({
        kind: "within",
        value: index,
        min: 0,
        max: length - 1,
        fault: "index",
        subject,
        span,
      }),
    );
  }
}

/** Leads control past the instructions that slicing has emptied. */
function withoutEmptyEffects(process: Process): Process {
  const past = (at: number): number => {
    let instruction = process.code[at];
    while (instruction.kind === "do" && instruction.effect.kind === "constant") {
      at = instruction.next;
      instruction = process.code[at];
    }
    return at;
  };
  return {
    ...process,
    locations: process.locations.map((location) => ({ ...location, entry: past(location.entry) })),
    code: process.code.map((instruction) => {
      if (instruction.kind === "branch")
        return { ...instruction, then: past(instruction.then), else: past(instruction.else) };
      return "next" in instruction ? { ...instruction, next: past(instruction.next) } : instruction;
    }),
  };
}
