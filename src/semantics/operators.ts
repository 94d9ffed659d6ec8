// The operators of C. Arithmetic is in `int` when both operands fit it, and in 64 bits otherwise.
import { error } from "../source/diagnostic.ts";
import type * as ast from "../syntax/ast.ts";
import { isComparison } from "../syntax/operators.ts";
import { castWraps } from "./arithmetic.ts";
import { warnIfMisfit } from "./constant-values.ts";
import { anyInvalid, type Context, forValue, guarded, invalid, reject } from "./context.ts";
import {
  checkExpression,
  checkScalar,
  convert,
  requireScalar,
  type Scalar,
} from "./expressions.ts";
import { checkTemporal, checkUntil, inherit, requireFormula } from "./formulas.ts";
import { warnIfHoleIsNarrow } from "./holes.ts";
import { checkPasting } from "./macros.ts";
import type { Expression } from "./program.ts";
import { warnOfLooseAlways } from "./style.ts";
import { INVALID, showType } from "./type-relations.ts";
import { checkType } from "./type-syntax.ts";
import { BOOL, fitsInt, INT, isScalar, LONG, type ScalarType } from "./types.ts";

function promoted(a: ScalarType, b: ScalarType = a): ScalarType {
  return fitsInt(a) && fitsInt(b) ? INT : LONG;
}

export function checkUnary(context: Context, node: ast.Unary): Expression {
  const { operator } = node;
  if (operator === "G" || operator === "F" || operator === "X") {
    return checkTemporal(context, node, operator);
  }
  const operand = checkScalar(operator === "!" ? context : forValue(context), node.operand);
  checkPasting(context, node);
  if (anyInvalid(operand)) return invalid(node);
  const isUnsigned = operand.type.min === 0 && operand.type.max === 0xffffffff;
  const type =
    operator === "!"
      ? BOOL
      : operator === "~" && isUnsigned
        ? operand.type
        : promoted(operand.type);
  return inherit(context, { kind: "unary", operator, operand, type, node }, operand);
}

export function checkBinary(context: Context, node: ast.Binary): Expression {
  const { operator } = node;
  if (operator === "U" || operator === "R" || operator === "W") {
    return checkUntil(context, node, operator);
  }
  const isLogical =
    operator === "&&" || operator === "||" || operator === "->" || operator === "<->";
  const inner = isLogical || operator === "&" || operator === "|" ? context : forValue(context);
  const left = checkScalar(inner, node.left);
  const right = checkScalar(
    isLogical && operator !== "<->" ? guarded(inner, left, operator !== "||") : inner,
    node.right,
  );
  checkPasting(context, node);
  if (anyInvalid(left, right)) return invalid(node);

  const logical = (operator: ast.LogicalOperator): Expression =>
    inherit(context, { kind: "logical", operator, left, right, type: BOOL, node }, left, right);
  if (isLogical) {
    if (operator === "&&" || operator === "||") return logical(operator);
    warnOfLooseAlways(context, node);
    const instead = operator === "->" ? "write `!a || b`" : "write `a == b`";
    return requireFormula(context, `\`${operator}\``, node, instead, true)
      ? logical(operator)
      : invalid(node);
  }
  const betweenBooleans = left.type.kind === "bool" && right.type.kind === "bool";
  if (context.place === "formula" && (operator === "&" || operator === "|")) {
    const { temporal } = context.analysis;
    if (betweenBooleans || temporal.has(left) || temporal.has(right)) {
      return logical(operator === "&" ? "&&" : "||");
    }
  }
  if (isComparison(operator)) {
    warnIfHoleIsNarrow(context, left, valuesOf(context, right));
    warnIfHoleIsNarrow(context, right, valuesOf(context, left));
  }
  const isBitwise = operator === "&" || operator === "|" || operator === "^";
  const isTruth = isComparison(operator) || (isBitwise && betweenBooleans);
  const type = isTruth ? BOOL : promoted(left.type, right.type);
  return { kind: "binary", operator, left, right, type, node };
}

/** The type of `operand`, narrowed where it is a constant or `self`. */
function valuesOf({ body }: Context, operand: Scalar): ScalarType {
  if (operand.kind === "self") return { kind: "int", min: 0, max: (body?.process?.size ?? 1) - 1 };
  if (operand.kind !== "constant" || operand.type.kind !== "int") return operand.type;
  return { kind: "int", min: Math.min(0, operand.value), max: Math.max(0, operand.value) };
}

export function checkConditional(
  context: Context,
  node: ast.Conditional,
  holeType?: ScalarType,
): Expression {
  const test = checkScalar(context, node.test);
  let consequent = checkExpression(guarded(context, test, true), node.consequent, holeType);
  let alternate = checkExpression(guarded(context, test, false), node.alternate, holeType);
  checkPasting(context, node);
  if (consequent.type.kind === "struct") {
    alternate = convert(context, alternate, consequent.type);
  } else if (consequent.type.kind !== "void" || alternate.type.kind !== "void") {
    consequent = requireScalar(context, consequent);
    if (!anyInvalid(consequent)) alternate = requireScalar(context, alternate);
  }
  if (anyInvalid(test, consequent, alternate)) return invalid(node);
  const [a, b] = [consequent.type, alternate.type];
  const type = a !== b && isScalar(a) && isScalar(b) ? promoted(a, b) : a;
  return { kind: "conditional", test, consequent, alternate, type, node };
}

export function checkComma(context: Context, node: ast.Comma): Expression {
  const parts = node.parts.map((part) => checkOperand(context, part));
  if (parts.some((part) => anyInvalid(part))) return invalid(node);
  if (context.place === "formula" || context.place === "objective") {
    const message = "a comma would throw away all but the last of these";
    return reject(context, node, error("misplaced-comma", message, node, "join them with `&&`"));
  }
  return { kind: "comma", parts, type: parts[parts.length - 1].type, node };
}

/** An expression of any type but an array, which is no value. */
export function checkOperand(context: Context, node: ast.Expression): Expression {
  const expression = checkExpression(context, node);
  return expression.type.kind === "array" ? requireScalar(context, expression) : expression;
}

export function checkCast(context: Context, node: ast.Cast): Expression {
  const type = checkType(context, node.type);
  if (type.kind === "void") return checkOperand(context, node.operand);
  const operand = checkScalar(context, node.operand, isScalar(type) ? type : INVALID);
  checkPasting(context, node);
  if (!isScalar(type)) {
    const message = `nothing can be cast to \`${showType(type)}\``;
    const help = "cast to `bool`, an integer type or an enum";
    return reject(context, node, error("type-mismatch", message, node.type, help));
  }
  if (anyInvalid(operand)) return invalid(node);
  if (context.place === "code" && !(type.kind === "int" && castWraps(type))) {
    warnIfMisfit(context, operand, type);
  }
  return { kind: "cast", operand, type, node };
}
