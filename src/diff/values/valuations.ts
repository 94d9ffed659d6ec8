// Trying every value of a few slots.
import type { State } from "../../explore/interpreter.ts";
import type { Slot, Term } from "../../lower/machine.ts";
import { eachTerm, slotsOf } from "../../lower/terms.ts";

/** Beyond this many combinations, asking Z3 is quicker. */
const MOST_VALUATIONS = 2 ** 14;

/** The slots that `terms` may read, and with `written` also those that they may write. */
export function slotsIn(terms: Term[], written = false): Set<number> {
  const slots = new Set<number>();
  for (const term of terms) {
    eachTerm(term, (inner) => {
      if (inner.kind !== "load" && !(written && inner.kind === "store")) return;
      for (const slot of slotsOf(inner.place)) slots.add(slot);
    });
  }
  return slots;
}

export function rangeOf({ type, initial, fixed }: Slot): { min: number; max: number } {
  return fixed ? { min: initial, max: initial } : type;
}

/** `weight` is the work per combination. */
export function areFew(slots: Slot[], varied: Iterable<number>, weight = 1): boolean {
  const sizes = [...varied]
    .map((slot) => rangeOf(slots[slot]))
    .map(({ min, max }) => max - min + 1);
  return sizes.reduce((product, size) => product * size, weight) <= MOST_VALUATIONS;
}

/** Every state in which the slots but `varied` have their initial values. It is one array, reused. */
export function* valuations(slots: Slot[], varied: Iterable<number>): Generator<State> {
  const state = slots.map(({ initial }) => initial);
  const digits = [...varied].map((slot) => ({ slot, ...rangeOf(slots[slot]) }));
  for (const { slot, min } of digits) state[slot] = min;
  for (;;) {
    yield state;
    const carry = digits.findIndex(({ slot, max }) => state[slot] < max);
    if (carry < 0) return;
    state[digits[carry].slot]++;
    for (const { slot, min } of digits.slice(0, carry)) state[slot] = min;
  }
}

const SAMPLES = 64;

/** A few of those states, with the values at which programs tend to differ. Always the same ones. */
export function* edgeCases(slots: Slot[], varied: number[]): Generator<State> {
  const state = slots.map(({ initial }) => initial);
  let seed = 1;
  for (let sample = 0; sample < SAMPLES; sample++) {
    for (const slot of varied) {
      const { min, max } = rangeOf(slots[slot]);
      const values = [min, -1, 0, 1, 2, max].filter((value) => min <= value && value <= max);
      seed = (seed * 48271) % (2 ** 31 - 1);
      state[slot] = values[seed % values.length];
    }
    yield state;
  }
}
