// What the integer operators mean. Constant folding and the plain interpreter share this.
import type { ArithmeticOperator, ComparisonOperator } from "../syntax/ast.ts";
import { INT, type IntType } from "./types.ts";

export type Operator = ArithmeticOperator | ComparisonOperator;

/** `beyond-exact` is no fault of the program: a 64-bit result that a JavaScript number cannot hold. */
export type ArithmeticFault = "overflow" | "division" | "shift" | "beyond-exact";

/** Applies `operator` in `int`, or in 64 bits when `wide`. */
export function calculate(
  operator: Operator,
  a: number,
  b: number,
  wide: boolean,
): number | ArithmeticFault {
  if ((operator === "/" || operator === "%") && b === 0) return "division";
  if ((operator === "<<" || operator === ">>") && (b < 0 || b >= (wide ? 64 : 32))) return "shift";
  const value = exactly(operator, a, b) + 0;
  if (wide) return Number.isSafeInteger(value) ? value : "beyond-exact";
  return value < INT.min || value > INT.max ? "overflow" : value;
}

function exactly(operator: Operator, a: number, b: number): number {
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return (a - (a % b)) / b;
    case "%":
      return a % b;
    case "<<":
      return a * 2 ** b;
    case ">>":
      return Math.floor(a / 2 ** b);
    case "&":
      return Number(BigInt(a) & BigInt(b));
    case "|":
      return Number(BigInt(a) | BigInt(b));
    case "^":
      return Number(BigInt(a) ^ BigInt(b));
    case "==":
      return Number(a === b);
    case "!=":
      return Number(a !== b);
    case "<":
      return Number(a < b);
    case "<=":
      return Number(a <= b);
    case ">":
      return Number(a > b);
    case ">=":
      return Number(a >= b);
  }
}

/** A cast to a C integer type of up to 32 bits wraps around; any other cast checks the range. */
export function castWraps(type: IntType): boolean {
  return type.name !== undefined && type.max - type.min < 2 ** 32;
}

export function wrap(value: number, min: number, max: number): number {
  const size = max - min + 1;
  return (((((value % size) - min) % size) + size) % size) + min;
}
