// The loop at the heart of synthesis, for one width of memory: the solver proposes a candidate, the
// judge looks for bad runs in each condition, and the teacher turns those into clauses.
import type { Budget } from "../explore/budget.ts";
import type { StateGraph } from "../explore/graph.ts";
import type { Fact, Row } from "../explore/rows.ts";
import type { Machine, Table } from "../lower/machine.ts";
import { type Literal, type Solver, TRUE } from "../smt/solver.ts";
import { LimitReached } from "../source/failure.ts";
import { type Condition, isDemanding } from "../verify/conditions.ts";
import { coverageWarnings } from "../verify/coverage.ts";
import { Judge } from "../verify/judge.ts";
import { samplingLimit } from "../verify/verify.ts";
import { Candidate, type Solution } from "./candidate.ts";
import { Encoding } from "./encoding.ts";
import { pinnedRows } from "./objectives.ts";
import { Teacher } from "./teacher.ts";

/** Most candidates fail early, so a graph is searched at this size, and again each time that it has grown. */
const FIRST_LOOK = 2000;
const GROWTH_BETWEEN_LOOKS = 8;
/** The search gives up after this many candidates that could be neither refuted nor verified. */
const MOST_UNDECIDED = 3;

/** What a query adds to its assumptions. */
export interface Steering {
  /** Called on each candidate before it is judged. Returns false if it has added clauses that rule it out. */
  prepare?(candidate: Candidate): boolean;
  /** The query ends without a solution once this is true, or at a candidate with more than `mostStates`. */
  exhausted?(): boolean;
  mostStates?: number;
  /** It also ends when the solver has met this many conflicts in looking for one candidate. */
  mostConflicts?: number;
}

type Outcome = Pick<Solution, "consulted" | "states" | "warnings"> | "refuted" | LimitReached;

export class Search {
  readonly judge: Judge;
  readonly encoding: Encoding;
  /** Set once a candidate was set aside without a verdict: from then on, finding nothing proves nothing. */
  undecided?: LimitReached;
  /** Whether some candidate failed only because no run satisfied the assumptions. */
  sawVacuous = false;
  private undecidedCount = 0;
  private readonly teacher: Teacher;
  private readonly conditions: Condition[];
  private readonly pinned: Row[];
  private readonly provisional: Literal;
  private readonly verified: Exclude<Outcome, "refuted" | LimitReached>[] = [];

  /** See `refutedWithoutProvisional` for the `provisional` tables. */
  constructor(
    readonly machine: Machine,
    conditions: Condition[],
    readonly solver: Solver,
    readonly budget: Budget,
    provisional: Table[] = [],
  ) {
    this.judge = new Judge(machine, budget);
    const { rows } = this.judge.stepper;
    this.encoding = new Encoding(machine, rows, solver);
    this.provisional = provisional.length ? solver.fresh() : TRUE;
    this.teacher = new Teacher(this.encoding, this.judge, {
      tables: new Set(provisional),
      literal: this.provisional,
    });
    this.conditions = conditions.filter(
      (condition) => condition.kind === "together" || isDemanding(condition),
    );
    const glue = machine.tables
      .filter(({ kind }) => kind === "glue")
      .map((table) => ({ table, args: [] }));
    this.pinned = [...pinnedRows(machine), ...glue].map(({ table, args }) => rows.row(table, args));
  }

  /** A solution under `assumptions`, if there is one. */
  solve(assumptions: Literal[], steering: Steering = {}): Solution | undefined {
    const { budget, solver, encoding } = this;
    while (
      !steering.exhausted?.() &&
      solver.check([this.provisional, ...assumptions], steering.mostConflicts)
    ) {
      budget.tick();
      const updating = this.machine.tables.filter(
        (table) => table.kind === "update" && solver.holds(encoding.updates(table)),
      );
      const candidate = new Candidate(encoding.read(), new Set(updating));
      if (steering.prepare?.(candidate) === false) continue;
      const known = this.verified.find(({ consulted }) =>
        consulted.every(({ row, value }) => candidate.answer(row) === value),
      );
      const outcome = known ?? this.examine(candidate, steering.mostStates);
      if (outcome === "refuted") {
        this.afterRefutation();
        continue;
      }
      if (outcome instanceof LimitReached) {
        if (steering.mostStates !== undefined) return undefined;
        this.undecided = outcome;
        if (++this.undecidedCount === MOST_UNDECIDED) throw outcome;
        continue;
      }
      if (!known) this.verified.push(outcome);
      return this.solution(candidate, outcome);
    }
    return undefined;
  }

  /** Whether what has been learnt rules out every completion, whatever the provisional tables could see. */
  refutedWithoutProvisional(): boolean {
    return !this.solver.check([]);
  }

  /** Later solutions must differ from this one in a row that some run consults. */
  exclude({ consulted }: Solution): void {
    this.teacher.forbid(consulted);
  }

  protected afterRefutation(): void {}

  private solution(
    candidate: Candidate,
    outcome: Exclude<Outcome, "refuted" | LimitReached>,
  ): Solution {
    const facts = [
      ...new Set([
        ...outcome.consulted,
        ...this.pinned.map((row) => row.is(candidate.answer(row))),
      ]),
    ];
    for (const { row } of facts) this.encoding.digitsOf(row);
    const changing = facts.filter(
      ({ row, value }) => row.table.kind === "update" && value !== row.args[0],
    );
    // A `require` on `updates(m)` may ask for an update that changes nothing.
    const counted = this.machine.objectives.some(({ measures }) =>
      measures.some(({ kind }) => kind === "updates"),
    );
    const updating = counted ? candidate.updating : new Set(changing.map(({ row }) => row.table));
    return { machine: this.machine, ...outcome, facts, updating };
  }

  private examine(candidate: Candidate, mostStates = Infinity): Outcome {
    const { judge } = this;
    this.budget.rounds++;
    const graphs = new Map<string, StateGraph>();
    const consulted = (): Fact[] => [
      ...new Set([...graphs.values()].flatMap(({ facts }) => facts)),
    ];
    let limit: LimitReached | undefined;
    for (const condition of this.conditions) {
      const graph =
        graphs.get(condition.opened.join()) ??
        judge.graph(condition, (row) => candidate.answer(row));
      graphs.set(condition.opened.join(), graph);
      const outcome = this.examineIn(graph, condition, mostStates);
      if (outcome === "refuted") return outcome;
      limit ??= outcome;
    }
    if (limit) {
      if (mostStates === Infinity) this.teacher.forbid(consulted());
      return limit;
    }
    const [together] = graphs.values();
    const states = Math.max(...[...graphs.values()].map(({ expanded }) => expanded));
    const warnings = coverageWarnings(judge, together, this.conditions[0]);
    return { consulted: consulted(), states, warnings };
  }

  private examineIn(
    graph: StateGraph,
    condition: Condition,
    mostStates: number,
  ): "refuted" | LimitReached | undefined {
    const { judge, teacher } = this;
    for (let pause = FIRST_LOOK; ; pause *= GROWTH_BETWEEN_LOOKS) {
      const limit = graph.explore(Math.min(pause, mostStates));
      let refuted = false;
      for (const goal of condition.goals) {
        const evidence = judge.search(graph, condition, goal);
        if (evidence?.kind === "cycle")
          teacher.learn(judge.badPrefixes(evidence, condition) ?? evidence);
        else if (evidence) teacher.learn(evidence);
        refuted ||= evidence !== undefined;
        if (refuted && graph.expanded > FIRST_LOOK) break;
      }
      if (refuted) return "refuted";
      if (graph.complete) break;
      if (limit || pause >= mostStates)
        return limit ?? new LimitReached("state-limit", "the candidate has too many states");
    }
    if (graph.sampled || !condition.needsRun || judge.hasFairRun(graph, condition.premise))
      return samplingLimit(graph);
    this.sawVacuous = true;
    teacher.forbid(graph.facts);
    return "refuted";
  }
}
