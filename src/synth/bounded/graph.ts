// Explicit graphs, written out in full: every node and edge becomes part of the query.
import type { Budget } from "../../explore/budget.ts";
import { LimitReached } from "../../source/failure.ts";

/** Node 0 is the start. */
export interface Graph<Node, Label> {
  nodes: Node[];
  /** The edges out of each node. */
  edges: Edge<Label>[][];
}

export interface Edge<Label> {
  target: number;
  label: Label;
}

type Shape = Pick<Graph<unknown, unknown>, "edges">;

/** Roughly what a node or an edge takes, as an object here and as a constraint in the solver. */
const BYTES_PER_PART = 1000;
/** The solver's heap is fixed, however large the machine. */
const MOST_BYTES = 2 ** 31;

/** Counts the nodes and edges of all the graphs of one query against the budget. */
export class Meter {
  private parts = 0;
  private bytes = 0;

  constructor(readonly budget: Budget) {}

  add(parts: number, furtherBytes = 0): void {
    this.budget.tick();
    this.parts += parts;
    const bytes = (this.bytes += BYTES_PER_PART * parts + furtherBytes);
    if (bytes > MOST_BYTES || this.budget.exceedsMemory(bytes)) {
      throw new LimitReached(
        "out-of-memory",
        `the bounded-synthesis query outgrew the memory at ${this.parts} nodes and edges`,
        "lower --max-memory, shrink the constants with -D, or build with the default engine",
      );
    }
  }
}

/** All that can be reached from `start`, breadth first. Nodes with the same key are one. */
export function unfold<Node, Label>(
  start: Node,
  keyOf: (node: Node) => string | number,
  edgesOf: (node: Node, number: number) => [Node, Label][],
  meter: Meter,
): Graph<Node, Label> {
  const nodes = [start];
  const numbers = new Map([[keyOf(start), 0]]);
  const numberOf = (node: Node): number => {
    const key = keyOf(node);
    if (!numbers.has(key)) numbers.set(key, nodes.push(node) - 1);
    return numbers.get(key) as number;
  };
  const edges: Edge<Label>[][] = [];
  for (const [number, node] of nodes.entries()) {
    const out = edgesOf(node, number);
    meter.add(1 + out.length);
    edges.push(out.map(([next, label]) => ({ target: numberOf(next), label })));
  }
  return { nodes, edges };
}

/** For each node, the number of its strongly connected component (Kosaraju, without recursion). */
export function componentsOf({ edges }: Shape): Int32Array {
  const finished: number[] = [];
  const followed = new Int32Array(edges.length).fill(-1);
  followed[0] = 0;
  for (const path = [0]; path.length;) {
    const node = path[path.length - 1];
    const target = edges[node].at(followed[node]++)?.target;
    if (target === undefined) finished.push(path.pop() as number);
    else if (followed[target] < 0) {
      followed[target] = 0;
      path.push(target);
    }
  }
  const sources = sourcesOf({ edges });
  const components = new Int32Array(edges.length).fill(-1);
  for (const root of finished.reverse()) flood(sources, [root], components, root);
  return components;
}

/** Whether some node that `isGoal` accepts can be reached from a node. */
export function leadsTo(
  graph: Shape,
  isGoal: (node: number) => boolean,
): (node: number) => boolean {
  const marks = new Int32Array(graph.edges.length).fill(-1);
  flood(sourcesOf(graph), [...graph.edges.keys()].filter(isGoal), marks, 1);
  return (node) => marks[node] === 1;
}

function sourcesOf({ edges }: Shape): number[][] {
  const sources = edges.map((): number[] => []);
  edges.forEach((out, node) => out.forEach(({ target }) => sources[target].push(node)));
  return sources;
}

/** Gives `mark` to `pending` and all that leads there, but stops at nodes that have a mark. */
function flood(sources: number[][], pending: number[], marks: Int32Array, mark: number): void {
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (marks[node] >= 0) continue;
    marks[node] = mark;
    for (const source of sources[node]) pending.push(source);
  }
}
