// What each mode asks of a program: which processes are opened, what may be assumed, and what must hold.
import type { Machine, Property } from "../lower/machine.ts";
import type { Formula } from "../ltl/formula.ts";
import type { Mode } from "../report/options.ts";

export type Goal =
  /** One conjunct of a guarantee. */
  | { kind: "guarantee"; property: Property; formula: Formula }
  /** No fault; with `process`, none in that process's steps. */
  | { kind: "fault"; process?: number };

export interface Condition {
  kind: "together" | "alone";
  /** The process that is judged alone. */
  process?: number;
  /** For each process, whether it is opened and has a hole to open. */
  opened: boolean[];
  /** Only runs that satisfy this count. */
  premise: Formula;
  /** Empty if the other conditions imply this one. */
  goals: Goal[];
  /** Some fair run must satisfy the assumptions. */
  needsRun: boolean;
}

/** The first is always `together`: in `competitive` it asks only for a run. */
export function conditionsOf(machine: Machine, mode: Mode): Condition[] {
  const { formulas, guarantees, processes } = machine;
  const assumed = formulas.and(machine.assumptions.map(({ formula }) => formula));
  const goalsOf = (properties: Property[]): Goal[] =>
    properties.flatMap((property) =>
      formulas
        .split(property.formula)
        .map((formula): Goal => ({ kind: "guarantee", property, formula })),
    );

  const together: Condition = {
    kind: "together",
    opened: processes.map(() => false),
    premise: assumed,
    goals: mode === "competitive" ? [] : [{ kind: "fault" }, ...goalsOf(guarantees)],
    needsRun: assumed !== formulas.true,
  };
  if (mode === "cooperative") return [together];

  const alone = processes.map((_, process): Condition => {
    const opened = processes.map(({ hasHoles }, other) => other !== process && hasHoles);
    const common = { kind: "alone", process, opened, needsRun: false } as const;
    if (mode === "competitive") {
      const own = guarantees.filter(({ owner }) => (owner ?? process) === process);
      return { ...common, premise: assumed, goals: [{ kind: "fault", process }, ...goalsOf(own)] };
    }
    const others = guarantees
      .filter(({ owner }) => owner !== process)
      .map(({ formula }) => formula);
    const own = guarantees.filter(
      ({ owner, formula }) => owner === process && !others.includes(formula),
    );
    return {
      ...common,
      premise: formulas.and([assumed, ...others]),
      goals: opened.includes(true) ? goalsOf(own) : [],
    };
  });
  return [together, ...alone];
}

/** Whether there is anything to check. */
export function isDemanding({ goals, needsRun }: Condition): boolean {
  return goals.length > 0 || needsRun;
}

export function goalName(goal: Goal): string {
  return goal.kind === "fault" ? "fault" : goal.property.name;
}
