// The subset construction: all the states that a program can be in, given the values seen so far.
// To follow infinite fair runs too, each state counts the processes that have moved on the best way
// to it, in turn. When every state has seen them all, the counts start again: a breakpoint, after
// Miyano and Hayashi. Infinitely many breakpoints prove that there is a fair run.
import type { Observed } from "./observed.ts";

export interface Phase {
  /** For each state, how many processes have moved. */
  counts: Map<number, number>;
  isBreakpoint: boolean;
}

export class Follower {
  /** Phase 0 is the start. */
  readonly phases: Phase[] = [];
  /** How many states the phases hold in all. */
  weight = 0;
  private readonly numbers = new Map<string, number>();
  private readonly moves: Map<number, number | undefined>[] = [];
  private readonly fullCount: number;

  constructor(
    private readonly observed: Observed,
    countsMoves: boolean,
  ) {
    this.fullCount = countsMoves ? observed.graph.processCount : 0;
    this.intern(new Map([[0, 0]]));
  }

  /** The phase after the variables change to `view`; nothing if they cannot. */
  after(phase: number, view: number): number | undefined {
    const moves = (this.moves[phase] ??= new Map());
    if (moves.has(view)) return moves.get(view);
    const counts = new Map<number, number>();
    for (const [state, count] of this.phases[phase].counts) {
      this.observed.eachEdge(state, (edge, target) => {
        if (this.observed.views[target] === view) this.raise(counts, target, count, edge);
      });
    }
    moves.set(view, counts.size > 0 ? this.intern(counts) : undefined);
    return moves.get(view);
  }

  /** Adds what can be reached without a change. */
  private intern(counts: Map<number, number>): number {
    const pending = [...counts.keys()];
    for (let state = pending.pop(); state !== undefined; state = pending.pop()) {
      const count = counts.get(state) as number;
      this.observed.eachEdge(state, (edge, target, changes) => {
        if (!changes && this.raise(counts, target, count, edge)) pending.push(target);
      });
    }
    const isBreakpoint = [...counts.values()].every((count) => count === this.fullCount);
    if (isBreakpoint) for (const state of counts.keys()) counts.set(state, 0);
    const key = `${isBreakpoint} ${[...counts].sort(([a], [b]) => a - b).join(" ")}`;
    if (!this.numbers.has(key)) {
      this.numbers.set(key, this.phases.push({ counts, isBreakpoint }) - 1);
      this.weight += counts.size;
    }
    return this.numbers.get(key) as number;
  }

  /** Records the way to `target` along `edge`. Returns whether it is the best so far. */
  private raise(counts: Map<number, number>, target: number, count: number, edge: number): boolean {
    const isNext = count < this.fullCount && this.observed.graph.processOf(edge) === count;
    const raised = count + Number(isNext);
    if (raised <= (counts.get(target) ?? -1)) return false;
    counts.set(target, raised);
    return true;
  }
}
