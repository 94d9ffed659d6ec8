// Facts about C's operators, for the parser and for everything that prints or compares expressions.
import type { ComparisonOperator, Expression } from "./ast.ts";

/** From loose to tight. `?` is the conditional, and `primary` is whatever needs no parentheses. */
export const LEVELS = [
  [","],
  ["="],
  ["?"],
  ["||"],
  ["&&"],
  ["|"],
  ["^"],
  ["&"],
  ["==", "!="],
  ["<", "<=", ">", ">="],
  ["<<", ">>"],
  ["+", "-"],
  ["*", "/", "%"],
  ["unary"],
  ["primary"],
] as const;

export type Binding = (typeof LEVELS)[number][number];

/** Higher is tighter. An operator that C lacks is looser than all. */
export function levelOf(operator: string): number {
  return LEVELS.findIndex((level) => level.some((each) => each === operator));
}

/** The level of the outermost operator of `expression`. */
export function tightness(expression: Expression): number {
  switch (expression.kind) {
    case "Comma":
      return levelOf(",");
    case "Assignment":
      return levelOf("=");
    case "Conditional":
      return levelOf("?");
    case "Binary":
      return levelOf(expression.operator);
    case "Unary":
    case "Update":
    case "Cast":
      return levelOf("unary");
    default:
      return levelOf("primary");
  }
}

const COMPARISONS = {
  "==": { opposite: "!=", mirrored: "==" },
  "!=": { opposite: "==", mirrored: "!=" },
  "<": { opposite: ">=", mirrored: ">" },
  "<=": { opposite: ">", mirrored: ">=" },
  ">": { opposite: "<=", mirrored: "<" },
  ">=": { opposite: "<", mirrored: "<=" },
} as const;

export function isComparison(operator: string): operator is ComparisonOperator {
  return Object.hasOwn(COMPARISONS, operator);
}

/** `!(a < b)` is `a >= b`. */
export function opposite(operator: ComparisonOperator): ComparisonOperator {
  return COMPARISONS[operator].opposite;
}

/** `a < b` is `b > a`. */
export function mirrored(operator: ComparisonOperator): ComparisonOperator {
  return COMPARISONS[operator].mirrored;
}
