// A hole that sees many variables has many rows, and each counterexample rules out few of them. Most
// solutions need only a few of those variables, though, and then one lesson covers many rows. So a
// search that drags on tries for a while with at most one, two and three arguments to each hole.
import type { Literal } from "../smt/solver.ts";
import type { Solution } from "./candidate.ts";
import type { Search } from "./search.ts";
import { FEW_ARGUMENTS, hasWideHole, Supports } from "./supports.ts";

/** The rounds that a query gets before the detour, and that all detours get together. */
const PATIENCE = 30;
const DETOUR_ROUNDS = 3000;
const MOST_CONFLICTS_PER_PROPOSAL = 20_000;

export class SimpleFirst {
  private supports?: Supports;
  private roundsLeft = DETOUR_ROUNDS;

  constructor(private readonly search: Search) {}

  /** As `Search.solve`. */
  solve(assumptions: Literal[]): Solution | undefined {
    const { search } = this;
    if (!hasWideHole(search.machine) || this.roundsLeft <= 0) return search.solve(assumptions);
    const exhausted = this.after(PATIENCE);
    const early = search.solve(assumptions, { exhausted });
    if (early || !exhausted()) return early;
    return this.detour(assumptions) ?? search.solve(assumptions);
  }

  private detour(assumptions: Literal[]): Solution | undefined {
    const { search } = this;
    const supports = (this.supports ??= new Supports(search.encoding));
    const started = search.budget.rounds;
    const steering = {
      exhausted: this.after(this.roundsLeft),
      prepare: supports.impose.bind(supports),
      mostConflicts: MOST_CONFLICTS_PER_PROPOSAL,
    };
    let solution: Solution | undefined;
    for (let most = 1; most <= FEW_ARGUMENTS && !solution; most++) {
      solution = search.solve([...assumptions, ...supports.eachHoleAtMost(most)], steering);
    }
    this.roundsLeft -= search.budget.rounds - started;
    return solution;
  }

  private after(rounds: number): () => boolean {
    const { budget } = this.search;
    const last = budget.rounds + rounds;
    return () => budget.rounds >= last;
  }
}
