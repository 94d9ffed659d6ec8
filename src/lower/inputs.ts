// An `extern int` has four billion answers. Where the program only compares the answer with a
// constant, or takes a small remainder, a few values stand for all of them. Elsewhere a few values
// can still show a violation, but never its absence.
import type { Operator } from "../semantics/arithmetic.ts";
import type { ScalarType } from "../semantics/types.ts";
import type { Span } from "../source/span.ts";
import { isComparison } from "../syntax/operators.ts";
import type { Term } from "./machine.ts";

/** The most answers that are tried one by one. */
const MOST_ANSWERS = 2 ** 16;
const LARGEST_MODULUS = 2 ** 10;

export function input(name: string, type: ScalarType, span: Span): Term {
  if (type.max - type.min < MOST_ANSWERS) return { kind: "input", name, type, exact: true, span };
  return { kind: "input", name, type, samples: inside(type, [0, 1, 2, -1]), exact: false, span };
}

/** `operand`, about to be combined by `operator` with `other` on its right. */
export function asOperand(operand: Term, operator: Operator, other: Term): Term {
  if (operand.kind !== "input" || operand.exact || other.kind !== "constant") return operand;
  const values = representatives(operator, other.value, operand.type);
  return values ? { ...operand, samples: inside(operand.type, values), exact: true } : operand;
}

function representatives(
  operator: Operator,
  other: number,
  { min, max }: ScalarType,
): number[] | undefined {
  if (isComparison(operator)) return [other, other + 1, other - 1];
  if ((operator !== "%" && operator !== "&") || other < 1 || other > LARGEST_MODULUS)
    return undefined;
  // Both are periodic on each side of zero, with a period of at most twice `other`.
  const starts = [Math.max(min, 0), Math.min(max, 0) - 2 * other];
  return starts.flatMap((start) => Array.from({ length: 2 * other + 1 }, (_, i) => start + i));
}

function inside({ min, max }: ScalarType, values: number[]): number[] {
  return [...new Set([...values, max, min])].filter((value) => value >= min && value <= max);
}
