// The first tab: whatever a command answered.
import type { Report } from "../../../src/report/report.ts";
import { count } from "../../../src/source/words.ts";
import { stem } from "../documents/samples.ts";
import { type Child, h } from "../widgets/dom.ts";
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
  const { sketch, report } = outcome;
  const { program, marks, holes, diagnostics, properties } = report;
  const problems = diagnosticList(diagnostics, ({ input, line = 1, column }) =>
    (input === "second" ? page.secondEditor : page.editor).goTo(line, column),
  );
  if (program === undefined) {
    return h(
      "div",
      { class: "column result" },
      verdictList(properties),
      problems,
      evidence(outcome, page, signal),
    );
  }
  const fileName = `${stem(sketch.name)}-solved.sk`;
  const text = textPanel(
    { label: "Completed program", fileName, text: program, marks, holes },
    signal,
  );
  return h(
    "div",
    { class: "column" },
    text,
    h("div", { class: "problems" }, problems),
    footer(report),
  );
}

function evidence(outcome: Outcome, page: Page, signal: AbortSignal): Child {
  const { text } = outcome.sketch;
  const { violations, explanation, diff } = outcome.report;
  if (diff) return diffView(diff, outcome, page, signal);
  if (explanation) return explanationView(explanation, text, page, signal);
  const runs = violations.map((violation) => counterexample(violation, text, page));
  return runs.length > 0 && picker(runs, signal);
}

function footer({ holes = [], properties }: Report): HTMLElement {
  const summary = h("summary", {}, `Tables of ${count(holes.length, "hole")}`);
  const tables = holes.length > 0 && h("details", {}, summary, holeList(holes));
  return h("div", { class: "footer" }, verdictList(properties), tables);
}
