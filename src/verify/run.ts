// From evidence in a product to a run of the plain interpreter. Whatever the fast path got wrong
// shows up here, as an internal error and never as a verdict.
import { restrict } from "../explore/components.ts";
import { FAULT, type StateGraph } from "../explore/graph.ts";
import {
  type Completion,
  evaluate,
  initialState,
  type Outcome,
  type State,
  successors,
} from "../explore/interpreter.ts";
import { fairCycle, pathTo } from "../explore/paths.ts";
import type { Machine } from "../lower/machine.ts";
import type { Letter } from "../ltl/automaton.ts";
import { holdsOnLasso } from "../ltl/evaluate.ts";
import type { Condition, Goal } from "./conditions.ts";
import type { Evidence } from "./judge.ts";

export interface Step {
  process: number;
  before: State;
  outcome: Outcome;
}

/** `stem`, then `loop` for ever if there is one. */
export interface Run {
  stem: Step[];
  loop: Step[];
}

/** The graph's edges along a shortest stem and a short loop. */
export function lassoOf(evidence: Evidence): { stem: number[]; loop: number[] } {
  const { product } = evidence;
  const stemTo = (node: number): number[] =>
    (pathTo(product, node) as number[]).map((edge) => product.origins[edge]);
  if (evidence.kind === "reach") {
    const [{ node, edge }] = evidence.ends;
    return { stem: [...stemTo(node), ...(edge === undefined ? [] : [edge])], loop: [] };
  }
  const [nodes] = evidence.components;
  const component = restrict(product, product, nodes, () => true);
  return {
    stem: stemTo(nodes[0]),
    loop: fairCycle(component).map((edge) => product.origins[component.edges[edge]]),
  };
}

/** Follows the graph's edges from the initial state, on the plain interpreter. */
export function replay(
  graph: StateGraph,
  stem: number[],
  loop: number[] = [],
  completion?: Completion,
): Run {
  const { stepper, opened } = graph;
  let state = initialState(stepper.machine);
  const follow = (edge: number): Step => {
    const process = graph.processOf(edge);
    const target = graph.targets.data[edge];
    const outcome = successors(stepper.machine, state, process, { opened, completion }).find(
      (candidate) =>
        target === FAULT
          ? candidate.fault
          : !candidate.fault && same(stepper.pack(candidate.state), graph.words(target)),
    );
    if (!outcome) throw new Error("a counterexample does not replay on the interpreter");
    const before = state;
    state = outcome.state;
    return { process, before, outcome };
  };
  const run = { stem: stem.map(follow), loop: loop.map(follow) };
  // Dead variables may need one round to settle.
  if (loop.length && !same(state, run.loop[0].before))
    [run.stem, run.loop] = [run.stem.concat(run.loop), loop.map(follow)];
  if (loop.length && !same(state, run.loop[0].before))
    throw new Error("a counterexample's loop does not close");
  return withShortestStem(run);
}

/** Throws unless `run` misses `goal`, judged without automata. */
export function confirm(machine: Machine, run: Run, condition: Condition, goal: Goal): void {
  if (goal.kind === "fault") {
    if (!run.stem.at(-1)?.outcome.fault) throw new Error("a counterexample does not fault");
    return;
  }
  const letters = [...run.stem, ...run.loop].map(({ before, process }) =>
    letterAt(machine, before, process),
  );
  // A run that has reached a bad state may as well stay there.
  if (run.loop.length === 0) letters.push(letterAt(machine, finalState(machine, run), 0));
  const loopStart = run.stem.length;
  const fair =
    run.loop.length === 0 ||
    machine.processes.every((_, i) => run.loop.some(({ process }) => process === i));
  if (
    !fair ||
    !holdsOnLasso(condition.premise, letters, loopStart) ||
    holdsOnLasso(goal.formula, letters, loopStart)
  ) {
    throw new Error(`a counterexample does not break ${goal.property.name}`);
  }
}

export function finalState(machine: Machine, { stem }: Run): State {
  return stem.at(-1)?.outcome.state ?? initialState(machine);
}

export function letterAt(machine: Machine, state: State, process: number): Letter {
  return (number) => {
    const atom = machine.atoms[number];
    return atom.kind === "scheduled"
      ? atom.process === process
      : Boolean(evaluate(machine, atom.test, state));
  };
}

/** An automaton may enter its loop later than the program does. */
function withShortestStem({ stem, loop }: Run): Run {
  let rolled = 0;
  for (; loop.length && rolled < stem.length; rolled++) {
    const [early, late] = [
      stem[stem.length - 1 - rolled],
      loop[loop.length - 1 - (rolled % loop.length)],
    ];
    if (early.process !== late.process || !same(early.before, late.before)) break;
  }
  const split = loop.length - (rolled % (loop.length || 1));
  return {
    stem: stem.slice(0, stem.length - rolled),
    loop: loop.slice(split).concat(loop.slice(0, split)),
  };
}

function same(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
