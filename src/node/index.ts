// The library: what `import { build } from "skc"` gives.
import type * as flags from "../report/options.ts";
import type { Progress, Report } from "../report/report.ts";
import type { Problem } from "../source/diagnostic.ts";
import { errorReport } from "./answers.ts";
import type { CommandName, Job } from "./protocol.ts";
import { runJob } from "./run.ts";
import { badValue, isRecord, optionProblems } from "./validate.ts";

export type { EmitKind, Engine, Mode, Reduction } from "../report/options.ts";
export type * from "../report/report.ts";
export type { Diagnostic, Severity } from "../source/diagnostic.ts";
export type { UnknownReason } from "../source/failure.ts";

export interface Controls {
  /** Stops the work at once. The promise then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called when the work starts, and then up to ten times a second. */
  onProgress?: (progress: Progress) => void;
}

export type BuildOptions = flags.BuildOptions & Controls;
export type CheckOptions = flags.CheckOptions & Controls;
export type DiffOptions = flags.DiffOptions & Controls;

/** Fills the holes of a sketch. The completed program is the report's `program`. */
export function build(text: string, options: BuildOptions = {}): Promise<Report> {
  return call("build", [text], options);
}

/** Verifies a program that has no open holes. */
export function check(text: string, options: CheckOptions = {}): Promise<Report> {
  return call("check", [text], options);
}

/** Compares two programs by what they do. A sketch is built first. */
export function diff(first: string, second: string, options: DiffOptions = {}): Promise<Report> {
  return call("diff", [first, second], options);
}

/** Lays a program out. The new text is the report's `program`. */
export function format(text: string, options: Controls = {}): Promise<Report> {
  return call("format", [text], options);
}

async function call(command: CommandName, texts: string[], given: Controls): Promise<Report> {
  if (!isRecord(given)) return errorReport([badValue("options", "an object", given)]);
  const { signal, onProgress, ...options }: Controls = given;
  const problems = [
    ...texts.flatMap(textProblems),
    ...controlProblems({ signal, onProgress }),
    ...optionProblems(command, options),
  ];
  if (problems.length > 0) return errorReport(problems);
  // The job may have to wait for a worker, and the caller may change its options meanwhile.
  const job = { command, texts, options: structuredClone(options) } as Job;
  return runJob(job, { signal, onProgress });
}

function textProblems(text: unknown): Problem[] {
  const expected = 'the source as a string, such as readFileSync(path, "utf8")';
  return typeof text === "string" ? [] : [badValue("text", expected, text)];
}

function controlProblems({ signal, onProgress }: Controls): Problem[] {
  const problems = [];
  if (signal !== undefined && typeof signal?.throwIfAborted !== "function") {
    problems.push(badValue("signal", "an AbortSignal", signal));
  }
  if (onProgress !== undefined && typeof onProgress !== "function") {
    problems.push(badValue("onProgress", "a function", onProgress));
  }
  return problems;
}
