// What can be said of all completions at once, to sharpen the verdict of a search that found nothing.
import type { Property, Table } from "../lower/machine.ts";
import type { Mode } from "../report/options.ts";
import type { Judge } from "../verify/judge.ts";
import { isHopeless, isHopelessWith } from "./hopeless.ts";

const MOST_STATES = 500_000;

/** Whether, with every process opened, some fair run may satisfy all of `properties`. If none does, no completion has one. */
export function mayHaveRun(judge: Judge, properties: Property[]): boolean {
  const { processes, formulas } = judge.machine;
  const graph = judge.graph({ opened: processes.map(() => true) }, ({ args }) => args[0]);
  graph.explore(MOST_STATES);
  const formula = formulas.and(properties.map((property) => property.formula));
  return !graph.complete || graph.sampled || judge.hasFairRun(graph, formula);
}

/** `judge` is for the sketch without memory, and `readers` are the tables that would read it. `false` proves nothing. */
export function noWidthHelps(judge: Judge, mode: Mode, readers: Table[]): boolean {
  const { machine, budget } = judge;
  if (!mayHaveRun(judge, [...machine.assumptions, ...machine.guarantees])) return true;
  return isHopeless(machine, mode, budget) || isHopelessWith(judge, mode, readers);
}
