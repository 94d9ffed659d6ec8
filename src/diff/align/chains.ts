// Conditions as flat lists of operands, so that grouping and De Morgan's laws make no difference.
import type { Expression } from "../../semantics/program.ts";
import { hasSideEffect, someExpression } from "../../semantics/traverse.ts";

export type Junction = "&&" | "||";

export interface Operand {
  expression: Expression;
  negated: boolean;
}

export function isNot(
  expression: Expression,
): expression is Expression & { kind: "unary"; operator: "!" } {
  return expression.kind === "unary" && expression.operator === "!";
}

export function isPure(expression: Expression): boolean {
  return !hasSideEffect(expression) && !someExpression(expression, ({ kind }) => kind === "extern");
}

export function dual(junction: Junction): Junction {
  return junction === "&&" ? "||" : "&&";
}

export function flipped(operand: Operand, flip: boolean): Operand {
  return { ...operand, negated: operand.negated !== flip };
}

/** What joins the two sides of `operand`, once its negation has been pushed inside. */
export function junctionOf({ expression, negated }: Operand): Junction | undefined {
  // Listings write `&` and `|` between booleans.
  const isListing =
    expression.kind === "binary" && expression.type.kind === "bool" && isPure(expression.right);
  if (expression.kind !== "logical" && !isListing) return undefined;
  const junction =
    expression.operator.length === 1 ? expression.operator.repeat(2) : expression.operator;
  if (junction !== "&&" && junction !== "||") return undefined;
  return negated ? dual(junction) : junction;
}

/** The operands of `a && b && c`, however it is grouped and negated. */
export function chainOf(operand: Operand, junction: Junction): Operand[] {
  const { expression, negated } = operand;
  if (isNot(expression))
    return chainOf({ expression: expression.operand, negated: !negated }, junction);
  if (!("left" in expression) || junctionOf(operand) !== junction) return [operand];
  return [expression.left, expression.right].flatMap((side) =>
    chainOf({ expression: side, negated }, junction),
  );
}
