// `minimize` and `require` as bit-vector terms for the solver, and as numbers for a solution.
import { evaluate } from "../explore/interpreter.ts";
import { Bounds } from "../lower/bounds.ts";
import type { Machine, Measure, Objective, Table, Term } from "../lower/machine.ts";
import { constant, eachTerm, mapSubterms } from "../lower/terms.ts";
import { ARITHMETIC, COMPARISONS } from "../smt/bit-vectors.ts";
import { error } from "../source/diagnostic.ts";
import { Refusal } from "../source/failure.ts";

/** A number as `base` plus the weights of the SMT-LIB conditions that are true. */
export interface WeightedSum {
  base: number;
  terms: [string, number][];
}

/** How the unknowns are given: as sums to write a term, as numbers to evaluate one. */
export interface Unknowns<T> {
  row(table: Table, args: number[]): T;
  measure(measure: Measure): T;
}

/** The tables that a measure counts, with their weights. */
export function tablesOf(measure: Measure, machine: Machine): [Table, number][] {
  return machine.tables.flatMap((table): [Table, number][] => {
    if (measure.kind === "updates")
      return table.kind === "update" && table.memory === measure.memory ? [[table, 1]] : [];
    return table.kind === "glue" && table.process === measure.process
      ? [[table, table.boundaries]]
      : [];
  });
}

export function objectiveValue(
  objective: Objective,
  machine: Machine,
  unknowns: Unknowns<number>,
): number {
  const fill = (term: Term): Term => {
    if (term.kind === "lookup") return constant(unknowns.row(term.table, argumentsOf(term)));
    const measure = measureOf(term, objective);
    return measure ? constant(unknowns.measure(measure)) : mapSubterms(term, fill);
  };
  const value = evaluate(machine, fill(objective.value), []);
  if (value !== undefined) return value;
  const message = `this \`${objective.role}\` overflows, divides by zero or leaves a range for some completion`;
  throw new Refusal(
    error(
      "faulty-objective",
      message,
      objective.span,
      "rewrite it so that it has a value for every completion",
    ),
  );
}

/** An objective in SMT-LIB, in bit vectors wide enough that nothing overflows. */
export class ObjectiveTerm {
  /** No value is below this. */
  readonly least: number;
  private readonly width: number;
  private readonly bound = new Map<number, string>();
  private readonly text: string;

  constructor(
    private readonly objective: Objective,
    machine: Machine,
    private readonly unknowns: Unknowns<WeightedSum>,
  ) {
    const temporaries: { min: number; max: number }[] = [];
    for (const measure of objective.measures) {
      temporaries[measure.temporary] = {
        min: 0,
        max: tablesOf(measure, machine).reduce((sum, [, weight]) => sum + weight, 0),
      };
    }
    const bounds = new Bounds([], temporaries);
    let largest = 1;
    eachTerm(objective.value, (term) => {
      const { min, max } = bounds.of(term);
      if (term.kind === "bind") temporaries[term.id] = { min, max };
      largest = Math.max(largest, -min, max);
    });
    this.least = bounds.of(objective.value).min;
    this.width = Math.ceil(Math.log2(largest + 1)) + 3;
    this.text = this.write(objective.value);
  }

  get isTrue(): string {
    return `(distinct ${this.text} ${this.number(0)})`;
  }

  atMost(limit: number): string {
    if (limit < this.least) return "false";
    return limit >= 2 ** (this.width - 1) ? "true" : `(bvsle ${this.text} ${this.number(limit)})`;
  }

  private number(value: number): string {
    return `(_ bv${BigInt.asUintN(this.width, BigInt(value))} ${this.width})`;
  }

  private either(condition: string, then = this.number(1), otherwise = this.number(0)): string {
    return `(ite ${condition} ${then} ${otherwise})`;
  }

  private sum({ base, terms }: WeightedSum): string {
    const parts = terms.map(([condition, weight]) => this.either(condition, this.number(weight)));
    return parts.length ? `(bvadd ${this.number(base)} ${parts.join(" ")})` : this.number(base);
  }

  private write(term: Term): string {
    const isZero = (operand: Term): string => `(= ${this.write(operand)} ${this.number(0)})`;
    switch (term.kind) {
      case "constant":
        return this.number(term.value);
      case "lookup":
        return this.sum(this.unknowns.row(term.table, argumentsOf(term)));
      case "temporary":
        return (
          this.bound.get(term.id) ??
          this.sum(this.unknowns.measure(measureOf(term, this.objective) as Measure))
        );
      case "bind":
        return this.bound.set(term.id, this.write(term.value)).get(term.id) as string;
      case "not":
        return this.either(isZero(term.operand));
      case "binary": {
        const operands = `${this.write(term.left)} ${this.write(term.right)}`;
        const comparison = COMPARISONS.get(term.operator);
        return comparison
          ? this.either(`(${comparison} ${operands})`)
          : `(${ARITHMETIC.get(term.operator)} ${operands})`;
      }
      case "conditional":
        return this.either(isZero(term.test), this.write(term.else), this.write(term.then));
      case "sequence":
        return term.parts.reduce((_, part) => this.write(part), "");
      case "within":
        return this.write(term.value);
      case "wrap": {
        const [min, size] = [this.number(term.min), this.number(term.max - term.min + 1)];
        return `(bvadd (bvsmod (bvsub ${this.write(term.value)} ${min}) ${size}) ${min})`;
      }
      default: {
        const message = `a \`${this.objective.role}\` cannot depend on the state of a run`;
        throw new Refusal(
          error(
            "faulty-objective",
            message,
            this.objective.span,
            "use constants, named holes applied to constants, and measures",
          ),
        );
      }
    }
  }
}

/** The rows that the objectives mention. */
export function pinnedRows({ objectives }: Machine): { table: Table; args: number[] }[] {
  const rows: { table: Table; args: number[] }[] = [];
  for (const { value } of objectives) {
    eachTerm(value, (term) => {
      if (term.kind === "lookup") rows.push({ table: term.table, args: argumentsOf(term) });
    });
  }
  return rows;
}

function argumentsOf({ args }: Term & { kind: "lookup" }): number[] {
  return args.map((arg) => (arg as Term & { kind: "constant" }).value);
}

function measureOf(term: Term, { measures }: Objective): Measure | undefined {
  return term.kind === "temporary"
    ? measures.find(({ temporary }) => temporary === term.id)
    : undefined;
}
