// To prove that no use of memory helps, synthesis has to refute them all. Often there is a short
// way: let the holes know the whole past, and let the scheduler, the environment and the opened
// processes play against them. If those can still force a bad run, nothing that a hole sees helps.
//
// The attacker also steers the automaton of bad runs. It follows one phase at a time, and may change
// its mind finitely often, for any other phase that the run so far can have led to.
import type { Budget } from "../explore/budget.ts";
import { Odometer } from "../explore/choices.ts";
import { FAULT, type StateGraph } from "../explore/graph.ts";
import { Monitor } from "../explore/monitor.ts";
import type { Row } from "../explore/rows.ts";
import { Bounds } from "../lower/bounds.ts";
import { flowOrder, termOf } from "../lower/instructions.ts";
import type { Machine, Process, Table, Term } from "../lower/machine.ts";
import { isOpenable, someTerm } from "../lower/terms.ts";
import type { Mode } from "../report/options.ts";
import { type Condition, conditionsOf } from "../verify/conditions.ts";
import { Judge } from "../verify/judge.ts";
import { type Move, winningRegion } from "./game.ts";

/** The attacker has to win within a game of this size. */
const MOST_STATES = 20_000;
const MOST_COMPLETIONS = 64;
const MOST_MOVES = 300_000;

/** `false` proves nothing. */
export function isHopeless(machine: Machine, mode: Mode, budget: Budget): boolean {
  if (holeCanFault(machine)) return false;
  const opened = machine.processes.map(() => true);
  const graph = new Judge(machine, budget).graph({ opened }, ({ args }) => args[0]);
  graph.explore(MOST_STATES);
  return conditionsOf(machine, mode).some(
    (condition) => condition.goals.length > 0 && new Attack(graph, condition, budget).succeeds(),
  );
}

/** The same, where only the `free` tables know the past: the others are tried in every way, if there are few. */
export function isHopelessWith(judge: Judge, mode: Mode, free: Table[]): boolean {
  const { machine, budget } = judge;
  if (holeCanFault(machine)) return false;
  const conditions = conditionsOf(machine, mode).filter(({ goals }) => goals.length > 0);
  const odometer = new Odometer();
  for (let tries = 0; tries < MOST_COMPLETIONS; tries++) {
    const values = new Map<Row, number>();
    const answer = (row: Row): number | undefined => {
      const { kind, type } = row.table;
      if (kind === "glue" || free.includes(row.table)) return undefined;
      if (!values.has(row)) values.set(row, type.min + odometer.choose(type.max - type.min + 1));
      return values.get(row);
    };
    const lost = conditions.some((condition) => {
      const graph = judge.graph(condition, answer);
      graph.explore(MOST_STATES);
      return new Attack(graph, condition, budget).succeeds();
    });
    if (!lost || !odometer.advance()) return lost;
  }
  return false;
}

/** The game has a node for following none of the phases, `first`, and after it one for each of them. */
interface Position {
  state: number;
  phases: number[];
  first: number;
}

class Attack {
  private readonly machine: Machine;
  private readonly monitor: Monitor;
  /** For each process and program counter, whether a hole has a say in the step. */
  private readonly defended: boolean[][];
  private readonly positions = new Map<string, Position>();
  private nodeCount = 0;
  private readonly moves: Move[] = [];

  constructor(
    private readonly graph: StateGraph,
    private readonly condition: Condition,
    private readonly budget: Budget,
  ) {
    const { formulas, processes } = (this.machine = graph.stepper.machine);
    const owed = condition.goals.flatMap((goal) => (goal.kind === "fault" ? [] : goal.formula));
    const bad = formulas.and([condition.premise, formulas.not(formulas.and(owed))]);
    this.monitor = new Monitor(graph.stepper, bad, budget);
    this.defended = processes.map((process, i) =>
      process.locations.map(({ entry }) => !condition.opened[i] && consultsHole(process, entry)),
    );
  }

  succeeds(): boolean {
    const { positions, moves, budget } = this;
    const start = this.positionAt(0, [0]);
    for (const position of positions.values()) {
      budget.tick();
      if (position.state < this.graph.expanded && moves.length < MOST_MOVES) this.expand(position);
    }
    const marks = [
      ...this.machine.processes.map((_, process) => markOf(process)),
      ...new Set(this.monitor.postponements.flat()),
    ];
    // Each round allows one more change of mind: where one node is won, so are its position's others.
    for (;;) {
      const won = winningRegion(this.nodeCount, moves, marks, () => budget.tick());
      if (nodesOf(start).some((node) => won.has(node))) return true;
      const gained = [...positions.values()]
        .map(nodesOf)
        .filter((nodes) => nodes.some((node) => won.has(node)))
        .flatMap((nodes) => nodes.filter((node) => !won.has(node)));
      if (gained.length === 0) return false;
      for (const from of gained) moves.push({ from, targets: [], has: () => true });
    }
  }

  private expand({ state, phases, first }: Position): void {
    const { graph, monitor, moves } = this;
    const values = graph.state(state);
    for (const [process, { pc }] of this.machine.processes.entries()) {
      const steps = phases.flatMap((phase, index) => {
        const pairs = monitor.moves(phase, graph.letters.data[state], process);
        return Array.from({ length: pairs.length / 2 }, (_, i) => ({
          from: first + 1 + index,
          phase: pairs[2 * i],
          postponed: monitor.postponements[pairs[2 * i + 1]],
        }));
      });
      const next = [...new Set(steps.map(({ phase }) => phase))].sort((a, b) => a - b);
      for (const states of this.optionsOf(state, process, values[pc])) {
        const targets = states.map((target) => this.positionAt(target, next).first);
        moves.push({ from: first, targets, has: () => false });
        for (const { from, phase, postponed } of steps) {
          moves.push({
            from,
            targets: targets.map((target) => target + 1 + next.indexOf(phase)),
            has: (mark) => (mark < 0 ? mark === markOf(process) : !postponed.includes(mark)),
          });
        }
      }
    }
  }

  /** The attacker's options with a step: each is the states among which the holes then choose. */
  private optionsOf(state: number, process: number, pc: number): number[][] {
    const { graph, condition } = this;
    const targets = new Set<number>();
    for (let edge = graph.offsets.data[state]; edge < graph.offsets.data[state + 1]; edge++)
      if (graph.processOf(edge) === process) targets.add(graph.targets.data[edge]);
    const options = this.defended[process][pc] ? [[...targets]] : [...targets].map((one) => [one]);
    const faultWins =
      condition.premise === this.machine.formulas.true &&
      condition.goals.some(
        (goal) => goal.kind === "fault" && (goal.process ?? process) === process,
      );
    return faultWins
      ? options.map((states) => states.filter((target) => target !== FAULT))
      : options.filter((states) => !states.includes(FAULT));
  }

  private positionAt(state: number, phases: number[]): Position {
    const key = `${state} ${phases.join()}`;
    if (!this.positions.has(key)) {
      this.positions.set(key, { state, phases, first: this.nodeCount });
      this.nodeCount += 1 + phases.length;
    }
    return this.positions.get(key) as Position;
  }
}

function nodesOf({ first, phases }: Position): number[] {
  return Array.from({ length: 1 + phases.length }, (_, i) => first + i);
}

/** Fairness is a mark per process. They are negative, since the automaton's eventualities are not. */
function markOf(process: number): number {
  return -1 - process;
}

function consultsHole({ code }: Process, entry: number): boolean {
  return flowOrder(code, entry)
    .flatMap((at) => termOf(code[at]) ?? [])
    .some((term) => someTerm(term, isOpenable));
}

/** Such a fault would end a run that goes on in the graph where every process is opened. */
function holeCanFault({ processes, slots }: Machine): boolean {
  const bounds = new Bounds(slots);
  const isFaultyHole = (term: Term): boolean => isOpenable(term) && bounds.containsFault(term);
  return processes
    .flatMap(({ code }) => code.flatMap((instruction) => termOf(instruction) ?? []))
    .some((term) => someTerm(term, isFaultyHole));
}
