// The conditions of a mode, as far as they decide which states two programs can reach.
import type { Budget } from "../explore/budget.ts";
import { StateGraph } from "../explore/graph.ts";
import { Stepper } from "../explore/stepper.ts";
import type { Compiled } from "../lower/compile.ts";
import { lower, type LowerOptions } from "../lower/lower.ts";
import type { Machine } from "../lower/machine.ts";
import type { Mode } from "../report/options.ts";
import type { DiffRun, Side } from "../report/report.ts";
import type { LineIndex } from "../source/span.ts";
import { conditionsOf } from "../verify/conditions.ts";
import { replay } from "../verify/run.ts";
import { traceOf } from "../verify/trace.ts";

export type Both<T> = Record<Side, T>;

export function both<T>(make: (side: Side) => T): Both<T> {
  return { first: make("first"), second: make("second") };
}

export function otherSide(side: Side): Side {
  return side === "first" ? "second" : "first";
}

/** A condition by the names of processes, which the two programs may declare in any order. */
export interface Setting {
  /** Absent for `together`. */
  alone?: string;
  opened: Set<string>;
}

/** No two of them open the same processes. */
export function settingsOf({ first, second }: Both<Machine>, mode: Mode): Setting[] {
  const open = new Set(second.processes.flatMap(({ name, hasHoles }) => (hasHoles ? name : [])));
  const processes = first.processes.map((process) => ({
    ...process,
    hasHoles: process.hasHoles || open.has(process.name),
  }));
  const settings = new Map<string, Setting>();
  for (const { kind, process, opened } of conditionsOf({ ...first, processes }, mode)) {
    if ((kind === "together" && mode === "competitive") || settings.has(opened.join())) continue;
    settings.set(opened.join(), {
      alone: process === undefined || !opened.includes(true) ? undefined : processes[process].name,
      opened: new Set(processes.flatMap(({ name }, i) => (opened[i] ? name : []))),
    });
  }
  return [...settings.values()];
}

/** The code without its formulas, which have no say in what it does. */
export function lowerCode({ program }: Compiled, keep: LowerOptions["keep"]): Machine {
  return lower({ ...program, properties: [], objectives: [] }, { keep });
}

/** One program, ready to be explored in any setting, with the true value of every variable. */
export class Explorer {
  private readonly stepper: Stepper;

  constructor(
    private readonly side: Side,
    readonly machine: Machine,
    private readonly lines: LineIndex,
  ) {
    this.stepper = new Stepper(machine, { resetDead: false });
  }

  graph(setting: Setting, budget: Budget): StateGraph {
    const opened = this.machine.processes.map(({ name }) => setting.opened.has(name));
    return new StateGraph(this.stepper, budget, { opened });
  }

  /** The run along these edges of `graph`, replayed on the interpreter. */
  run(graph: StateGraph, { alone }: Setting, stem: number[], loop: number[] = []): DiffRun {
    const { side, machine, lines } = this;
    const trace = traceOf({ machine, lines }, replay(graph, stem, loop));
    if (alone === undefined) return { side, condition: "together", trace };
    return { side, condition: "alone", process: alone, trace };
  }
}
