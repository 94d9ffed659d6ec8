// A step of one candidate, as every use of memory would take it. Only holes read memory, so a run is
// good or bad whatever the memory holds along it. A lesson about a run can therefore speak of all
// values at once, and the solver works out which tables let the run happen.
import { FAULT, type StateGraph } from "../explore/graph.ts";
import type { Stepper } from "../explore/stepper.ts";
import { VectorStore } from "../explore/store.ts";

/** Beyond these sizes a step has too many variants, and lessons keep to the candidate's own values. */
const MOST_BITS = 4;
const MOST_VALUES_OF_A_HOLE = 64;

/** From one content of the memories to another, if the guard's facts hold. A fault leads to content 0. */
interface Variant {
  from: number;
  to: number;
  guard: number;
}

export interface Step {
  id: number;
  variants: Variant[];
}

export class Variants {
  /** How many contents of the memories are told apart. */
  readonly contents: number;
  /** For each bit of a content, where it is in a state. */
  private readonly bits: { word: number; mask: number }[];
  /** Two states without memory, the process, whether it is opened and whether it faults. */
  private readonly keys: VectorStore;
  private readonly steps: Step[] = [];

  constructor(
    private readonly stepper: Stepper,
    wanted: boolean,
  ) {
    const { machine, layout } = stepper;
    const memories = new Set(
      machine.tables.flatMap((table) => (table.kind === "update" ? table.memory.variable : [])),
    );
    const bits = machine.slots.flatMap(({ variable }, slot) => {
      const { word, shift, bits: length } = layout.fields[slot];
      return variable && memories.has(variable)
        ? Array.from({ length }, (_, bit) => ({ word, mask: 1 << (shift + bit) }))
        : [];
    });
    const small =
      bits.length <= MOST_BITS &&
      machine.tables.every(({ type }) => type.max - type.min < MOST_VALUES_OF_A_HOLE);
    this.bits = wanted && small ? bits : [];
    this.contents = 2 ** this.bits.length;
    this.keys = new VectorStore(2 * layout.width + 3);
  }

  /** Puts `content` into the memories of `state`. */
  fill(state: Int32Array, content: number): Int32Array {
    this.bits.forEach(
      ({ word, mask }, bit) =>
        (state[word] = (content >> bit) & 1 ? state[word] | mask : state[word] & ~mask),
    );
    return state;
  }

  /** Edges that differ only in memory are one step. */
  of(graph: StateGraph, source: number, edge: number): Step {
    if (this.contents === 1) {
      const guard = graph.guardOf(edge);
      return (this.steps[guard] ??= { id: guard, variants: [{ from: 0, to: 0, guard }] });
    }
    const process = graph.processOf(edge);
    const opened = graph.opened[process];
    const faults = graph.targets.data[edge] === FAULT;
    const before = this.fill(graph.words(source), 0);
    const after = this.fill(graph.words(faults ? source : graph.targets.data[edge]), 0);
    const id = this.keys.intern(
      Int32Array.of(...before, ...after, process, Number(opened), Number(faults)),
    );
    const variantsFrom = (from: number): Variant[] =>
      this.stepper
        .outcomes(this.fill(before, from), process, opened)
        .flatMap(({ state, guard }) => {
          if (!state) return faults ? { from, to: 0, guard } : [];
          const to = this.contentOf(state);
          return !faults && this.fill(state, 0).every((word, i) => word === after[i])
            ? { from, to, guard }
            : [];
        });
    return (this.steps[id] ??= {
      id,
      variants: Array.from({ length: this.contents }, (_, from) => variantsFrom(from)).flat(),
    });
  }

  private contentOf(state: Int32Array): number {
    return this.bits.reduce(
      (content, { word, mask }, bit) => (state[word] & mask ? content | (1 << bit) : content),
      0,
    );
  }
}
