// The compiler's problems as the protocol has them.
import { type Diagnostic, DiagnosticSeverity } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { compile } from "../lower/compile.ts";
import { NOWHERE } from "../source/span.ts";
import { rangeOf } from "./snapshot.ts";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
};

export function diagnose(document: TextDocument): Diagnostic[] {
  return compile(document.getText()).problems.map(({ severity, code, message, help, span }) => ({
    range: rangeOf(document, span ?? NOWHERE),
    severity: SEVERITIES[severity],
    source: "skc",
    code,
    message: help === undefined ? message : `${message}\n${help}`,
  }));
}
