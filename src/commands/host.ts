import type { Progress, Report } from "../report/report.ts";
import type { Z3Module } from "../smt/z3-module.ts";

/** What a command needs from the program that runs it: the command line, a worker or a test. */
export interface Host {
  /** Called only when there is something to solve. May be called more than once. */
  loadZ3(): Promise<Z3Module>;
  onProgress?(progress: Progress): void;
  /**
   * The answer to give if the command is stopped now: the best solution so far, or a verdict
   * whose explanation is still being looked for. Commands watch the clock themselves, but cannot
   * while Z3 is busy, so the host enforces `timeout` and `explainTimeout` by ending the worker.
   */
  onInterim?(report: Report): void;
}
