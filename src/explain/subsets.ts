// Minimal subsets that fail a test, where each test is dear.

type Fails<T> = (subset: T[]) => boolean | undefined;

/** Shorter lists are taken apart item by item. */
const LONG_LIST = 8;

export function without<T>(items: T[], item: T): T[] {
  return items.filter((other) => other !== item);
}

/** Drops what it can from a failing list, in one pass from the end. Minimal if supersets of failing sets fail. */
export function shrink<T>(items: T[], fails: Fails<T>): T[] {
  let kept = items;
  const drop = (part: T[]): void => {
    const rest = kept.filter((item) => !part.includes(item));
    if (fails(rest)) kept = rest;
    else if (part.length > 1) dropHalves(part);
  };
  const dropHalves = (part: T[]): void => {
    drop(part.slice(part.length >> 1));
    drop(part.slice(0, part.length >> 1));
  };
  if (items.length >= LONG_LIST) dropHalves(items);
  else for (const item of items.toReversed()) drop([item]);
  return kept;
}

/** Shrinks until no single item can go, whether or not the test is monotone. */
export function shrinkFully<T>(items: T[], fails: Fails<T>): T[] {
  const fewer = shrink(items, fails);
  return fewer.length < items.length ? shrinkFully(fewer, fails) : items;
}

/** The minimal failing subsets under a monotone test. Any further one lacks an item of each one before it. */
export function* minimalSubsets<T>(items: T[], fails: Fails<T>, mostTries: number): Generator<T[]> {
  const found: T[][] = [];
  const pending = [items];
  for (const [tries, within] of pending.entries()) {
    if (tries === mostTries) return;
    let subset = found.find((known) => known.every((item) => within.includes(item)));
    if (!subset) {
      if (!fails(within)) continue;
      found.push((subset = shrink(within, fails)));
      yield subset;
    }
    pending.push(...subset.map((item) => without(within, item)));
  }
}
