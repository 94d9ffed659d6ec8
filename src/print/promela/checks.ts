// Spin computes in C's int and notices no overflow, so every fault needs an assertion, written so
// that evaluating it cannot itself overflow. Checks that the ranges make needless are left out.
import { type Bounds, contains, type Interval, unchecked } from "../../lower/bounds.ts";
import type { Term } from "../../lower/machine.ts";
import { constant, TRUE } from "../../lower/terms.ts";
import type { Operator } from "../../semantics/arithmetic.ts";
import { INT } from "../../semantics/types.ts";
import { allOf, anyOf, apply, choose } from "./code.ts";

export const SHIFT_COUNTS: Interval = { min: 0, max: 31 };

export function rangeChecks(value: Term, { min, max }: Interval, bounds: Bounds): Term[] {
  const known = bounds.of(value);
  const tests = [
    ...(known.min < min ? [apply(value, ">=", min)] : []),
    ...(known.max > max ? [apply(value, "<=", max)] : []),
  ];
  return tests.length ? [allOf(tests)] : [];
}

export function operatorChecks(a: Term, operator: Operator, b: Term, bounds: Bounds): Term[] {
  const checks: Term[] = [];
  if ((operator === "/" || operator === "%") && canBe(b, 0, bounds)) checks.push(apply(b, "!=", 0));
  if (operator === "<<" || operator === ">>") checks.push(...rangeChecks(b, SHIFT_COUNTS, bounds));
  if (contains(INT, unchecked(operator, bounds.of(a), bounds.of(b)))) return checks;
  const commutes = (operator === "+" || operator === "*") && a.kind === "constant";
  const fits = commutes ? fitsInt(b, operator, a) : fitsInt(a, operator, b);
  return fits.kind === "constant" && fits.value ? checks : [...checks, fits];
}

export function canBe(term: Term, value: number, bounds: Bounds): boolean {
  return contains(bounds.of(term), { min: value, max: value });
}

function fitsInt(a: Term, operator: Operator, b: Term): Term {
  const { min, max } = INT;
  const between = (low: Term, high: Term): Term =>
    allOf([apply(a, ">=", low), apply(a, "<=", high)]);
  const positive = apply(b, ">", 0);
  const notNegatingMin = anyOf([apply(b, "!=", -1), apply(a, "!=", min)]);
  switch (operator) {
    case "+":
      return choose(
        positive,
        apply(a, "<=", apply(max, "-", b)),
        apply(a, ">=", apply(min, "-", b)),
      );
    case "-":
      return choose(
        positive,
        apply(a, ">=", apply(min, "+", b)),
        apply(a, "<=", apply(max, "+", b)),
      );
    case "*": {
      const [ofMin, ofMax] = [apply(min, "/", b), apply(max, "/", b)];
      const otherwise = choose(apply(b, "<", -1), between(ofMax, ofMin), notNegatingMin);
      return choose(positive, between(ofMin, ofMax), otherwise);
    }
    case "/":
      return notNegatingMin;
    case "<<":
      return between(apply(constant(min), ">>", b), apply(max, ">>", b));
    default:
      return TRUE;
  }
}
