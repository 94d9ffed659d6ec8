// Why a sketch has no solution, and what would give it one.
import type { Explanation } from "../../../src/report/report.ts";
import { button, type Child, code, codeList, h, sentence } from "../widgets/dom.ts";
import { warn } from "../widgets/notice.ts";
import { type Choice, picker } from "../widgets/picker.ts";
import { holeName } from "./holes.ts";
import type { Page } from "./page.ts";
import { counterexample } from "./run/witness.ts";

export function explanationView(
  explanation: Explanation,
  text: string,
  page: Page,
  signal: AbortSignal,
): HTMLElement {
  const choices: Choice[] = [
    { title: "Explanation", view: () => findings(explanation, text, page) },
  ];
  const { violation, program = text } = explanation.weakerMode ?? {};
  if (violation) {
    choices.push({
      ...counterexample(violation, program, page),
      title: "How the cooperative solution breaks",
    });
  }
  return picker(choices, signal);
}

function findings(explanation: Explanation, text: string, page: Page): HTMLElement {
  const { conflict, needs, needsApplied, memoryHelps, memoryApplied, weakerMode, timedOut } =
    explanation;
  const apply = (applied: string): void => {
    // A suggestion is a whole text, which would undo whatever was typed since the build.
    if (page.editor.text === text) page.rebuild({ text: applied });
    else warn("The sketch has changed since this was suggested. Build it again first.");
  };
  const fix = (label: string, applied?: string): Child =>
    applied !== undefined && button({ class: "primary" }, () => apply(applied), label);
  const ruledOut = [
    needs?.length === 0 && "letting the holes see more variables",
    memoryHelps === false && "one bit of shared memory",
    weakerMode?.solvable === false && "the weaker cooperative mode",
  ].filter((remedy) => remedy !== false);
  return h(
    "div",
    {},
    conflict && finding("What conflicts", sentence(conflict.message)),
    needs &&
      needs.length > 0 &&
      finding("Let the holes see more", needsText(needs), fix("Apply and build", needsApplied)),
    memoryHelps &&
      finding(
        "Add memory",
        ["One bit of shared memory, seen by the holes, makes it solvable."],
        fix("Add it and build", memoryApplied),
      ),
    weakerMode?.solvable &&
      finding(
        "Trust the other processes",
        [
          "There is a solution if every process keeps exactly to its part, but another implementation of a partner can break it.",
        ],
        button({}, () => page.rebuild({ mode: "cooperative" }), "Build cooperatively"),
      ),
    ruledOut.length > 0 && finding("What does not help", sentence(ruledOut.join("; "))),
    timedOut &&
      finding("There may be more", ["The search for explanations was stopped before its end."]),
  );
}

function finding(title: string, text: Child[], action?: Child): HTMLElement {
  return h(
    "section",
    { class: "finding" },
    h("div", {}, h("h3", {}, title), h("p", {}, ...text)),
    action,
  );
}

function needsText(needs: NonNullable<Explanation["needs"]>): Child[] {
  const clauses = needs.flatMap(({ hole, variables }, index) => [
    index > 0 && " and ",
    code(holeName(hole)),
    " also sees ",
    ...codeList(variables),
  ]);
  return ["It is solvable if ", ...clauses, "."];
}
