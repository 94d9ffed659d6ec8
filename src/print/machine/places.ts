// The machine addresses slots by number; readers want `buf[fill][i]` back.
import type { Machine, Place, Term } from "../../lower/machine.ts";

/** A slot's name, taken apart: `q[1].items[0]` has `indexes` 1 and 0 between three `words`. */
export interface Path<Index = number> {
  words: string[];
  indexes: Index[];
}

export function pathOf(name: string): Path {
  const pieces = name.split(/\[(\d+)\]/);
  return {
    words: pieces.filter((_, i) => i % 2 === 0),
    indexes: pieces.filter((_, i) => i % 2 === 1).map(Number),
  };
}

/** The path of the place's first slot, with each computed index where it belongs. */
export function pathOfPlace(machine: Machine, place: Place): Path<Term> {
  const base = pathOf(machine.slots[place.base].name);
  const indexes = base.indexes.map((value): Term => ({ kind: "constant", value }));
  for (const { index, length, stride } of place.indexes) {
    // The only valid index into an array of one element is the 0 that is there already.
    if (length === 1) continue;
    const neighbour = pathOf(machine.slots[place.base + stride].name);
    indexes[base.indexes.findIndex((value, i) => value !== neighbour.indexes[i])] = index;
  }
  return { words: base.words, indexes };
}
