// The tabs that print a program in another form. Each is made when it is first opened.
import type { EmitKind } from "../../../src/report/options.ts";
import type { Output, SolvedHole } from "../../../src/report/report.ts";
import { stem } from "../documents/samples.ts";
import { h } from "../widgets/dom.ts";
import { diagnosticList } from "./diagnostics.ts";
import { textPanel } from "./text-panel.ts";

const FORMS = {
  listing: { label: "Listing", suffix: "-listing.txt", isListing: true },
  c: { label: "C11 with pthreads", suffix: ".c" },
  promela: { label: "Promela, for Spin", suffix: ".pml" },
  transitions: { label: "Transition functions", suffix: "-transitions.txt" },
} satisfies Partial<Record<EmitKind, { label: string; suffix: string; isListing?: boolean }>>;

export type TextKind = keyof typeof FORMS;

export function outputView(
  kind: TextKind,
  { text, marks, diagnostics }: Output,
  subject: { name: string; holes?: SolvedHole[] },
  signal: AbortSignal,
): HTMLElement {
  const { suffix, ...form } = FORMS[kind];
  const fileName = stem(subject.name) + suffix;
  return h(
    "div",
    { class: "column" },
    diagnosticList(diagnostics),
    text !== undefined &&
      textPanel({ ...form, fileName, text, marks, holes: subject.holes }, signal),
  );
}
