// Compares two programs of the same shape step by step. If every pair of steps agrees in every
// state that the first program reaches, then by induction the second takes exactly the same runs.
import type { Budget } from "../../explore/budget.ts";
import type { Compiled } from "../../lower/compile.ts";
import type { Machine, Slot } from "../../lower/machine.ts";
import type { Mode } from "../../report/options.ts";
import { type DiffPlace, type Side, SIDES } from "../../report/report.ts";
import { showValue } from "../../semantics/types.ts";
import type { LimitReached } from "../../source/failure.ts";
import { Names } from "../align/names.ts";
import { both, type Both, Explorer, lowerCode, type Setting, settingsOf } from "../conditions.ts";
import type { LoadZ3 } from "../values/query.ts";
import { sameForAllValues } from "./all-values.ts";
import { Frame } from "./frame.ts";
import { searchSetting, type Suspect } from "./reachable.ts";
import { pairShapes, textOf, type Version, wordsOf } from "./shape.ts";
import { StepPair } from "./step-pair.ts";
import { describeWitness } from "./witness.ts";

export interface PlaceComparison {
  places: DiffPlace[];
  /** Why some place is `unknown`. */
  limit?: LimitReached;
}

/** Keeps the slots with these names, or else everything. */
type Lower = (side: Side, keep?: Set<string>) => Machine;

/** From the best to the worst. */
const VERDICTS: DiffPlace["verdict"][] = [
  "same-for-all-values",
  "same-when-reachable",
  "unknown",
  "differs",
];

/** Nothing if the shapes differ. */
export async function comparePlaces(
  programs: Both<Compiled>,
  mode: Mode,
  budget: Budget,
  loadZ3: LoadZ3,
): Promise<PlaceComparison | undefined> {
  const names = new Names(programs.first.program, programs.second.program);
  const lower: Lower = (side, keep) => {
    const machine = lowerCode(
      programs[side],
      keep ? (slot) => keep.has(names.ofSlot(slot)) : "everything",
    );
    return {
      ...machine,
      slots: machine.slots.map((slot) => ({ ...slot, name: names.ofSlot(slot) })),
    };
  };
  const machines = both((side) => lower(side));
  const versions = both((side) => ({ machine: machines[side], lines: programs[side].lines }));
  const processes = pairShapes(versions);
  if (!processes) return undefined;
  const frame = new Frame(machines);
  const settings = settingsOf(machines, mode);

  const suspects: Suspect[] = [];
  for (const process of processes) {
    const canOpen = settings.some(({ opened }) => opened.has(process.first.name));
    for (const [first, second] of process.counters) {
      const pair = new StepPair(frame, process, { first, second });
      const closed = !(await sameForAllValues(pair, false, budget, loadZ3));
      const opened = canOpen && !(await sameForAllValues(pair, true, budget, loadZ3));
      suspects.push({ pair, closed, opened });
    }
  }
  const starts = differentStarts(versions);
  search(lower, versions, suspects, settings, starts.length > 0, budget);
  return {
    places: [...starts, ...merged(suspects.flatMap((suspect) => placeOf(suspect, versions) ?? []))],
    limit: suspects.find(({ witness, limit }) => limit && !witness)?.limit,
  };
}

/** The second program is explored only once it is known to reach other states than the first. */
function search(
  lower: Lower,
  versions: Both<Version>,
  all: Suspect[],
  settings: Setting[],
  startsDiffer: boolean,
  budget: Budget,
): void {
  const suspects = all.filter(({ closed, opened }) => closed || opened);
  if (suspects.length === 0) return;
  const { frame } = suspects[0].pair;
  const touched = new Set(
    suspects.flatMap(({ pair }) => pair.touched.map((place) => frame.slots[place].name)),
  );
  for (const side of SIDES) {
    if (side === "second" && !startsDiffer && !suspects.some(({ witness }) => witness)) return;
    const explorer = new Explorer(side, lower(side, touched), versions[side].lines);
    for (const setting of settings) searchSetting(explorer, side, setting, suspects, budget);
  }
}

/** Nothing for steps that are written alike and mean the same. */
function placeOf(suspect: Suspect, versions: Both<Version>): DiffPlace | undefined {
  const { pair, closed, opened, witness, limit } = suspect;
  const { first, second } = both((side) => {
    const { process, pc } = pair.steps[side];
    const { line } = versions[side].lines.position(process.locations[pc].span.start);
    return { line, text: textOf(versions[side], { process, pc }) };
  });
  const place = { process: pair.processes.first.declaration.name, first, second };
  if (witness) {
    const details = describeWitness(
      pair,
      witness,
      both((side) => versions[side].lines),
    );
    return { ...place, process: pair.processes.first.name, verdict: "differs", ...details };
  }
  if (limit) return { ...place, verdict: "unknown" };
  const { process, pc } = pair.steps.first;
  if (process.locations[pc].kind !== "step") return undefined;
  if (wordsOf(first.text) === wordsOf(second.text) && pair.isIdentical(false)) return;
  return { ...place, verdict: closed || opened ? "same-when-reachable" : "same-for-all-values" };
}

/** The members of a family and the calls of a function share their text: the worst speaks for all. */
function merged(places: DiffPlace[]): DiffPlace[] {
  const length = ({ run }: DiffPlace): number => run?.trace.stem.length ?? 0;
  const worstLast = places.toSorted(
    (a, b) => VERDICTS.indexOf(a.verdict) - VERDICTS.indexOf(b.verdict) || length(b) - length(a),
  );
  const byText = new Map(worstLast.map((p) => [JSON.stringify([p.first, p.second]), p]));
  return [...byText.values()].sort((a, b) => a.first.line - b.first.line);
}

/** A place for each variable that starts with other values. */
function differentStarts(versions: Both<Version>): DiffPlace[] {
  const others = new Map(versions.second.machine.slots.map((slot) => [slot.name, slot]));
  const places = new Map<Slot["variable"], DiffPlace>();
  for (const first of versions.first.machine.slots) {
    const second = others.get(first.name);
    if (!first.variable || !second || first.initial === second.initial) continue;
    if (places.has(first.variable)) continue;
    const slots = { first, second };
    const shown = both(
      (side) => `${first.name} = ${showValue(slots[side].type, slots[side].initial)}`,
    );
    places.set(first.variable, {
      ...both((side) => ({
        line: versions[side].lines.position(slots[side].variable?.node.start ?? 0).line,
        text: shown[side],
      })),
      verdict: "differs",
      effects: both((side) => `starts with ${shown[side]}`),
    });
  }
  return [...places.values()];
}
