// A run as a table: a row per step, a column per process, and the values that each step changes.
import { listOf } from "../../source/words.ts";
import type { Trace, Value, Violation } from "../report.ts";
import { indent, paragraphs } from "./blocks.ts";
import { printable, widest, wrapList } from "./columns.ts";
import { foldSteps, type StepGroup } from "./fold.ts";
import { type Layout, laneLayouts, NO_LANES } from "./lanes.ts";
import { type Look, paint } from "./style.ts";
import { type Row, RULE_WIDTH, Table } from "./table.ts";

interface Grid {
  heading: Row;
  rows: Row[];
  widths: number[];
  fits: boolean;
  isClipped: boolean;
}

const ROOM_FOR_CHANGES = 22;
const MOST_VALUES_LISTED = 16;

/** What went wrong, for the violations that are not about a guarantee. */
export const OTHER_VIOLATIONS = new Map([
  ["fault", "a step can fault"],
  ["visibility", "the code reads more than the sketch allows"],
  ["require", "a `require` of the sketch is not met"],
]);

/** A paragraph per violation. Of a guarantee that a family breaks, one member's run is shown. */
export function renderViolations(violations: Violation[], look: Look): string[][] {
  const groups = new Map<string | Violation, Violation[]>();
  for (const violation of violations) {
    const { property, condition, line } = violation;
    const inFamily = property.replace(/^([^[.]+)\[\d+\]\./, "$1[].");
    const key = inFamily === property ? violation : `${inFamily} ${condition} ${line}`;
    groups.set(key, [...(groups.get(key) ?? []), violation]);
  }
  return [...groups.values()].map(([first, ...others]) => {
    const names = others.map(({ property }) => property);
    const subject = names.length > 3 ? `${names[0]} and ${names.length - 1} more` : listOf(names);
    const likewise = `${subject} ${names.length === 1 ? "is" : "are"} broken likewise`;
    return paragraphs(
      renderViolation(first, look),
      names.length ? [paint(likewise, "red", look)] : [],
    );
  });
}

export function renderViolation(violation: Violation, look: Look): string[] {
  const { property, condition, process, line, message, trace } = violation;
  const title = paint(OTHER_VIOLATIONS.get(property) ?? `${property} is broken`, "red", look);
  const table = renderTrace(trace, { ...look, width: look.width - 2 });
  const who = condition === "alone" ? `${process} alone` : "all processes together";
  const where = [...(line ? [`line ${line}`] : []), ...(table.length > 0 ? [who] : [])].join(", ");
  return [
    where ? `${title} (${where})` : title,
    ...indent(paragraphs([printable(message)], table)),
  ];
}

export function renderTrace(trace: Trace, look: Look): string[] {
  const start = renderStart(trace, look);
  const stem = foldSteps(trace.stem, 1);
  const loop = foldSteps(trace.loop, trace.stem.length + 1);
  const groups = [...stem, ...loop];
  if (groups.length === 0) return start;

  const { heading, rows, widths } = layOut(trace, groups, look);
  const table = new Table(widths, [heading, ...rows], look);
  const draw = (some: Row[]): string[] => some.flatMap((row) => table.row(row));
  const fault = groups.at(-1)?.steps.at(-1)?.fault;
  return [
    ...start,
    ...draw([heading]),
    table.rule(),
    ...draw(rows.slice(0, stem.length)),
    ...(loop.length > 0 ? [table.divider("loop: the steps below repeat for ever", "yellow")] : []),
    ...draw(rows.slice(stem.length)),
    ...(fault ? [table.divider(`fault: ${printable(fault)}`, "red")] : []),
  ];
}

function renderStart({ initial }: Trace, look: Look): string[] {
  const values = Object.entries(initial);
  if (values.length === 0) return [];
  const notable = values.filter(([, value]) => value !== 0 && value !== false);
  if (notable.length === 0) return ["At the start every variable is 0 or false."];
  const [first, ...rest] = listValues(notable);
  if (notable.length < values.length) rest.push("and the others are 0 or false");
  return wrapList([`At the start ${first}`, ...rest], look.width).map((line, index, lines) =>
    index === lines.length - 1 ? `${line}.` : line,
  );
}

/** Takes the first layout that shows the source whole, or else the one that shows most of it. */
function layOut(trace: Trace, groups: StepGroup[], look: Look): Grid {
  const grids = laneLayouts(trace).map((layout) => gridOf(layout, groups, look));
  const fitting = grids.filter((grid) => grid.fits);
  return (
    fitting.find((grid) => !grid.isClipped) ?? fitting.at(-1) ?? gridOf(NO_LANES, groups, look)
  );
}

/** Narrows the widest columns of source until the table fits, as far as the layout allows. */
function gridOf(layout: Layout, groups: StepGroup[], look: Look): Grid {
  const heading: Row = { cells: ["step", ...layout.headings], notes: ["changes"], style: "bold" };
  const digits = widest([heading.cells[0], ...groups.map(numberOf)]);
  const rows = groups.map((group) => ({
    cells: [numberOf(group).padStart(digits), ...layout.cells(group)],
    ...changesOf(group),
  }));
  const changesWidth = widest([heading, ...rows].map(({ notes }) => notes.join(", ")));
  const reserved = Math.min(changesWidth, ROOM_FOR_CHANGES);
  const natural = heading.cells.map((_, at) =>
    widest([heading, ...rows].map((row) => row.cells[at])),
  );
  const fixed = natural.length - layout.sourceColumns;
  const clippedTo = (most: number): number[] =>
    natural.map((width, at) => (at < fixed ? width : Math.min(width, most)));
  const fits = (widths: number[]): boolean =>
    widths.reduce((sum, width) => sum + width + RULE_WIDTH, reserved) <= look.width;
  let most = look.width;
  while (most > layout.narrowest && !fits(clippedTo(most))) most--;
  const widths = clippedTo(most);
  return { heading, rows, widths, fits: fits(widths), isClipped: !fits(natural) };
}

function numberOf({ first, steps }: StepGroup): string {
  return steps.length > 1 ? `${first}-${first + steps.length - 1}` : String(first);
}

function changesOf({ steps }: StepGroup): Omit<Row, "cells"> {
  // A fold shows the last value of each variable, so that the rows after it can be followed.
  const changes = listValues([...new Map(steps.flatMap((step) => Object.entries(step.changed)))]);
  if (steps.length > 1) return { notes: changes, style: "dim" };
  const [{ choices = [], idle, fault }] = steps;
  const answers = choices.map(({ source, value }) => printable(`${source} gives ${value}`));
  const notes = [...answers, ...changes, ...(idle ? ["(idles)"] : [])];
  return { notes, style: fault ? "red" : undefined };
}

function listValues(values: [string, Value][]): string[] {
  const listed = values.slice(0, MOST_VALUES_LISTED);
  const hidden = values.length - listed.length;
  return [
    ...listed.map(([name, value]) => printable(`${name} = ${value}`)),
    ...(hidden > 0 ? [`${hidden} more`] : []),
  ];
}
