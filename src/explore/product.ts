// A state graph run in step with an automaton. A node is a state and a phase of the automaton;
// nodes are numbered breadth first, so a lower number is never further from the start.
import type { Budget } from "./budget.ts";
import type { Digraph } from "./components.ts";
import { FAULT, type StateGraph } from "./graph.ts";
import { allocate, IntList, outOfMemory } from "./int-list.ts";
import type { Monitor } from "./monitor.ts";

const PAGE_BITS = 12;
const NODES_BETWEEN_TICKS = 0x3fff;

export class Product implements Digraph {
  readonly size: number;
  readonly offsets: Int32Array;
  readonly targets: Int32Array;
  readonly processCount: number;
  /** The state and the phase of each node. */
  readonly states: Int32Array;
  readonly phases: Int32Array;
  /** The graph's edge under each edge. */
  readonly origins: Int32Array;
  private readonly postponed: Int32Array;

  /** Leaves out the graph's unexpanded states and its faults. */
  constructor(
    readonly graph: StateGraph,
    readonly monitor: Monitor,
    budget: Budget,
  ) {
    const { expanded } = graph;
    const [graphOffsets, graphTargets, letters] = [
      graph.offsets.data,
      graph.targets.data,
      graph.letters.data,
    ];
    const [states, phases, offsets] = [
      new IntList(expanded),
      new IntList(expanded),
      new IntList(expanded + 1),
    ];
    const edgeLists = [0, 1, 2].map(() => new IntList(graph.targets.length));
    const [targets, origins, postponed] = edgeLists;
    // Node numbers plus one, by phase and state. Pages, since most phases meet few states.
    const pages: Int32Array[][] = [];
    const pageSize = Math.min(expanded, 1 << PAGE_BITS);
    let pageCount = 0;
    const newPage = (): Int32Array => (pageCount++, allocate(pageSize));
    const nodeOf = (state: number, phase: number): number => {
      const page = ((pages[phase] ??= [])[state >> PAGE_BITS] ??= newPage());
      const at = state & ((1 << PAGE_BITS) - 1);
      if (page[at] === 0) {
        states.push(state);
        phases.push(phase);
        page[at] = states.length;
      }
      return page[at] - 1;
    };

    if (expanded > 0) nodeOf(0, 0);
    offsets.push(0);
    const { watchesScheduler } = monitor;
    for (let node = 0; node < states.length; node++) {
      const state = states.data[node];
      const phase = phases.data[node];
      let moves = monitor.moves(phase, letters[state], 0);
      for (let edge = graphOffsets[state]; edge < graphOffsets[state + 1]; edge++) {
        const target = graphTargets[edge];
        if (target === FAULT || target >= expanded) continue;
        if (watchesScheduler) moves = monitor.moves(phase, letters[state], graph.processOf(edge));
        for (let i = 0; i < moves.length; i += 2) {
          targets.push(nodeOf(target, moves[i]));
          origins.push(edge);
          postponed.push(moves[i + 1]);
        }
      }
      offsets.push(targets.length);
      if ((node & NODES_BETWEEN_TICKS) === NODES_BETWEEN_TICKS) {
        budget.tick();
        const bytes =
          graph.bytes + 24 * targets.length + 48 * states.length + 4 * pageSize * pageCount;
        if (budget.exceedsMemory(bytes))
          throw outOfMemory(`while searching ${expanded} states for fair cycles`);
      }
    }

    this.size = states.length;
    this.processCount = graph.processCount;
    [this.offsets, this.targets, this.origins, this.postponed] = [
      offsets.data,
      targets.data,
      origins.data,
      postponed.data,
    ];
    [this.states, this.phases] = [states.data, phases.data];
  }

  processOf(edge: number): number {
    return this.graph.processOf(this.origins[edge]);
  }

  postponedOn(edge: number): number[] {
    return this.monitor.postponements[this.postponed[edge]];
  }
}
