// The lock of the emitted C, as part of a machine.
import type { Instruction, Process, Slot, Term } from "../../../lower/machine.ts";
import {
  binary,
  conditional,
  constant,
  FALSE,
  load,
  mapSubterms,
  not,
  sequence,
  TRUE,
} from "../../../lower/terms.ts";
import { NOWHERE } from "../../../source/span.ts";
import type { Temporaries } from "./flatten.ts";

export function store(slot: number, value: Term): Term {
  return { kind: "store", place: { base: slot, indexes: [] }, value };
}

export function equals(left: Term, value: number): Term {
  return binary("==", left, constant(value), false, NOWHERE);
}

/** A ticket lock is a queue. Each process has its place in it: 1 holds the lock, 0 is outside. */
export class Queue {
  private readonly places: Map<Process, number>;

  constructor(processes: Process[], slots: Slot[]) {
    const type = { kind: "int", min: 0, max: processes.length } as const;
    this.places = new Map(
      processes.map((process) => [
        process,
        slots.push({ name: `${process.name}.queue`, type, initial: 0 }) - 1,
      ]),
    );
  }

  join(process: Process): Term {
    const others = [...this.places].flatMap(([other, place]) =>
      other === process ? [] : not(not(load(place))),
    );
    return store(
      this.places.get(process) as number,
      others.reduce((sum, ahead) => binary("+", sum, ahead, false, NOWHERE), TRUE),
    );
  }

  isHeldBy(process: Process): Term {
    return equals(load(this.places.get(process) as number), 1);
  }

  release(): Term {
    const advance = (place: number): Term =>
      conditional(
        load(place),
        () => store(place, binary("-", load(place), TRUE, false, NOWHERE)),
        () => FALSE,
      );
    return sequence([...this.places.values()].map(advance));
  }
}

/**
 * Formulas see what a locked step writes only once it releases the lock. So they read a copy of
 * those variables, which unlocked steps keep up to date as they go.
 */
export class Published {
  private readonly copies = new Map<number, number>();

  constructor(
    hidden: Set<number>,
    slots: Slot[],
    private readonly temporaries: Temporaries,
  ) {
    const whole = [...hidden].map((slot) => slots[slot]);
    [...slots].forEach((slot, at) => {
      if (!whole.some(({ variable, owner }) => variable === slot.variable && owner === slot.owner))
        return;
      this.copies.set(
        at,
        slots.push({ name: `${slot.name}.published`, type: slot.type, initial: slot.initial }) - 1,
      );
    });
  }

  publish(): Term {
    return sequence([...this.copies].map(([slot, copy]) => store(copy, load(slot))));
  }

  /** `term`, reading the copies. */
  view(term: Term): Term {
    const inner = mapSubterms(term, (each) => this.view(each));
    if (inner.kind !== "load") return inner;
    return {
      ...inner,
      place: { ...inner.place, base: this.copies.get(inner.place.base) ?? inner.place.base },
    };
  }

  /** `instruction`, writing the copies too. */
  writeThrough(instruction: Instruction): Instruction {
    if (this.copies.size === 0) return instruction;
    if (instruction.kind === "do")
      return { ...instruction, effect: this.doubled(instruction.effect) };
    return instruction.kind === "branch"
      ? { ...instruction, test: this.doubled(instruction.test) }
      : instruction;
  }

  private doubled(term: Term): Term {
    const inner = mapSubterms(term, (each) => this.doubled(each));
    const copy = inner.kind === "store" ? this.copies.get(inner.place.base) : undefined;
    if (inner.kind !== "store" || copy === undefined) return inner;
    const bound = inner.place.indexes.map(({ index }) => this.temporaries.bind(index));
    const indexes = inner.place.indexes.map((entry, i) => ({
      ...entry,
      index: { kind: "temporary", id: bound[i].id } as const,
    }));
    const value = { ...inner, place: { ...inner.place, indexes } };
    return sequence([...bound, { kind: "store", place: { base: copy, indexes }, value }]);
  }
}
