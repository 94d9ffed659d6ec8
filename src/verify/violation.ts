// Says in plain words what a counterexample shows.
import type { Completion } from "../explore/interpreter.ts";
import type { Compiled } from "../lower/compile.ts";
import type { Machine } from "../lower/machine.ts";
import { slotsReadBy } from "../lower/terms.ts";
import { holdsOnLasso } from "../ltl/evaluate.ts";
import { atomsOf, type Formula, underAlways } from "../ltl/formula.ts";
import type { Trace, Violation } from "../report/report.ts";
import { showValue } from "../semantics/types.ts";
import { listOf } from "../source/words.ts";
import { type Condition, type Goal, goalName } from "./conditions.ts";
import type { Evidence } from "./judge.ts";
import { confirm, finalState, lassoOf, letterAt, replay, type Run } from "./run.ts";
import { locationOf, traceOf } from "./trace.ts";

type Source = Pick<Compiled, "machine" | "lines">;

const MOST_DETAILS = 6;

export function violationOf(
  source: Source,
  condition: Condition,
  goal: Goal,
  evidence: Evidence,
  completion?: Completion,
): Violation {
  const { machine, lines } = source;
  const { stem, loop } = lassoOf(evidence);
  const run = replay(evidence.product.graph, stem, loop, completion);
  confirm(machine, run, condition, goal);
  const atoms = goal.kind === "fault" ? [] : atomsOf([goal.formula]);
  const trace = traceOf(source, run, atoms);
  const opened = machine.processes.filter((_, i) => condition.opened[i]).map(({ name }) => name);
  const proviso = opened.length
    ? ` if ${listed(opened)} ${opened.length > 1 ? "are" : "is"} implemented differently`
    : "";
  const common = {
    condition: condition.kind,
    ...(condition.process === undefined
      ? {}
      : { process: machine.processes[condition.process].name }),
    property: goalName(goal),
  };

  const last = run.stem.at(-1);
  if (goal.kind === "fault" && last?.outcome.fault) {
    const { span, message } = last.outcome.fault;
    const { line } = lines.position(span.start);
    return {
      ...common,
      message: `${machine.processes[last.process].name} faults in line ${line}${proviso}: ${message}`,
      line,
      trace,
    };
  }
  const { name, owner, declaration } = (goal as Goal & { kind: "guarantee" }).property;
  const bad = firstBadState(machine, run, (goal as Goal & { kind: "guarantee" }).formula);
  const starving =
    !bad && owner !== undefined && starves(source, run, owner)
      ? machine.processes[owner].name
      : undefined;
  const details = bad
    ? inBadState(source, bad, atoms)
    : forEver(source, run, trace, condition, starving);
  const message = `${starving ? `${starving} starves` : `\`${name}\` is broken`}${proviso}: ${details}`;
  return { ...common, message, line: lines.position(declaration.node.start).line, trace };
}

/** The steps up to the first state that breaks `formula`, if that is an invariant. */
function firstBadState(machine: Machine, run: Run, formula: Formula): Run | undefined {
  if (run.loop.length === 0) return run;
  const invariant = underAlways(formula);
  if (!invariant?.propositional) return undefined;
  const steps = [...run.stem, ...run.loop];
  const count = steps.findIndex(
    ({ before, process }) => !holdsOnLasso(invariant, [letterAt(machine, before, process)], 0),
  );
  return { stem: steps.slice(0, count), loop: [] };
}

/** Whether the process does nothing but wait and test, for ever. */
function starves({ machine }: Source, { loop }: Run, process: number): boolean {
  return loop.every(({ process: mover, before, outcome }) => {
    const { kind, keyword } = locationOf(machine, before, process);
    return mover !== process || (kind === "step" && (outcome.idle || keyword !== undefined));
  });
}

function forEver(
  { machine }: Source,
  run: Run,
  trace: Trace,
  condition: Condition,
  starving?: string,
): string {
  const fates = trace.processes.flatMap((name, process) => {
    if (name === starving && condition.opened.includes(true)) return [];
    const visited = [
      ...new Set(trace.loop.filter((step) => step.process === name).map(({ line }) => line)),
    ];
    if (locationOf(machine, run.loop[0].before, process).kind === "done")
      return `${name} has finished`;
    if (visited.length === 1) return `${name} stays in line ${visited[0]} for ever`;
    return `${name} goes round lines ${Math.min(...visited)} to ${Math.max(...visited)} for ever`;
  });
  return `here ${listed(fates)}`;
}

function inBadState({ machine, lines }: Source, run: Run, atoms: number[]): string {
  const state = finalState(machine, run);
  const facts = [...slotsReadBy(machine, atoms)].map((slot) => {
    const { name, type, owner } = machine.slots[slot];
    if (owner === undefined || machine.processes[owner].pc !== slot)
      return `${name} is ${showValue(type, state[slot])}`;
    return `${machine.processes[owner].name} is in line ${lines.position(locationOf(machine, state, owner).span.start).line}`;
  });
  const count = run.stem.length;
  const when = count === 0 ? "at the very start" : `after ${count} step${count > 1 ? "s" : ""}`;
  return facts.length ? `${when}, ${listed(facts)}` : `it is false ${when}`;
}

export function listed(items: string[]): string {
  return listOf(
    items.length > MOST_DETAILS ? [...items.slice(0, MOST_DETAILS - 1), "so on"] : items,
  );
}
