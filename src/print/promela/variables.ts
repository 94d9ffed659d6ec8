// Slots as Promela variables. Promela's arrays have one dimension and its structs take no initial
// values, so each field becomes a flat array of its own: `q[i].items[j]` is `q_items[i * 4 + j]`.
// All are global, so that formulas can read them.
import { contains, hull, type Interval } from "../../lower/bounds.ts";
import type { Machine, Place, Slot, Term } from "../../lower/machine.ts";
import { binary, constant } from "../../lower/terms.ts";
import { INT } from "../../semantics/types.ts";
import { NOWHERE } from "../../source/span.ts";
import { pathOf, pathOfPlace } from "../machine/places.ts";
import type { Names } from "./names.ts";
import { beyondInt } from "./refusals.ts";

export interface Variable {
  name: string;
  /** Empty for a scalar. */
  dimensions: number[];
  slots: number[];
}

const TYPES = [
  { name: "byte", bytes: 1, min: 0, max: 255 },
  { name: "short", bytes: 2, min: -32768, max: 32767 },
  { name: "int", bytes: 4, min: INT.min, max: INT.max },
];

export class Variables {
  readonly all: Variable[];
  private readonly bySlot: Variable[] = [];

  constructor(
    private readonly machine: Machine,
    names: Names,
  ) {
    const counters = new Set(machine.processes.map((process) => process.pc));
    const byWords = new Map<string, Variable>();
    for (const [id, slot] of machine.slots.entries()) {
      if (!contains(INT, slot.type)) throw beyondInt(`\`${slot.name}\``, slot.variable?.node);
      const { words, indexes } = pathOf(slot.name);
      const key = `${counters.has(id)} ${words.join("[]")}`;
      const variable = byWords.get(key) ?? { name: words.join(""), dimensions: [], slots: [] };
      variable.dimensions = indexes.map((n, i) => Math.max(n + 1, variable.dimensions[i] ?? 0));
      variable.slots.push(id);
      byWords.set(key, (this.bySlot[id] = variable));
    }
    const first = ({ slots }: Variable): Slot => machine.slots[slots[0]];
    this.all = [...byWords.values()].sort(
      (a, b) => (first(a).owner ?? -1) - (first(b).owner ?? -1),
    );

    // A local goes without its process's name when no other variable is called the same.
    const bare = (variable: Variable): string =>
      first(variable).owner === undefined || counters.has(variable.slots[0])
        ? variable.name
        : variable.name.slice(variable.name.indexOf(".") + 1);
    const uses = new Map<string, number>();
    for (const name of this.all.map(bare)) uses.set(name, (uses.get(name) ?? 0) + 1);
    for (const variable of this.all) {
      variable.name = names.declare(
        uses.get(bare(variable)) === 1 ? bare(variable) : variable.name,
      );
    }
  }

  /** The variable that holds `place`, and where in it. */
  locate(place: Place): { name: string; index?: Term } {
    const { name, dimensions } = this.bySlot[place.base];
    const { indexes } = pathOfPlace(this.machine, place);
    return { name, index: indexes.length ? flatIndex(indexes, dimensions) : undefined };
  }

  typeOf({ slots }: Variable): { name: string; bytes: number } {
    const types = slots.map((slot) => this.machine.slots[slot].type);
    if (types.every((type) => type.kind === "bool")) return { name: "bool", bytes: 1 };
    const range = types.reduce<Interval>(hull, types[0]);
    return TYPES.find((type) => contains(type, range)) ?? TYPES[2];
  }

  /** One value if all cells start alike, else one for each. */
  initialValues(variable: Variable): number[] {
    const slots = variable.slots.map((slot) => this.machine.slots[slot]);
    if (slots.every(({ initial }) => initial === slots[0].initial)) return [slots[0].initial];
    const values = new Array<number>(lengthOf(variable)).fill(0);
    for (const { name, initial } of slots) {
      values[pathOf(name).indexes.reduce((at, n, i) => at * variable.dimensions[i] + n)] = initial;
    }
    return values;
  }
}

export function lengthOf({ dimensions }: Variable): number {
  return dimensions.reduce((product, length) => product * length, 1);
}

function flatIndex(indexes: Term[], dimensions: number[]): Term {
  const isZero = (term: Term): boolean => term.kind === "constant" && term.value === 0;
  return indexes.reduce((outer, index, i) => {
    const length = dimensions[i];
    const row = length === 1 ? outer : binary("*", outer, constant(length), false, NOWHERE);
    if (isZero(row)) return index;
    return isZero(index) ? row : binary("+", row, index, false, NOWHERE);
  });
}
