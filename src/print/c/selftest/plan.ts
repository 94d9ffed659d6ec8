// What the self-test checks, and when. It stops the threads before each access of a variable that
// matters and evaluates the invariants there. An alarm must be true, so whatever could fail at such
// a point although the program is right is found by verification, and then hidden or left out.
import { lower } from "../../../lower/lower.ts";
import type { Machine, Property } from "../../../lower/machine.ts";
import type * as checked from "../../../semantics/program.ts";
import {
  callsFunction,
  expressionsIn,
  someExpression,
  statementsIn,
  subexpressions,
} from "../../../semantics/traverse.ts";
import { type Grain, Splitter } from "../model/split.ts";
import type { Step } from "../model/steps.ts";
import type { Trials } from "../model/trials.ts";
import { codeOf, type Expression, functionsCalled, isShared } from "../order/nodes.ts";
import { type Invariant, invariantsOf, labelUses } from "./invariants.ts";

export interface SelfTest {
  guarantees: Invariant[];
  /** A round ends when one of these fails. */
  assumptions: Invariant[];
  /** Whether a failed `assert` is an alarm. */
  asserts: boolean;
  /** Whether the threads may run for a while with nothing checked. */
  runsFree: boolean;
  /** The locals that invariants read. They are declared at file scope. */
  exposed: Set<checked.Variable>;
  /** The variables at whose accesses the threads stop. */
  watched: Set<checked.Variable>;
  /** Unlocked steps in the middle of which nothing is checked. */
  opaque: Set<Step>;
  /** Labels for which it is enough to know when a process has just arrived there. */
  visited: Set<string>;
  /** For the other labels: the steps that they stand for. */
  occupied: Map<Step, string[]>;
  /** The guarantees with an invariant that is left out, and `assert`. */
  omitted: string[];
}

export function planSelfTest(
  program: checked.CheckedProgram,
  splitter: Splitter,
  locked: Set<Step>,
  trials: Trials,
): SelfTest {
  const { machine } = splitter;
  const all = program.properties.flatMap(invariantsOf);
  const visible = all.filter((invariant) => isVisible(invariant, program, splitter));
  const exposed = new Set(visible.flatMap(({ test }) => localsIn(test)));
  const watched = new Set(
    [...program.globals.filter(isShared), ...exposed].filter(
      (each) => !machine.leftOut.includes(each),
    ),
  );
  const delicate = splitter
    .stepsOf(splitter.divided(atWatched(machine, watched), "store"))
    .filter((step) => !locked.has(step));

  const hasAssumptions = machine.assumptions.length > 0;
  const assumptions = visible.filter(({ property }) => property.role === "assume");
  let guarantees = visible.filter(({ property }) => property.role === "guarantee");
  let opaque = new Set(guarantees.length || hasAssumptions ? delicate : []);
  let asserts = true;
  const failures = (whole: Set<Step>): Failures | undefined => {
    const monitor = new Splitter(
      withTests(program, [...guarantees, ...assumptions]),
      program,
      splitter.steps,
    );
    const fine = atWatched(monitor.machine, watched);
    const model = monitor.split(
      locked,
      (access, site) => fine(access, site) && !whole.has(splitter.steps.at(site.location) as Step),
    );
    return alarmsOf(model, trials);
  };

  if (hasAssumptions && (guarantees.length || hasAsserts(program))) {
    const alarms = failures(opaque);
    const real = alarms?.size === 0 ? alarms : failuresOf(machine, trials.broken(machine));
    const isSound = (subject: checked.Property["node"] | "fault"): boolean =>
      alarms?.has(subject) === false || real?.has(subject) === true;
    guarantees = guarantees.filter(({ property }) => isSound(property.node));
    asserts = isSound("fault") || !hasAsserts(program);
  } else if (opaque.size && !hasAssumptions && failures(new Set())?.size === 0) opaque = new Set();

  const dropped = all.filter(
    (each) => each.property.role === "guarantee" && !guarantees.includes(each),
  );
  const omitted = [
    ...new Set(dropped.map(({ property }) => property.name)),
    ...(asserts ? [] : ["assert"]),
  ];
  return {
    guarantees,
    assumptions,
    asserts,
    runsFree: !hasAssumptions,
    exposed,
    watched,
    opaque,
    omitted,
    ...labelsOf(guarantees, splitter),
  };
}

type Failures = Set<checked.Property["node"] | "fault">;

function failuresOf({ guarantees }: Machine, names?: Set<string>): Failures | undefined {
  if (!names) return undefined;
  const failures: Failures = new Set(
    guarantees.flatMap(({ name, declaration }) => (names.has(name) ? declaration.node : [])),
  );
  return names.has("fault") ? failures.add("fault") : failures;
}

function atWatched({ slots }: Machine, watched: Set<checked.Variable | undefined>): Grain {
  return ({ place }) => watched.has(slots[place.base].variable);
}

/** A machine whose properties are the bare tests of `invariants`. */
function withTests(program: checked.CheckedProgram, invariants: Invariant[]): Machine {
  const tests = new Set(
    invariants.map(({ property, test }, i) => ({
      ...property,
      name: `invariant ${i}`,
      formula: test,
    })),
  );
  // The real properties stay in while lowering, so that no further variable is left out.
  const machine = lower({ ...program, properties: [...program.properties, ...tests] });
  const isTest = ({ declaration }: Property): boolean => tests.has(declaration);
  return {
    ...machine,
    guarantees: machine.guarantees.filter(isTest),
    assumptions: machine.assumptions.filter(isTest),
  };
}

/** The tests of `machine` that can fail, and whether it can fault, before an assumed test has failed. */
function alarmsOf(machine: Machine, trials: Trials): Failures | undefined {
  const { formulas } = machine;
  const assumed = formulas.and(machine.assumptions.map(({ formula }) => formula));
  const guarantees = machine.guarantees.map((each) => ({
    ...each,
    formula: formulas.weakUntil(each.formula, formulas.not(assumed)),
  }));
  const alarms = failuresOf(machine, trials.broken({ ...machine, guarantees, assumptions: [] }));
  if (!alarms?.has("fault") || machine.assumptions.length === 0) return alarms;
  const assumptions = [{ ...machine.assumptions[0], formula: formulas.always(assumed) }];
  if (trials.broken({ ...machine, guarantees: [], assumptions })?.has("fault") === false)
    alarms.delete("fault");
  return alarms;
}

export function hasAsserts(program: checked.CheckedProgram): boolean {
  return statementsIn(codeOf(program)).some(({ kind }) => kind === "assert");
}

function localsIn(test: Expression): checked.Variable[] {
  return subexpressions(test).flatMap((each) =>
    each.kind === "variable" && each.variable.scope !== "global" ? each.variable : [],
  );
}

/** Whether the C program has, at each point, the values that the model gives to what `invariant` reads. */
function isVisible(
  { property, test }: Invariant,
  program: checked.CheckedProgram,
  splitter: Splitter,
): boolean {
  // Between two points a process may pass a label unseen.
  if (
    property.role === "assume" &&
    someExpression(test, ({ kind }) => kind === "at" || kind === "done")
  )
    return false;
  const locals = localsIn(test);
  const isReset = statementsIn(program.processes.flatMap(({ body }) => body)).some(
    (each) => each.kind === "declare" && !each.values && locals.includes(each.variable),
  );
  return (
    !isReset &&
    labelUses(test).every(({ label, needed }) => !needed || stepsAt(label, splitter) !== undefined)
  );
}

/** The steps that `label` stands for, unless it stands for a part of one, for one at times, or for none. */
function stepsAt(label: string, splitter: Splitter): Step[] | undefined {
  const sites = splitter.sites.filter(({ location }) => location.labels.includes(label));
  const steps = splitter.stepsOf(sites);
  const isExact =
    sites.every(({ location }) => location.kind === "step") &&
    splitter.sitesIn(new Set(steps)).length === sites.length &&
    steps.every(
      (step) => step.kind === "atomic" || !splitter.steps.expressionsOf(step).some(callsFunction),
    );
  return isExact ? steps : undefined;
}

function labelsOf(
  invariants: Invariant[],
  splitter: Splitter,
): Pick<SelfTest, "visited" | "occupied"> {
  const uses = invariants.flatMap(({ test }) => labelUses(test));
  const exact = new Set(uses.flatMap(({ label, needed }) => (needed ? label : [])));
  const occupied = new Map<Step, string[]>();
  for (const label of exact) {
    for (const step of stepsAt(label, splitter) ?? [])
      occupied.set(step, [...(occupied.get(step) ?? []), label]);
  }
  // A process is never at a label in a function while it runs that within an `atomic` block.
  const blocks = splitter.steps.all.filter((step) => step.kind === "atomic");
  const inner = [...functionsCalled(expressionsIn(blocks))].flatMap(({ body }) =>
    statementsIn(body),
  );
  const isHidden = (label: string): boolean =>
    inner.some((each) => each.kind === "labelled" && each.label === label);
  const visited = uses
    .map(({ label }) => label)
    .filter((label) => !exact.has(label) && !isHidden(label));
  return { visited: new Set(visited), occupied };
}
