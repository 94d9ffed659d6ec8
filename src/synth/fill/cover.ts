// For a truth table too irregular for the enumeration: a greedy cover by conjunctions, or its dual.
import { type Condition, conditionOf, simpleTests, valuesOf } from "./conditions.ts";
import { type Domain, type Filling, joined, sizeOf } from "./filling.ts";

export function cover(domain: Domain, truth: bigint): Filling {
  const { points } = domain;
  const everything = (1n << BigInt(points.length)) - 1n;
  const tests = simpleTests(domain, (term) => valuesOf(term, points, Infinity))
    .sort((a, b) => sizeOf(a) - sizeOf(b))
    .map((test) => conditionOf(test, points));
  const negated = tests.map(({ filling, truth: own }) => ({ filling, truth: everything ^ own }));
  const sum = joined(
    "||",
    cubes(tests, truth, everything ^ truth).map((cube) => joined("&&", cube)),
  );
  const product = joined(
    "&&",
    cubes(negated, everything ^ truth, truth).map((clause) => joined("||", clause)),
  );
  return sizeOf(product) < sizeOf(sum) ? product : sum;
}

/** Conjunctions that together hold on all of `on` and on none of `off`. */
function cubes(tests: Condition[], on: bigint, off: bigint): Filling[][] {
  const meet = (cube: Condition[]): bigint =>
    cube.reduce((truth, test) => truth & test.truth, on | off);
  const found: Condition[][] = [];
  for (let open = on; open !== 0n;) {
    const seed = open & -open;
    const fitting = tests.filter(({ truth }) => (truth & seed) !== 0n);
    const cube: Condition[] = [];
    for (let left = meet(cube); (left & off) !== 0n; left = meet(cube)) {
      const score = ({ truth }: Condition): number =>
        count(left & off & ~truth) * count(left & open & truth);
      const scores = fitting.map(score);
      cube.push(fitting[scores.indexOf(scores.reduce((a, b) => Math.max(a, b)))]);
    }
    found.push(irredundant(cube, (rest) => (meet(rest) & off) === 0n));
    open &= ~meet(found[found.length - 1]);
  }
  const needed = irredundant(
    found,
    (rest) => rest.reduce((truth, cube) => truth | meet(cube), 0n) === on,
  );
  return needed.map((cube) => cube.map(({ filling }) => filling));
}

/** Drops one item after another, as long as the rest are `enough`. */
export function irredundant<T>(items: T[], enough: (rest: T[]) => boolean): T[] {
  return items.reduce((kept, item) => {
    const rest = kept.filter((other) => other !== item);
    return enough(rest) ? rest : kept;
  }, items);
}

function count(truth: bigint): number {
  return truth.toString(2).replaceAll("0", "").length;
}
