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

  located(problems: Problem[]): Diagnostic[] {
    return problems.map((problem) => locate(problem, this.lines));
  }

  note(problems: Problem[]): void {
    for (const diagnostic of this.located(problems)) this.diagnostics.push(diagnostic);
  }

  report({ result, diagnostics = [], ...rest }: Answer): Report {
    const mode = result === "error" ? {} : { mode: this.mode };
    return {
      result,
      ...mode,
      violations: [],
      ...rest,
      diagnostics: [...this.diagnostics, ...diagnostics],
      stats: this.budget.stats,
    };
  }

  async run(work: () => Answer | Promise<Answer>): Promise<Report> {
    try {
      return this.report(await work());
    } catch (failure) {
      this.note([problemOf(failure)]);
      return this.report(
        failure instanceof LimitReached
          ? { result: "unknown", reason: failure.reason }
          : { result: "error" },
      );
    }
  }
}

/** Anything but a refusal or a limit is a bug in skc, and is thrown on. */
export function problemOf(failure: unknown): Problem {
  if (failure instanceof Refusal) return failure.problem;
  if (!(failure instanceof LimitReached)) throw failure;
  return { severity: "note", code: failure.reason, message: failure.message, help: failure.help };
}
