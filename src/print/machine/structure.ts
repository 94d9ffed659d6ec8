// Turns the instruction graph of one step back into nested code. An instruction with one
// predecessor stands where it is reached; one with several follows the branch that dominates them.
import { flowOrder, followersOf } from "../../lower/instructions.ts";
import type { Instruction, Term } from "../../lower/machine.ts";

/** `at` is an index into the process's code. Labels are numbered from 1 within the step. */
export type Part =
  | { kind: "do"; effect: Term }
  | { kind: "if"; test: Term; then: Part[]; else: Part[] }
  | { kind: "repeat"; at: number }
  | { kind: "label" | "goto"; label: number }
  | { kind: "stop"; pc: number }
  | { kind: "wait" };

export function structure(code: Instruction[], entry: number): Part[] {
  const { joins, inlined } = findJoins(code, entry);
  const jumpedTo = new Set<number>();

  /** `follows` is the instruction that is reached by running off the end. */
  function reach(from: number, target: number, follows?: number): Part[] {
    if (inlined(from, target)) return sequence(target, follows);
    if (target === follows) return [];
    jumpedTo.add(target);
    return [{ kind: "goto", label: target }];
  }

  function sequence(start: number, follows?: number): Part[] {
    const parts: Part[] = [];
    const pending = [start];
    for (let at = pending.pop(); at !== undefined; at = pending.pop()) {
      const instruction = code[at];
      parts.push({ kind: "label", label: at });
      pending.push(...(joins.get(at) ?? []).toReversed());
      const next = pending.at(-1) ?? follows;
      if (instruction.kind === "branch") {
        const [then, otherwise] = [instruction.then, instruction.else].map((target) =>
          reach(at, target, next),
        );
        parts.push({ kind: "if", test: instruction.test, then, else: otherwise });
      } else if (instruction.kind === "stop" || instruction.kind === "wait") {
        parts.push(instruction);
      } else {
        parts.push(instruction.kind === "do" ? instruction : { kind: "repeat", at });
        if (inlined(at, instruction.next)) pending.push(instruction.next);
        else parts.push(...reach(at, instruction.next, next));
      }
    }
    return parts;
  }

  return renumber(sequence(entry), jumpedTo, new Map());
}

interface Joins {
  /** For each branch, the instructions at which its paths meet again, in order. */
  joins: Map<number, number[]>;
  inlined(from: number, target: number): boolean;
}

function findJoins(code: Instruction[], entry: number): Joins {
  const order = flowOrder(code, entry);
  const rank = new Map(order.map((at, index) => [at, index]));
  const rankOf = (at: number): number => rank.get(at) ?? 0;
  const dominator = order.map(() => 0);
  const ways = order.map(() => 0);
  for (const [from, at] of order.entries()) {
    for (const to of followersOf(code[at]).map(rankOf)) {
      if (to <= from) continue;
      let [a, b] = [from, ways[to]++ === 0 ? from : dominator[to]];
      while (a !== b) [a, b] = a > b ? [dominator[a], b] : [a, dominator[b]];
      dominator[to] = a;
    }
  }
  // An ending is one short line, so it is repeated instead of jumped to.
  const isJoin = (at: number): boolean => ways[rankOf(at)] > 1 && followersOf(code[at]).length > 0;
  const joins = new Map<number, number[]>();
  for (const at of order.filter(isJoin)) {
    const branch = order[dominator[rankOf(at)]];
    joins.set(branch, [...(joins.get(branch) ?? []), at]);
  }
  return { joins, inlined: (from, target) => rankOf(target) > rankOf(from) && !isJoin(target) };
}

/** Drops the labels that nothing jumps to, and numbers the others in order of appearance. */
function renumber(parts: Part[], jumpedTo: Set<number>, numbers: Map<number, number>): Part[] {
  return parts.flatMap((part): Part[] => {
    if (part.kind === "if") {
      const then = renumber(part.then, jumpedTo, numbers);
      return [{ ...part, then, else: renumber(part.else, jumpedTo, numbers) }];
    }
    if (part.kind !== "label" && part.kind !== "goto") return [part];
    if (!jumpedTo.has(part.label)) return [];
    const label = numbers.get(part.label) ?? numbers.size + 1;
    numbers.set(part.label, label);
    return [{ kind: part.kind, label }];
  });
}
