// Working out constant expressions.
import { type ArithmeticFault, calculate, castWraps, wrap } from "./arithmetic.ts";
import type { Binder, Expression } from "./program.ts";
import { contains } from "./type-relations.ts";
import { fitsInt, isScalar, LONG, type Type } from "./types.ts";

export interface Known {
  self?: number;
  binders?: ReadonlyMap<Binder, number>;
}

/** Why an expression has no constant value, and the part of it that is to blame. */
export interface Obstacle {
  reason: ArithmeticFault | "range" | "varies";
  at: Expression;
}

export type Folded = number | Obstacle;

export function fold(expression: Expression, known: Known = {}): Folded {
  const varies: Obstacle = { reason: "varies", at: expression };
  const given = (operand: Expression, use: (value: number) => Folded): Folded => {
    const value = fold(operand, known);
    return typeof value === "number" ? use(value) : value;
  };
  const blame = (result: number | ArithmeticFault): Folded =>
    typeof result === "number" ? result : { reason: result, at: expression };
  const wide = isScalar(expression.type) && !fitsInt(expression.type);

  switch (expression.kind) {
    case "constant":
      return expression.value;
    case "self":
      return known.self ?? varies;
    case "bound":
      return known.binders?.get(expression.binder) ?? varies;
    case "variable": {
      // A local constant that depends on `self`.
      const { readonly, type, initial } = expression.variable;
      if (!readonly || !isScalar(type) || initial.length === 0 || expression.owner) return varies;
      return given(initial[0].value, (value) => stored(value, type));
    }
    case "unary":
      return given(expression.operand, (value) => {
        if (expression.operator === "!") return Number(value === 0);
        if (expression.operator === "+") return value;
        if (expression.operator === "-") return blame(calculate("-", 0, value, wide));
        const ones = wide && expression.type !== LONG ? 0xffffffff : -1;
        return blame(calculate("^", value, ones, wide));
      });
    case "binary":
      return given(expression.left, (a) =>
        given(expression.right, (b) => blame(calculate(expression.operator, a, b, wide))),
      );
    case "logical":
      return given(expression.left, (a) => {
        const { operator, right } = expression;
        if (operator === "<->") return given(right, (b) => Number(!a === !b));
        if (operator === "||" ? a : !a) return Number(operator !== "&&");
        return given(right, (b) => Number(b !== 0));
      });
    case "conditional":
      return given(expression.test, (test) =>
        fold(test ? expression.consequent : expression.alternate, known),
      );
    case "cast":
      return given(expression.operand, (value) => {
        const { type } = expression;
        if (type.kind === "int" && castWraps(type)) return wrap(value, type.min, type.max);
        const result = stored(value, type);
        return isScalar(type) && contains(type, result)
          ? result
          : { reason: "range", at: expression };
      });
    default:
      return varies;
  }
}

/** What a variable of `type` holds once `value` is stored into it. */
export function stored(value: number, type: Type): number {
  return type.kind === "bool" ? Number(value !== 0) : value;
}
