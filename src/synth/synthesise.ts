// Synthesis from end to end: each width of memory in turn, the best solution, and its alternatives.
import type { Budget } from "../explore/budget.ts";
import { lower } from "../lower/lower.ts";
import type { Machine, Table } from "../lower/machine.ts";
import { DEFAULT_MAX_MEMORY, type Engine, type Mode } from "../report/options.ts";
import type { Cost } from "../report/report.ts";
import type { CheckedProgram } from "../semantics/program.ts";
import { type Literal, Solver, TRUE } from "../smt/solver.ts";
import type { Z3Module } from "../smt/z3-module.ts";
import { LimitReached } from "../source/failure.ts";
import { count } from "../source/words.ts";
import { type Condition, conditionsOf } from "../verify/conditions.ts";
import { BoundedSearch } from "./bounded/search.ts";
import type { Solution } from "./candidate.ts";
import { costOf, Costs } from "./costs.ts";
import { mayHaveRun, noWidthHelps } from "./futility.ts";
import { pinnedRows } from "./objectives.ts";
import { Search } from "./search.ts";
import { fill, type Filled, shorten } from "./shorten.ts";
import { canonicalNumbering } from "./symmetry.ts";
import { filledHoleReadsMemory, openMemories, tablesReadingMemory, widthsToTry } from "./widths.ts";

export interface SynthesisOptions {
  mode: Mode;
  engine?: Engine;
  maxMemory?: number;
  /** Asks for less than the mode does. */
  relax?(condition: Condition): Condition;
}

export interface Completed extends Filled {
  /** The width of each memory. */
  widths: number[];
  cost: Cost;
}

interface Attempt {
  widths: number[];
  search: Search;
  costs: Costs;
  /** Rules out solutions that only rename the values of memory. */
  canonical: Literal;
}

type Best = Attempt & { solution: Solution; bounds: Literal[] };

/** Must end with `dispose`. */
export class Synthesis {
  /** After a search without a solution: whether no completion at all has a run that satisfies the assumptions. */
  vacuous = false;
  private readonly solvers = new Set<Solver>();
  private undecided?: LimitReached;
  private found?: Best;

  constructor(
    private readonly program: CheckedProgram,
    private readonly options: SynthesisOptions,
    private readonly z3: Z3Module,
    private readonly budget: Budget,
  ) {}

  /** Any solution, without regard to cost. Throws `LimitReached` if it can neither find one nor prove that there is none. */
  any(): Completed | undefined {
    for (const solution of this.improvements()) return solution();
    return undefined;
  }

  /**
   * Searches for the best solution, and yields each improvement on the way.
   * Throws as `any` does.
   */
  *improvements(): Generator<() => Completed> {
    const { program, options, budget } = this;
    const hasUserCosts = program.objectives.some(({ role }) => role === "minimize");
    const maxMemory = options.maxMemory ?? DEFAULT_MAX_MEMORY;
    let widthMayHelp = openMemories(program).length > 0;
    let narrowed: string | undefined;
    // One bit is often enough and soon tried, so this is asked only after it.
    let isFutile: (() => boolean) | undefined;
    budget.phase = "solving";
    for (const widths of widthsToTry(program, maxMemory)) {
      if (this.found && !hasUserCosts && total(widths) > total(this.found.widths)) break;
      if (!this.found && total(widths) > 1) {
        if (isFutile?.()) return;
        isFutile = undefined;
      }
      const machine = lower(program, { memoryBits: widths });
      const provisional =
        widthMayHelp && total(widths) === 0 ? tablesReadingMemory(program, machine) : undefined;
      const attempt = this.attempt(machine, widths, provisional);
      const { search } = attempt;
      const previous = this.found;
      yield* this.optimise(attempt, previous?.costs.of(previous.solution));
      this.undecided ??= search.undecided;
      narrowed ??= machine.narrowed;
      if (!this.found && !this.undecided) {
        this.vacuous = search.sawVacuous && !mayHaveRun(search.judge, machine.assumptions);
        if (this.vacuous && (provisional || !widthMayHelp)) return;
        if (provisional && !narrowed) {
          widthMayHelp = !search.refutedWithoutProvisional();
          // These arguments hold the program to all that its mode asks.
          if (widthMayHelp && !options.relax)
            isFutile = (): boolean => noWidthHelps(search.judge, options.mode, provisional);
        }
        if (!widthMayHelp) break;
      }
      const loser = this.found === previous ? attempt : previous;
      if (loser) this.release(loser.search.solver);
    }
    if (this.found || isFutile?.()) return;
    if (this.undecided) throw this.undecided;
    if (narrowed) throw notAllTried(program, narrowed);
    if (widthMayHelp) throw noneUpTo(program, maxMemory);
  }

  /** After `improvements`: the best solution with its shortest expressions, and then ever worse ones that behave differently. */
  *solutions(): Generator<Completed> {
    for (let best = this.found; best; best = this.found) {
      const { search, costs, widths } = best;
      this.budget.phase = "shortening";
      const filled = shorten(search, best.solution, best.bounds, best.canonical);
      const cost = costOf(costs.of(filled), !this.undecided && !search.undecided);
      // Updates that were not tried could have saved something, unless there is nothing to save.
      const isLeast =
        cost.memoryBits <= 1 && cost.updates <= 1 && cost.glued === 0 && !cost.minimize;
      yield {
        ...filled,
        widths,
        cost: { ...cost, optimal: cost.optimal && (isLeast || !search.machine.narrowed) },
      };
      this.budget.phase = "solving";
      search.exclude(filled);
      this.found = undefined;
      Array.from(this.optimise(best));
    }
  }

  dispose(): void {
    for (const solver of this.solvers) this.release(solver);
  }

  private *optimise(attempt: Attempt, rival?: number[]): Generator<() => Completed> {
    const { costs, widths, canonical } = attempt;
    const bounds: Literal[] = [];
    for (const solution of costs.improvements(rival, bounds, canonical)) {
      const cost = costOf(costs.of(solution), false);
      this.budget.best = cost;
      this.found = { ...attempt, solution, bounds };
      yield (): Completed => ({ ...fill(solution), widths, cost });
    }
  }

  private symmetry(search: Search): Literal {
    const valuesMatter =
      filledHoleReadsMemory(this.program) || pinnedRows(search.machine).length > 0;
    const wanted = this.budget.uses("memory-symmetry") && this.options.engine !== "bounded";
    return wanted && !valuesMatter ? canonicalNumbering(search.encoding) : TRUE;
  }

  private attempt(machine: Machine, widths: number[], provisional?: Table[]): Attempt {
    const { mode, engine, relax } = this.options;
    const conditions = conditionsOf(machine, mode).map(
      (condition) => relax?.(condition) ?? condition,
    );
    const bounded = engine === "bounded";
    const solver = new Solver(this.z3, bounded ? "theories" : "clauses");
    this.solvers.add(solver);
    const Searcher = bounded ? BoundedSearch : Search;
    const search = new Searcher(machine, conditions, solver, this.budget, provisional);
    return {
      widths,
      search,
      costs: new Costs(search, total(widths)),
      canonical: this.symmetry(search),
    };
  }

  private release(solver: Solver): void {
    if (this.solvers.delete(solver)) solver.dispose();
  }
}

function notAllTried({ memories }: CheckedProgram, why: string): LimitReached {
  const message = `no completion was found, but not all were tried: ${why}`;
  return new LimitReached(
    memories.length ? "memory-bound" : "state-limit",
    message,
    "inline the function, guard the dependency, or list the hole's arguments",
  );
}

function noneUpTo({ processes }: CheckedProgram, bits: number): LimitReached {
  const family = processes.some(({ size }) => size !== undefined)
    ? "; members of a family update it alike, unless it depends on something that tells them apart"
    : "";
  const help = `raise --max-memory, let the holes see more, or state the width (\`memory m : 1;\`) to get a definite answer for it${family}`;
  return new LimitReached(
    "memory-bound",
    `there is no solution with up to ${count(bits, "bit")} of memory`,
    help,
  );
}

function total(widths: number[]): number {
  return widths.reduce((sum, bits) => sum + bits, 0);
}
