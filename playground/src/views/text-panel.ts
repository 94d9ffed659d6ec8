import type { Mark, SolvedHole } from "../../../src/report/report.ts";
import { codeView } from "../editor/code-view.ts";
import { button, h } from "../widgets/dom.ts";
import { copy, download } from "../widgets/export.ts";
import { icon } from "../widgets/icons.ts";
import { MARK_NAMES, solvedHighlights } from "./holes.ts";

export interface PrintedText {
  label: string;
  fileName: string;
  text: string;
  marks?: Mark[];
  holes?: SolvedHole[];
  /** A listing has columns, and numbers its own lines. */
  isListing?: boolean;
}

/** Something that skc printed, with its synthesised parts marked, to copy or download. */
export function textPanel(printed: PrintedText, signal: AbortSignal): HTMLElement {
  const { label, fileName, text, marks = [], holes, isListing } = printed;
  const legend = [...new Set(marks.map(({ kind }) => kind))].map((kind) =>
    h("span", { class: `mark mark-${kind}` }, MARK_NAMES[kind]),
  );
  const highlights = solvedHighlights(marks, holes);
  const bar = h(
    "div",
    { class: "bar" },
    h("h3", {}, label),
    h("span", { class: "legend" }, ...legend),
    ...exportButtons(fileName, text),
  );
  // With the bar below, a completed program's lines stand level with the sketch's.
  return h(
    "div",
    { class: "text-panel" },
    codeView(text, { label, highlights, isListing }, signal).element,
    bar,
  );
}

export function exportButtons(fileName: string, text: string): HTMLElement[] {
  return [
    button(
      { class: "quiet" },
      () => copy(text, "Copied."),
      icon("copy"),
      h("span", { class: "wide" }, "Copy"),
    ),
    button(
      { class: "quiet", title: fileName },
      () => download(fileName, text),
      icon("download"),
      h("span", { class: "wide" }, "Download"),
    ),
  ];
}
