// The order of preference among solutions, up to the length of expressions, and the search for the best.
import type { Measure, Objective, Table } from "../lower/machine.ts";
import type { Cost } from "../report/report.ts";
import { FALSE, type Literal, TRUE } from "../smt/solver.ts";
import type { Solution } from "./candidate.ts";
import { completionOf } from "./candidate.ts";
import {
  ObjectiveTerm,
  tablesOf,
  type Unknowns,
  objectiveValue,
  type WeightedSum,
} from "./objectives.ts";
import type { Search } from "./search.ts";
import { SimpleFirst } from "./simple-first.ts";

/** A solution is first looked for among those with up to this many updates, where the search is fastest. */
const FEW_UPDATES = 4;

/** One thing to be made small. */
export interface Criterion {
  least: number;
  /** Whether the range is so wide that it is halved rather than climbed. */
  wide?: boolean;
  of(solution: Solution): number;
  atMost(limit: number): Literal;
}

export class Costs {
  /** The `minimize` terms, memory bits, updates and glued boundaries. */
  private readonly criteria: Criterion[];
  private readonly updates: Criterion;

  constructor(
    private readonly search: Search,
    memoryBits: number,
  ) {
    const { machine, encoding, solver } = search;
    for (const objective of machine.objectives) {
      if (objective.role === "require") solver.script(`(assert ${this.termOf(objective).isTrue})`);
    }
    const glue = machine.tables.flatMap((table): [Table, number][] =>
      table.kind === "glue" && table.boundaries ? [[table, table.boundaries]] : [],
    );
    this.updates = updateCount(search, () => true);
    this.criteria = [
      ...machine.objectives
        .filter(({ role }) => role === "minimize")
        .map((objective) => this.userCriterion(objective)),
      {
        least: memoryBits,
        of: () => memoryBits,
        atMost: (limit) => (memoryBits <= limit ? TRUE : FALSE),
      },
      this.updates,
      {
        least: 0,
        of: (solution) => weightIn(solution, glue),
        atMost: remembered((limit) =>
          solver.atMost(
            glue.map(([table, weight]) => [encoding.glued(table), weight]),
            limit,
          ),
        ),
      },
    ];
  }

  of(solution: Solution): number[] {
    return this.criteria.map((criterion) => criterion.of(solution));
  }

  /**
   * Ever better solutions that cost less than `rival`; the last is the best. `bounds` receives the
   * assumptions that keep later queries at its cost. `shortcut` may rule out solutions, as long
   * as it leaves one of each cost.
   */
  *improvements(
    rival: number[] | undefined,
    bounds: Literal[],
    shortcut = TRUE,
  ): Generator<Solution> {
    if (rival) bounds.push(this.below(rival));
    const searcher = new SimpleFirst(this.search);
    const solve = (further: Literal): Solution | undefined =>
      searcher.solve([shortcut, ...bounds, further]);
    let best: Solution | undefined;
    for (let limit = 0, bound = FALSE; !best && bound !== TRUE; limit++) {
      bound = limit > FEW_UPDATES ? TRUE : this.updates.atMost(limit);
      best = solve(bound);
    }
    if (!best) return;
    yield best;
    for (const criterion of this.criteria) {
      for (best of descend(criterion, best, solve)) yield best;
      bounds.push(criterion.atMost(criterion.of(best)));
    }
  }

  /** A literal that implies a cost that comes before `rival`. */
  private below(rival: number[]): Literal {
    const { solver } = this.search;
    const ways = this.criteria.map((_, decisive) => {
      const way = solver.fresh();
      this.criteria
        .slice(0, decisive + 1)
        .forEach((criterion, i) =>
          solver.clause([-way, criterion.atMost(rival[i] - Number(i === decisive))]),
        );
      return way;
    });
    const literal = solver.fresh();
    solver.clause([-literal, ...ways]);
    return literal;
  }

  private userCriterion(objective: Objective): Criterion {
    const { machine, solver } = this.search;
    const term = this.termOf(objective);
    return {
      least: term.least,
      wide: true,
      of: (solution) =>
        objectiveValue(objective, machine, {
          row: completionOf(solution).value,
          measure: (measure) => weightIn(solution, tablesOf(measure, machine)),
        }),
      atMost: remembered((limit) => {
        const literal = solver.fresh();
        solver.script(`(assert (=> ${solver.text(literal)} ${term.atMost(limit)}))`);
        return literal;
      }),
    };
  }

  private termOf(objective: Objective): ObjectiveTerm {
    const { machine, encoding, solver } = this.search;
    const sum = (base: number, terms: [Literal, number][]): WeightedSum => ({
      base,
      terms: terms.map(([literal, weight]) => [solver.text(literal), weight]),
    });
    const unknowns: Unknowns<WeightedSum> = {
      row: (table, args) => sum(table.type.min, encoding.digitsOf(encoding.rows.row(table, args))),
      measure: (measure: Measure) =>
        sum(
          0,
          tablesOf(measure, machine).map(([table, weight]) => [
            table.kind === "glue" ? encoding.glued(table) : encoding.updates(table),
            weight,
          ]),
        ),
    };
    return new ObjectiveTerm(objective, machine, unknowns);
  }
}

/** Ever better solutions until `criterion` can go no lower. Low limits are refuted fastest, so it starts there. */
export function* descend(
  criterion: Criterion,
  start: Solution,
  solve: (bound: Literal) => Solution | undefined,
): Generator<Solution> {
  for (let low = criterion.least, high = criterion.of(start); low < high;) {
    const limit = criterion.wide ? Math.floor((low + high - 1) / 2) : low;
    const better = solve(criterion.atMost(limit));
    if (better) {
      high = Math.min(criterion.of(better), limit);
      yield better;
    } else low = limit + 1;
  }
}

/** The number of places in the source, among those that `counts`, that update some memory. */
export function updateCount(
  { machine, encoding, solver }: Search,
  counts: (table: Table & { kind: "update" }) => boolean,
): Criterion {
  const sites = new Map<unknown, Table[]>();
  for (const table of machine.tables) {
    if (table.kind !== "update" || !counts(table)) continue;
    const key = table.site.kind === "statement" ? table.site.statement : table.site.expression;
    sites.set(key, [...(sites.get(key) ?? []), table]);
  }
  const literals = [...sites.values()].map((tables): [Literal, number] => {
    const some = tables.length === 1 ? encoding.updates(tables[0]) : solver.fresh();
    if (tables.length > 1)
      for (const table of tables) solver.clause([-encoding.updates(table), some]);
    return [some, 1];
  });
  return {
    least: 0,
    of: ({ updating }) =>
      [...sites.values()].filter((tables) => tables.some((table) => updating.has(table))).length,
    atMost: remembered((limit) => solver.atMost(literals, limit)),
  };
}

export function costOf(values: number[], optimal: boolean): Cost {
  const [memoryBits, updates, glued] = values.slice(-3);
  return {
    memoryBits,
    updates,
    glued,
    ...(values.length > 3 ? { minimize: values.slice(0, -3) } : {}),
    optimal,
  };
}

export function gluedTables({ facts }: Solution): Set<Table> {
  return new Set(
    facts.flatMap(({ row, value }) => (row.table.kind === "glue" && value ? row.table : [])),
  );
}

function weightIn(solution: Solution, tables: [Table, number][]): number {
  const glued = gluedTables(solution);
  return tables.reduce(
    (sum, [table, weight]) =>
      solution.updating.has(table) || glued.has(table) ? sum + weight : sum,
    0,
  );
}

function remembered(atMost: (limit: number) => Literal): (limit: number) => Literal {
  const known = new Map<number, Literal>();
  return (limit) => known.get(limit) ?? (known.set(limit, atMost(limit)).get(limit) as Literal);
}
