// Chooses which steps of a run get a row of their own.
import type { TraceStep } from "../report.ts";

/** One step, or several that are folded into one row. `first` counts steps from 1. */
export interface StepGroup {
  first: number;
  steps: TraceStep[];
}

/** A stem or loop of up to this many steps is easier to follow whole. */
const SHOWN_WHOLE = 12;
/** The steps that lead straight to the violation stay visible. */
const KEPT_AT_END = 3;
const SHORTEST_FOLD = 3;
/** When even the relevant steps take more rows than this, only those at either end stay. */
const MOST_ROWS = 50;
const ROWS_AT_ENDS = 10;

export function foldSteps(steps: TraceStep[], first: number): StepGroup[] {
  const singles = steps.map((step, index) => ({ first: first + index, steps: [step] }));
  if (steps.length <= SHOWN_WHOLE) return singles;

  const groups: StepGroup[] = [];
  let quiet: StepGroup[] = [];
  singles.forEach((single, index) => {
    const { relevant, choices } = steps[index];
    if (relevant || choices?.length || index >= steps.length - KEPT_AT_END) {
      groups.push(...folded(quiet), single);
      quiet = [];
    } else quiet.push(single);
  });
  if (groups.length <= MOST_ROWS) return groups;
  return [
    ...groups.slice(0, ROWS_AT_ENDS),
    ...folded(groups.slice(ROWS_AT_ENDS, -ROWS_AT_ENDS)),
    ...groups.slice(-ROWS_AT_ENDS),
  ];
}

function folded(groups: StepGroup[]): StepGroup[] {
  if (groups.length < SHORTEST_FOLD) return groups;
  return [{ first: groups[0].first, steps: groups.flatMap((group) => group.steps) }];
}
