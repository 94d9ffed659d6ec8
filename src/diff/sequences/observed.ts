// A state graph as someone sees it who watches only some shared variables.
import type { Digraph } from "../../explore/components.ts";
import { FAULT, type StateGraph } from "../../explore/graph.ts";
import { IntList } from "../../explore/int-list.ts";
import { VectorStore } from "../../explore/store.ts";

/** The eventuality "the variables change", as `Digraph` spells it. */
const UNCHANGED = [0];
const CHANGED: number[] = [];

export class Observed {
  /** For each state, a number for the values of the variables. */
  readonly views: Int32Array;

  /** `numbers` gives equal values the same number in both programs. `graph` is complete. */
  constructor(
    readonly graph: StateGraph,
    variables: string[],
    numbers: Map<string, number>,
  ) {
    const byName = new Map(graph.stepper.machine.slots.map(({ name }, slot) => [name, slot]));
    const slots = variables.map((name) => byName.get(name) as number);
    this.views = Int32Array.from({ length: graph.states.size }, (_, number) => {
      const state = graph.state(number);
      const key = slots.map((slot) => state[slot]).join();
      if (!numbers.has(key)) numbers.set(key, numbers.size);
      return numbers.get(key) as number;
    });
  }

  /** Leaves out the steps that fault. */
  eachEdge(state: number, visit: (edge: number, target: number, changes: boolean) => void): void {
    const { offsets, targets } = this.graph;
    for (let edge = offsets.data[state]; edge < offsets.data[state + 1]; edge++) {
      const target = targets.data[edge];
      if (target !== FAULT) visit(edge, target, this.views[target] !== this.views[state]);
    }
  }
}

/** A graph run in step with something that follows the changes of the variables. */
export class Followed implements Digraph {
  readonly processCount: number;
  /** The state and the follower's phase at each node, in breadth-first order. */
  readonly nodes = new VectorStore(2);
  readonly offsets: Int32Array;
  readonly targets: Int32Array;
  /** The graph's edge under each edge. */
  readonly origins: Int32Array;
  /** The first edge that the follower could not follow. The search ends there. */
  readonly stuck?: { node: number; origin: number };
  private readonly changes = new IntList();

  /** `follow` gives the phase after a change to `view`; where it gives none, `onStuck` decides. */
  constructor(
    private readonly observed: Observed,
    follow: (phase: number, view: number) => number | undefined,
    onStuck: "stop" | "drop",
    spend: (nodes: number) => void,
  ) {
    this.processCount = observed.graph.processCount;
    const [offsets, targets, origins] = [new IntList(), new IntList(), new IntList()];
    const pair = new Int32Array(2);
    let stuck: Followed["stuck"];
    this.nodes.intern(pair);
    for (let node = 0; node < this.nodes.size; node++) {
      offsets.push(targets.length);
      if (stuck) continue;
      const [state, phase] = [this.stateOf(node), this.phaseOf(node)];
      observed.eachEdge(state, (origin, target, changes) => {
        const next = changes ? follow(phase, observed.views[target]) : phase;
        if (next === undefined) {
          if (onStuck === "stop") stuck ??= { node, origin };
          return;
        }
        [pair[0], pair[1]] = [target, next];
        targets.push(this.nodes.intern(pair));
        origins.push(origin);
        this.changes.push(Number(changes));
      });
      spend(this.nodes.size);
    }
    offsets.push(targets.length);
    [this.offsets, this.targets, this.origins] = [offsets.data, targets.data, origins.data];
    this.stuck = stuck;
  }

  get size(): number {
    return this.nodes.size;
  }

  stateOf(node: number): number {
    return this.nodes.words.data[2 * node];
  }

  phaseOf(node: number): number {
    return this.nodes.words.data[2 * node + 1];
  }

  isChange(edge: number): boolean {
    return this.changes.data[edge] === 1;
  }

  processOf(edge: number): number {
    return this.observed.graph.processOf(this.origins[edge]);
  }

  /** A cycle counts as fair only if the variables change in it. */
  postponedOn(edge: number): number[] {
    return this.isChange(edge) ? CHANGED : UNCHANGED;
  }
}
