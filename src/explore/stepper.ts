// A machine compiled to JavaScript, once for all the graphs that are explored from it.
import type { Machine } from "../lower/machine.ts";
import { calculate, wrap } from "../semantics/arithmetic.ts";
import { beyondExact, MOST_ROUNDS_IN_A_STEP, Odometer, stepTooLong } from "./choices.ts";
import { FAULTED, Generator, WAITED } from "./generate.ts";
import { initialState, type State } from "./interpreter.ts";
import { Layout, maskOf } from "./layout.ts";
import { deadSlots } from "./liveness.ts";
import { type Fact, type Row, Rows, UNGUARDED } from "./rows.ts";
import { VectorStore } from "./store.ts";

/** Runs one step on the packed state, in place. */
type Step = (state: Int32Array, opened: boolean) => number;
type Label = (state: Int32Array, letter: Int32Array) => number;

/** The value of a row; or none, to try every value at each consultation. */
export type Answer = (row: Row) => number | undefined;

/** One exploration's view of the tables. */
export interface Consultation {
  stamp: number;
  answer: Answer;
  /** Every fact that it has been told. */
  facts: Fact[];
}

export class Stepper {
  readonly layout: Layout;
  readonly rows: Rows;
  readonly steps: Step[];
  readonly odometer = new Odometer();
  /** What the running step reads its tables from, and what it has read so far. */
  consultation?: Consultation;
  guard = UNGUARDED;
  /** Set by a step that tried only some values of an input. */
  sampled = false;
  private readonly label: Label;
  /** The distinct truth assignments to the atoms. One more bit says that an atom faults. */
  private readonly letters: VectorStore;
  private readonly letter: Int32Array;
  private readonly keep: Int32Array[][];
  private consultations = 0;

  /** Without `resetDead`, states show the true value of every variable. */
  constructor(
    readonly machine: Machine,
    { resetDead }: { resetDead: boolean },
  ) {
    const layout = (this.layout = new Layout(machine.slots));
    this.rows = new Rows(machine.tables);
    this.letters = new VectorStore((machine.atoms.length >> 5) + 1);
    this.letter = new Int32Array(this.letters.width);
    const dead = resetDead ? deadSlots(machine) : undefined;
    const everything = this.bitsWithout([]);
    this.keep = machine.processes.map(({ locations }, process) =>
      locations.map((_, pc) =>
        dead?.[process][pc].length ? this.bitsWithout(dead[process][pc]) : everything,
      ),
    );
    const generator = new Generator(machine, layout);
    const steps = machine.processes.map((process, i) => generator.step(process, this.keep[i]));
    const source = `"use strict"; return [${generator.label()}, ${steps.join(",\n")}];`;
    const scope = {
      run: this,
      odometer: this.odometer,
      data: generator.data,
      wordOf: Int32Array.from(layout.fields, ({ word }) => word),
      shiftOf: Int32Array.from(layout.fields, ({ shift }) => shift),
      calculate,
      wrap,
      beyondExact,
    };
    [this.label, ...this.steps] = new Function(...Object.keys(scope), source)(
      ...Object.values(scope),
    ) as [Label, ...Step[]];
  }

  get letterCount(): number {
    return this.letters.size;
  }

  initial(): Int32Array {
    return this.pack(initialState(this.machine));
  }

  /** `state` as a graph stores it. */
  pack(state: State): Int32Array {
    const words = this.layout.pack(state);
    this.machine.processes.forEach(({ pc }, process) =>
      this.keep[process][state[pc]].forEach((bits, word) => (words[word] &= bits)),
    );
    return words;
  }

  /** The number of the letter that holds in `state`. */
  letterOf(state: Int32Array): number {
    const { letter } = this;
    for (let i = 0; i < letter.length; i++) letter[i] = 0;
    const faultBit = this.machine.atoms.length;
    if (this.label(state, letter) === FAULTED) letter[faultBit >> 5] |= 1 << (faultBit & 31);
    return this.letters.intern(letter);
  }

  /** Whether `atom` holds in a step of `process` from a state with this letter. */
  holds(atom: number, letter: number, process: number): boolean {
    const meaning = this.machine.atoms[atom];
    return meaning.kind === "scheduled" ? meaning.process === process : this.bit(letter, atom);
  }

  /** Whether evaluating an atom faults in states with this letter. */
  faults(letter: number): boolean {
    return this.bit(letter, this.machine.atoms.length);
  }

  consulting(answer: Answer): Consultation {
    return { stamp: this.consultations++, answer, facts: [] };
  }

  /** What the step can lead to under any tables. A fault leads to no state. */
  outcomes(
    state: Int32Array,
    process: number,
    opened: boolean,
  ): { state?: Int32Array; guard: number }[] {
    const outcomes = [];
    const judged = !this.faults(this.letterOf(state));
    this.consultation = undefined;
    this.odometer.reset();
    do {
      const next = state.slice();
      this.guard = UNGUARDED;
      const outcome = judged ? this.steps[process](next, opened) : FAULTED;
      outcomes.push({
        state: outcome === FAULTED ? undefined : outcome === WAITED ? state.slice() : next,
        guard: this.guard,
      });
    } while (this.odometer.advance());
    return outcomes;
  }

  /** Called by the generated code. */
  consult(row: Row): number {
    const { consultation } = this;
    if (!consultation) return this.suppose(row);
    if (row.stamp !== consultation.stamp) {
      const value = consultation.answer(row);
      if (value === undefined) return this.anyValue(row);
      row.stamp = consultation.stamp;
      consultation.facts.push((row.current = row.is(value)));
    }
    const fact = row.current as Fact;
    this.guard = this.rows.extend(this.guard, fact);
    return fact.value;
  }

  /** Called by the generated code. */
  watchSpin(): SpinWatch {
    return new SpinWatch(this.odometer);
  }

  private anyValue({ table: { type } }: Row): number {
    return type.min + this.odometer.choose(type.max - type.min + 1);
  }

  private suppose(row: Row): number {
    const fact =
      this.rows.guards[this.guard].find((known) => known.row === row) ?? row.is(this.anyValue(row));
    this.guard = this.rows.extend(this.guard, fact);
    return fact.value;
  }

  private bit(letter: number, bit: number): boolean {
    return (
      ((this.letters.words.data[letter * this.letters.width + (bit >> 5)] >> (bit & 31)) & 1) === 1
    );
  }

  private bitsWithout(slots: number[]): Int32Array {
    const bits = new Int32Array(this.layout.width).fill(-1);
    for (const slot of slots) {
      const field = this.layout.fields[slot];
      bits[field.word] &= ~(maskOf(field) << field.shift);
      if (field.bits === 64) bits[field.word + 1] = 0;
    }
    return bits;
  }
}

/** Most loops inside `atomic` are short and make no choice, so states are recorded only in the others. */
const UNWATCHED_ROUNDS = 64;

class SpinWatch {
  private rounds = 0;
  private seen?: Set<string>;

  constructor(private readonly odometer: Odometer) {}

  repeats(at: number, state: Int32Array): boolean {
    if (++this.rounds < UNWATCHED_ROUNDS && this.odometer.used === 0) return false;
    if (this.rounds > MOST_ROUNDS_IN_A_STEP) throw stepTooLong();
    this.seen ??= new Set();
    return this.seen.size === this.seen.add(`${at} ${state.join()}`).size;
  }
}
