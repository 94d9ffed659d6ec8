import type { Mark, SolvedHole } from "../../../src/report/report.ts";
import { count } from "../../../src/source/words.ts";
import type { Highlight } from "../editor/highlights.ts";
import { type Child, code, codeList, h } from "../widgets/dom.ts";
import type { OpenHole } from "../worker/analyse.ts";

const ROWS_IN_TOOLTIP = 12;
const ROWS_IN_LIST = 256;

export const MARK_NAMES: Record<Mark["kind"], string> = {
  hole: "filled hole",
  memory: "invented memory",
  update: "memory update",
  atomic: "atomic block",
};

/** The synthesised parts of a printed program. */
export function solvedHighlights(marks: Mark[] = [], holes: SolvedHole[] = []): Highlight[] {
  return marks.map((mark) => {
    const uses = holes.filter(({ name }) => name === mark.hole);
    // The places of one hole are marked in the order in which they are listed.
    const hole = uses[marks.filter((other) => other.hole === mark.hole).indexOf(mark)] ?? uses[0];
    return { ...mark, details: hole && (() => solvedTooltip(hole)) };
  });
}

/** The holes of the sketch. `solved` is asked each time, since a build may have ended since. */
export function openHighlights(holes: OpenHole[], solved: () => SolvedHole[]): Highlight[] {
  return holes.map((hole) => ({
    ...hole,
    kind: "hole",
    details() {
      const uses = solved().filter(({ name }) => name === hole.name);
      const answer = uses.find(({ line }) => line === hole.line) ?? uses[0];
      return answer ? solvedTooltip(answer) : openTooltip(hole);
    },
  }));
}

/** Every table again, for the keyboard and for touch. */
export function holeList(holes: SolvedHole[]): HTMLElement {
  const cards = holes.map((hole) =>
    h("div", { class: "hole-card" }, heading(hole), ...table(hole, ROWS_IN_LIST)),
  );
  return h("div", { class: "hole-list" }, ...cards);
}

function openTooltip({ name, sees }: OpenHole): HTMLElement {
  const view =
    sees.length > 0
      ? ["It may look at ", ...codeList(sees), "."]
      : ["It sees nothing, so it is a constant."];
  return h(
    "div",
    { class: "hole-card" },
    h("p", {}, h("strong", {}, holeName(name)), " is a hole, for Build to fill."),
    h("p", { class: "muted" }, ...view),
  );
}

function solvedTooltip(hole: SolvedHole): HTMLElement {
  return h("div", { class: "hole-card" }, heading(hole), ...table(hole, ROWS_IN_TOOLTIP));
}

function heading({ name, expression }: SolvedHole): HTMLElement {
  return h("p", {}, h("strong", {}, holeName(name)), " is ", code(expression));
}

/** A nameless hole is known by its position: `?13:12`. */
export function holeName(name: string): string {
  return name.replace(/^\?(\d+):\d+$/, "? in line $1");
}

function table({ parameters, rows }: SolvedHole, most: number): Child[] {
  if (rows.length === 0) return [h("p", { class: "muted" }, "No run consults it.")];
  if (parameters.length === 0)
    return [h("p", { class: "muted" }, "It sees nothing, so it is a constant.")];
  const head = [...parameters, "answer"].map((name) => h("th", { scope: "col" }, name));
  const body = rows
    .slice(0, most)
    .map(({ args, value }) =>
      h("tr", {}, ...[...args, value].map((cell) => h("td", {}, String(cell)))),
    );
  const note =
    rows.length > most
      ? `And ${count(rows.length - most, "more row")}.`
      : "These are the rows that some run consults.";
  return [
    h(
      "table",
      { class: "hole-table" },
      h("thead", {}, h("tr", {}, ...head)),
      h("tbody", {}, ...body),
    ),
    h("p", { class: "muted small" }, note),
  ];
}
