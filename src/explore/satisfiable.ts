import { Automaton } from "../ltl/automaton.ts";
import type { Formula, Formulas } from "../ltl/formula.ts";
import type { Budget } from "./budget.ts";
import { fairComponents } from "./components.ts";

/** Whether any sequence of letters satisfies `formula`, whatever a program can do. */
export function isSatisfiable(formulas: Formulas, formula: Formula, budget: Budget): boolean {
  const automaton = new Automaton(formulas, formula, () => budget.tick());
  const offsets = [0];
  const targets: number[] = [];
  const postponed: number[][] = [];
  for (let state = 0; state < automaton.states.length; state++) {
    for (const move of automaton.moves(state)) {
      targets.push(move.target);
      postponed.push(move.postponed);
    }
    offsets.push(targets.length);
    budget.tick();
  }
  const components = fairComponents({
    size: automaton.states.length,
    offsets: Int32Array.from(offsets),
    targets: Int32Array.from(targets),
    processCount: 1,
    processOf: () => 0,
    postponedOn: (edge) => postponed[edge],
  });
  return components.length > 0;
}
