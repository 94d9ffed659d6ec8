// The arithmetic that people put in such places: a constant, an argument, `n + 1`, `1 - turn`,
// `(i + 1) % N`, `a + b`.
import type { Operator } from "../../semantics/arithmetic.ts";
import { INT, type ScalarType } from "../../semantics/types.ts";
import { type Domain, type Filling, sizeOf, valueAt } from "./filling.ts";

/** Of a larger range, only the values that are asked for are tried as constants. */
const MOST_CONSTANTS = 16;

export function constant(value: number, type: ScalarType = INT): Filling {
  return { kind: "constant", value, type };
}

export function binary(operator: Operator, left: Filling, right: Filling): Filling {
  return { kind: "binary", operator, left, right };
}

/** Fillings of `type` without a condition in them, shortest first. `wanted` is the value at each point, if known. */
export function numberFillings(type: ScalarType, domain: Domain, wanted: number[] = []): Filling[] {
  const { parameters, usable, points } = domain;
  const range =
    type.max - type.min < MOST_CONSTANTS
      ? Array.from({ length: type.max - type.min + 1 }, (_, i) => type.min + i)
      : [];
  const constants = [...new Set([...range, ...wanted])]
    .sort((a, b) => Math.abs(a) - Math.abs(b))
    .map((value) => constant(value, type));
  const plain = usable.filter((index) => areComparable(type, parameters[index]));
  const fillings = [...constants, ...plain.map(argument)];
  if (type.kind !== "enum") {
    const offsets = (index: number, sign: number): number[] =>
      wanted.length ? [wanted[0] + sign * points[0][index]] : [];
    for (const index of plain) {
      fillings.push(
        ...offsets(index, -1).map((step) =>
          binary(step < 0 ? "-" : "+", argument(index), constant(Math.abs(step))),
        ),
      );
      fillings.push(
        ...[type.max + type.min, ...offsets(index, 1)].map((total) =>
          binary("-", constant(total, type), argument(index)),
        ),
      );
    }
    fillings.push(...arithmetic(domain, () => type));
  }
  return distinct(
    fillings.sort((a, b) => sizeOf(a) - sizeOf(b)),
    points,
  );
}

/** Terms over the integer arguments. `cycleOf` gives the range that counting wraps around in. */
export function arithmetic(
  { parameters, usable }: Domain,
  cycleOf: (index: number) => ScalarType,
): Filling[] {
  const numbers = usable.filter((index) => parameters[index].kind === "int");
  return numbers.flatMap((index) => {
    const x = argument(index);
    const cycle = cycleOf(index);
    const modulo = (term: Filling): Filling => binary("%", term, constant(cycle.max + 1, cycle));
    const others = numbers.filter((other) => other !== index);
    const sums = others
      .filter((other) => other > index)
      .map((other) => binary("+", x, argument(other)));
    const [up, down] = [binary("+", x, constant(1)), binary("-", x, constant(1))];
    const wrapping =
      cycle.min === 0 && cycle.max > 0 && cycle.max < INT.max
        ? [x, up, binary("+", x, constant(cycle.max)), ...sums]
        : [];
    return [
      up,
      down,
      ...sums,
      ...others.map((other) => binary("-", x, argument(other))),
      ...(["%", "/", "*"] as const).map((operator) => binary(operator, x, constant(2))),
      ...wrapping.map(modulo),
    ];
  });
}

/** C programmers use an `int<0..1>`, such as `self` in a pair, like a boolean. */
export function areComparable(a: ScalarType, b: ScalarType): boolean {
  if (a.kind === "enum" || b.kind === "enum") return a === b;
  return a.kind === b.kind || (a.min === b.min && a.max === b.max);
}

export function argument(index: number): Filling {
  return { kind: "argument", index };
}

/** The first of each set of fillings that agree on `points`, leaving out those that fault. */
export function distinct(fillings: Filling[], points: number[][]): Filling[] {
  const seen = new Set<string>();
  return fillings.filter((filling) => {
    const values = points.map((point) => valueAt(filling, point));
    return !values.includes(NaN) && seen.size < seen.add(values.join()).size;
  });
}
