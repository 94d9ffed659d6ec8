// What all commands share: a budget, the diagnostics so far, and the way from a failure to a report.
import { Budget } from "../explore/budget.ts";
import { compile, type Compiled } from "../lower/compile.ts";
import type { CommonOptions, Mode } from "../report/options.ts";
import type { Report } from "../report/report.ts";
import { type Diagnostic, locate, type Problem } from "../source/diagnostic.ts";
import { LimitReached, Refusal } from "../source/failure.ts";
import { LineIndex } from "../source/span.ts";
import type { Host } from "./host.ts";

export type Answer = Pick<Report, "result"> & Partial<Report>;

export class Job {
  readonly budget: Budget;
  readonly mode: Mode;
  readonly diagnostics: Diagnostic[] = [];
  private readonly lines: LineIndex;

  /** Spans refer to `text`. */
  constructor(
    text: string,
    private readonly options: CommonOptions,
    host: Host,
  ) {
    this.lines = new LineIndex(text);
    this.mode = options.mode ?? "ags";
    this.budget = new Budget(options, host.onProgress?.bind(host));
  }

  /** Absent if the text has errors. */
  compile(): Compiled | undefined {
    const { compiled, problems } = compile(this.lines.text, this.options);
    this.note(problems);
    return compiled;
  }

  note(problems: Problem[]): void {
    for (const problem of problems) this.diagnostics.push(locate(problem, this.lines));
  }

  report({ result, ...rest }: Answer): Report {
    const mode = result === "error" ? {} : { mode: this.mode };
    return {
      result,
      ...mode,
      violations: [],
      ...rest,
      diagnostics: [...this.diagnostics],
      stats: this.budget.stats,
    };
  }

  /** Anything else that `work` throws is a bug in skc. */
  async run(work: () => Answer | Promise<Answer>): Promise<Report> {
    try {
      return this.report(await work());
    } catch (failure) {
      if (failure instanceof Refusal) {
        this.note([failure.problem]);
        return this.report({ result: "error" });
      }
      if (!(failure instanceof LimitReached)) throw failure;
      const { reason, message, help } = failure;
      this.note([{ severity: "note", code: reason, message, help }]);
      return this.report({ result: "unknown", reason });
    }
  }
}
