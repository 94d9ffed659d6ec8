// Code can be right and still look wrong to a compiler: a test that a type decides, or a division
// by a constant 0 in a branch that is never taken. The file then turns just that warning off.
import { fold } from "../../../semantics/fold.ts";
import { isPlace, operandsOf, subexpressions } from "../../../semantics/traverse.ts";
import { INT, isScalar, type Type } from "../../../semantics/types.ts";
import { isComparison, mirrored } from "../../../syntax/operators.ts";
import type { Expression, Statement } from "../order/nodes.ts";

const DECIDED = ["type-limits", "tautological-compare", "bool-compare", "sign-compare"];
const FAULTY = [
  "overflow",
  "div-by-zero",
  "shift-count-overflow",
  "shift-count-negative",
  "shift-overflow",
];

export function warningsOf(expression: Expression): string[] {
  switch (expression.kind) {
    case "binary": {
      const { operator, left, right } = expression;
      if (isComparison(operator))
        return isDecided(left, right, operator) || isDecided(right, left, mirrored(operator))
          ? DECIDED
          : [];
      const value = fold(expression);
      return isBadOperand(operator, right) ||
        (typeof value !== "number" && value.reason !== "varies")
        ? FAULTY
        : [];
    }
    case "unary":
      return expression.operator === "~" &&
        subexpressions(expression).some(({ type }) => type.kind === "bool")
        ? ["bool-operation"]
        : [];
    case "index":
      return expression.array.type.kind === "array" &&
        isOutside(expression.index, { min: 0, max: expression.array.type.length - 1 })
        ? ["array-bounds"]
        : [];
    case "assign":
      return isBadOperand(expression.operator, expression.value) ||
        misfits(expression.value, expression.type)
        ? FAULTY
        : [];
    case "call":
    case "extern": {
      const types = expression.callee.parameters.map((each) => ("kind" in each ? each : each.type));
      return types.some((type, i) => misfits(expression.args[i], type)) ? FAULTY : [];
    }
    default:
      return [];
  }
}

export function warningsOfStatement(statement: Statement): string[] {
  if (statement.kind !== "switch" || !isScalar(statement.test.type)) return [];
  const { min, max } = statement.test.type;
  return statement.cases.some(({ value = min }) => value < min || value > max)
    ? ["switch-outside-range", "switch-bool", "switch"]
    : [];
}

function isBadOperand(operator: string | undefined, operand: Expression): boolean {
  if (operator === "/" || operator === "%") return fold(operand) === 0;
  return (operator === "<<" || operator === ">>") && isOutside(operand, { min: 0, max: 31 });
}

function misfits(value: Expression, type: Type): boolean {
  return type.kind === "int" && isOutside(value, type);
}

function isOutside(expression: Expression, { min, max }: { min: number; max: number }): boolean {
  const value = fold(expression);
  return typeof value === "number" && (value < min || value > max);
}

/** Whether a compiler may find the result of comparing the two without knowing the variables. */
function isDecided(side: Expression, other: Expression, operator: string): boolean {
  if (side.kind === "filled") return isDecided(side.value, other, operator);
  if (other.kind === "filled") return isDecided(side, other.value, operator);
  const constant = fold(other);
  if (typeof fold(side) === "number") return false;
  if (
    subexpressions(side).some(
      (each) => (each.kind === "unary" && each.operator === "~") || each.kind === "cast",
    )
  )
    return true;
  if (typeof constant !== "number") return shapeOf(side) === shapeOf(other);
  if (!isPlace(side) && side.kind !== "call" && side.kind !== "extern")
    return side.type.kind === "bool" || !isSum(side);
  const { type } = side;
  // A range is an `int` in C, and an enum may be `unsigned`.
  const { min, max } =
    type.kind === "bool" || (type.kind === "int" && type.name)
      ? type
      : type.kind === "enum"
        ? { min: 0, max: INT.max }
        : INT;
  if (constant < min || constant > max) return true;
  return (
    (constant === min && ["<", ">="].includes(operator)) ||
    (constant === max && [">", "<="].includes(operator))
  );
}

function isSum(expression: Expression): boolean {
  return (
    expression.kind === "self" ||
    expression.kind === "quantifier" ||
    (expression.kind === "binary" && "+-*%".includes(expression.operator))
  );
}

function shapeOf(expression: Expression): string {
  const own =
    expression.kind === "variable"
      ? expression.variable.name
      : expression.kind === "field"
        ? expression.field.name
        : expression.kind === "constant"
          ? expression.value
          : expression.kind === "bound"
            ? expression.binder.name
            : "operator" in expression
              ? expression.operator
              : expression.kind;
  return `${own}(${operandsOf(expression).map(shapeOf).join()})`;
}
