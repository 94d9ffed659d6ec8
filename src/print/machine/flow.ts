// The instructions of one step, as a graph.
import type { Instruction } from "../../lower/machine.ts";
import { followersOf } from "../../lower/terms.ts";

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

/** Everything that `next` leads to from `starts`, and they themselves. */
export function closure(starts: number[], next: (at: number) => number[]): Set<number> {
  const found = new Set(starts);
  for (const at of found) for (const target of next(at)) found.add(target);
  return found;
}
