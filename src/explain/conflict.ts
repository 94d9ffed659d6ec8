// A minimal set of guarantees that cannot hold at once: with only those in the file there is no
// solution, and without any one of them there is.
//
// In `ags` a deleted guarantee also leaves the premises of the other processes, which can make a
// new conflict. So the search first keeps all premises, and takes a cause that it finds that way if
// it also stands the test of editing the file.
import type { Explanation } from "../report/report.ts";
import type { Property } from "../semantics/program.ts";
import { describeConflict } from "./conflict-message.ts";
import { allDemands, areImpossible, type Demands, solutionOf } from "./demands.ts";
import { minimalSubsets, shrink, shrinkFully, without } from "./subsets.ts";
import type { Trials } from "./trials.ts";

/** How far to look for a further cause, when those so far do not stand editing. */
const MOST_TRIES = 16;

export function findConflict(trials: Trials): Explanation {
  const all = allDemands(trials);
  const failsEdited = (guarantees: Property[]): boolean | undefined =>
    areImpossible({ ...all, guarantees }, trials);

  let firstCause: Demands | undefined;
  for (const cause of causesUnderAllPremises(all, trials)) {
    const { guarantees } = cause;
    if (!failsEdited(guarantees)) continue;
    if (guarantees.every((one) => failsEdited(without(guarantees, one)) === false))
      return { conflict: describeConflict(trials, narrow(cause, trials)) };
    firstCause ??= cause;
  }

  const guarantees = shrinkFully((firstCause ?? all).guarantees, failsEdited);
  // A trial without an answer leaves minimality unproven, and throws here.
  for (const one of guarantees)
    solutionOf({ ...all, guarantees: without(guarantees, one) }, trials);
  const edited = { ...all, guarantees };
  const lacksPremise =
    firstCause && areImpossible({ ...edited, keepPremises: true }, trials) === false;
  const cause = firstCause && lacksPremise ? narrow(firstCause, trials) : undefined;
  return { conflict: describeConflict(trials, narrow(edited, trials), cause) };
}

/** What fails even with all processes together comes first: it is the plainer reason. */
function* causesUnderAllPremises(all: Demands, trials: Trials): Generator<Demands> {
  if (trials.options.mode !== "ags" || !all.guarantees.some(({ process }) => process)) return;
  const together: Demands = { ...all, settings: ["together"] };
  for (const base of [together, { ...all, keepPremises: true }]) {
    const fails = (guarantees: Property[]): boolean | undefined =>
      areImpossible({ ...base, guarantees }, trials);
    for (const guarantees of minimalSubsets(all.guarantees, fails, MOST_TRIES))
      yield { ...base, guarantees };
  }
}

/** Keeps only the settings and duties that take part in the conflict. */
function narrow(demands: Demands, trials: Trials): Demands {
  const failsIn = (settings: Demands["settings"]): boolean | undefined =>
    areImpossible({ ...demands, settings }, trials);
  const failsTogether = trials.options.mode !== "competitive" && failsIn(["together"]);
  const settings = failsTogether ? ["together" as const] : shrink(demands.settings, failsIn);
  const duties = shrink(demands.duties, (duties) =>
    trials.ifQuick(() => areImpossible({ ...demands, settings, duties }, trials)),
  );
  return { ...demands, settings, duties };
}
