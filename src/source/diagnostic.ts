import type { LineIndex, Span } from "./span.ts";

export type Severity = "error" | "warning" | "note";

/** What a phase has to say about the source. `docs/diagnostics.md` lists the codes. */
export interface Problem {
  severity: Severity;
  code: string;
  /** What is wrong. */
  message: string;
  /** What to do about it. */
  help?: string;
  span?: Span;
}

/** A problem as users get it, with its span resolved to lines and columns. */
export interface Diagnostic {
  severity: Severity;
  code: string;
  message: string;
  help?: string;
  line?: number;
  column?: number;
  endLine?: number;
  endColumn?: number;
  /** The input that it is about, when that is not the command's only or first one. */
  input?: "sketch" | "second";
}

export function error(code: string, message: string, span?: Span, help?: string): Problem {
  return { severity: "error", code, message, help, span };
}

export function warning(code: string, message: string, span?: Span, help?: string): Problem {
  return { severity: "warning", code, message, help, span };
}

export function hasErrors(problems: readonly { severity: Severity }[]): boolean {
  return problems.some((problem) => problem.severity === "error");
}

export function locate(
  { severity, code, message, help, span }: Problem,
  lines: LineIndex,
): Diagnostic {
  const diagnostic: Diagnostic = {
    severity,
    code,
    message,
    ...(help === undefined ? {} : { help }),
  };
  if (!span) return diagnostic;
  const end = lines.position(span.end);
  return { ...diagnostic, ...lines.position(span.start), endLine: end.line, endColumn: end.column };
}
