import type { Trace, Violation } from "../../../../src/report/report.ts";
import { type Child, h, sentence } from "../../widgets/dom.ts";
import type { Choice } from "../../widgets/picker.ts";
import type { View } from "../../widgets/view.ts";
import type { Page } from "../page.ts";
import { RunView } from "./run-view.ts";

/** A run of the program `text`, under the words for what it shows. */
export function witness(caption: Child[], trace: Trace, text: string, page: Page): View {
  return (signal) =>
    h(
      "div",
      { class: "column" },
      h("p", { class: "caption" }, ...caption),
      trace.processes.length > 0 && new RunView(trace, { text }, page, signal).element,
    );
}

export function counterexample(violation: Violation, text: string, page: Page): Choice {
  const { property, condition, process, message, trace } = violation;
  return {
    title: condition === "alone" ? `${property} (${process} alone)` : property,
    view: witness(sentence(message), trace, text, page),
  };
}
