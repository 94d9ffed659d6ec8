// The rows of the tables as solver variables. A row gets its variables when it is first mentioned.
import type { Fact, Row, Rows } from "../explore/rows.ts";
import type { Machine, Table } from "../lower/machine.ts";
import { FALSE, type Literal, type Solver, TRUE } from "../smt/solver.ts";

/** Up to this many values, a row has a variable per value; beyond, per bit. */
const MOST_ONE_HOT = 16;

/** A row's value is its type's minimum plus the weights of the true literals. */
export type Digits = [Literal, number][];

export class Encoding {
  /** For each table, its rows so far. */
  readonly rowsOf: Row[][];
  private readonly digits = new Map<Row, Digits>();
  private readonly literals = new Map<Fact, Literal>();
  private readonly updating = new Map<Table, Literal>();
  private readonly rules: ((row: Row) => void)[][];

  constructor(
    readonly machine: Machine,
    readonly rows: Rows,
    readonly solver: Solver,
  ) {
    this.rowsOf = machine.tables.map(() => []);
    this.rules = machine.tables.map(() => []);
    for (const table of machine.tables) {
      if (table.kind === "glue") this.glued(table);
      if (table.kind !== "update") continue;
      const updates = solver.fresh();
      this.updating.set(table, updates);
      this.forEveryRow(table, (row) => solver.clause([updates, this.literal(row.is(row.args[0]))]));
    }
    for (const { when, then } of machine.glueRules)
      solver.clause([-this.glued(when), this.glued(then)]);
  }

  /** Runs `rule` on the table's rows, those to come included. */
  forEveryRow(table: Table, rule: (row: Row) => void): void {
    this.rules[table.id].push(rule);
    for (const row of this.rowsOf[table.id]) rule(row);
  }

  /** False only if the update leaves the memory as it is. */
  updates(table: Table): Literal {
    return this.updating.get(table) as Literal;
  }

  glued(table: Table): Literal {
    return this.literal(this.rows.row(table, []).is(1));
  }

  literal(fact: Fact): Literal {
    const digits = this.digitsOf(fact.row);
    let literal = this.literals.get(fact);
    if (literal !== undefined) return literal;
    const { min, max } = fact.row.table.type;
    if (fact.value < min || fact.value > max) return FALSE;
    const bits = digits.map(([bit, weight]) => ((fact.value - min) & weight ? bit : -bit));
    if (bits.length > 1) {
      literal = this.solver.fresh();
      for (const bit of bits) this.solver.clause([-literal, bit]);
      this.solver.clause([literal, ...bits.map((bit) => -bit)]);
    }
    this.literals.set(fact, (literal ??= bits[0] ?? TRUE));
    return literal;
  }

  digitsOf(row: Row): Digits {
    let digits = this.digits.get(row);
    if (digits) return digits;
    this.digits.set(row, (digits = this.newDigits(row)));
    this.rowsOf[row.table.id].push(row);
    for (const rule of this.rules[row.table.id]) rule(row);
    return digits;
  }

  /** The value of every row so far in the solver's assignment. */
  read(): Map<Row, number> {
    const values = new Map<Row, number>();
    for (const [row, digits] of this.digits) {
      values.set(
        row,
        digits.reduce(
          (sum, [literal, weight]) => (this.solver.holds(literal) ? sum + weight : sum),
          row.table.type.min,
        ),
      );
    }
    return values;
  }

  private newDigits(row: Row): Digits {
    const { solver } = this;
    const { min, max } = row.table.type;
    const size = max - min + 1;
    if (size <= 2 || size > MOST_ONE_HOT) {
      const bits: Digits = Array.from({ length: Math.ceil(Math.log2(size)) }, (_, i) => [
        solver.fresh(),
        2 ** i,
      ]);
      solver.clause([solver.atMost(bits, size - 1)]);
      return bits;
    }
    const choices: Digits = Array.from({ length: size }, (_, i) => [solver.fresh(), i]);
    solver.clause(choices.map(([literal]) => literal));
    for (const [literal, i] of choices) {
      this.literals.set(row.is(min + i), literal);
      for (const [other] of choices.slice(0, i)) solver.clause([-literal, -other]);
    }
    return choices.slice(1);
  }
}
