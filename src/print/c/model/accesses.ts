// Which slots each step reads and writes, and which of those accesses another process can notice.
import { followersOf, termOf } from "../../../lower/instructions.ts";
import type { Location, Machine, Process, Property, Term } from "../../../lower/machine.ts";
import { eachTerm, slotsOf, slotsReadBy } from "../../../lower/terms.ts";
import { atomsOf } from "../../../ltl/formula.ts";

export type Access = Term & { kind: "load" | "store" };

/** One step of one process. */
export interface Site {
  process: Process;
  location: Location;
  accesses: Access[];
}

export function isAccess(term: Term): term is Access {
  return term.kind === "load" || term.kind === "store";
}

export function sitesOf({ processes }: Machine): Site[] {
  return processes.flatMap((process) =>
    process.locations.map((location) => {
      const accesses: Access[] = [];
      const reached = new Set([location.entry]);
      for (const at of reached) {
        const term = termOf(process.code[at]);
        if (term) eachTerm(term, (inner) => void (isAccess(inner) && accesses.push(inner)));
        for (const next of followersOf(process.code[at])) reached.add(next);
      }
      return { process, location, accesses };
    }),
  );
}

/** The slots that `properties` look at. */
export function watchedSlots(machine: Machine, properties: Property[]): Set<number> {
  return slotsReadBy(machine, atomsOf(properties.map(({ formula }) => formula)));
}

export function touches({ place }: Access, slots: Set<number>): boolean {
  return slotsOf(place).some((slot) => slots.has(slot));
}

/** The accesses of some steps, by slot. */
export class Traffic {
  private readonly users = new Map<number, Set<Process>>();
  private readonly writers = new Map<number, Set<Process>>();

  constructor(sites: Site[]) {
    for (const { process, accesses } of sites) {
      for (const { kind, place } of accesses) {
        for (const table of kind === "store" ? [this.users, this.writers] : [this.users]) {
          for (const slot of slotsOf(place))
            table.set(slot, (table.get(slot) ?? new Set<Process>()).add(process));
        }
      }
    }
  }

  /** Whether it matters if `access`, made by `process`, comes before or after one of another process. */
  conflictsWith({ kind, place }: Access, process: Process): boolean {
    const table = kind === "store" ? this.users : this.writers;
    return slotsOf(place).some((slot) => {
      const others = table.get(slot);
      return others !== undefined && others.size > Number(others.has(process));
    });
  }
}
