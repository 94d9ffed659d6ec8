// The rows of the unknown tables, numbered as exploration meets them, and the guards of edges: the
// lists of facts about rows that an edge rests on.
import type { Table } from "../lower/machine.ts";

/** A table applied to some of its arguments; to all of them, it is a row. */
export class Row {
  /** The number of the exploration that last consulted it, and what that was told. */
  stamp = -1;
  current?: Fact;
  private readonly small: Row[] = [];
  private others?: Map<number, Row>;
  private readonly facts = new Map<number, Fact>();

  constructor(
    readonly table: Table,
    readonly args: number[],
  ) {}

  child(arg: number): Row {
    if (arg >= 0 && arg < 256)
      return (this.small[arg] ??= new Row(this.table, [...this.args, arg + 0]));
    this.others ??= new Map();
    if (!this.others.has(arg)) this.others.set(arg, new Row(this.table, [...this.args, arg]));
    return this.others.get(arg) as Row;
  }

  is(value: number): Fact {
    if (!this.facts.has(value)) this.facts.set(value, { row: this, value, alone: -1 });
    return this.facts.get(value) as Fact;
  }
}

/** That a row has a value. */
export interface Fact {
  row: Row;
  value: number;
  /** The guard made of just this fact, once there is one. */
  alone: number;
}

export const UNGUARDED = 0;

export class Rows {
  readonly roots: Row[];
  /** The facts of each guard. */
  readonly guards: Fact[][] = [[]];
  private readonly extensions: Map<Fact, number>[] = [];

  constructor(tables: Table[]) {
    this.roots = tables.map((table) => new Row(table, []));
  }

  row(table: Table, args: number[]): Row {
    return args.reduce((row, arg) => row.child(arg), this.roots[table.id]);
  }

  /** The guard that is `guard` and `fact`. */
  extend(guard: number, fact: Fact): number {
    if (guard === UNGUARDED)
      return fact.alone >= 0 ? fact.alone : (fact.alone = this.guards.push([fact]) - 1);
    const known = (this.extensions[guard] ??= new Map());
    let extended = known.get(fact);
    if (extended === undefined) {
      const facts = this.guards[guard];
      known.set(
        fact,
        (extended = facts.includes(fact) ? guard : this.guards.push([...facts, fact]) - 1),
      );
    }
    return extended;
  }
}
