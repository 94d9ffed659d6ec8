// What a sketch's `memory` has become in a program: a variable, and assignments to it.
import type * as checked from "../../semantics/program.ts";
import {
  bodiesOf,
  expressionsOf,
  hasSideEffect,
  statementsIn,
  subexpressions,
} from "../../semantics/traverse.ts";

type Assignment = checked.Expression & { kind: "assign" };

export interface Update {
  memory: checked.Memory;
  assignment: Assignment;
}

export class MemoryUse {
  /** The program's variables that are the sketch's memory. */
  readonly variables = new Map<checked.Variable, checked.Memory>();
  /** Helpers such as `m_old`, which a step sets to the memory's value and reads in that step only. */
  readonly copies = new Map<checked.Variable, checked.Variable>();
  readonly updates: Update[] = [];

  constructor(sketch: checked.CheckedProgram, program: checked.CheckedProgram) {
    for (const memory of sketch.memories) {
      const owner = program.processes.find(({ name }) => name === memory.process?.name);
      const candidates = memory.process ? (owner?.locals ?? []) : program.globals;
      const variable = candidates.find(({ name }) => name === memory.variable.name);
      if (variable) this.variables.set(variable, memory);
    }
    if (this.variables.size === 0) return;
    const steps = [...program.processes, ...program.functions]
      .flatMap(({ body }) => body.flatMap(stepsOf))
      .map((step) => step.flatMap(subexpressions));
    for (const assignment of steps.flat().filter((each) => each.kind === "assign")) {
      const memory = this.variables.get(variableOf(assignment.target) as checked.Variable);
      if (memory) this.updates.push({ memory, assignment });
    }
    const sketched = [...sketch.processes, ...sketch.functions].flatMap(({ locals }) => locals);
    const names = new Set([...sketch.globals, ...sketched].map(({ name }) => name));
    for (const { locals } of [...program.processes, ...program.functions]) {
      for (const local of locals) if (!names.has(local.name)) this.findCopy(local, steps);
    }
  }

  /** Whether `expression` does nothing but update memory or copy it. */
  isUpdate(expression: checked.Expression): boolean {
    if (expression.kind === "comma") return expression.parts.every((part) => this.isUpdate(part));
    if (expression.kind !== "assign" || hasSideEffect(expression.value)) return false;
    const target = variableOf(expression.target);
    return target !== undefined && (this.variables.has(target) || this.copies.has(target));
  }

  /** The tests of an `if` that guards updates of memory and nothing else, or none. */
  guardsOf(statement: checked.Statement): { tests: checked.Expression[]; updates: Update[] } {
    const inner = statementsIn([statement]);
    const tests = inner.flatMap((each) => (each.kind === "if" ? each.test : []));
    const parts = new Set(inner.flatMap(expressionsOf).flatMap(subexpressions));
    const onlyUpdates = inner.every((each) =>
      each.kind === "expression"
        ? this.isUpdate(each.expression)
        : each.kind === "block" || (each.kind === "if" && !hasSideEffect(each.test)),
    );
    const updates = this.updates.filter(({ assignment }) => parts.has(assignment));
    return onlyUpdates && updates.length > 0 ? { tests, updates } : { tests: [], updates: [] };
  }

  private findCopy(local: checked.Variable, steps: checked.Expression[][]): void {
    const sources = new Set<checked.Variable | undefined>();
    for (const step of steps) {
      const assignments = step.filter(
        (each): each is Assignment => each.kind === "assign" && variableOf(each.target) === local,
      );
      const first = step.find((each) => variableOf(each) === local);
      if (first && assignments.at(0)?.target !== first) return;
      for (const { operator, value } of assignments) {
        sources.add(operator ? undefined : variableOf(value));
      }
    }
    const [source] = sources;
    if (sources.size === 1 && source && this.variables.has(source)) this.copies.set(local, source);
  }
}

function variableOf(expression: checked.Expression): checked.Variable | undefined {
  return expression.kind === "variable" ? expression.variable : undefined;
}

/** For each step in `statement`, the expressions that it evaluates. */
function stepsOf(statement: checked.Statement): checked.Expression[][] {
  if (statement.kind === "atomic") return [statementsIn([statement]).flatMap(expressionsOf)];
  const own = expressionsOf(statement).map((expression) => [expression]);
  return [...own, ...bodiesOf(statement).flat().flatMap(stepsOf)];
}
