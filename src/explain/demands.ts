// What a sketch asks of its completion, taken apart so that a trial can ask for less.
import type { Objective, Property } from "../semantics/program.ts";
import type { Completed } from "../synth/synthesise.ts";
import { type Condition, conditionsOf, type Goal } from "../verify/conditions.ts";
import { isUndecided, type Trials, type Variant } from "./trials.ts";

/** A condition of the mode: `together`, or the index of the process that is judged alone. */
export type Setting = "together" | number;

/** What a completion must do besides: not fault, have a run that meets the assumptions, meet a `require`. */
export type Duty = "faults" | "run" | Objective;

export interface Demands {
  /** Declarations: the members of a family stay or go together, as they do when the file is edited. */
  guarantees: Property[];
  /** Whether the other guarantees remain as premises, or are gone as if deleted from the file. */
  keepPremises: boolean;
  settings: Setting[];
  duties: Duty[];
}

export function allDemands({ sketch: { program, machine }, options }: Trials): Demands {
  return {
    guarantees: program.properties.filter(({ role }) => role === "guarantee"),
    keepPremises: false,
    settings: conditionsOf(machine, options.mode).map(settingOf),
    duties: [
      "faults",
      ...(machine.assumptions.length > 0 ? (["run"] as const) : []),
      ...program.objectives.filter(({ role }) => role === "require"),
    ],
  };
}

export function settingOf({ process }: Condition): Setting {
  return process ?? "together";
}

/** Throws if there is no telling. */
export function solutionOf(demands: Demands, trials: Trials): Completed | undefined {
  return trials.solution(keyOf(demands), () => variantOf(demands, trials));
}

/** Whether no completion meets `demands`. Absent if there is no telling. */
export function areImpossible(demands: Demands, trials: Trials): boolean | undefined {
  if (keyOf({ ...demands, keepPremises: false }) === keyOf(allDemands(trials))) return true;
  try {
    return solutionOf(demands, trials) === undefined;
  } catch (failure) {
    if (isUndecided(failure)) return undefined;
    throw failure;
  }
}

/** Whether the `require`s rule out every completion by themselves. */
export function requiresClash(trials: Trials): boolean {
  const duties = allDemands(trials).duties.filter((duty) => typeof duty !== "string");
  const demands = { guarantees: [], keepPremises: false, settings: [], duties };
  return duties.length > 0 && areImpossible(demands, trials) === true;
}

function keyOf({ guarantees, keepPremises, settings, duties }: Demands): string {
  return JSON.stringify([
    guarantees.map(({ node }) => node.start),
    keepPremises,
    settings,
    duties.map((duty) => (typeof duty === "string" ? duty : duty.node.start)),
  ]);
}

function variantOf(demands: Demands, trials: Trials): Variant {
  const { guarantees, keepPremises, settings, duties } = demands;
  const whole = trials.sketch.program;
  const program = {
    ...whole,
    properties: whole.properties.filter(
      (property) => keepPremises || property.role === "assume" || guarantees.includes(property),
    ),
    objectives: whole.objectives.filter((objective) => duties.includes(objective)),
  };
  if (keyOf(demands) === keyOf({ ...allDemands(trials), guarantees })) return { program };
  const isAsked = (goal: Goal): boolean =>
    goal.kind === "fault"
      ? duties.includes("faults")
      : guarantees.includes(goal.property.declaration);
  return {
    program,
    relax: (condition) => ({
      ...condition,
      goals: settings.includes(settingOf(condition)) ? condition.goals.filter(isAsked) : [],
      needsRun: condition.needsRun && duties.includes("run"),
    }),
  };
}
