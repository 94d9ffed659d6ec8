// Among the solutions of least cost, the one with the shortest expressions: first the fewest
// arguments in all, then updates in statements rather than tests, then the earliest arguments, then
// table by table the shortest filling. The effort is bounded by counts, not by the clock, so that
// the same input always gives the same output.
import type { Table } from "../lower/machine.ts";
import type { Literal } from "../smt/solver.ts";
import { type Candidate, factsOf, type Solution } from "./candidate.ts";
import { descend, updateCount } from "./costs.ts";
import { type Filling, sizeOf, valueAt } from "./fill/filling.ts";
import { fillings, fit, projection, supportOf } from "./fill/fit.ts";
import type { Search } from "./search.ts";
import { Supports } from "./supports.ts";

/** What each stage may spend. */
const MOST_PROPOSALS = 3000;
const MOST_ROUNDS = 800;
const MOST_CONFLICTS_PER_PROPOSAL = 1000;
const MOST_STATES = 3_000_000;
/** How many shorter fillings are tried for one table. */
const MOST_TRIES = 80;

export interface Filled extends Solution {
  /** For each hole, and each update that changes its memory. */
  fillings: Map<Table, Filling>;
}

/** `solution` as it is, with expressions for its tables. */
export function fill(solution: Solution): Filled {
  const tables = solution.machine.tables.filter((table) => needsFilling(table, solution));
  return {
    ...solution,
    fillings: new Map(tables.map((table) => [table, fit(table, factsOf(solution, table))])),
  };
}

/** `bounds` keep the search at the cost of `solution`. `canonical` holds for some renaming of any solution. */
export function shorten(
  search: Search,
  solution: Solution,
  bounds: Literal[],
  canonical: Literal,
): Filled {
  return new Shortening(search, solution, [...bounds]).run(canonical);
}

function needsFilling(table: Table, { updating }: Solution): boolean {
  return table.kind === "hole" || updating.has(table);
}

class Shortening {
  private readonly supports: Supports;
  private readonly chosen = new Map<Table, Filling>();
  /** The arguments that each table needs in a solution. */
  private readonly needs = new Map<Solution, Map<Table, number[]>>();
  private allowance = { proposals: 0, rounds: 0, states: 0 };

  constructor(
    private readonly search: Search,
    private best: Solution,
    private readonly assumptions: Literal[],
  ) {
    this.supports = new Supports(search.encoding);
    this.noteNeeds(best, new Map());
  }

  run(canonical: Literal): Filled {
    const fewestArguments = {
      least: 0,
      of: (solution: Solution): number =>
        [...(this.needs.get(solution)?.values() ?? [])].flat().length,
      atMost: (limit: number): Literal => this.supports.atMost(limit),
    };
    const inTests = updateCount(
      this.search,
      ({ site }) =>
        site.kind === "test" || !["expression", "loop", "atomic"].includes(site.statement.kind),
    );
    for (const criterion of [fewestArguments, inTests]) {
      this.beginStage();
      for (const better of descend(criterion, this.best, (bound) =>
        this.attempt([bound, canonical]),
      ))
        this.best = better;
      this.assumptions.push(criterion.atMost(criterion.of(this.best)));
    }
    this.beginStage();
    for (const table of this.search.machine.tables)
      if (table.kind === "hole") this.preferEarlyArguments(table);
    this.beginStage();
    const open = (): Table | undefined =>
      this.search.machine.tables.find(
        (table) => needsFilling(table, this.best) && !this.chosen.has(table),
      );
    for (let table = open(); table; table = open()) this.chooseFilling(table);
    return {
      ...this.best,
      fillings: new Map([...this.chosen].filter(([table]) => needsFilling(table, this.best))),
    };
  }

  private beginStage(): void {
    this.allowance = {
      proposals: MOST_PROPOSALS,
      rounds: this.search.budget.rounds + MOST_ROUNDS,
      states: this.search.budget.states + MOST_STATES,
    };
  }

  private needed(table: Table): number[] {
    return this.needs.get(this.best)?.get(table) ?? [];
  }

  private noteNeeds(solution: Solution, allowed: Map<Table, number[]>): void {
    const tables = solution.machine.tables.filter((table) => needsFilling(table, solution));
    const needs = (table: Table): number[] =>
      supportOf(factsOf(solution, table), allowed.get(table) ?? [...table.parameters.keys()]);
    this.needs.set(solution, new Map(tables.map((table) => [table, needs(table)])));
  }

  private attempt(further: Literal[], rules = this.chosen): Solution | undefined {
    const { search, supports, allowance } = this;
    const solution = search.solve([...this.assumptions, ...further], {
      mostConflicts: MOST_CONFLICTS_PER_PROPOSAL,
      mostStates: 4 * this.best.states + 100_000,
      exhausted: () =>
        allowance.proposals-- <= 0 ||
        search.budget.rounds > allowance.rounds ||
        search.budget.states > allowance.states,
      prepare: (candidate) => supports.impose(candidate) && follow(candidate, rules),
    });
    // A filling says nothing to the solver about rows at which it leaves the table's range.
    const agrees = solution?.facts.every(
      ({ row, value }) =>
        !rules.has(row.table) || valueAt(rules.get(row.table) as Filling, row.args) === value,
    );
    if (!solution || !agrees) return undefined;
    this.noteNeeds(solution, supports.latest);
    return solution;
  }

  /** Wide arguments are given up before narrow ones, and later ones before earlier ones. */
  private preferEarlyArguments(table: Table): void {
    const uses = this.supports.uses.get(table) as Literal[];
    const isWide = (index: number): number => Number(table.parameters[index].kind !== "bool");
    for (const index of [...uses.keys()].sort((a, b) => isWide(b) - isWide(a) || b - a)) {
      if (this.needed(table).includes(index)) this.best = this.attempt([-uses[index]]) ?? this.best;
      if (!this.needed(table).includes(index)) this.assumptions.push(-uses[index]);
    }
  }

  private chooseFilling(table: Table): void {
    const usable = this.needed(table);
    const facts = factsOf(this.best, table);
    let choice = fit(table, facts, usable);
    let literal: Literal | undefined;
    const points = [
      ...new Map(
        this.search.encoding.rowsOf[table.id].map(({ args }) => [projection(args, usable), args]),
      ).values(),
    ];
    let tries = facts.length ? MOST_TRIES : 0;
    for (const filling of fillings(table.type, { parameters: table.parameters, usable, points })) {
      if (tries-- === 0 || sizeOf(filling) > sizeOf(choice)) break;
      if (facts.every(({ row, value }) => valueAt(filling, row.args) === value)) {
        choice = filling;
        break;
      }
      const imposed = this.impose(table, filling);
      const solution = this.attempt([imposed], new Map([...this.chosen, [table, filling]]));
      if (!solution) continue;
      [this.best, choice, literal] = [solution, filling, imposed];
      break;
    }
    this.chosen.set(table, choice);
    this.assumptions.push(literal ?? this.impose(table, choice));
  }

  /** A literal that makes the table equal `filling`. */
  private impose(table: Table, filling: Filling): Literal {
    const { solver, encoding } = this.search;
    const literal = solver.fresh();
    if (table.kind === "update") solver.clause([-literal, encoding.updates(table)]);
    encoding.forEveryRow(table, (row) => {
      const value = valueAt(filling, row.args);
      if (inRange(table, value)) solver.clause([-literal, encoding.literal(row.is(value))]);
    });
    return literal;
  }
}

function follow(candidate: Candidate, rules: Map<Table, Filling>): true {
  for (const [table, filling] of rules) {
    const otherwise = candidate.guesses.get(table);
    candidate.guesses.set(table, (row) =>
      inRange(table, valueAt(filling, row.args)) ? valueAt(filling, row.args) : otherwise?.(row),
    );
  }
  return true;
}

function inRange({ type }: Table, value: number): boolean {
  return value >= type.min && value <= type.max;
}
