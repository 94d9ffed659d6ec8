// Whether two steps do the same for all values: by trying them if they are few, else by asking Z3.
import type { Budget } from "../../explore/budget.ts";
import type { State } from "../../explore/interpreter.ts";
import { type Side, SIDES } from "../../report/report.ts";
import { LimitReached } from "../../source/failure.ts";
import { both } from "../conditions.ts";
import { type LoadZ3, Query, word } from "../values/query.ts";
import { SymbolicRun } from "../values/symbolic.ts";
import { areFew, edgeCases, rangeOf, valuations } from "../values/valuations.ts";
import { instructionsOf } from "./code.ts";
import type { StepPair } from "./step-pair.ts";

const MOST_ANSWERS_PER_CASE = 256;

/** `false` only means that it is not proven. */
export async function sameForAllValues(
  pair: StepPair,
  opened: boolean,
  budget: Budget,
  loadZ3: LoadZ3,
): Promise<boolean> {
  if (pair.isIdentical(opened)) return true;
  budget.tick();
  try {
    const tried = sameOnEachValue(pair, opened);
    if (tried !== undefined) return tried;
    if (hasLoop(pair) || differsOnEdgeCase(pair, opened)) return false;
  } catch (failure) {
    // The interpreter has met its limits on values that may never occur.
    if (failure instanceof LimitReached) return false;
    throw failure;
  }
  return provenByZ3(pair, opened, loadZ3);
}

/** Nothing if there are too many values to try. */
export function sameOnEachValue(pair: StepPair, opened: boolean): boolean | undefined {
  const { frame, touched } = pair;
  if (!pair.triesAllAnswers || !areFew(frame.slots, touched, answerCount(pair))) return undefined;
  return !differsOnAny(pair, opened, valuations(frame.slots, touched));
}

/** Most differences show here, which spares loading Z3. */
function differsOnEdgeCase(pair: StepPair, opened: boolean): boolean {
  const cases = edgeCases(pair.frame.slots, pair.touched);
  return answerCount(pair) <= MOST_ANSWERS_PER_CASE && differsOnAny(pair, opened, cases);
}

function differsOnAny(pair: StepPair, opened: boolean, states: Iterable<State>): boolean {
  for (const state of states) if (pair.differenceAt(state, opened)) return true;
  return false;
}

function answerCount({ inputs }: StepPair): number {
  const sizes = new Map(
    inputs.map(({ name, samples, type }) => [name, samples?.length ?? type.max - type.min + 1]),
  );
  return [...sizes.values()].reduce((product, size) => product * size, 1);
}

function hasLoop({ steps }: StepPair): boolean {
  return SIDES.some((side) =>
    instructionsOf(steps[side]).some((at) => steps[side].process.code[at].kind === "repeat"),
  );
}

/** For steps without loops. */
export async function provenByZ3(
  pair: StepPair,
  opened: boolean,
  loadZ3: LoadZ3,
): Promise<boolean> {
  const { frame, touched, inputs } = pair;
  const ranges = new Set(inputs.map(({ name, type }) => `${name} ${type.min} ${type.max}`));
  if (ranges.size > new Set(inputs.map(({ name }) => name)).size) return false;

  const query = new Query();
  const before = (place: number): string =>
    query.unknown(`slot ${place}`, rangeOf(frame.slots[place]));
  const { first, second } = both((side) => {
    const places = frame.places[side];
    const run = new SymbolicRun(query, (slot) => before(places[slot]), opened);
    const { waits, next } = execute(run, pair, side, query);
    const slots = new Map(places.map((place, slot) => [place, slot]));
    const after = touched.map((place) => {
      const slot = slots.get(place);
      return slot === undefined
        ? before(place)
        : `(ite ${waits} ${before(place)} ${run.read(slot)})`;
    });
    return { run, effects: [...after, next, run.outputs] };
  });
  const differences = first.effects.map((effect, i) => `(distinct ${effect} ${second.effects[i]})`);
  const claim = `(or ${first.run.inexact} ${second.run.inexact}
    (distinct ${first.run.faults} ${second.run.faults})
    (and (not ${first.run.faults}) (or false ${differences.join(" ")})))`;
  return (await query.isPossible(claim, loadZ3)) === false;
}

/** Runs a step without loops. Returns when it waits, and the program counter after it. */
function execute(
  run: SymbolicRun,
  pair: StepPair,
  side: Side,
  query: Query,
): { waits: string; next: string } {
  const step = pair.steps[side];
  const order = instructionsOf(step);
  const guards = new Map([[order[0], "true"]]);
  const reach = (at: number, guard: string): void => {
    guards.set(at, query.bool(`(or ${guards.get(at) ?? "false"} ${guard})`));
  };
  let waits = "false";
  let next = word(pair.counter(side, step.pc));
  for (const at of order) {
    const instruction = step.process.code[at];
    const guard = guards.get(at) as string;
    if (instruction.kind === "do") {
      run.value(instruction.effect, guard);
      reach(instruction.next, guard);
    } else if (instruction.kind === "branch") {
      const [yes, no] = run.split(instruction.test, guard);
      reach(instruction.then, yes);
      reach(instruction.else, no);
    } else if (instruction.kind === "stop") {
      next = query.word(`(ite ${guard} ${word(pair.counter(side, instruction.pc))} ${next})`);
    } else waits = query.bool(`(or ${waits} ${guard})`);
  }
  return { waits, next };
}
