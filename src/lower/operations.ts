// How an operator is applied: in how many bits, and to which answers of the environment.
import type { Operator } from "../semantics/arithmetic.ts";
import type * as checked from "../semantics/program.ts";
import { fitsInt, scalar } from "../semantics/types.ts";
import type { Span } from "../source/span.ts";
import { isComparison } from "../syntax/operators.ts";
import { asOperand } from "./inputs.ts";
import type { Term } from "./machine.ts";
import { binary } from "./terms.ts";

export function operate(
  operator: Operator,
  left: Term,
  right: Term,
  wide: boolean,
  span: Span,
): Term {
  const second = isComparison(operator) ? asOperand(right, operator, left) : right;
  return binary(operator, asOperand(left, operator, right), second, wide, span);
}

/** Whether an operation on `operands` is done in 64 bits. */
export function isWide(...operands: checked.Expression[]): boolean {
  return operands.some(({ type }) => !fitsInt(scalar(type)));
}
