// The slots of two programs as one vector, by name. A variable that only one program has is taken
// to keep its value in the other, so the two agree as long as nothing changes it.
import type { State } from "../../explore/interpreter.ts";
import type { Machine, Slot } from "../../lower/machine.ts";
import { SIDES } from "../../report/report.ts";
import { both, type Both } from "../conditions.ts";

export class Frame {
  /** A slot that both have holds the values that both allow. */
  readonly slots: Slot[] = [];
  /** For each slot of a machine, its place here. */
  readonly places: Both<number[]>;
  private readonly byName = new Map<string, number>();

  constructor(readonly machines: Both<Machine>) {
    for (const side of SIDES) for (const slot of machines[side].slots) this.add(slot);
    this.places = both((side) => this.placesOf(machines[side]));
  }

  /** Also for a machine that leaves some slots out. */
  placesOf({ slots }: Machine): number[] {
    return slots.map(({ name }) => this.byName.get(name) as number);
  }

  initial(): State {
    return this.slots.map(({ initial }) => initial);
  }

  private add(slot: Slot): void {
    const place = this.byName.get(slot.name);
    if (place === undefined) {
      this.byName.set(slot.name, this.slots.push(slot) - 1);
      return;
    }
    const known = this.slots[place];
    const [min, max] = [
      Math.max(known.type.min, slot.type.min),
      Math.min(known.type.max, slot.type.max),
    ];
    const isKept = min > max || (min === known.type.min && max === known.type.max);
    this.slots[place] = {
      ...known,
      type: isKept ? known.type : { kind: "int", min, max },
      fixed: known.fixed && slot.fixed && known.initial === slot.initial,
    };
  }
}
