// Decides which parts of a report go to standard output and which to standard error.
import type { Report } from "../report/report.ts";
import { paragraphs } from "../report/text/blocks.ts";
import { type NamedSource, renderDiagnostic } from "../report/text/diagnostic.ts";
import { renderDiff } from "../report/text/diff.ts";
import {
  renderFindings,
  renderHeadline,
  renderPrograms,
  renderStats,
} from "../report/text/report.ts";
import { paint } from "../report/text/style.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import { Refusal } from "../source/failure.ts";
import { stderr, stdout, type Stream } from "./streams.ts";

/** The inputs, by the names that diagnostics have for them. */
export type Sources = Partial<Record<"first" | NonNullable<Diagnostic["input"]>, NamedSource>>;

export function presentJson(report: Report): void {
  stdout.write(`${JSON.stringify(report, undefined, 2)}\n`);
}

export function presentDiagnostics(diagnostics: Diagnostic[], sources: Sources = {}): void {
  const { look } = stderr;
  const render = (diagnostic: Diagnostic): string[] =>
    renderDiagnostic(diagnostic, sources[diagnostic.input ?? "first"], look);
  stderr.writeLines(paragraphs(...diagnostics.map(render)));
}

/** The last resort, so it does not throw when standard output is what failed. */
export function presentFailure(report: Report, json: boolean): void {
  try {
    if (json && stdout.isOpen) return presentJson(report);
  } catch (cause) {
    if (!(cause instanceof Refusal)) throw cause;
  }
  presentDiagnostics(report.diagnostics);
}

/** Shows a command's answer as text. An interim verdict is not repeated in the final one. */
export class Presenter {
  private readonly shown = new Set<string>();
  private hasVerdict = false;
  private shownFindings: string[] = [];
  /** The result of `build` is the program alone; that of `check` and `diff` is the verdict. */
  private readonly verdicts: Stream;

  constructor(
    private readonly command: "build" | "check" | "diff",
    private readonly sources: Sources,
  ) {
    this.verdicts = command === "build" ? stderr : stdout;
  }

  /** The verdict `unrealizable` is final, and is shown while its explanation is looked for. */
  interim(report: Report): void {
    if (this.command !== "build" || report.result !== "unrealizable") return;
    this.diagnostics(report);
    if (!this.hasVerdict) this.headline(report);
    // The last question, on memory, can take far longer than all the others.
    if (report.explanation?.conflict && report.explanation.needs) this.showFindings(report);
  }

  program(report: Report): void {
    stdout.write(renderPrograms(report, stdout.look));
  }

  final(report: Report): void {
    this.diagnostics(report);
    if (report.result === "error" || report.unchecked) return;
    if (!this.hasVerdict) this.headline(report);
    this.showFindings(report);
    if (this.shownFindings.length > 0) this.verdicts.writeLines([""]);
    stderr.writeLines([paint(renderStats(report.stats), "dim", stderr.look)]);
  }

  /** Goes on from those already shown, unless they have changed. */
  private showFindings(report: Report): void {
    const findings = this.findings(report);
    const lines = findings.length > 0 ? ["", ...findings] : [];
    const continues = this.shownFindings.every((line, i) => line === lines[i]);
    this.verdicts.writeLines(lines.slice(continues ? this.shownFindings.length : 0));
    this.shownFindings = lines;
  }

  private findings(report: Report): string[] {
    const { look } = this.verdicts;
    const { first, second } = this.sources;
    if (report.diff && first && second)
      return renderDiff(report, { first: first.name, second: second.name }, look);
    return report.result === "solved" ? [] : renderFindings(report, look);
  }

  private diagnostics({ diagnostics, result, unchecked }: Report): void {
    const fresh = diagnostics.filter((diagnostic) => !this.shown.has(JSON.stringify(diagnostic)));
    for (const diagnostic of fresh) this.shown.add(JSON.stringify(diagnostic));
    presentDiagnostics(fresh, this.sources);
    if (fresh.length > 0 && result !== "error" && !unchecked) stderr.write("\n");
  }

  private headline(report: Report): void {
    this.verdicts.writeLines([renderHeadline(report, this.verdicts.look)]);
    this.hasVerdict = true;
  }
}
