// Turns the steps of one process into several each: a new one starts before every second access.
import { hull } from "../../../lower/bounds.ts";
import type { Instruction, Location, Process, Slot, Term } from "../../../lower/machine.ts";
import { conditional, constant, FALSE, load, mapSubterms, sequence } from "../../../lower/terms.ts";
import { type FlatStep, redirected, type Temporaries } from "./flatten.ts";
import { equals, type Published, type Queue, store } from "./lock.ts";

export class Cutter {
  readonly result: Process;
  /** For each new program counter, that of the step which it is in the middle of. */
  private readonly origins = new Map<number, number>();
  /** Slots that carry temporaries over a cut. They are 0 otherwise. */
  private readonly registers: number[] = [];

  constructor(
    private readonly process: Process,
    private readonly slots: Slot[],
    private readonly temporaries: Temporaries,
    private readonly published: Published,
  ) {
    const code = process.code.map((instruction) => published.writeThrough(instruction));
    this.result = { ...process, code, locations: [...process.locations] };
  }

  /** Replaces the step at `location`. With `queue`, it runs under the lock. */
  cut(location: Location, step: FlatStep, queue?: Queue): void {
    const pc = this.process.locations.indexOf(location);
    const live = step.liveTemporaries();
    const leave = queue ? sequence([this.published.publish(), queue.release()]) : FALSE;
    const placed = new Map<string, number>();
    const pending: (() => void)[] = [];
    const once = (key: string, make: () => Instruction): number => {
      if (!placed.has(key)) {
        const at = this.add({ kind: "wait" });
        placed.set(key, at);
        pending.push(() => (this.result.code[at] = make()));
      }
      return placed.get(key) as number;
    };
    const place = (at: number, accessed: boolean): number =>
      once(`${at} ${accessed}`, () => {
        const instruction = step.code[at];
        const isAccess = step.accesses.has(at);
        if (isAccess && accessed) return this.pause(pc, [...live[at]], place(at, false));
        if (instruction.kind === "stop" || instruction.kind === "wait") {
          // What comes before a `wait` only reads, so starting the step again undoes it.
          return {
            kind: "do",
            effect: leave,
            next: this.add(instruction.kind === "stop" ? instruction : { kind: "stop", pc }),
          };
        }
        return redirected(queue ? instruction : this.published.writeThrough(instruction), (next) =>
          place(next, accessed || isAccess),
        );
      });

    const presets = [...live[0]].map((id): Term => ({
      kind: "bind",
      id,
      value: constant(this.temporaries.intervals[id].min),
    }));
    const body = this.add({ kind: "do", effect: sequence(presets), next: place(0, false) });
    for (let next = pending.pop(); next; next = pending.pop()) next();
    this.result.locations[pc] = {
      ...location,
      entry: queue ? this.acquire(pc, queue, body) : body,
    };
  }

  /** `term`, for which the process is at a label until the whole labelled step is done. */
  view(term: Term): Term {
    if (term.kind !== "load" || term.place.base !== this.process.pc)
      return mapSubterms(term, (inner) => this.view(inner));
    return [...this.origins]
      .filter(([, origin]) => this.process.locations[origin].labels.length > 0)
      .reduce<Term>(
        (other, [pc, origin]) =>
          conditional(
            equals(term, pc),
            () => constant(origin),
            () => other,
          ),
        term,
      );
  }

  private acquire(pc: number, queue: Queue, body: number): number {
    const test = queue.isHeldBy(this.process);
    const waiting = this.locate(
      pc,
      this.add({ kind: "branch", test, then: body, else: this.add({ kind: "wait" }) }),
    );
    const next = this.add({
      kind: "branch",
      test,
      then: body,
      else: this.add({ kind: "stop", pc: waiting }),
    });
    return this.add({ kind: "do", effect: queue.join(this.process), next });
  }

  /** Ends the step here, to go on at `resume` in the next one. */
  private pause(pc: number, live: number[], resume: number): Instruction {
    const registers = live.map((id, i) => this.register(i, id));
    const saves = live.map((id, i) => store(registers[i], { kind: "temporary", id }));
    const restores = live.flatMap((id, i): Term[] => [
      { kind: "bind", id, value: load(registers[i]) },
      store(registers[i], FALSE),
    ]);
    const middle = this.locate(
      pc,
      this.add({ kind: "do", effect: sequence(restores), next: resume }),
    );
    return { kind: "do", effect: sequence(saves), next: this.add({ kind: "stop", pc: middle }) };
  }

  private register(position: number, temporary: number): number {
    const { name, pc } = this.process;
    const unused: Slot = {
      name: `${name}.register${position}`,
      type: { kind: "int", min: 0, max: 0 },
      initial: 0,
      owner: this.slots[pc].owner,
    };
    const at = (this.registers[position] ??= this.slots.push(unused) - 1);
    this.slots[at] = {
      ...unused,
      type: { kind: "int", ...hull(this.slots[at].type, this.temporaries.intervals[temporary]) },
    };
    return at;
  }

  private locate(origin: number, entry: number): number {
    const { locations, pc: slot } = this.result;
    const pc = locations.push({ ...locations[origin], entry }) - 1;
    this.origins.set(pc, origin);
    this.slots[slot] = { ...this.slots[slot], type: { kind: "int", min: 0, max: pc } };
    return pc;
  }

  private add(instruction: Instruction): number {
    return this.result.code.push(instruction) - 1;
  }
}
