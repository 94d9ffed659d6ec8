// Dead-variable reduction: a local that is always written before it is read again is reset, so
// states that differ only there are one. A backward data-flow analysis per process.
import { followersOf } from "../lower/instructions.ts";
import type { Machine, Place, Term } from "../lower/machine.ts";
import { slotsOf, slotsReadBy, subtermsOf } from "../lower/terms.ts";

/** For each process and each of its program counters, the slots that are dead there. */
export function deadSlots(machine: Machine): number[][][] {
  const observed = slotsReadBy(machine, [...machine.atoms.keys()]);
  return machine.processes.map(({ code, locations, pc }, process) => {
    const locals = machine.slots.flatMap(({ owner }, slot) =>
      owner === process && slot !== pc && !observed.has(slot) ? slot : [],
    );
    const bits = new Map(locals.map((slot, i) => [slot, 1n << BigInt(i)]));
    const masks = new Map<Place, bigint>();
    const maskOf = (place: Place): bigint => {
      if (!bits.has(place.base) && place.indexes.length === 0) return 0n;
      if (!masks.has(place))
        masks.set(
          place,
          slotsOf(place).reduce((mask, slot) => mask | (bits.get(slot) ?? 0n), 0n),
        );
      return masks.get(place) as bigint;
    };

    const before = (term: Term, after: bigint): bigint => {
      if (term.kind === "conditional")
        return before(term.test, before(term.then, after) | before(term.else, after));
      if (term.kind === "load") after |= maskOf(term.place);
      if (term.kind === "store" && term.place.indexes.length === 0) after &= ~maskOf(term.place);
      const live = subtermsOf(term).reduceRight((later, inner) => before(inner, later), after);
      // An opened process does not evaluate what fills a hole.
      return term.kind === "filled" ? live | after : live;
    };

    const live = code.map(() => 0n);
    for (let changed = locals.length > 0; changed;) {
      changed = false;
      for (let at = code.length - 1; at >= 0; at--) {
        const instruction = code[at];
        const followers =
          instruction.kind === "stop"
            ? [locations[instruction.pc].entry]
            : followersOf(instruction);
        let now = followers.reduce((mask, next) => mask | live[next], 0n);
        if (instruction.kind === "do") now = before(instruction.effect, now);
        if (instruction.kind === "branch") now = before(instruction.test, now);
        changed ||= now !== live[at];
        live[at] = now;
      }
    }
    return locations.map(({ entry }) =>
      locals.filter((slot) => (live[entry] & (bits.get(slot) as bigint)) === 0n),
    );
  });
}
