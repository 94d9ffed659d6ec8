// The engine behind `--engine bounded`. The solver gets the whole query at the start, so each of its
// proposals is a solution. Costs and shortening work as in the default engine, on literals that are
// tied to the functions; the judge only confirms a proposal and tells which rows its runs consult.
import type { Budget } from "../../explore/budget.ts";
import type { Machine, Table } from "../../lower/machine.ts";
import { type Literal, type Solver, TRUE } from "../../smt/solver.ts";
import type { Condition } from "../../verify/conditions.ts";
import type { Solution } from "../candidate.ts";
import { Search, type Steering } from "../search.ts";
import { type Functions, valuesOf } from "./functions.ts";
import { inputsSampled, Query, type Section } from "./query.ts";
import { assert } from "./smtlib.ts";

export class BoundedSearch extends Search {
  /** Assumed in every search for a solution: see `Proviso`. */
  private readonly proviso: Literal;
  /** Set if no completion has a run that satisfies the assumptions. */
  private readonly lacksRun: boolean;

  constructor(
    machine: Machine,
    conditions: Condition[],
    solver: Solver,
    budget: Budget,
    provisional: Table[] = [],
  ) {
    super(machine, conditions, solver, budget);
    this.proviso = provisional.length ? solver.fresh() : TRUE;
    const proviso = { tables: new Set(provisional), term: solver.text(this.proviso) };
    const query = new Query(machine, conditions, budget, provisional.length ? proviso : undefined);
    const { sections, functions } = query;
    // The run that satisfies the assumptions may be among those that were not tried.
    if (sections.some(({ condition, space }) => condition.needsRun && space.sampled))
      this.undecided = inputsSampled();
    this.lacksRun = sections.some(({ witness }) => !witness);
    // Without a run, what is left to find out is whether faults come first: `together` says.
    this.load(this.lacksRun ? sections.slice(0, 1) : sections, functions);
  }

  override solve(assumptions: Literal[], steering: Steering = {}): Solution | undefined {
    if (this.lacksRun) {
      this.sawVacuous ||= this.solver.check([this.proviso, ...assumptions]) === true;
      return undefined;
    }
    return super.solve([this.proviso, ...assumptions], steering);
  }

  override refutedWithoutProvisional(): boolean {
    return (this.lacksRun && this.proviso === TRUE) || super.refutedWithoutProvisional();
  }

  protected override afterRefutation(): void {
    throw new Error("the engines disagree: a model of the bounded-synthesis query has a bad run");
  }

  private load(sections: Section[], functions: Functions): void {
    const { tables } = this.machine;
    const commands = [
      ...tables.flatMap((table) => functions.declaration(table)),
      ...tables.flatMap((table) => this.ties(table, functions)),
      ...sections.flatMap(({ faults, guarantees, witness = [] }) =>
        [faults, guarantees, witness].flat(),
      ),
    ];
    this.solver.script(commands.join("\n"));
  }

  private ties(table: Table, functions: Functions): string[] {
    const { encoding, solver } = this;
    return functions.rowsOf(table).flatMap((args) =>
      valuesOf(table.type).map((value) => {
        const literal = encoding.literal(encoding.rows.row(table, args).is(value));
        return assert(`(= ${solver.text(literal)} ${functions.equals(table, args, value)})`);
      }),
    );
  }
}
