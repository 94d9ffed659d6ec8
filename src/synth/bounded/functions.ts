// The unknowns as uninterpreted functions. All conditions share them.
import type { Machine, Table } from "../../lower/machine.ts";
import type { ScalarType } from "../../semantics/types.ts";
import { ObjectiveTerm, tablesOf, type Unknowns, type WeightedSum } from "../objectives.ts";
import { and, assert, declare, implies, integer, not } from "./smtlib.ts";

export class Functions {
  /** For each table, the arguments that it has been applied to, by the text of the application. */
  private readonly applications: Map<string, number[]>[];

  constructor(private readonly machine: Machine) {
    this.applications = machine.tables.map(() => new Map());
  }

  /** The term for "`table` has `value` at `args`". */
  equals(table: Table, args: number[], value: number): string {
    const application = this.apply(table, args);
    if (table.type.kind === "bool") return value ? application : not(application);
    return `(= ${application} ${integer(value)})`;
  }

  rowsOf(table: Table): number[][] {
    return [...this.applications[table.id].values()];
  }

  /** Declares `table`, and keeps it within its type wherever it has been applied so far. */
  declaration(table: Table): string[] {
    const { type, parameters } = table;
    const applications = type.kind === "bool" ? [] : [...this.applications[table.id].keys()];
    return [
      declare(nameOf(table), sortOf(type), parameters.map(sortOf)),
      ...applications.map((term) =>
        assert(`(<= ${integer(type.min)} ${term} ${integer(type.max)})`),
      ),
    ];
  }

  /** Glued steps form blocks of whole statements. */
  glueRules(): string[] {
    return this.machine.glueRules.map(({ when, then }) =>
      assert(implies(this.equals(when, [], 1), this.equals(then, [], 1))),
    );
  }

  /** The sketch's `require` lines. They count updates, so they come after every other application. */
  requirements(): string[] {
    const { machine } = this;
    const counted = new Set<Table>();
    const isCounted = (table: Table): string => {
      if (table.kind === "glue") return this.equals(table, [], 1);
      counted.add(table);
      return `${nameOf(table)}.used`;
    };
    const unknowns: Unknowns<WeightedSum> = {
      row: (table, args) => ({
        base: table.type.min,
        terms: valuesOf(table.type)
          .slice(1)
          .map((value) => [this.equals(table, args, value), value - table.type.min]),
      }),
      measure: (measure) => ({
        base: 0,
        terms: tablesOf(measure, machine).map(([table, weight]) => [isCounted(table), weight]),
      }),
    };
    const required = machine.objectives
      .filter(({ role }) => role === "require")
      .map((objective) => assert(new ObjectiveTerm(objective, machine, unknowns).isTrue));
    const uses = [...counted].flatMap((table) => {
      const keepsMemory = and(this.rowsOf(table).map((args) => this.equals(table, args, args[0])));
      const used = isCounted(table);
      return [declare(used, "Bool"), assert(implies(not(used), keepsMemory))];
    });
    return [...uses, ...required];
  }

  private apply(table: Table, args: number[]): string {
    const values = args.map((arg, i) =>
      table.parameters[i].kind === "bool" ? String(arg !== 0) : integer(arg),
    );
    const application = args.length ? `(${nameOf(table)} ${values.join(" ")})` : nameOf(table);
    this.applications[table.id].set(application, args);
    return application;
  }
}

export function valuesOf({ min, max }: ScalarType): number[] {
  return Array.from({ length: max - min + 1 }, (_, i) => min + i);
}

/** The kind and the number make it unique and no word of SMT-LIB; the user's name is only a hint. */
function nameOf(table: Table): string {
  if (table.kind === "glue") return `glue${table.id}`;
  const hint = (table.kind === "hole" ? table.name : table.memory.variable.name).replace(/\W/g, "");
  return `${table.kind}${table.id}${hint && `_${hint}`}`;
}

function sortOf({ kind }: ScalarType): string {
  return kind === "bool" ? "Bool" : "Int";
}
