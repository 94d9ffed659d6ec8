// A loop within one step that can spin for ever is a fault. Spin would just not come back from it,
// so such a loop watches itself, by Brent's cycle detection: it remembers its state in rounds 1, 2,
// 4, 8, ... and asserts that it is never in the remembered state again.
import { flowOrder, followersOf, termOf } from "../../lower/instructions.ts";
import type { Instruction, Term } from "../../lower/machine.ts";
import { eachTerm, load, slotsOf } from "../../lower/terms.ts";
import { anyOf, apply, assign, type Code, ifElse } from "./code.ts";
import type { Translator } from "./translator.ts";

type Store = Term & { kind: "store" };

/** What has to run at the loop head `head` of the step that starts at `entry`. */
export function spinCheck(
  code: Instruction[],
  entry: number,
  head: number,
  translator: Translator,
): Code[] {
  const heads = flowOrder(code, entry).filter((at) => code[at].kind === "repeat");
  const outermostFirst = heads.sort((a, b) => extent(code[b]) - extent(code[a]));
  // A run that also keeps coming by the head of a larger loop is caught there.
  const outer = outermostFirst.slice(0, outermostFirst.indexOf(head));
  if (countsOneWay(code, head, cyclesThrough(code, head, new Set(outer)))) return [];

  const changing = storedSlots(code, cyclesThrough(code, head, new Set())).map(load);
  const rounds = translator.temporary();
  const remembered = changing.map(() => translator.temporary());
  const differs = changing.map((now, i) => apply(now, "!=", remembered[i]));
  const isPowerOfTwo = apply(apply(rounds, "&", apply(rounds, "-", 1)), "==", 0);
  const remember = changing.map((now, i) => assign(remembered[i], now));
  return [
    { kind: "assert", test: anyOf([apply(rounds, "==", 0), ...differs]) },
    assign(rounds, apply(rounds, "+", 1)),
    ifElse(isPowerOfTwo, remember, []),
  ];
}

function extent(instruction: Instruction): number {
  return instruction.kind === "repeat" ? instruction.span.end - instruction.span.start : 0;
}

export function storedSlots(code: Instruction[], instructions: Iterable<number>): number[] {
  const stores = [...instructions].flatMap((at) => storesOf(code[at]));
  return [...new Set(stores.flatMap(({ place }) => slotsOf(place)))];
}

/** The instructions among `region` from which one of `targets` can be reached. */
export function leadingTo(code: Instruction[], targets: number[], region: number[]): Set<number> {
  const before = new Map(region.map((at) => [at, [] as number[]]));
  for (const at of region) for (const next of followersOf(code[at])) before.get(next)?.push(at);
  return closure(targets, (at) => before.get(at) ?? []);
}

/** The instructions on the ways from `head` back to it that keep clear of `avoided`. */
function cyclesThrough(code: Instruction[], head: number, avoided: Set<number>): Set<number> {
  const next = (at: number): number[] => followersOf(code[at]).filter((to) => !avoided.has(to));
  const reached = closure(next(head), next);
  return reached.has(head) ? leadingTo(code, [head], [...reached]) : new Set();
}

/** Whether some variable moves the same way in every round, so that no state comes twice. */
function countsOneWay(code: Instruction[], head: number, loop: Set<number>): boolean {
  const stores = [...loop].flatMap((at) => storesOf(code[at]));
  const counts = (candidate: Store): boolean => {
    const slot = candidate.place.base;
    const direction = directionOf(candidate);
    const writers = stores.filter(({ place }) => slotsOf(place).includes(slot));
    if (direction === 0 || writers.some((store) => directionOf(store) !== direction)) return false;
    const counting = (at: number): boolean =>
      storesOf(code[at], true).some((store) => writers.includes(store));
    const avoided = [...code.keys()].filter((at) => !loop.has(at) || counting(at));
    return cyclesThrough(code, head, new Set(avoided)).size === 0;
  };
  return loop.size === 0 || stores.some(counts);
}

/** 1 for `i = i + 2`, -1 for `i = i - 1`, and 0 for any other kind of store. */
function directionOf({ place, value }: Store): number {
  const sum = value.kind === "within" ? value.value : value;
  if (place.indexes.length || sum.kind !== "binary" || sum.right.kind !== "constant") return 0;
  const { left, operator } = sum;
  if (left.kind !== "load" || left.place.base !== place.base || left.place.indexes.length) return 0;
  return Math.sign(sum.right.value) * (operator === "+" ? 1 : operator === "-" ? -1 : 0);
}

/** With `certain`, only the stores that no condition can skip. */
function storesOf(instruction: Instruction, certain = false): Store[] {
  const term = termOf(instruction);
  if (!term) return [];
  const stores: Store[] = [];
  let conditional = false;
  eachTerm(term, (inner) => {
    if (inner.kind === "store") stores.push(inner);
    conditional ||= inner.kind === "conditional";
  });
  return certain && conditional ? [] : stores;
}

/** Everything that `next` leads to from `starts`, and they themselves. */
function closure(starts: number[], next: (at: number) => number[]): Set<number> {
  const found = new Set(starts);
  for (const at of found) for (const target of next(at)) found.add(target);
  return found;
}
