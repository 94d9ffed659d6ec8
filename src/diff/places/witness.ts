// A difference between two steps, in the user's terms.
import type { Outcome, State } from "../../explore/interpreter.ts";
import { type DiffPlace, type Side, SIDES } from "../../report/report.ts";
import { showValue } from "../../semantics/types.ts";
import type { LineIndex } from "../../source/span.ts";
import { listOf } from "../../source/words.ts";
import { reportedValue } from "../../verify/trace.ts";
import { both, type Both } from "../conditions.ts";
import type { Witness } from "./reachable.ts";
import { externAnswers, type StepPair } from "./step-pair.ts";

export function describeWitness(
  pair: StepPair,
  { state, outcomes, run }: Witness,
  lines: Both<LineIndex>,
): Pick<DiffPlace, "values" | "effects" | "run"> {
  const { frame, read } = pair;
  const changed = SIDES.flatMap((side) =>
    changedSlots(pair, side, state, outcomes[side]).map((slot) => frame.places[side][slot]),
  );
  const variables = [...new Set([...read, ...changed])]
    .sort((a, b) => a - b)
    .filter((place) => !frame.slots[place].fixed)
    .map((place) => ({
      ...frame.slots[place],
      source: frame.slots[place].name,
      value: state[place],
    }));
  const answers = SIDES.flatMap((side) => externAnswers(outcomes[side]));
  return {
    values: Object.fromEntries(
      [...variables, ...answers].map(({ source, type, value }) => [
        source,
        reportedValue(type, value),
      ]),
    ),
    effects: both((side) => describeEffect(pair, side, state, outcomes[side], lines[side])),
    run,
  };
}

function changedSlots(pair: StepPair, side: Side, before: State, { state }: Outcome): number[] {
  const places = pair.frame.places[side];
  const counter = pair.processes[side].pc;
  return state.flatMap((value, slot) =>
    slot === counter || value === before[places[slot]] ? [] : slot,
  );
}

/** `sets x = 1 and goes on to line 7` */
function describeEffect(
  pair: StepPair,
  side: Side,
  before: State,
  outcome: Outcome,
  lines: LineIndex,
): string {
  const { machine, process, pc } = pair.steps[side];
  const { state, outputs, fault, idle } = outcome;
  if (fault) return `faults: ${fault.message}`;
  const changes = changedSlots(pair, side, before, outcome).map((slot) => {
    const { name, type } = machine.slots[slot];
    return `${name} = ${showValue(type, state[slot])}`;
  });
  const next = process.locations[state[process.pc]];
  const moves =
    next.kind === "done" ? "ends" : `goes on to line ${lines.position(next.span.start).line}`;
  return listOf([
    ...outputs.map(({ callee, value }) => `hands ${value} to ${callee}`),
    ...(changes.length > 0 ? [`sets ${changes.join(", ")}`] : []),
    idle ? "waits" : state[process.pc] === pc ? "stays here" : moves,
  ]);
}
