// What is known of the values of an expression, and so whether C's integers compute them exactly.
import { fold } from "../../../semantics/fold.ts";
import { fitsInt, isScalar, type Type } from "../../../semantics/types.ts";
import { constantValue } from "./effects.ts";
import type { Expression, ExpressionOf } from "./nodes.ts";

export function isNarrow(type: Type): boolean {
  return !isScalar(type) || fitsInt(type);
}

export function isBetween(expression: Expression, min: number, max: number): boolean {
  const value = fold(expression);
  if (typeof value === "number") return value >= min && value <= max;
  return isScalar(expression.type) && expression.type.min >= min && expression.type.max <= max;
}

/** Whether `expression` is evidently never negative. */
export function isNatural(expression: Expression): boolean {
  if (expression.kind === "self" || isBetween(expression, 0, Infinity)) return true;
  if (expression.kind !== "binary" || expression.operator === "-") return false;
  const operands = [expression.left, expression.right];
  return expression.operator === "&" ? operands.some(isNatural) : operands.every(isNatural);
}

/** Whether a compound assignment gives the exact result in C's types, and draws no warning. */
export function meansTheSameInC({ operator, target, value }: ExpressionOf<"assign">): boolean {
  if (target.type.kind === "bool")
    return value.type.kind === "bool" && "&|^".includes(operator as string);
  if ("+-&|^".includes(operator as string)) return true;
  const isPositive = (constantValue(value) ?? 0) > 0 && isNarrow(value.type);
  return operator === "<<"
    ? isPositive && target.type.kind === "int" && target.type.min >= 0 && isNarrow(target.type)
    : isPositive;
}
