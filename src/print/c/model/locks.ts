// Finds the steps that need the lock, by verifying the model of the C that each choice would give.
import type { Machine } from "../../../lower/machine.ts";
import { atomsOf, type Formula, operandsOf } from "../../../ltl/formula.ts";
import { type Site, touches, Traffic, watchedSlots } from "./accesses.ts";
import type { Splitter } from "./split.ts";
import type { Step } from "./steps.ts";
import type { Trials } from "./trials.ts";

export interface Locks {
  steps: Set<Step>;
  /**
   * How they were chosen. `undivided`: no step has two accesses. `minimal`: verified, and no step
   * can do without. `enough`: verified. In the other cases all steps are kept indivisible.
   */
  basis: "undivided" | "minimal" | "enough" | "too-large" | "broken" | "counted-steps";
  /** What fails without any lock. */
  atStake: string[];
}

/** The `atomic` blocks that other processes can interrupt in C, since nothing depends on it. */
export function brokenUpBlocks(splitter: Splitter, { steps }: Locks): Step[] {
  return splitter
    .stepsOf(splitter.divided())
    .filter((step) => step.kind === "atomic" && !steps.has(step));
}

export function chooseLocks(splitter: Splitter, trials: Trials): Locks {
  const { machine } = splitter;
  const divided = splitter.divided();
  if (divided.length === 0) return { steps: new Set(), basis: "undivided", atStake: [] };
  const all = withRivals(splitter, divided);
  const everything = (basis: Locks["basis"]): Locks => ({
    steps: new Set(all),
    basis,
    atStake: [],
  });
  if (countsSteps(machine)) return everything("counted-steps");

  // An assumption must not rule out a run for a state in the middle of a step.
  const assumed = watchedSlots(machine, machine.assumptions);
  const required = splitter.stepsOf(
    divided.filter(({ accesses }) =>
      accesses.some((access) => access.kind === "store" && touches(access, assumed)),
    ),
  );
  const known = new Map<string, Set<string> | undefined>();
  const broken = (steps: Step[]): Set<string> | undefined => {
    const key = steps.map(({ node }) => node.start).join();
    if (!known.has(key)) known.set(key, trials.broken(splitter.split(new Set(steps))));
    return known.get(key);
  };
  const passes = (steps: Step[]): boolean => broken(steps)?.size === 0;

  if (passes(required)) return { steps: new Set(required), basis: "minimal", atStake: [] };
  const atStake = [...(broken(required) ?? [])];
  if (!passes(all)) return everything(broken(all) ? "broken" : "too-large");

  const own = splitter.stepsOf(divided);
  let steps = passes(own) ? own : all;
  const without = (step: Step): Step[] => steps.filter((other) => other !== step);
  const optional = (): Step[] => steps.filter((step) => !required.includes(step));
  for (let count = Infinity; steps.length < count;) {
    count = steps.length;
    for (const step of optional()) if (passes(without(step))) steps = without(step);
  }
  const isMinimal = optional().every((step) => broken(without(step)) !== undefined);
  if (!isMinimal && steps.length === all.length) return everything("too-large");
  return { steps: new Set(steps), basis: isMinimal ? "minimal" : "enough", atStake };
}

/** The steps of `divided` and all that conflict with them. With those locked, no step is interrupted. */
function withRivals(splitter: Splitter, divided: Site[]): Step[] {
  const traffic = new Traffic(divided);
  const rivals = splitter.sites.filter(({ accesses, process }) =>
    accesses.some((access) => traffic.conflictsWith(access, process)),
  );
  return splitter.stepsOf([...divided, ...rivals]);
}

/** Whether an assumption uses `X` or `scheduled`: on split steps it would rule out other runs than were meant. */
function countsSteps({ assumptions, atoms }: Machine): boolean {
  const formulas = new Set<Formula>(assumptions.map(({ formula }) => formula));
  for (const formula of formulas) for (const operand of operandsOf(formula)) formulas.add(operand);
  return (
    [...formulas].some(({ kind }) => kind === "next") ||
    atomsOf([...formulas]).some((id) => atoms[id].kind === "scheduled")
  );
}
