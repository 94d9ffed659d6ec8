// The reports that are made outside a command: it never started, or it was stopped.
import type { Report, Stats } from "../report/report.ts";
import { type Diagnostic, error } from "../source/diagnostic.ts";
import { count } from "../source/words.ts";

export function errorReport(diagnostics: Diagnostic[]): Report {
  const stats = { states: 0, rounds: 0, seconds: 0 };
  return { result: "error", violations: [], diagnostics, stats };
}

/** How far a command had got when it was stopped. */
export interface Stop {
  reason: "timeout" | "out-of-memory";
  phase: string;
  stats: Stats;
  interim?: Report;
}

const SHORTAGES = {
  timeout: { what: "the time", help: "raise --timeout, or shrink the constants with -D" },
  "out-of-memory": {
    what: "memory",
    help: "shrink the constants with -D, or narrow the variables' ranges",
  },
};

export function stoppedReport({ reason, phase, stats, interim }: Stop): Report {
  if (interim?.result === "unrealizable" && reason === "timeout") {
    return { ...interim, explanation: { ...interim.explanation, timedOut: true }, stats };
  }
  const when = `while ${phase}, after ${count(stats.states, "state")} and ${count(stats.rounds, "round")}`;
  const { what, help } = SHORTAGES[reason];
  const problem: Diagnostic = {
    severity: "note",
    code: reason,
    message: `${what} ran out ${when}`,
    help,
  };
  if (!interim) return { result: "unknown", reason, violations: [], diagnostics: [problem], stats };
  return { ...interim, diagnostics: [...interim.diagnostics, problem], stats };
}

export function bugReport(cause: unknown): Report {
  const details = (cause instanceof Error && cause.stack) || String(cause);
  return errorReport([
    error(
      "internal-error",
      "this is a bug in skc, not a mistake in your input",
      undefined,
      `please report it, with the input, the command and these details:\n${details}`,
    ),
  ]);
}
