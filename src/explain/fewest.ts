// The smallest set that passes a monotone test, where each test is dear. A set that fails is grown
// until it would pass, and any answer must take something from what is left outside; the next set
// to try is the smallest that does so for every failure so far (implicit hitting sets).
import { shrink, without } from "./subsets.ts";

export interface Selection<T> {
  /** Earlier ones are preferred, at equal weight. */
  items: T[];
  /** Decides between sets of one size. */
  weightOf(item: T): number;
  passes(chosen: T[]): boolean;
  /** For the sets that are only tried to save work. May give up. */
  seemsToPass(chosen: T[]): boolean | undefined;
  tick(): void;
}

/** The empty set is known to fail. Gives nothing if all sets do. */
export function fewest<T>(selection: Selection<T>): T[] | undefined {
  const { items } = selection;
  const allBut = (some: T[]): T[] => items.filter((item) => !some.includes(item));
  const musts = [items];
  for (let size = 1; size <= items.length && musts.every((must) => must.length > 0);) {
    const chosen = lightestHitting(musts, size, selection);
    if (!chosen) size++;
    else if (selection.passes(chosen)) return chosen;
    else musts.push(shrink(allBut(chosen), (out) => selection.seemsToPass(allBut(out)) === false));
  }
  return undefined;
}

/** A set of at most `size` items that has one from each of `musts`. */
function lightestHitting<T>(
  musts: T[][],
  size: number,
  { items, weightOf, tick }: Selection<T>,
): T[] | undefined {
  let best: { chosen: T[]; rank: number[] } | undefined;
  const extend = (partial: T[], open: T[][]): void => {
    tick();
    if (open.length === 0) {
      const places = partial.map((item) => items.indexOf(item)).sort((a, b) => a - b);
      const rank = [partial.reduce((sum, item) => sum + weightOf(item), 0), ...places];
      if (!best || comesBefore(rank, best.rank))
        best = { chosen: places.map((place) => items[place]), rank };
    } else if (partial.length < size) {
      const narrowest = open.reduce((a, b) => (b.length < a.length ? b : a));
      let rest = open;
      for (const item of narrowest) {
        extend(
          [...partial, item],
          rest.filter((must) => !must.includes(item)),
        );
        // Every set with this item has now been seen.
        rest = rest.map((must) => without(must, item));
      }
    }
  };
  extend([], musts);
  return best?.chosen;
}

function comesBefore(a: number[], b: number[]): boolean {
  const index = a.findIndex((value, i) => value !== b[i]);
  return index >= 0 && a[index] < b[index];
}
