// Model checking of a program without open holes, in every condition of a mode.
import type { Budget } from "../explore/budget.ts";
import { StateGraph } from "../explore/graph.ts";
import { LocalSteps } from "../explore/local-steps.ts";
import type { Compiled } from "../lower/compile.ts";
import type { Mode } from "../report/options.ts";
import type { PropertyVerdict, Violation } from "../report/report.ts";
import { type Problem, warning } from "../source/diagnostic.ts";
import { LimitReached } from "../source/failure.ts";
import { type Condition, conditionsOf, type Goal, goalName, isDemanding } from "./conditions.ts";
import { coverageWarnings } from "./coverage.ts";
import { Judge } from "./judge.ts";
import { violationOf } from "./violation.ts";

export interface Verdict {
  result: "verified" | "violated" | "vacuous";
  violations: Violation[];
  properties: PropertyVerdict[];
  problems: Problem[];
}

type Source = Pick<Compiled, "machine" | "lines">;

/** A program that is already known to be wrong is not explored further than this, unless `maxStates` is given. */
const ENOUGH_STATES_WHEN_WRONG = 2_000_000;

/** Throws `LimitReached` if it cannot finish and has found nothing wrong. */
export function verify(source: Source, mode: Mode, budget: Budget): Verdict {
  const judge = new Judge(source.machine, budget);
  const localSteps = budget.uses("local-steps") ? LocalSteps.of(judge.stepper) : undefined;
  if (localSteps) {
    const reduced = new Verification(source, judge, localSteps).run(mode);
    // A shortest counterexample needs every interleaving, so only good news is taken from here.
    if (!reduced.foundEvidence) return reduced.verdict();
  }
  return new Verification(source, judge).run(mode).verdict();
}

/** Why a graph that was explored to its end still proves nothing. */
export function samplingLimit(graph: StateGraph): LimitReached | undefined {
  if (!graph.sampled) return undefined;
  return new LimitReached(
    "state-limit",
    "an extern function has too many possible results to try them all; the few that were tried break nothing",
    "give its result a range, as in `extern int<0..3> read();`",
  );
}

class Verification {
  foundEvidence = false;
  private limit?: LimitReached;
  private readonly budget: Budget;
  private readonly violations: Violation[] = [];
  private readonly problems: Problem[] = [];
  private vacuous = false;
  /** Conditions that open the same processes share their graph. */
  private graph?: StateGraph;

  /** With `localSteps` it stops at the first evidence, and makes no counterexample of it. */
  constructor(
    private readonly source: Source,
    private readonly judge: Judge,
    private readonly localSteps?: LocalSteps,
  ) {
    this.budget = judge.budget;
  }

  run(mode: Mode): this {
    try {
      for (const condition of conditionsOf(this.source.machine, mode))
        if (!this.gaveUp) this.check(condition);
    } catch (failure) {
      if (!(failure instanceof LimitReached)) throw failure;
      this.limit = failure;
    }
    this.graph = undefined;
    return this;
  }

  private get gaveUp(): boolean {
    return this.foundEvidence && this.localSteps !== undefined;
  }

  private check(condition: Condition): void {
    if (condition.kind === "alone" && !isDemanding(condition)) return;
    const graph = this.explored(condition);
    this.search(graph, condition, condition.goals);
    if (condition.kind === "alone" || !graph.complete || graph.sampled || this.gaveUp) return;
    this.vacuous = condition.needsRun && !this.judge.hasFairRun(graph, condition.premise);
    if (!this.vacuous) this.problems.push(...coverageWarnings(this.judge, graph, condition));
  }

  verdict(): Verdict {
    const { violations, problems, limit } = this;
    if (this.vacuous && !violations.some(({ property }) => property === "fault")) {
      return {
        result: "vacuous",
        violations: [],
        properties: [],
        problems: [vacuity(this.source)],
      };
    }
    if (limit && violations.length === 0) throw limit;
    if (limit)
      problems.push(
        warning(
          "search-incomplete",
          `more may be broken than is shown: ${limit.message}`,
          undefined,
          limit.help,
        ),
      );
    const properties = this.source.machine.guarantees.map(({ name }): PropertyVerdict => ({
      property: name,
      verdict: violations.some(({ property }) => property === name)
        ? "violated"
        : limit
          ? "unknown"
          : "holds",
    }));
    return {
      result: violations.length ? "violated" : "verified",
      violations,
      properties,
      problems,
    };
  }

  private explored(condition: Condition): StateGraph {
    if (this.graph?.opened.every((opened, i) => opened === condition.opened[i])) return this.graph;
    const graph = (this.graph = new StateGraph(this.judge.stepper, this.budget, {
      opened: condition.opened,
      localSteps: this.localSteps,
    }));
    this.enter("exploring");
    let limit = graph.explore(
      this.budget.options.maxStates === undefined ? ENOUGH_STATES_WHEN_WRONG : Infinity,
    );
    if (!limit && !graph.complete) {
      this.search(
        graph,
        condition,
        condition.goals.filter((goal) => this.judge.obviouslyMeets(graph, goal) === false),
      );
      this.enter("exploring");
      const message = `the search stopped after ${graph.expanded} states`;
      limit = this.foundEvidence
        ? new LimitReached("state-limit", message, "give --max-states to go further")
        : graph.explore();
    }
    this.limit ??= limit ?? samplingLimit(graph);
    return graph;
  }

  /** Keeps one violation per property and condition: the one with the shortest stem. */
  private search(graph: StateGraph, condition: Condition, goals: Goal[]): void {
    this.enter("searching");
    for (const goal of goals) {
      const evidence = this.gaveUp ? undefined : this.judge.search(graph, condition, goal);
      this.foundEvidence ||= evidence !== undefined;
      if (!evidence || this.gaveUp) continue;
      const found = violationOf(this.source, condition, goal, evidence);
      const known = this.violations.findIndex(
        ({ process, property }) => process === found.process && property === goalName(goal),
      );
      if (known < 0) this.violations.push(found);
      else if (found.trace.stem.length < this.violations[known].trace.stem.length)
        this.violations[known] = found;
    }
  }

  private enter(phase: "exploring" | "searching"): void {
    if (["parsing", "exploring", "searching"].includes(this.budget.phase))
      this.budget.phase = phase;
  }
}

export function vacuity({ machine }: Pick<Source, "machine">): Problem {
  return warning(
    "vacuous",
    "no fair run satisfies the assumptions, so the guarantees say nothing",
    machine.assumptions[0].declaration.node,
    "weaken an assumption, or check that the program can do what is assumed",
  );
}
