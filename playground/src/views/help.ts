import { MODES } from "../../../src/report/options.ts";
import { openDialog } from "../widgets/dialog.ts";
import { type Child, code, h, prose } from "../widgets/dom.ts";
import { MODE_MEANINGS, MODE_NAMES } from "./modes.ts";

export const MODIFIER = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl";

const LANGUAGE = [
  [
    "process P[2] { }",
    "Processes run C, and take turns one statement at a time. `self` is the index.",
  ],
  ["?  ?(a, b)  ?name(a)", "A hole that may look at everything, or only at what is listed."],
  ["memory m;", "State for skc to invent, which holes may read."],
  ["atomic { }  atomic? { }", "One step; or steps that skc glues together where it has to."],
  ["await(e);  assert(e);", "Wait until `e` holds; fail if it does not."],
  ["extern bool busy();", "The environment, which may answer anything."],
  ["guarantee name: φ;", "What must hold: inside a process for that one, otherwise for all."],
  ["G p   F p   p U q", "Always `p`; eventually `p`; `p` until `q`."],
  ["P@label", "The next step of `P` is the statement with that label."],
];

const KEYS = [
  [`${MODIFIER}+Enter`, "Build"],
  [`${MODIFIER}+Shift+Enter`, "Check"],
  [`${MODIFIER}+Alt+Enter`, "Diff"],
  [`${MODIFIER}+.`, "Cancel"],
  [`${MODIFIER}+O`, "Open a sample or a sketch of yours"],
  ["Esc, then Tab", "Leave the editor"],
  ["F8", "Go to the next problem"],
  ["← → Home End", "Step through a run"],
];

export function openHelp(): void {
  openDialog(
    "Quick reference",
    glossary(
      "The language",
      LANGUAGE.map(([form, meaning]) => [code(form), meaning]),
    ),
    glossary(
      "Modes",
      MODES.map((mode) => [MODE_NAMES[mode], MODE_MEANINGS[mode]]),
    ),
    glossary(
      "Keys",
      KEYS.map(([keys, meaning]) => [h("kbd", {}, keys), meaning]),
    ),
    h("p", { class: "muted" }, "Everything runs in this browser. Your sketches are sent nowhere."),
  );
}

function glossary(title: string, entries: [term: Child, meaning: string][]): HTMLElement {
  const rows = entries.flatMap(([term, meaning]) => [
    h("dt", {}, term),
    h("dd", {}, ...prose(meaning)),
  ]);
  return h("section", {}, h("h3", {}, title), h("dl", { class: "glossary" }, ...rows));
}
