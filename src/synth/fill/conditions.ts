// Conditions in order of length, built bottom up, keeping one of each truth table (Udupa et al.,
// 2013). A truth table is a bit per point.
import { BOOL } from "../../semantics/types.ts";
import { type Domain, type Filling, joined, sizeOf, valueAt } from "./filling.ts";
import { areComparable, argument, arithmetic, binary, constant, distinct } from "./numbers.ts";

export interface Condition {
  filling: Filling;
  truth: bigint;
}

const COMPARISONS = ["==", "!=", "<", ">", "<=", ">="] as const;
/** A term is compared with at most this many constants. */
const MOST_THRESHOLDS = 32;
/** The enumeration ends after this many combinations. */
const MOST_COMBINATIONS = 150_000;
const LARGEST_SIZE = 24;

export function truthOf(values: number[]): bigint {
  return BigInt(
    `0b0${values
      .map((value) => (value ? 1 : 0))
      .reverse()
      .join("")}`,
  );
}

export function conditionOf(filling: Filling, points: number[][]): Condition {
  return { filling, truth: truthOf(points.map((point) => valueAt(filling, point))) };
}

/** Tests of single arguments, and comparisons of two. With `thresholds`, which constants to compare an argument with. */
export function simpleTests(
  { parameters, usable }: Domain,
  thresholds: (term: Filling) => number[],
): Filling[] {
  return usable.flatMap((index) => {
    const type = parameters[index];
    const operators = type.kind === "int" ? COMPARISONS : COMPARISONS.slice(0, 2);
    const partners = usable.filter(
      (other) => other > index && areComparable(type, parameters[other]),
    );
    const x = argument(index);
    const others = [
      ...(type.kind === "bool" ? [] : thresholds(x).map((value) => constant(value, type))),
      ...partners.map(argument),
    ];
    const alone: Filling[] = type.kind === "bool" ? [x, { kind: "not", operand: x }] : [];
    return [
      ...alone,
      ...operators.flatMap((operator) => others.map((other) => binary(operator, x, other))),
    ];
  });
}

/** `false`, `true`, and then ever longer conditions, until there are too many. */
export function* conditions(
  domain: Domain,
  thresholds = (term: Filling): number[] => valuesOf(term, domain.points),
): Generator<Condition> {
  const { parameters, usable, points } = domain;
  const seen = new Set<bigint>();
  const bySize: Condition[][] = Array.from({ length: LARGEST_SIZE + 1 }, () => []);
  const isNew = (truth: bigint): boolean => seen.size < seen.add(truth).size;
  for (const value of [0, 1]) {
    const condition = conditionOf(constant(value, BOOL), points);
    if (isNew(condition.truth)) yield condition;
  }

  const numbers = usable.filter((index) => parameters[index].kind === "int").map(argument);
  const terms = distinct(
    [...numbers, ...arithmetic(domain, (index) => parameters[index])],
    points,
  ).filter((term) => term.kind === "binary");
  const tests = [
    ...simpleTests(domain, thresholds),
    ...terms.flatMap((term) => {
      const others = [...valuesOf(term, points).map((value) => constant(value)), ...numbers];
      return COMPARISONS.slice(0, 4).flatMap((operator) =>
        others.map((other) => binary(operator, term, other)),
      );
    }),
  ];

  let combinations = 0;
  for (let size = 2; size <= LARGEST_SIZE; size++) {
    const plain = tests
      .filter((test) => sizeOf(test) === size)
      .map((test) => conditionOf(test, points));
    // `a && b` reads better than `a == b` where both would do; a comparison of numbers is best of all.
    const [early, late] = numbers.length || size !== 4 ? [plain, []] : [[], plain];
    const keep = (condition: Condition): Condition => (bySize[size].push(condition), condition);
    for (const condition of early) if (isNew(condition.truth)) yield keep(condition);
    for (let leftSize = 2; 2 * leftSize <= size; leftSize++) {
      for (const left of bySize[leftSize]) {
        for (const right of bySize[size - leftSize]) {
          if (++combinations > MOST_COMBINATIONS) return;
          for (const operator of ["&&", "||"] as const) {
            const truth = operator === "&&" ? left.truth & right.truth : left.truth | right.truth;
            if (isNew(truth))
              yield keep({ filling: joined(operator, [left.filling, right.filling]), truth });
          }
        }
      }
    }
    for (const condition of late) if (isNew(condition.truth)) yield keep(condition);
  }
}

/** The values that `term` takes; of many, the lowest and the highest. */
export function valuesOf(term: Filling, points: number[][], most = MOST_THRESHOLDS): number[] {
  const values = [...new Set(points.map((point) => valueAt(term, point)))].sort((a, b) => a - b);
  return values.length > most ? [...values.slice(0, most / 2), ...values.slice(-most / 2)] : values;
}
