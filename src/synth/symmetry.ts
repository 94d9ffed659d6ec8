// If holes see a memory only as a whole, its values are just names, and renaming them turns one
// solution into another: 7! of them for three bits. It is enough to search those in which the
// updates, read in order of the old value, bring up new values in ascending order. This is the
// breadth-first numbering of Ulyantsev, Zakirzyanov and Shalyto (2015) for automata.
import type { Machine, Table } from "../lower/machine.ts";
import type { Expression, Memory } from "../semantics/program.ts";
import { someExpression } from "../semantics/traverse.ts";
import { FALSE, type Literal } from "../smt/solver.ts";
import type { Encoding } from "./encoding.ts";

/** All rows of a memory's updates are created up front, each with a literal per value. */
const MOST_LITERALS = 16_000;

/** A literal that admits only solutions in that numbering. Renaming keeps costs, and the arguments that a table needs. No filled hole or objective may look at the values. */
export function canonicalNumbering(encoding: Encoding): Literal {
  const { machine, solver, rows } = encoding;
  const canonical = solver.fresh();
  const updates = machine.tables.filter((table) => table.kind === "update");
  for (const memory of new Set(updates.map((table) => table.memory))) {
    const tables = updates.filter((table) => table.memory === memory);
    const size = tables[0].type.max + 1;
    const rowCount = tables.reduce((sum, table) => sum + size * combinationCount(table), 0);
    if (size <= 2 || size * rowCount > MOST_LITERALS || !isOpaque(memory, machine)) continue;
    /** For each value, that an earlier row changes the memory to it. */
    const seen = new Array<Literal>(size).fill(FALSE);
    for (let old = 0; old < size; old++) {
      for (const row of tables.flatMap((table) =>
        combinations(table).map((rest) => rows.row(table, [old, ...rest])),
      )) {
        for (let value = size - 1; value >= 1; value--) {
          if (value === old) continue;
          const yields = encoding.literal(row.is(value));
          if (value > 1) solver.clause([-canonical, -yields, seen[value - 1]]);
          const now = solver.fresh();
          solver.clause([-now, seen[value], yields]);
          seen[value] = now;
        }
      }
    }
  }
  return canonical;
}

/** Whether each open hole takes `memory` whole, at positions that hold it in all of the hole's uses. */
function isOpaque({ variable }: Memory, { tables }: Machine): boolean {
  const isMemory = (value: Expression): boolean =>
    value.kind === "variable" && value.variable === variable;
  return tables.every(
    (table) =>
      table.kind !== "hole" ||
      table.hole.uses.every(({ args }, _, [first]) =>
        args.every(({ value }, i) =>
          isMemory(first.args[i].value) ? isMemory(value) : !someExpression(value, isMemory),
        ),
      ),
  );
}

function combinationCount({ parameters }: Table): number {
  return parameters.slice(1).reduce((count, { min, max }) => count * (max - min + 1), 1);
}

/** Every list of values for the dependencies. */
function combinations({ parameters }: Table): number[][] {
  return parameters
    .slice(1)
    .reduce<number[][]>(
      (lists, { min, max }) =>
        lists.flatMap((list) =>
          Array.from({ length: max - min + 1 }, (_, i) => [...list, min + i]),
        ),
      [[]],
    );
}
