// Short paths and short fair cycles.
import { type Digraph, Duties } from "./components.ts";
import { allocate } from "./int-list.ts";

type Edges = Pick<Digraph, "size" | "offsets" | "targets">;

/** The edges of a shortest path from `start` whose last edge, and no other, is `wanted`. */
function shortestPath(
  { size, offsets, targets }: Edges,
  start: number,
  wanted: (edge: number) => boolean,
  allowed?: (edge: number) => boolean,
): number[] | undefined {
  const arrivedBy = allocate(size);
  const cameFrom = allocate(size);
  const queue = allocate(size);
  arrivedBy[start] = -1;
  queue[0] = start;
  for (let head = 0, tail = 1; head < tail; head++) {
    const node = queue[head];
    for (let edge = offsets[node]; edge < offsets[node + 1]; edge++) {
      if (allowed && !allowed(edge)) continue;
      if (wanted(edge)) {
        const path = [edge];
        for (let at = node; at !== start; at = cameFrom[at]) path.push(arrivedBy[at] - 1);
        return path.reverse();
      }
      const target = targets[edge];
      if (target < 0 || target >= size || arrivedBy[target] !== 0) continue;
      arrivedBy[target] = edge + 1;
      cameFrom[target] = node;
      queue[tail++] = target;
    }
  }
  return undefined;
}

/** The edges of a shortest path from node 0 to `goal`. */
export function pathTo(
  graph: Edges,
  goal: number,
  allowed?: (edge: number) => boolean,
): number[] | undefined {
  return goal === 0 ? [] : shortestPath(graph, 0, (edge) => graph.targets[edge] === goal, allowed);
}

/** A fair cycle through node 0 of a fair component: always on to the nearest edge that is still needed. */
export function fairCycle(component: Digraph): number[] {
  const duties = new Duties(component);
  const cycle: number[] = [];
  let node = 0;
  const follow = (wanted: (edge: number) => boolean): void => {
    for (const edge of shortestPath(component, node, wanted) as number[]) {
      duties.take(edge);
      cycle.push(edge);
      node = component.targets[edge];
    }
  };
  while (!duties.done) follow((edge) => duties.helps(edge));
  if (node !== 0) follow((edge) => component.targets[edge] === 0);
  return cycle;
}

/** Marks the nodes from which one of `goals` can be reached. */
export function leadingTo({ size, offsets, targets }: Edges, goals: number[]): Uint8Array {
  // The edges into each node, as linked lists.
  const first = new Int32Array(size).fill(-1);
  const next = new Int32Array(offsets[size]);
  const sources = new Int32Array(offsets[size]);
  for (let node = 0; node < size; node++) {
    for (let edge = offsets[node]; edge < offsets[node + 1]; edge++) {
      [next[edge], sources[edge]] = [first[targets[edge]], node];
      first[targets[edge]] = edge;
    }
  }
  const marked = new Uint8Array(size);
  const pending = [...goals];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (marked[node]) continue;
    marked[node] = 1;
    for (let edge = first[node]; edge >= 0; edge = next[edge]) pending.push(sources[edge]);
  }
  return marked;
}
