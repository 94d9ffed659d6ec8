// What is sent to a worker, and what it sends back.
import type { BuildOptions, CheckOptions, DiffOptions } from "../report/options.ts";
import type { Progress, Report } from "../report/report.ts";

export type Job =
  | { command: "build"; texts: [string]; options: BuildOptions }
  | { command: "check"; texts: [string]; options: CheckOptions }
  | { command: "diff"; texts: [string, string]; options: DiffOptions }
  | { command: "format"; texts: [string]; options: Record<string, never> };

export type CommandName = Job["command"];

export type WorkerMessage =
  /** The command's code is loaded, and its clock starts. */
  | { kind: "started" }
  | { kind: "progress"; progress: Progress }
  | { kind: "interim"; report: Report }
  | { kind: "done"; report: Report }
  | { kind: "failed"; error: unknown };
