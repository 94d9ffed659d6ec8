// Whether two programs have the same shape, and then which step of one stands for which of the
// other. A poor pairing can show needless differences, but never hide one: every pair is compared.
import type { Machine, Process } from "../../lower/machine.ts";
import { someTerm } from "../../lower/terms.ts";
import { SIDES } from "../../report/report.ts";
import type { LineIndex } from "../../source/span.ts";
import { onOneLine } from "../../verify/trace.ts";
import { both, type Both, otherSide } from "../conditions.ts";
import { type StepCode, stopsOf, termsOf } from "./code.ts";

export interface Version {
  machine: Machine;
  lines: LineIndex;
}

/** A process of both programs, and the second's program counter for each of the first's. */
export interface ProcessPair extends Both<Process> {
  counters: Map<number, number>;
}

/** A location, with what the pairing goes by. */
interface Stop {
  pc: number;
  kind: string;
  text: string;
  next: number[];
  changesNothing: boolean;
}

export function textOf({ lines }: Version, { process, pc }: Omit<StepCode, "machine">): string {
  const { start, end } = process.locations[pc].span;
  return onOneLine(lines.text.slice(start, end));
}

/** Without spaces, and without the semicolon that a clause of a `for` lacks. */
export function wordsOf(text: string): string {
  return text.replace(/ |;$/g, "");
}

export function pairShapes(versions: Both<Version>): ProcessPair[] | undefined {
  const { first, second } = both((side) => versions[side].machine);
  const names = both((side) => new Set(versions[side].machine.slots.map(({ name }) => name)));
  const hasOwnVariables = SIDES.map((side) =>
    [...names[side]].some((name) => !names[otherSide(side)].has(name)),
  );
  if (first.processes.length !== second.processes.length || hasOwnVariables.every(Boolean)) return;
  const pairs: ProcessPair[] = [];
  for (const process of first.processes) {
    const namesake = second.processes.find(({ name }) => name === process.name);
    if (!namesake) return undefined;
    const processes = { first: process, second: namesake };
    const counters = pairStops(
      both((side) => stopsIn(versions[side], processes[side])),
      both((side) => versions[side].machine.slots[processes[side].pc].initial),
    );
    if (!counters) return undefined;
    pairs.push({ ...processes, counters });
  }
  return pairs;
}

function stopsIn(version: Version, process: Process): Stop[] {
  return process.locations.map(({ kind }, pc) => {
    const step = { machine: version.machine, process, pc };
    return {
      pc,
      kind,
      text: kind === "step" ? wordsOf(textOf(version, step)) : "",
      next: stopsOf(step),
      changesNothing: !termsOf(step).some((t) => someTerm(t, (part) => part.kind === "store")),
    };
  });
}

/** Tries the order of the text and the order of the flow, and takes whichever pairs more equal text. */
function pairStops(stops: Both<Stop[]>, start: Both<number>): Map<number, number> | undefined {
  const steps = both((side) => stops[side].filter(({ kind }) => kind === "step").length);
  if (steps.first !== steps.second) return undefined;
  const equalTexts = (counters: Map<number, number>): number =>
    [...counters].filter(([a, b]) => stops.first[a].text === stops.second[b].text).length;
  return [new Map<number, number>(), alongFlow(stops, start)]
    .map((counters) => pairRest(stops, counters))
    .filter((counters) => counters.get(start.first) === start.second && sameFlow(stops, counters))
    .sort((a, b) => equalTexts(b) - equalTexts(a))
    .at(0);
}

function alongFlow(stops: Both<Stop[]>, start: Both<number>): Map<number, number> {
  const counters = new Map([[start.first, start.second]]);
  const taken = new Set([start.second]);
  for (const [a, b] of counters) {
    const from = { first: stops.first[a], second: stops.second[b] };
    const next = both((side) => from[side].next.map((pc) => stops[side][pc]));
    for (const trait of ["text", "kind"] as const) {
      for (const stop of next.first) {
        const partner = next.second.find(
          (each) => !taken.has(each.pc) && each[trait] === stop[trait],
        );
        if (counters.has(stop.pc) || partner?.kind !== stop.kind) continue;
        counters.set(stop.pc, partner.pc);
        taken.add(partner.pc);
      }
    }
  }
  return counters;
}

/** Pairs what is left of each kind, in the order of the text. */
function pairRest(stops: Both<Stop[]>, counters: Map<number, number>): Map<number, number> {
  const taken = new Set(counters.values());
  for (const kind of ["step", "idle", "done"]) {
    const free = stops.second.filter((stop) => stop.kind === kind && !taken.has(stop.pc));
    stops.first
      .filter((stop) => stop.kind === kind && !counters.has(stop.pc))
      .slice(0, free.length)
      .forEach((stop, i) => counters.set(stop.pc, free[i].pc));
  }
  return counters;
}

/** A constant test leads one way only, so either step may lack ways that the other has. */
function sameFlow(stops: Both<Stop[]>, counters: Map<number, number>): boolean {
  return [...counters].every(([pc, partner]) => {
    const [a, b] = [stops.first[pc], stops.second[partner]];
    const shared = a.next.filter((next) => b.next.includes(counters.get(next) ?? -1)).length;
    const areConstantTests = [a, b].every((stop) => stop.changesNothing && stop.next.length === 1);
    return (
      shared === Math.min(a.next.length, b.next.length) || (areConstantTests && a.text !== b.text)
    );
  });
}
