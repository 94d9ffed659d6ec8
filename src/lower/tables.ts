// The unknowns of a program: one table per hole, per place of a memory update and per glue choice.
import type * as checked from "../semantics/program.ts";
import { BOOL, scalar, type ScalarType, type Type } from "../semantics/types.ts";
import type { Span } from "../source/span.ts";
import { hull } from "./bounds.ts";
import type { Machine, Site, Table, Term } from "./machine.ts";
import { memoryType, type Storage } from "./storage.ts";

export class Tables {
  readonly all: Table[] = [];
  readonly glueRules: Machine["glueRules"] = [];
  private readonly holes = new Map<checked.Hole, Table>();
  private readonly updates = new Map<
    checked.Statement | checked.Expression,
    Map<checked.Memory, Table>
  >();
  private readonly consulted = new Set<Table>();

  constructor(
    holes: checked.Hole[],
    private readonly storage: Storage,
  ) {
    for (const hole of holes) {
      const parameters = hole.uses[0].args.map(({ value }) => scalar(value.type));
      const visible = parameters.map((_, i) => i);
      const { name, type } = hole;
      this.holes.set(
        hole,
        this.add({ id: this.all.length, kind: "hole", name, type, parameters, hole, visible }),
      );
    }
  }

  hole(hole: checked.Hole): Table {
    return this.holes.get(hole) as Table;
  }

  update(memory: checked.Memory, site: Site): Table {
    const key = site.kind === "statement" ? site.statement : site.expression;
    const tables = this.updates.get(key) ?? new Map<checked.Memory, Table>();
    this.updates.set(key, tables);
    let table = tables.get(memory);
    if (!table) {
      const type = memoryType(this.storage.widths.get(memory.variable) ?? 0);
      const parameters = [type, ...memory.dependencies.map(({ value }) => scalar(value.type))];
      const name = `${memory.variable.name}#${this.updates.size}`;
      table = this.add({
        id: this.all.length,
        kind: "update",
        name,
        type,
        parameters,
        memory,
        site,
      });
      tables.set(memory, table);
    }
    return table;
  }

  glue(process: checked.Process, statement: checked.Statement, inside: boolean): Table {
    const id = this.all.length;
    return this.add({
      id,
      kind: "glue",
      name: `glue#${id}`,
      type: BOOL,
      parameters: [],
      process,
      statement,
      inside,
      boundaries: 0,
    });
  }

  /** Reads `table`, and widens its parameters to the values that `args` can have here. */
  lookup(table: Table, args: Term[], types: Type[], span: Span): Term {
    const first = !this.consulted.has(table);
    this.consulted.add(table);
    table.parameters = args.map((arg, i) => {
      const declared =
        arg.kind === "load" ? this.storage.slots[arg.place.base].type : scalar(types[i]);
      const { min, max } = this.storage.bounds.of(arg);
      const type: ScalarType = declared.kind === "int" ? { kind: "int", min, max } : declared;
      return first || table.parameters[i] === type
        ? type
        : { kind: "int", ...hull(table.parameters[i], type) };
    });
    return { kind: "lookup", table, args, span };
  }

  private add(table: Table): Table {
    this.all.push(table);
    return table;
  }
}
