// Fair strongly connected components, by Tarjan's algorithm without recursion. A component is fair
// if every process has an edge in it and no eventuality is postponed on all of its edges.
import { allocate, IntList } from "./int-list.ts";

/** Nodes and edges in flat arrays, as in `StateGraph`. */
export interface Digraph {
  size: number;
  offsets: Int32Array;
  targets: Int32Array;
  processCount: number;
  processOf(edge: number): number;
  /** Equal sets are one array. */
  postponedOn(edge: number): number[];
}

const NODES_BETWEEN_TICKS = 0xffff;

/** The nodes of each fair component. Each is sorted, and they come in order of their first nodes. */
export function fairComponents(graph: Digraph, tick?: () => void): Int32Array[] {
  const fair: Int32Array[] = [];
  eachComponent(graph, tick, (nodes, inside) => {
    if (isFair(graph, nodes, inside)) fair.push(nodes.slice().sort());
  });
  return fair.sort((a, b) => a[0] - b[0]);
}

/** Visits the components that have a cycle in them. */
function eachComponent(
  { size, offsets, targets }: Digraph,
  tick: (() => void) | undefined,
  visit: (nodes: Int32Array, inside: (node: number) => boolean) => void,
): void {
  const FINISHED = 2 ** 31 - 1;
  // 0 before a node is seen; then its place on `open` plus one, lowered to the least that it reaches.
  const low = allocate(size);
  const open = new IntList();
  /** Triples of a node, its next edge and its place on `open` plus one. */
  const path = new IntList();
  let floor = 0;
  const inside = (node: number): boolean => low[node] >= floor && low[node] !== FINISHED;
  let seen = 0;

  for (let root = 0; root < size; root++) {
    if (low[root] !== 0) continue;
    let node = root;
    let edge = offsets[node];
    open.push(node);
    let place = (low[node] = open.length);
    for (;;) {
      if (edge < offsets[node + 1]) {
        const target = targets[edge++];
        if (low[target] !== 0) {
          if (low[target] < low[node]) low[node] = low[target];
          continue;
        }
        path.push(node);
        path.push(edge);
        path.push(place);
        if ((++seen & NODES_BETWEEN_TICKS) === 0) tick?.();
        node = target;
        edge = offsets[node];
        open.push(node);
        place = low[node] = open.length;
        continue;
      }
      const reached = low[node];
      if (reached === place) {
        floor = place;
        if (open.length > place || hasLoop(offsets, targets, node))
          visit(open.data.subarray(place - 1, open.length), inside);
        while (open.length >= place) low[open.data[--open.length]] = FINISHED;
      }
      if (path.length === 0) break;
      place = path.data[--path.length];
      edge = path.data[--path.length];
      node = path.data[--path.length];
      if (reached < low[node]) low[node] = reached;
    }
  }
}

function hasLoop(offsets: Int32Array, targets: Int32Array, node: number): boolean {
  for (let edge = offsets[node]; edge < offsets[node + 1]; edge++)
    if (targets[edge] === node) return true;
  return false;
}

/** What a cycle still has to do to be fair. */
export class Duties {
  private readonly moved: boolean[] = [];
  private unmoved: number;
  /** Postponed on every edge so far. Absent before the first edge. */
  private postponed?: number[];
  private last?: number[];

  constructor(private readonly graph: Digraph) {
    this.unmoved = graph.processCount;
  }

  get done(): boolean {
    return this.unmoved <= 0 && this.postponed?.length === 0;
  }

  helps(edge: number): boolean {
    const postponed = this.graph.postponedOn(edge);
    return (
      !this.moved[this.graph.processOf(edge)] ||
      (this.postponed?.some((id) => !postponed.includes(id)) ?? true)
    );
  }

  take(edge: number): void {
    const process = this.graph.processOf(edge);
    if (!this.moved[process]) this.unmoved--;
    this.moved[process] = true;
    const postponed = this.graph.postponedOn(edge);
    if (postponed === this.last) return;
    this.last = postponed;
    if (!this.postponed) this.postponed = postponed;
    else if (this.postponed.length)
      this.postponed = this.postponed.filter((id) => postponed.includes(id));
  }
}

function isFair(graph: Digraph, nodes: Int32Array, inside: (node: number) => boolean): boolean {
  const { offsets, targets } = graph;
  const duties = new Duties(graph);
  for (let i = 0; i < nodes.length && !duties.done; i++) {
    for (let edge = offsets[nodes[i]]; edge < offsets[nodes[i] + 1]; edge++)
      if (inside(targets[edge])) duties.take(edge);
  }
  return duties.done;
}

/** A part of a digraph, with the way back to the numbers of the whole. */
export interface Subgraph extends Digraph {
  nodes: Int32Array;
  edges: Int32Array;
}

/** The edges between `nodes` that `keep` accepts. Of a subgraph, the numbers still lead to the whole. */
export function restrict(
  whole: Digraph,
  part: Digraph | Subgraph,
  nodes: Int32Array,
  keep: (edge: number) => boolean,
): Subgraph {
  const numbers = allocate(part.size);
  nodes.forEach((node, i) => (numbers[node] = i + 1));
  const offsets = allocate(nodes.length + 1);
  const targets = new IntList();
  const edges = new IntList();
  nodes.forEach((node, i) => {
    for (let edge = part.offsets[node]; edge < part.offsets[node + 1]; edge++) {
      const original = "edges" in part ? part.edges[edge] : edge;
      if (numbers[part.targets[edge]] === 0 || !keep(original)) continue;
      targets.push(numbers[part.targets[edge]] - 1);
      edges.push(original);
    }
    offsets[i + 1] = targets.length;
  });
  return {
    size: nodes.length,
    offsets,
    targets: targets.data,
    processCount: whole.processCount,
    processOf: (edge) => whole.processOf(edges.data[edge]),
    postponedOn: (edge) => whole.postponedOn(edges.data[edge]),
    nodes: "nodes" in part ? nodes.map((node) => part.nodes[node]) : nodes,
    edges: edges.data.subarray(0, edges.length),
  };
}
