// The widths of memory to try, and what can be said of all widths at once.
import type { Machine, Table } from "../lower/machine.ts";
import type { CheckedProgram, Expression, Memory } from "../semantics/program.ts";
import { evaluates, someExpression } from "../semantics/traverse.ts";

/** A width for each memory, in order of their total. */
export function* widthsToTry(program: CheckedProgram, maxMemory: number): Generator<number[]> {
  const open = openMemories(program);
  function* sharing(total: number, from: number): Generator<number[]> {
    const memory = program.memories[from];
    if (!memory) return yield* total === 0 ? [[]] : [];
    for (let bits = open.includes(memory) ? Math.min(total, maxMemory) : 0; bits >= 0; bits--) {
      for (const rest of sharing(total - bits, from + 1)) yield [memory.bits ?? bits, ...rest];
    }
  }
  for (let total = 0; total <= open.length * maxMemory; total++) yield* sharing(total, 0);
}

/** The memories without a stated width whose width can make a difference. */
export function openMemories(program: CheckedProgram): Memory[] {
  const matters = (memory: Memory): boolean =>
    program.objectives.length > 0 ||
    program.processes.some(({ body }) =>
      body.some((statement) => evaluates(statement, reads([memory]))),
    );
  return program.memories.filter((memory) => memory.bits === undefined && matters(memory));
}

/**
 * The tables through which memory of any width can change a run. If no completion works whatever
 * these answer, no width helps. Absent if memory matters in other ways too.
 */
export function tablesReadingMemory(
  program: CheckedProgram,
  machine: Machine,
): Table[] | undefined {
  if (program.objectives.length || filledHoleReadsMemory(program)) return undefined;
  const readsMemory = (use: Expression): boolean => someExpression(use, reads(program.memories));
  return machine.tables.filter(
    (table) =>
      table.kind === "update" || (table.kind === "hole" && table.hole.uses.some(readsMemory)),
  );
}

export function filledHoleReadsMemory({ memories, processes }: CheckedProgram): boolean {
  const inFilledHole = (expression: Expression): boolean =>
    expression.kind === "filled" && someExpression(expression, reads(memories));
  return processes.some(({ body }) => body.some((statement) => evaluates(statement, inFilledHole)));
}

function reads(memories: Memory[]): (expression: Expression) => boolean {
  return (expression) =>
    expression.kind === "variable" &&
    memories.some(({ variable }) => variable === expression.variable);
}
