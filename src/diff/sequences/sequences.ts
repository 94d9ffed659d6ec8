// Compares programs of different shape by the values that their common shared variables go through.
import type { Budget } from "../../explore/budget.ts";
import type { Compiled } from "../../lower/compile.ts";
import type { Mode } from "../../report/options.ts";
import { type DiffRun, type Sequences, SIDES } from "../../report/report.ts";
import type * as checked from "../../semantics/program.ts";
import { cellsOf } from "../../semantics/types.ts";
import { LimitReached } from "../../source/failure.ts";
import { samplingLimit } from "../../verify/verify.ts";
import {
  both,
  type Both,
  Explorer,
  lowerCode,
  otherSide,
  type Setting,
  settingsOf,
} from "../conditions.ts";
import { Inclusion } from "./inclusion.ts";
import { Observed } from "./observed.ts";

export interface SequenceComparison {
  sequences: Sequences;
  /** Why the verdict is `unknown`. */
  limit?: LimitReached;
}

export function compareSequences(
  programs: Both<Compiled>,
  mode: Mode,
  budget: Budget,
): SequenceComparison {
  const shared = both((side) => programs[side].program.globals.filter((v) => !v.readonly));
  const cells = both((side) => new Set(shared[side].flatMap(cellNames)));
  const isCommon = (name: string): boolean => cells.first.has(name) && cells.second.has(name);
  // A variable that only flows into extern calls may hold any input, which no search would finish.
  const isData = (variable: checked.Variable): boolean =>
    SIDES.every((side) =>
      programs[side].machine.leftOut.some(
        ({ name, scope }) => scope === "global" && name === variable.name,
      ),
    );
  const variables = shared.first
    .filter((variable) => !isData(variable))
    .flatMap(cellNames)
    .filter(isCommon);
  const onlyIn = both((side) => shared[side].flatMap(cellNames).filter((name) => !isCommon(name)));

  const names = new Set(variables);
  const explorers = both(
    (side) =>
      new Explorer(
        side,
        lowerCode(programs[side], ({ name }) => names.has(name)),
        programs[side].lines,
      ),
  );
  let limit: LimitReached | undefined;
  for (const setting of variables.length > 0 ? commonSettings(explorers, mode) : []) {
    try {
      const run = distinguishingRun(explorers, variables, setting, budget);
      if (run) return { sequences: { variables, onlyIn, verdict: "differs", run } };
    } catch (failure) {
      if (!(failure instanceof LimitReached)) throw failure;
      limit ??= failure;
    }
  }
  return { sequences: { variables, onlyIn, verdict: limit ? "unknown" : "same" }, limit };
}

function cellNames({ name, type }: checked.Variable): string[] {
  return cellsOf(type).map(({ path }) => name + path);
}

function haveSameProcesses(programs: Both<Pick<Compiled, "machine">>): boolean {
  const { first, second } = both((side) =>
    programs[side].machine.processes.map(({ name }) => name).sort(),
  );
  return first.join() === second.join();
}

/** Processes are opened only if both programs have the same ones, and holes in them. */
function commonSettings(explorers: Both<Explorer>, mode: Mode): Setting[] {
  const machines = both((side) => explorers[side].machine);
  const haveHoles = SIDES.every((side) => machines[side].processes.some((p) => p.hasHoles));
  return settingsOf(machines, haveHoles && haveSameProcesses(explorers) ? mode : "cooperative");
}

/** Throws `LimitReached` if it can neither find one nor prove that there is none. */
function distinguishingRun(
  explorers: Both<Explorer>,
  variables: string[],
  setting: Setting,
  budget: Budget,
): DiffRun | undefined {
  const graphs = both((side) => explorers[side].graph(setting, budget).exploreAll());
  const numbers = new Map<string, number>();
  const observed = both((side) => new Observed(graphs[side], variables, numbers));
  const inclusions = both(
    (side) => new Inclusion(observed[side], observed[otherSide(side)], budget),
  );
  // A graph that lacks edges has real runs, but cannot show that a run is missing.
  const leaders = SIDES.filter((side) => !graphs[otherSide(side)].sampled);
  for (const kind of ["beginning", "rest", "endless"] as const) {
    const runs = leaders.flatMap((side) => {
      const lasso = inclusions[side][kind]();
      return lasso ? explorers[side].run(graphs[side], setting, lasso.stem, lasso.loop) : [];
    });
    if (runs.length > 0) return runs.sort((a, b) => a.trace.stem.length - b.trace.stem.length)[0];
  }
  const limit = samplingLimit(graphs.first) ?? samplingLimit(graphs.second);
  if (limit) throw limit;
  if (!inclusions.first.undecided && !inclusions.second.undecided) return undefined;
  throw new LimitReached(
    "state-limit",
    "the two programs have the same finite sequences of values, but it is undecided whether fairness leaves them the same infinite ones",
    "state what must happen eventually as a guarantee of both, and compare the verdicts",
  );
}
