// Where faults take part in a conflict, one of them tells the user where to look.
import { completionOf } from "../synth/candidate.ts";
import { conditionsOf } from "../verify/conditions.ts";
import { Judge } from "../verify/judge.ts";
import { violationOf } from "../verify/violation.ts";
import { type Demands, settingOf, solutionOf } from "./demands.ts";
import { without } from "./subsets.ts";
import type { Trials } from "./trials.ts";

/** How a completion that meets the rest of `demands` faults. */
export function exampleOfFault(trials: Trials, demands: Demands): string | undefined {
  const solution = solutionOf({ ...demands, duties: without(demands.duties, "faults") }, trials);
  if (!solution) return undefined;
  const { machine } = solution;
  const completion = completionOf(solution);
  const judge = new Judge(machine, trials.budget);
  for (const condition of conditionsOf(machine, trials.options.mode)) {
    const goal = condition.goals.find(({ kind }) => kind === "fault");
    if (!goal || !demands.settings.includes(settingOf(condition))) continue;
    const graph = judge.graph(condition, ({ table, args }) => completion.value(table, args));
    graph.explore();
    const evidence = judge.search(graph, condition, goal);
    const source = { machine, lines: trials.sketch.lines };
    if (evidence) return violationOf(source, condition, goal, evidence, completion).message;
  }
  return undefined;
}
