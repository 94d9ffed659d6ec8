// Whether the processes could do it by trusting each other, and how that trust can be betrayed.
import { complete } from "../complete/complete.ts";
import { reopen } from "../complete/reopen.ts";
import { compileTree } from "../lower/compile.ts";
import type { Mode } from "../report/options.ts";
import type { Explanation, Violation } from "../report/report.ts";
import type { Completed } from "../synth/synthesise.ts";
import { verify } from "../verify/verify.ts";
import type { Trials } from "./trials.ts";

function solutionIn(mode: Mode, trials: Trials): Completed | undefined {
  return trials.solution(mode, () => ({ program: trials.sketch.program, mode }));
}

export function tryWeakerMode(trials: Trials): Explanation {
  if (trials.options.mode === "cooperative") return {};
  const solvable = solutionIn("cooperative", trials) !== undefined;
  return { weakerMode: { mode: "cooperative", solvable } };
}

/** Adds the cooperative solution, and a run in which it fails the mode that was asked for. */
export async function breakCooperative(
  trials: Trials,
  { conflict }: Explanation,
): Promise<Explanation> {
  const { sketch, options, budget } = trials;
  const some = options.mode !== "cooperative" && solutionIn("cooperative", trials);
  if (!some) return {};
  const { text, tree, former, holes, compiled } = await complete(
    sketch,
    trials.ifQuick(() => bestCooperative(trials)) ?? some,
    { mode: "cooperative", keepHoles: options.keepHoles },
    budget,
  );
  const reopened = compileTree(reopen(tree, former), compiled.lines).compiled;
  const violations = reopened ? verify(reopened, options.mode, budget).violations : [];
  const violation = mostTelling(violations, conflict);
  const agsSolvable =
    options.mode === "competitive"
      ? trials.ifQuick(() => solutionIn("ags", trials) !== undefined)
      : undefined;
  return {
    weakerMode: {
      mode: "cooperative",
      solvable: true,
      program: text,
      holes,
      ...(violation && { violation }),
      ...(agsSolvable === undefined ? {} : { agsSolvable }),
    },
  };
}

/** The one that `--mode cooperative` prints. */
function bestCooperative(trials: Trials): Completed {
  return trials.synthesise({ program: trials.sketch.program, mode: "cooperative" }, (synthesis) => {
    Array.from(synthesis.improvements());
    const [best] = synthesis.solutions();
    return best;
  });
}

/** One that shows the conflict, if there is one, and then the shortest. */
function mostTelling(
  violations: Violation[],
  conflict: Explanation["conflict"],
): Violation | undefined {
  const relevance = ({ property, process }: Violation): number =>
    (conflict?.guarantees.includes(property) ? 2 : 0) + (conflict?.process === process ? 1 : 0);
  const length = ({ trace }: Violation): number => trace.stem.length + trace.loop.length;
  return violations.toSorted((a, b) => relevance(b) - relevance(a) || length(a) - length(b)).at(0);
}
