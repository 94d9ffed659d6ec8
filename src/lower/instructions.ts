// The instructions of one step, as a graph.
import type { Instruction, Term } from "./machine.ts";

export function termOf(instruction: Instruction): Term | undefined {
  if (instruction.kind === "do") return instruction.effect;
  return instruction.kind === "branch" ? instruction.test : undefined;
}

/** The instructions that can follow within the same step. */
export function followersOf(instruction: Instruction): number[] {
  if (instruction.kind === "branch") return [instruction.then, instruction.else];
  return "next" in instruction ? [instruction.next] : [];
}

/** What `entry` leads to, in reverse postorder: only a jump that closes a loop goes backwards. */
export function flowOrder(code: Instruction[], entry: number): number[] {
  const finished: number[] = [];
  const seen = new Set([entry]);
  const path = [{ at: entry, untried: followersOf(code[entry]) }];
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const target = top.untried.pop();
    if (target === undefined) {
      finished.push(top.at);
      path.pop();
    } else if (!seen.has(target)) {
      seen.add(target);
      path.push({ at: target, untried: followersOf(code[target]) });
    }
  }
  return finished.reverse();
}
