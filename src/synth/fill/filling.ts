// An expression over a table's arguments: what ends up in a hole, or on the right of an update.
import { calculate, type Operator } from "../../semantics/arithmetic.ts";
import type { ScalarType } from "../../semantics/types.ts";

export type Filling =
  /** `type` is what it is assigned to or compared with, which decides how it is written. */
  | { kind: "constant"; value: number; type: ScalarType }
  | { kind: "argument"; index: number }
  | { kind: "not"; operand: Filling }
  | { kind: "binary"; operator: Operator | "&&" | "||"; left: Filling; right: Filling }
  | { kind: "conditional"; test: Filling; then: Filling; else: Filling };

/** What a filling is made from: the arguments that it may use, and the rows on which it is judged. */
export interface Domain {
  parameters: ScalarType[];
  usable: number[];
  points: number[][];
}

/** NaN where the program would fault. */
export function valueAt(filling: Filling, args: number[]): number {
  switch (filling.kind) {
    case "constant":
      return filling.value;
    case "argument":
      return args[filling.index];
    case "not":
      return 1 - valueAt(filling.operand, args);
    case "conditional":
      return valueAt(valueAt(filling.test, args) ? filling.then : filling.else, args);
    case "binary": {
      const [left, right] = [valueAt(filling.left, args), valueAt(filling.right, args)];
      if (Number.isNaN(left + right)) return NaN;
      if (filling.operator === "&&") return left && right;
      if (filling.operator === "||") return left || right;
      const value = calculate(filling.operator, left, right, false);
      return typeof value === "number" ? value : NaN;
    }
  }
}

function partsOf(filling: Filling): Filling[] {
  if (filling.kind === "not") return [filling.operand];
  if (filling.kind === "binary") return [filling.left, filling.right];
  return filling.kind === "conditional" ? [filling.test, filling.then, filling.else] : [];
}

/** Two for each name or number, and one for each `!`. */
export function sizeOf(filling: Filling): number {
  const parts = partsOf(filling);
  return parts.length
    ? parts.reduce((sum, part) => sum + sizeOf(part), Number(filling.kind === "not"))
    : 2;
}

export function argumentsOf(filling: Filling): number[] {
  return filling.kind === "argument"
    ? [filling.index]
    : [...new Set(partsOf(filling).flatMap(argumentsOf))];
}

/** Joins conditions, in the order of the arguments that they start with. */
export function joined(operator: "&&" | "||", operands: Filling[]): Filling {
  const flatten = (filling: Filling): Filling[] =>
    filling.kind === "binary" && filling.operator === operator
      ? partsOf(filling).flatMap(flatten)
      : [filling];
  return operands
    .flatMap(flatten)
    .sort((a, b) => argumentsOf(a)[0] - argumentsOf(b)[0])
    .reduce((left, right) => ({ kind: "binary", operator, left, right }));
}
