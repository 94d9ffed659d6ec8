import { complete, type Finished, reprint } from "../complete/complete.ts";
import { explain } from "../explain/explain.ts";
import { Trials } from "../explain/trials.ts";
import { Budget } from "../explore/budget.ts";
import type { Compiled } from "../lower/compile.ts";
import { type BuildOptions, DEFAULT_EXPLAIN_TIMEOUT, type EmitKind } from "../report/options.ts";
import type { Output, Report, Solution } from "../report/report.ts";
import { firstOpenPart } from "../semantics/open-holes.ts";
import { error, type Problem, warning } from "../source/diagnostic.ts";
import { LimitReached, Refusal } from "../source/failure.ts";
import { type Completed, Synthesis } from "../synth/synthesise.ts";
import { vacuity } from "../verify/verify.ts";
import { judge } from "./check.ts";
import { emitProgram, emitSketch, showsSketch } from "./emit.ts";
import type { Host } from "./host.ts";
import { type Answer, Job, problemOf } from "./job.ts";

const NO_COST = { memoryBits: 0, updates: 0, glued: 0, optimal: true };

export function build(text: string, options: BuildOptions, host: Host): Promise<Report> {
  const job = new Job(text, options, host);
  return job.run(() => {
    const sketch = job.compile();
    return sketch ? new Build(sketch, options, job, host).answer() : { result: "error" };
  });
}

class Build {
  private readonly kind: EmitKind;

  constructor(
    private readonly sketch: Compiled,
    private readonly options: BuildOptions,
    private readonly job: Job,
    private readonly host: Host,
  ) {
    this.kind = options.emit ?? "sk";
  }

  async answer(): Promise<Answer> {
    const { sketch, options, job, kind } = this;
    if (showsSketch(kind)) {
      const { text, problems } = await emitSketch(kind, sketch, options, job);
      job.note(problems);
      return { result: "solved", program: text, unchecked: true };
    }
    const open = firstOpenPart(sketch.tree, sketch.program);
    if (open && options.unchecked) {
      throw new Refusal(
        error(
          "open-holes",
          "this is still open, and `--unchecked` prints only finished programs",
          open,
          "leave `--unchecked` out",
        ),
      );
    }
    if (!open && (options.unchecked || sketch.program.objectives.length === 0))
      return this.passOn();
    const synthesis = new Synthesis(
      sketch.program,
      { ...options, mode: job.mode },
      await this.host.loadZ3(),
      job.budget,
    );
    try {
      return await this.solve(synthesis);
    } finally {
      synthesis.dispose();
    }
  }

  /** A program without open holes is verified and printed. */
  private async passOn(): Promise<Answer> {
    const { sketch, options, job } = this;
    const verdict = options.unchecked ? undefined : judge(sketch, job);
    if (verdict && verdict.result !== "verified") return verdict;
    const manner = {
      mode: job.mode,
      keepHoles: options.keepHoles,
      verified: verdict !== undefined,
    };
    const finished = await reprint(sketch, manner, job.budget);
    const printed = await this.present(finished);
    return {
      ...verdict,
      result: "solved",
      ...printed,
      cost: NO_COST,
      ...(verdict ? {} : { unchecked: true }),
    };
  }

  private async solve(synthesis: Synthesis): Promise<Answer> {
    const { options, job, host } = this;
    const found: Answer[] = [];
    let interim: Answer | undefined;
    const offer = (answer: Answer): void => {
      interim = answer;
      const report = job.report(answer);
      host.onInterim?.({
        ...report,
        diagnostics: [...report.diagnostics, ...job.located([cutShort(answer)])],
      });
    };
    try {
      let solvable = false;
      for (const solution of synthesis.improvements()) {
        solvable = true;
        if (options.timeout !== undefined) offer(await this.solved(solution()));
      }
      if (!solvable) return await this.unsolvable(synthesis);
      for (const solution of synthesis.solutions()) {
        found.push(await this.solved(solution));
        if (found.length >= (options.solutions ?? 1)) break;
        if (options.timeout !== undefined) offer(this.gathered(found));
      }
    } catch (failure) {
      const best = found.length ? this.gathered(found) : interim;
      if (!(failure instanceof LimitReached) || !best) throw failure;
      job.note([cutShort(best, failure.message)]);
      return best;
    }
    return this.gathered(found);
  }

  private async unsolvable(synthesis: Synthesis): Promise<Answer> {
    const { sketch, options, job, host } = this;
    if (synthesis.vacuous) {
      job.note([vacuity(sketch)]);
      return { result: "vacuous" };
    }
    const result = "unrealizable";
    if (options.explain === false) return { result };
    host.onInterim?.(job.report({ result }));
    const seconds = Math.min(
      options.explainTimeout ?? DEFAULT_EXPLAIN_TIMEOUT,
      (options.timeout ?? Infinity) - job.budget.stats.seconds,
    );
    // With a budget of their own, the trials stay out of the verdict's states and rounds.
    const budget = new Budget(options, (progress) =>
      host.onProgress?.({ ...progress, phase: "explaining", best: undefined }),
    );
    const trials = new Trials(sketch, { ...options, mode: job.mode }, await host.loadZ3(), budget);
    const explanation = await explain(trials, seconds, (soFar) =>
      host.onInterim?.(job.report({ result, explanation: soFar })),
    );
    return { result, explanation };
  }

  private async solved(solution: Completed): Promise<Answer> {
    const { sketch, options, job } = this;
    const { budget } = job;
    const { phase } = budget;
    budget.phase = "verifying";
    const finished = await complete(
      sketch,
      solution,
      { mode: job.mode, keepHoles: options.keepHoles },
      budget,
    );
    const printed = await this.present(finished);
    budget.phase = phase;
    return {
      result: "solved",
      ...printed,
      cost: solution.cost,
      holes: finished.holes,
      properties: solution.machine.guarantees.map(({ name }) => ({
        property: name,
        verdict: "holds",
      })),
      diagnostics: [...job.located(solution.warnings), ...(printed.diagnostics ?? [])],
    };
  }

  private gathered(found: Answer[]): Answer {
    if (this.options.solutions === undefined) return found[0];
    const solutions = found.map(
      ({ program, cost, holes, marks = [] }) => ({ program, cost, holes, marks }) as Solution,
    );
    return { ...found[0], solutions };
  }

  private async present(finished: Finished): Promise<Partial<Report>> {
    const { text, marks, diagnostics } = await this.output(this.kind, finished);
    const outputs: Report["outputs"] = {};
    for (const kind of this.options.alsoEmit ?? []) {
      outputs[kind] = await this.output(kind, finished).catch((failure: unknown) => ({
        diagnostics: this.job.located([problemOf(failure)]),
      }));
    }
    return {
      program: text,
      ...(marks ? { marks } : {}),
      ...(this.options.alsoEmit ? { outputs } : {}),
      diagnostics,
    };
  }

  private async output(kind: EmitKind, finished: Finished): Promise<Output> {
    const { sketch, options, job } = this;
    if (showsSketch(kind)) {
      const { text, problems } = await emitSketch(kind, sketch, options, job);
      return { text, diagnostics: job.located(problems) };
    }
    const inSketch = (problem: Problem): Problem => ({
      ...problem,
      span: problem.span && finished.originOf(problem.span),
    });
    try {
      const { text, marks, problems } = await emitProgram(kind, finished, job);
      return { text, marks, diagnostics: job.located(problems.map(inSketch)) };
    } catch (failure) {
      throw failure instanceof Refusal ? new Refusal(inSketch(failure.problem)) : failure;
    }
  }
}

function cutShort({ cost }: Answer, reason = "the time ran out"): Problem {
  if (cost?.optimal)
    return warning(
      "fewer-solutions",
      `there may be more solutions: ${reason}`,
      undefined,
      "raise the limit to look further",
    );
  return warning(
    "not-proven-optimal",
    `this solution is verified, but a better one may exist: ${reason}`,
    undefined,
    "raise the limit to look further",
  );
}
