// The ways of showing who takes which step, from the roomiest to the most compact.
import { count } from "../../source/words.ts";
import type { Trace, TraceStep } from "../report.ts";
import { pad, printable, widthOf } from "./columns.ts";
import type { StepGroup } from "./fold.ts";

/** The columns between a step's number and its changes. */
export interface Layout {
  headings: string[];
  cells(group: StepGroup): string[];
  /** How many of the last columns hold source, which may be clipped. */
  sourceColumns: number;
  /** Narrower source would say too little. */
  narrowest: number;
}

const FOLDED = "⋮";
/** With more processes, a family's name stands only over its first member. */
const MOST_FULL_NAMES = 4;

export function laneLayouts({ processes, stem, loop }: Trace): Layout[] {
  const lastLine = [...stem, ...loop].reduce((most, { line }) => Math.max(most, line), 0);
  const digits = String(lastLine).length;
  return [sourceInLanes(processes, digits), linesInLanes(processes, digits)];
}

/** Each process has a column of its source lines. */
function sourceInLanes(processes: string[], digits: number): Layout {
  const cell = ({ steps }: StepGroup, process: string): string => {
    const own = steps.filter((step) => step.process === process);
    if (own.length === 0) return "";
    if (steps.length > 1) return `${FOLDED.padStart(digits)}  ${describeFold(own)}`;
    return `${String(own[0].line).padStart(digits)}  ${printable(own[0].text)}`;
  };
  return {
    headings: processes,
    cells: (group) => processes.map((process) => cell(group, process)),
    sourceColumns: processes.length,
    narrowest: 28,
  };
}

/** Each process has a narrow lane of line numbers, and they share a column of source. */
function linesInLanes(processes: string[], digits: number): Layout {
  const names = processes.map((name, index) => {
    if (processes.length <= MOST_FULL_NAMES) return name;
    const family = name.slice(0, name.indexOf("[") + 1);
    return family && processes[index - 1]?.startsWith(family)
      ? name.slice(family.length - 1)
      : name;
  });
  const lanes = (texts: string[]): string =>
    texts.map((text, index) => pad(text, Math.max(digits, widthOf(names[index])))).join(" ");
  const mark = ({ steps }: StepGroup, process: string): string => {
    if (!steps.some((step) => step.process === process)) return "·";
    return steps.length > 1 ? FOLDED : String(steps[0].line);
  };
  return {
    headings: [lanes(names), "source"],
    cells: (group) => [lanes(processes.map((process) => mark(group, process))), sourceOf(group)],
    sourceColumns: 1,
    narrowest: 20,
  };
}

/** For more processes than there is room for lanes. */
export const NO_LANES: Layout = {
  headings: ["process", "line", "source"],
  cells(group) {
    const [{ process, line }] = group.steps;
    return [...(group.steps.length > 1 ? [FOLDED, ""] : [process, String(line)]), sourceOf(group)];
  },
  sourceColumns: 1,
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
