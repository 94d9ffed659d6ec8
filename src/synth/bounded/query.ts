// The bounded-synthesis query for one width of memory: for each condition, constraints on the shared
// functions that say that no run breaks it.
import type { Budget } from "../../explore/budget.ts";
import { isSatisfiable } from "../../explore/satisfiable.ts";
import type { Machine, Table } from "../../lower/machine.ts";
import { type Formula, underAlways } from "../../ltl/formula.ts";
import { LimitReached } from "../../source/failure.ts";
import { type Condition, isDemanding } from "../../verify/conditions.ts";
import { allRunsAvoid, type Notation, someRunRecurs } from "./annotation.ts";
import { Functions } from "./functions.ts";
import { Meter } from "./graph.ts";
import { Observer, type Pair } from "./runs.ts";
import { type Guard, type StateSpace, stateSpace } from "./states.ts";

/** While `term` is false, the query asks only what it would ask whatever these tables could see. */
export interface Proviso {
  tables: Set<Table>;
  term: string;
}

/** The commands of each part of a condition; empty where every completion meets it. */
export interface Section {
  condition: Condition;
  space: StateSpace;
  faults: string[];
  guarantees: string[];
  /** Absent if no completion has a fair run that satisfies the assumptions. */
  witness?: string[];
}

export class Query {
  readonly functions: Functions;
  readonly sections: Section[];
  private readonly meter: Meter;
  private readonly spaces = new Map<string, StateSpace>();
  private readonly guardTerms = new Map<Guard, string[]>();

  constructor(
    private readonly machine: Machine,
    conditions: Condition[],
    budget: Budget,
    private readonly proviso?: Proviso,
  ) {
    this.functions = new Functions(machine);
    this.meter = new Meter(budget);
    this.sections = conditions.filter(isDemanding).map((condition) => {
      const space = this.spaceOf(condition);
      return {
        condition,
        space,
        faults: this.faults(condition, space),
        guarantees: this.guarantees(condition, space),
        witness: condition.needsRun ? this.witness(condition, space) : [],
      };
    });
  }

  private spaceOf({ opened }: Condition): StateSpace {
    const space = this.spaces.get(opened.join()) ?? stateSpace(this.machine, opened, this.meter);
    this.spaces.set(opened.join(), space);
    return space;
  }

  /** A fault counts unless no way of going on could have satisfied the assumptions. */
  private faults(condition: Condition, space: StateSpace): string[] {
    const goal = condition.goals.find((goal) => goal.kind === "fault");
    if (!goal || !hasFaults(space)) return [];
    const observer = new Observer(this.machine, space, condition.premise, this.meter);
    const satisfiable: boolean[] = [];
    const canGoOn = (phase: number): boolean =>
      (satisfiable[phase] ??= isSatisfiable(
        this.machine.formulas,
        observer.remainder(phase),
        this.meter.budget,
      ));
    const forbidden = (pair: Pair): Guard[] =>
      space.faults[pair.state]
        .filter(({ process }) => process === (goal.process ?? process))
        .filter(({ process }) =>
          observer.moves(pair, process).some(({ target }) => canGoOn(target)),
        )
        .map(({ guard }) => guard);
    return allRunsAvoid(observer.product(), forbidden, this.notation(condition, "fault"));
  }

  private guarantees(condition: Condition, space: StateSpace): string[] {
    const { machine } = this;
    const { formulas } = machine;
    const { goals, premise } = condition;
    const wanted = goals.flatMap((goal) => (goal.kind === "guarantee" ? goal.formula : []));
    if (wanted.length === 0) return [];
    const broken = formulas.and([premise, formulas.not(this.conjunction(wanted))]);
    const observer = new Observer(machine, space, broken, this.meter);
    // Once nothing is left to show, any fair way on is a violation, and that needs no ranks.
    // There is one unless a fault that does not count can end the run first, as it might
    // with more memory.
    const runsGoOn =
      goals.some((goal) => goal.kind === "fault" && goal.process === undefined) ||
      !(hasFaults(space) || this.proviso);
    const isLost = ({ phase }: Pair): boolean =>
      runsGoOn && observer.remainder(phase) === formulas.true;
    const forbidden = (pair: Pair): Guard[] => (isLost(pair) ? [[]] : []);
    return allRunsAvoid(observer.runGraph(isLost), forbidden, this.notation(condition, "spec"));
  }

  private witness(condition: Condition, space: StateSpace): string[] | undefined {
    const { proviso } = this;
    const observer = new Observer(this.machine, space, condition.premise, this.meter);
    const isProvisional = space.edges.some((out) =>
      out.some(({ label }) => this.isProvisional(label.guard)),
    );
    const when = proviso && isProvisional ? proviso.term : "true";
    return someRunRecurs(observer.runGraph(), when, this.notation(condition, "witness"));
  }

  /** With `G a && G b` as `G (a && b)`, the automaton waits for either to fail in one state, not two. */
  private conjunction(parts: Formula[]): Formula {
    const { formulas } = this.machine;
    const bodies = parts.flatMap((part) => underAlways(part) ?? []);
    const others = parts.filter((part) => !underAlways(part));
    return formulas.and([formulas.always(formulas.and(bodies)), ...others]);
  }

  private notation(condition: Condition, part: string): Notation {
    return { prefix: `${labelOf(condition)}.${part}`, terms: (guard) => this.termsOf(guard) };
  }

  private termsOf(guard: Guard): string[] {
    let terms = this.guardTerms.get(guard);
    if (!terms) {
      terms = guard.map(({ table, args, value }) => this.functions.equals(table, args, value));
      if (this.proviso && this.isProvisional(guard)) terms.push(this.proviso.term);
      this.guardTerms.set(guard, terms);
    }
    return terms;
  }

  private isProvisional(guard: Guard): boolean {
    return guard.some(({ table }) => this.proviso?.tables.has(table));
  }
}

/** What the names of a condition's variables start with. */
export function labelOf({ kind, process }: Condition): string {
  return `${kind}${process ?? ""}`;
}

export function inputsSampled(): LimitReached {
  return new LimitReached(
    "state-limit",
    "an extern function has too many possible results for the bounded-synthesis query to list them all",
    "give its result a range, as in `extern int<0..3> read();`",
  );
}

function hasFaults({ faults }: StateSpace): boolean {
  return faults.some((steps) => steps.length > 0);
}
