// Compares two programs that are ready to run, and decides what the comparison amounts to.
import type { Budget } from "../explore/budget.ts";
import type { Compiled } from "../lower/compile.ts";
import type { Mode } from "../report/options.ts";
import { type Diff, type DiffSide, SIDES } from "../report/report.ts";
import { LimitReached } from "../source/failure.ts";
import { both, type Both } from "./conditions.ts";
import { comparePlaces } from "./places/places.ts";
import { compareSequences } from "./sequences/sequences.ts";
import { textDiff } from "./text.ts";
import type { LoadZ3 } from "./values/query.ts";

export interface Contender {
  text: string;
  compiled: Compiled;
  side: DiffSide;
  /** Why its verdict is `unknown`. */
  limit?: LimitReached;
}

export interface Comparison {
  diff: Diff;
  /** The limit, if it kept the comparison from either answer. */
  result: "equivalent" | "different" | LimitReached;
}

export async function compare(
  contenders: Both<Contender>,
  mode: Mode,
  budget: Budget,
  loadZ3: LoadZ3,
): Promise<Comparison> {
  const programs = both((side) => contenders[side].compiled);
  const sides = both((side) => contenders[side].side);
  budget.phase = "exploring";
  const byPlace = await comparePlaces(programs, mode, budget, loadZ3);
  if (byPlace) {
    const { places, limit } = byPlace;
    const differs = places.some(({ verdict }) => verdict === "differs");
    return {
      diff: { shape: "same", ...sides, places },
      result: differs ? "different" : (limit ?? "equivalent"),
    };
  }
  const { sequences, limit } = compareSequences(programs, mode, budget);
  const text = await textDiff(both((side) => contenders[side].text));
  const diff: Diff = { shape: "different", ...sides, places: [], text, sequences };
  const haveOwnVariables = SIDES.some((side) => sequences.onlyIn[side].length > 0);
  if (sequences.verdict === "differs" || haveOwnVariables || verdictsDiffer(sides)) {
    return { diff, result: "different" };
  }
  const doubt = limit ?? contenders.first.limit ?? contenders.second.limit;
  return { diff, result: doubt ?? unseen(programs, sequences.variables) ?? "equivalent" };
}

function verdictsDiffer({ first, second }: Both<DiffSide>): boolean {
  const contradict = (a: string, b: string): boolean =>
    a !== b && a !== "unknown" && b !== "unknown";
  return (
    contradict(first.result, second.result) ||
    first.properties.some(({ property, verdict }) =>
      second.properties.some(
        (each) => each.property === property && contradict(each.verdict, verdict),
      ),
    )
  );
}

/** Equal sequences do not settle it where the programs act in ways that the sequences do not show. */
function unseen(programs: Both<Compiled>, variables: string[]): LimitReached | undefined {
  const actsOtherwise = SIDES.some((side) => {
    const { program, machine } = programs[side];
    return (
      program.externs.some(
        ({ parameters, returns }) => parameters.length > 0 || returns.kind === "void",
      ) || machine.leftOut.some(({ scope }) => scope === "global")
    );
  });
  if (variables.length > 0 && !actsOtherwise) return undefined;
  return new LimitReached(
    "state-limit",
    variables.length === 0
      ? "the programs differ in shape, and have no shared variables to be compared by"
      : "the programs differ in shape, so the data that they exchange with extern functions is not compared",
    "give them the same steps, or record what matters in shared variables that a guarantee mentions",
  );
}
