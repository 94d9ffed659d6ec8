import type { Completion } from "../explore/interpreter.ts";
import type { Fact, Row } from "../explore/rows.ts";
import type { Machine, Table } from "../lower/machine.ts";
import { defaultValue } from "../semantics/types.ts";
import type { Problem } from "../source/diagnostic.ts";

/** A value for every row of every table: the solver's for the rows that it knows, a guess for the others. */
export class Candidate {
  /** Guesses for a table's unknown rows that agree with what the solver was asked to assume. */
  readonly guesses = new Map<Table, (row: Row) => number | undefined>();

  constructor(
    readonly values: Map<Row, number>,
    /** The update tables that may change their memory. */
    readonly updating: Set<Table>,
  ) {}

  answer(row: Row): number {
    let value = this.values.get(row);
    if (value === undefined)
      this.values.set(row, (value = this.guesses.get(row.table)?.(row) ?? plainValue(row)));
    return value;
  }
}

export function plainValue({ table, args }: Pick<Row, "table" | "args">): number {
  return table.kind === "update" ? args[0] : defaultValue(table.type);
}

/** A completion that meets every condition. */
export interface Solution {
  machine: Machine;
  /** The rows that some run consults, in some condition. */
  consulted: Fact[];
  /** Those, the rows that objectives mention, and every glue choice. All other rows are free. */
  facts: Fact[];
  /** The update tables that change their memory. */
  updating: Set<Table>;
  /** The size of its largest graph. */
  states: number;
  warnings: Problem[];
}

export function factsOf({ facts }: Solution, table: Table): Fact[] {
  return facts.filter(({ row }) => row.table === table);
}

export function completionOf({ facts }: Pick<Solution, "facts">): Completion {
  const values = new Map(
    facts.map(({ row, value }) => [`${row.table.id} ${row.args.join()}`, value]),
  );
  return {
    value: (table, args) => values.get(`${table.id} ${args.join()}`) ?? plainValue({ table, args }),
  };
}
