// Whether what a program writes in the places of a hole is one function of the hole's arguments.
import type { Term } from "../../lower/machine.ts";
import { type LoadZ3, Query } from "../values/query.ts";
import { SymbolicRun } from "../values/symbolic.ts";
import { areFew, edgeCases, rangeOf, slotsIn, valuations } from "../values/valuations.ts";
import type { Probe } from "./probe.ts";

/** A function as one place spells it: `value` is its answer for `args`. */
export interface Spelling {
  probe: Probe;
  args: Term[];
  value: Term;
}

/** The slot that an argument is, if it is nothing more. */
function slotOf(arg: Term): number | undefined {
  return arg.kind === "load" && arg.place.indexes.length === 0 ? arg.place.base : undefined;
}

/** The answer for one list of arguments; nothing if no values are found that give those. */
export function answerFor({ probe, args, value }: Spelling, row: number[]): number | undefined {
  const slots = [...probe.slots];
  args.forEach((arg, i) => {
    const slot = slotOf(arg);
    if (slot !== undefined) slots[slot] = { ...slots[slot], fixed: true, initial: row[i] };
  });
  const varied = [...slotsIn(args)];
  for (const state of areFew(slots, varied)
    ? valuations(slots, varied)
    : edgeCases(slots, varied)) {
    if (args.every((arg, i) => probe.evaluate(arg, state) === row[i]))
      return probe.evaluate(value, state);
  }
  return undefined;
}

/** The slots that `value` reads, apart from constants and from arguments in their own right. */
export function indirectReads({ probe, args, value }: Spelling): number[] {
  const direct = new Set(args.map(slotOf));
  return [...slotsIn([value])].filter((slot) => {
    const { min, max } = rangeOf(probe.slots[slot]);
    return min < max && !direct.has(slot);
  });
}

/** The answers for each list of arguments, joined by commas; nothing if there are too many. */
function tabulate({ probe, args, value }: Spelling): Map<string, Set<number>> | undefined {
  const varied = slotsIn([...args, value]);
  if (!areFew(probe.slots, varied)) return undefined;
  const table = new Map<string, Set<number>>();
  for (const state of valuations(probe.slots, varied)) {
    const row = args.map((arg) => probe.evaluate(arg, state));
    const answer = probe.evaluate(value, state);
    if (answer === undefined || row.includes(undefined)) continue;
    table.set(row.join(), (table.get(row.join()) ?? new Set<number>()).add(answer));
  }
  return table;
}

/** Whether equal arguments can get different answers from the two, which may be the same place. */
export async function canDisagree(
  first: Spelling,
  second: Spelling,
  loadZ3: LoadZ3,
): Promise<boolean | undefined> {
  if (first === second && indirectReads(first).length === 0) return false;
  const left = tabulate(first);
  const right = first === second ? left : left && tabulate(second);
  if (left && right) {
    return [...left].some(([row, answers]) => {
      const others = right.get(row);
      return others !== undefined && new Set([...answers, ...others]).size > 1;
    });
  }
  const query = new Query();
  const [a, b] = [first, second].map(({ probe, args, value }, side) => {
    const run = new SymbolicRun(query, (slot) =>
      query.unknown(`slot ${side} ${slot}`, rangeOf(probe.slots[slot])),
    );
    const values = { args: args.map((arg) => run.value(arg)), answer: run.value(value) };
    query.assume(`(not (or ${run.faults} ${run.inexact}))`);
    return values;
  });
  a.args.forEach((arg, i) => query.assume(`(= ${arg} ${b.args[i]})`));
  return query.isPossible(`(distinct ${a.answer} ${b.answer})`, loadZ3);
}
