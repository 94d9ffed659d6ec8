// A run as a table: a row per step, a column per process, and the values that each step changes.
import type { Trace, TraceStep, Value, Violation } from "../report.ts";
import { printable, widest, wrapList } from "./columns.ts";
import { foldSteps, type StepGroup } from "./fold.ts";
import { type Look, paint } from "./style.ts";
import { type Row, RULE_WIDTH, Table } from "./table.ts";
import { count, indent } from "./words.ts";

/** The columns between the step's number and its changes. */
interface Layout {
  headings: string[];
  cells(group: StepGroup): string[];
  /** Narrower cells would say too little, and the next layout is tried. */
  narrowest: number;
}

const ROOM_FOR_CHANGES = 22;
const MOST_VALUES_LISTED = 16;

export function renderViolation(violation: Violation, look: Look): string[] {
  const { property, condition, process, line, message, trace } = violation;
  const title = property === "fault" ? "a fault" : `${property} is broken`;
  const where = condition === "alone" ? `${process} alone` : "all processes together";
  const heading = `${paint(title, "red", look)} (${line ? `line ${line}, ` : ""}${where})`;
  const table = renderTrace(trace, { ...look, width: look.width - 2 });
  return [heading, ...indent([printable(message), "", ...table])];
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

/** Takes the first layout that fits the width, narrowing its widest columns if need be. */
function layOut(
  trace: Trace,
  groups: StepGroup[],
  look: Look,
): { heading: Row; rows: Row[]; widths: number[] } {
  const attempt = (layout: Layout): ReturnType<typeof layOut> & { fits: boolean } => {
    const heading: Row = { cells: ["step", ...layout.headings], notes: ["changes"], style: "bold" };
    const rows = groups.map((group) => rowOf(group, layout));
    const columns = heading.cells.map((_, at) => [heading, ...rows].map((row) => row.cells[at]));
    const widths = columns.map(widest);
    const room = look.width - ROOM_FOR_CHANGES - RULE_WIDTH * widths.length;
    let excess = widths.reduce((sum, width) => sum + width) - room;
    for (; excess > 0 && Math.max(...widths) > layout.narrowest; excess--) {
      widths[widths.indexOf(Math.max(...widths))]--;
    }
    return { heading, rows, widths, fits: excess <= 0 };
  };
  for (const layout of [sourceInLanes(trace), linesInLanes(trace)]) {
    const laidOut = attempt(layout);
    if (laidOut.fits) return laidOut;
  }
  return attempt(NO_LANES);
}

/** Each process's column holds its source lines. */
function sourceInLanes({ processes, stem, loop }: Trace): Layout {
  const digits = String(
    [...stem, ...loop].reduce((most, { line }) => Math.max(most, line), 0),
  ).length;
  const cell = ({ steps }: StepGroup, process: string): string => {
    const own = steps.filter((step) => step.process === process);
    if (own.length === 0) return "";
    if (steps.length > 1) return `${"⋮".padStart(digits)}  ${describeFold(own)}`;
    return `${String(own[0].line).padStart(digits)}  ${printable(own[0].text)}`;
  };
  return {
    headings: processes,
    cells: (group) => processes.map((process) => cell(group, process)),
    narrowest: 28,
  };
}

/** For more processes: their columns hold line numbers, and one column the source. */
function linesInLanes({ processes }: Trace): Layout {
  const cell = ({ steps }: StepGroup, process: string): string => {
    if (!steps.some((step) => step.process === process)) return "";
    return steps.length > 1 ? "⋮" : String(steps[0].line);
  };
  return {
    headings: [...processes, "source"],
    cells: (group) => [...processes.map((process) => cell(group, process)), sourceOf(group)],
    narrowest: 20,
  };
}

/** For more processes than there is room for columns. */
const NO_LANES: Layout = {
  headings: ["process", "line", "source"],
  cells(group) {
    const [{ process, line }] = group.steps;
    return [...(group.steps.length > 1 ? ["⋮", ""] : [process, String(line)]), sourceOf(group)];
  },
  narrowest: 20,
};

function sourceOf({ steps }: StepGroup): string {
  return steps.length > 1 ? describeFold(steps) : printable(steps[0].text);
}

function describeFold(steps: TraceStep[]): string {
  const lines = [...new Set(steps.map((step) => step.line))].sort((a, b) => a - b);
  const where = lines.length === 1 ? `line ${lines[0]}` : `lines ${lines[0]}-${lines.at(-1)}`;
  return `${count(steps.length, "step")} in ${where}`;
}

function rowOf(group: StepGroup, layout: Layout): Row {
  const { first, steps } = group;
  const isFold = steps.length > 1;
  const number = isFold ? `${first}-${first + steps.length - 1}` : String(first);
  const cells = [number.padStart("step".length), ...layout.cells(group)];
  // A fold shows the last value of each variable, so that the rows after it can be followed.
  const changes = listValues([...new Map(steps.flatMap((step) => Object.entries(step.changed)))]);
  if (isFold) return { cells, notes: changes, style: "dim" };
  const [{ choices = [], idle, fault }] = steps;
  const answers = choices.map(({ source, value }) => printable(`${source} gives ${value}`));
  const notes = [...answers, ...changes, ...(idle ? ["(idles)"] : [])];
  return { cells, notes, style: fault ? "red" : undefined };
}

function listValues(values: [string, Value][]): string[] {
  const listed = values.slice(0, MOST_VALUES_LISTED);
  const hidden = values.length - listed.length;
  return [
    ...listed.map(([name, value]) => printable(`${name} = ${value}`)),
    ...(hidden > 0 ? [`${hidden} more`] : []),
  ];
}
