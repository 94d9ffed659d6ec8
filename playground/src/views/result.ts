// The first tab: whatever a command answered.
import type { SolvedHole } from "../../../src/report/report.ts";
import { stem } from "../documents/samples.ts";
import { type Child, count, h } from "../widgets/dom.ts";
import { picker } from "../widgets/picker.ts";
import { diagnosticList } from "./diagnostics.ts";
import { diffView } from "./diff.ts";
import { explanationView } from "./explanation.ts";
import { holeList } from "./holes.ts";
import type { Outcome, Page } from "./page.ts";
import { counterexample } from "./run/witness.ts";
import { textPanel } from "./text-panel.ts";
import { verdictList } from "./verdicts.ts";

export function resultView(outcome: Outcome, page: Page, signal: AbortSignal): HTMLElement {
  const { diagnostics, properties } = outcome.report;
  const problems = diagnosticList(diagnostics, ({ input, line = 1, column }) =>
    (input === "second" ? page.secondEditor : page.editor).goTo(line, column),
  );
  return h(
    "div",
    { class: "column result" },
    verdictList(properties),
    problems,
    ...body(outcome, page, signal),
  );
}

function body(outcome: Outcome, page: Page, signal: AbortSignal): Child[] {
  const { sketch, report } = outcome;
  const { program, marks, holes = [], violations, explanation, diff } = report;
  if (diff) return [diffView(diff, outcome, page, signal)];
  if (explanation) return [explanationView(explanation, sketch.text, page, signal)];
  if (violations.length > 0) {
    const runs = violations.map((violation) => counterexample(violation, sketch.text, page));
    return [picker(runs, signal)];
  }
  if (program === undefined) return [];
  const fileName = `${stem(sketch.name)}-solved.sk`;
  return [
    textPanel({ label: "Completed program", fileName, text: program, marks, holes }, signal),
    holes.length > 0 && holeTables(holes),
  ];
}

function holeTables(holes: SolvedHole[]): HTMLElement {
  const summary = h("summary", {}, `Tables of ${count(holes.length, "hole")}`);
  return h("details", { class: "drawer" }, summary, holeList(holes));
}
