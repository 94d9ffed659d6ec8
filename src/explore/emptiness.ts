// Whether the product has a fair cycle at all, without storing its edges (Couvreur, 1999). Most
// searches find nothing, and this needs a fraction of the memory and stops at the first cycle.
// Each process and each eventuality is one bit of a mark; a component is fair once it has them all.
import { subformulasOf } from "../ltl/formula.ts";
import type { Budget } from "./budget.ts";
import type { StateGraph } from "./graph.ts";
import { allocate, IntList, outOfMemory } from "./int-list.ts";
import type { Monitor } from "./monitor.ts";

const MOST_MARKS = 30;
const FINISHED = -1;
const NODES_BETWEEN_TICKS = 0xffff;

/** With `anywhere`, the automaton may start in any state. Gives no answer if there are too many marks. */
export function hasFairCycle(
  graph: StateGraph,
  monitor: Monitor,
  anywhere: boolean,
  budget: Budget,
): boolean | undefined {
  const { expanded, processCount } = graph;
  const eventualities = subformulasOf([monitor.formula]).filter(({ kind }) => kind === "until");
  if (processCount + eventualities.length > MOST_MARKS) return undefined;
  const everyMark = (1 << (processCount + eventualities.length)) - 1;
  const fulfilled: number[] = [];
  const marksOf = (postponement: number): number =>
    eventualities.reduce(
      (marks, { id }, i) =>
        monitor.postponements[postponement].includes(id)
          ? marks
          : marks | (1 << (processCount + i)),
      0,
    );

  const [offsets, targets, letters] = [graph.offsets.data, graph.targets.data, graph.letters.data];
  const { watchesScheduler } = monitor;
  /** By phase and state: 0 before a node is seen, then its place on `open`, then FINISHED. */
  const places: Int32Array[] = [allocate(expanded)];
  /** Pairs of a state and a phase. */
  const open = new IntList();
  /** For each component in the making: its first place, its marks, and the marks of the edge into it. */
  const roots = new IntList();
  /** For each node on the path: its state, its phase, its edge and the next move along that edge. */
  const path = new IntList();
  let seen = 0;

  const enter = (state: number, phase: number, marks: number): void => {
    open.push(state);
    open.push(phase);
    roots.push((places[phase][state] = open.length));
    roots.push(0);
    roots.push(marks);
    if ((++seen & NODES_BETWEEN_TICKS) !== 0) return;
    budget.tick();
    const bytes =
      graph.bytes + 4 * (places.length * expanded + open.length + roots.length + path.length);
    if (budget.exceedsMemory(bytes))
      throw outOfMemory(`while searching ${expanded} states for fair cycles`);
  };

  for (let start = 0; start < (anywhere ? expanded : Math.min(expanded, 1)); start++) {
    if (places[0][start] !== 0) continue;
    let [state, phase, edge, move] = [start, 0, offsets[start], 0];
    enter(state, phase, 0);
    descend: for (;;) {
      let moves = monitor.moves(phase, letters[state], 0);
      for (; edge < offsets[state + 1]; edge++, move = 0) {
        const target = targets[edge];
        if (target < 0 || target >= expanded) continue;
        const process = graph.processOf(edge);
        if (watchesScheduler) moves = monitor.moves(phase, letters[state], process);
        while (move < moves.length) {
          const next = moves[move];
          const marks = (fulfilled[moves[move + 1]] ??= marksOf(moves[move + 1])) | (1 << process);
          move += 2;
          const place = (places[next] ??= allocate(expanded))[target];
          if (place === FINISHED) continue;
          if (place === 0) {
            path.push(state);
            path.push(phase);
            path.push(edge);
            path.push(move);
            enter(target, next, marks);
            state = target;
            phase = next;
            edge = offsets[state];
            move = 0;
            continue descend;
          }
          // The edge closes a cycle, which merges every component since `place`.
          let merged = marks;
          while (roots.data[roots.length - 3] > place) {
            merged |= roots.data[roots.length - 2] | roots.data[roots.length - 1];
            roots.length -= 3;
          }
          if ((roots.data[roots.length - 2] |= merged) === everyMark) return true;
        }
      }
      const place = places[phase][state];
      if (roots.data[roots.length - 3] === place) {
        roots.length -= 3;
        for (; open.length >= place; open.length -= 2)
          places[open.data[open.length - 1]][open.data[open.length - 2]] = FINISHED;
      }
      if (path.length === 0) break;
      move = path.data[--path.length];
      edge = path.data[--path.length];
      phase = path.data[--path.length];
      state = path.data[--path.length];
    }
  }
  return false;
}
