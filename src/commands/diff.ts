// `skc diff`: builds the sides that are sketches, marks the holes of both, judges each and compares.
import { Mismatch } from "../diff/align/mismatch.ts";
import { propertiesOnlyIn } from "../diff/align/specification.ts";
import { compare, type Contender } from "../diff/compare.ts";
import {
  asCompletion,
  type Completion,
  completionOrErrors,
  type CompletionRequest,
  judgeCompletion,
  standingAlone,
  undecided,
} from "../diff/completion.ts";
import { both, type Both, otherSide } from "../diff/conditions.ts";
import { Input } from "../diff/input.ts";
import type { Compiled } from "../lower/compile.ts";
import type { DiffOptions } from "../report/options.ts";
import { type Cost, type Report, type Side, SIDES, type Violation } from "../report/report.ts";
import { firstOpenPart } from "../semantics/open-holes.ts";
import { warning } from "../source/diagnostic.ts";
import { LimitReached } from "../source/failure.ts";
import { build } from "./build.ts";
import type { Host } from "./host.ts";
import { type Answer, Job } from "./job.ts";

export function diff(
  first: string,
  second: string,
  options: DiffOptions,
  host: Host,
): Promise<Report> {
  const job = new Job(first, options, host);
  return job.run(() => new DiffCommand({ first, second }, options, host, job).answer());
}

/** A side with its holes marked. `built` is what a sketch was completed to. */
interface Prepared {
  completion: Completion;
  built?: { program: string; cost?: Cost };
}

class DiffCommand {
  private readonly inputs: Both<Input>;
  private readonly sketch?: Input;
  private readonly violations: Violation[] = [];
  private readonly loadZ3 = (): ReturnType<Host["loadZ3"]> => this.host.loadZ3();

  constructor(
    texts: Both<string>,
    private readonly options: DiffOptions,
    private readonly host: Host,
    private readonly job: Job,
  ) {
    const { diagnostics } = job;
    this.inputs = both(
      (side) => new Input(texts[side], side === "first" ? undefined : side, diagnostics),
    );
    if (options.sketch !== undefined)
      this.sketch = new Input(options.sketch, "sketch", diagnostics);
  }

  async answer(): Promise<Answer> {
    const { inputs, options, job } = this;
    const others = [inputs.second, ...(this.sketch ? [this.sketch] : [])];
    const first = inputs.first.compile(inputs.first.pick(options.defines, others), "warnings");
    const second = inputs.second.compile(inputs.second.pick(options.defines), "warnings");
    if (!first || !second) return { result: "error" };

    const prepared: Prepared[] = [];
    for (const side of SIDES) {
      const next = await this.prepare(side, { first, second });
      if ("result" in next) return next;
      prepared.push(next);
    }
    const contenders = both((side) => this.judged(side, prepared[SIDES.indexOf(side)]));
    this.warnOfOtherSpecification(prepared);
    const { diff, result } = await compare(contenders, job.mode, job.budget, this.loadZ3);
    const { violations } = this;
    if (!(result instanceof LimitReached)) return { result, diff, violations };
    const { reason, message, help } = result;
    job.note([{ severity: "note", code: reason, message, help }]);
    return { result: "unknown", reason, diff, violations };
  }

  private async prepare(side: Side, programs: Both<Compiled>): Promise<Prepared | Answer> {
    const [input, other] = [this.inputs[side], this.inputs[otherSide(side)]];
    const [program, otherProgram] = [programs[side], programs[otherSide(side)]];
    if (isSketch(program)) return this.built(input);
    const request = {
      input,
      program,
      sketchInput: this.sketch ?? other,
      defines: this.options.defines,
    };
    let completion: Completion | undefined = standingAlone(input, program);
    if (this.sketch) completion = await completionOrErrors(request, this.loadZ3);
    else if (isSketch(otherProgram) || (hasMarks(otherProgram) && !hasMarks(program))) {
      completion = (await this.markedByOtherSide(request)) ?? completion;
    }
    return completion ? { completion } : { result: "error" };
  }

  private async built(sketchInput: Input): Promise<Prepared | Answer> {
    const { options, host, job } = this;
    const defines = sketchInput.pick(options.defines);
    const timeout = options.timeout && Math.max(0, options.timeout - job.budget.stats.seconds);
    // An interim solution would pass for the answer of `diff`.
    const quiet: Host = { loadZ3: this.loadZ3, onProgress: host.onProgress?.bind(host) };
    const report = await build(
      sketchInput.text,
      { ...options, defines, timeout, explain: false },
      quiet,
    );
    job.budget.states += report.stats.states;
    job.budget.rounds += report.stats.rounds;
    const { result, reason, program: text, cost } = report;
    if (result !== "solved" || text === undefined) {
      sketchInput.pass(report.diagnostics);
      const which = sketchInput.role ? "second" : "first";
      const message = `the ${which} input is a sketch that was not solved, so there is nothing to compare`;
      const help = "`skc build` says why; another --mode may have a solution";
      sketchInput.note([{ severity: "note", code: "unsolved-side", message, help }]);
      return { result, reason };
    }
    // What there is to say about the printed text has been said about the sketch.
    const [input, silent] = [text, sketchInput.text].map((each) => new Input(each, undefined, []));
    const program = input.compile({}) as Compiled;
    const completion = await asCompletion(
      { input, program, sketchInput: silent, defines },
      this.loadZ3,
    ).catch((failure: unknown) => {
      throw failure instanceof Mismatch
        ? new Error(`a built program is unfit: ${failure.message}`)
        : failure;
    });
    return { completion: completion as Completion, built: { program: text, cost } };
  }

  /** The two need not be related, so a mismatch is no error. */
  private async markedByOtherSide(request: CompletionRequest): Promise<Completion | undefined> {
    try {
      return await asCompletion({ ...request, lenient: true }, this.loadZ3);
    } catch (failure) {
      if (!(failure instanceof Mismatch)) throw failure;
      const help = "so its holes are not marked, and it is judged as it stands";
      request.input.note([{ ...failure.problem, severity: "note", code: "unmarked-side", help }]);
      return undefined;
    }
  }

  private judged(side: Side, { completion, built }: Prepared): Contender {
    const { compiled } = completion;
    const common = { compiled, text: built?.program ?? this.inputs[side].text };
    const known = { program: built?.program, cost: built?.cost ?? completion.cost };
    try {
      const { violations, ...verdict } = judgeCompletion(
        completion,
        this.job.mode,
        this.job.budget,
      );
      this.violations.push(...violations.map((violation) => ({ ...violation, side })));
      return { ...common, side: { ...verdict, ...known } };
    } catch (limit) {
      if (!(limit instanceof LimitReached) || limit.reason === "timeout") throw limit;
      return {
        ...common,
        side: { result: "unknown", properties: undecided(compiled), ...known },
        limit,
      };
    }
  }

  private warnOfOtherSpecification(prepared: Prepared[]): void {
    const [first, second] = prepared.map(({ completion }) => completion.compiled.program);
    if (propertiesOnlyIn(first, second).length + propertiesOnlyIn(second, first).length === 0)
      return;
    const message = "the two programs do not state the same guarantees and assumptions";
    const help = "each is judged by its own; the comparison is of their code";
    this.job.note([warning("other-specification", message, undefined, help)]);
  }
}

function isSketch({ tree, program }: Compiled): boolean {
  return firstOpenPart(tree, program) !== undefined;
}

function hasMarks({ machine }: Compiled): boolean {
  return machine.processes.some(({ hasHoles }) => hasHoles);
}
