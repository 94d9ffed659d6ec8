// Which arguments each table depends on, as solver variables. That rows which agree on those
// arguments have one value is added pair by pair, when a candidate gets it wrong.
import type { Row } from "../explore/rows.ts";
import type { Machine, Table } from "../lower/machine.ts";
import type { Literal } from "../smt/solver.ts";
import { type Candidate, plainValue } from "./candidate.ts";
import type { Encoding } from "./encoding.ts";
import { projection } from "./fill/fit.ts";

/** Most holes in protocols need no more arguments than this. */
export const FEW_ARGUMENTS = 3;

export function hasWideHole({ tables }: Machine): boolean {
  return tables.some(
    ({ kind, parameters }) => kind === "hole" && parameters.length > FEW_ARGUMENTS,
  );
}

export class Supports {
  /** For each hole and update, whether it depends on each of its arguments. */
  readonly uses: Map<Table, Literal[]>;
  /** The arguments that the last candidate was allowed. */
  latest = new Map<Table, number[]>();

  constructor(private readonly encoding: Encoding) {
    const tables = encoding.machine.tables.filter(({ kind }) => kind !== "glue");
    this.uses = new Map(
      tables.map((table) => [table, table.parameters.map(() => encoding.solver.fresh())]),
    );
  }

  atMost(limit: number): Literal {
    return this.encoding.solver.atMost(
      [...this.uses.values()].flat().map((literal) => [literal, 1]),
      limit,
    );
  }

  eachHoleAtMost(limit: number): Literal[] {
    return [...this.uses]
      .filter(([{ kind }]) => kind === "hole")
      .map(([, literals]) =>
        this.encoding.solver.atMost(
          literals.map((literal) => [literal, 1]),
          limit,
        ),
      );
  }

  /** Whether `candidate` keeps to its arguments. If so, it will on rows that are yet to be met, too. */
  impose(candidate: Candidate): boolean {
    const { solver, rowsOf } = this.encoding;
    const clashes: [Row, Row][] = [];
    this.latest = new Map();
    for (const [table, literals] of this.uses) {
      if (table.kind === "update" && !candidate.updating.has(table)) continue;
      const used = [...literals.keys()].filter((index) => solver.holds(literals[index]));
      this.latest.set(table, used);
      const first = new Map<string, Row>();
      const likeOf = (row: Row): Row => {
        const key = projection(row.args, used);
        return first.get(key) ?? (first.set(key, row).get(key) as Row);
      };
      for (const row of rowsOf[table.id])
        if (candidate.answer(likeOf(row)) !== candidate.answer(row))
          clashes.push([likeOf(row), row]);
      candidate.guesses.set(table, (row) =>
        likeOf(row) === row ? plainValue(row) : candidate.answer(likeOf(row)),
      );
    }
    for (const [a, b] of clashes) this.tie(a, b, [candidate.answer(a), candidate.answer(b)]);
    return clashes.length === 0;
  }

  private tie(a: Row, b: Row, values: number[]): void {
    const { encoding } = this;
    const { table } = a;
    const excuses = (this.uses.get(table) as Literal[]).filter(
      (_, index) => a.args[index] !== b.args[index],
    );
    if (table.kind === "update") excuses.push(-encoding.updates(table));
    for (const value of values) {
      const [first, second] = [encoding.literal(a.is(value)), encoding.literal(b.is(value))];
      encoding.solver.clause([...excuses, -first, second]);
      if (table.type.max - table.type.min > 1) encoding.solver.clause([...excuses, first, -second]);
    }
  }
}
