// Types an expression by handing each kind of node to the file that knows it.
import { error } from "../source/diagnostic.ts";
import type * as ast from "../syntax/ast.ts";
import { withoutParentheses } from "../syntax/walk.ts";
import { checkAssignment, checkUpdate } from "./assignments.ts";
import { typeOfNumber } from "./builtin-types.ts";
import { checkCall } from "./calls.ts";
import { anyInvalid, type Context, forValue, invalid } from "./context.ts";
import { checkQuantifier } from "./formulas.ts";
import { checkFilledHole, checkHole } from "./holes.ts";
import { checkName } from "./names.ts";
import { checkBinary, checkCast, checkComma, checkConditional, checkUnary } from "./operators.ts";
import { checkAt } from "./process-references.ts";
import type { Expression } from "./program.ts";
import { checkIndex, checkMember } from "./selectors.ts";
import { assignable, INVALID, showType } from "./type-relations.ts";
import { BOOL, INT, isScalar, type ScalarType, type Type } from "./types.ts";

/** `holeType` is the type that a hole has if it stands right here. */
export function checkExpression(
  context: Context,
  expression: ast.Expression,
  holeType?: ScalarType,
): Expression {
  const node = withoutParentheses(expression);
  if (context.body) context.body.inlinedSize++;
  return context.analysis.nested(node, () => dispatch(context, node, holeType));
}

function dispatch(context: Context, node: ast.Expression, holeType?: ScalarType): Expression {
  switch (node.kind) {
    case "Parenthesised":
      return dispatch(context, node.inner, holeType);
    case "Literal":
      return checkLiteral(node);
    case "Name":
      return checkName(context, node);
    case "Unary":
      return checkUnary(context, node);
    case "Binary":
      return checkBinary(context, node);
    case "Quantifier":
      return checkQuantifier(context, node);
    case "Call":
      return checkCall(context, node, holeType);
    case "Conditional":
      return checkConditional(forValue(context), node, holeType);
    case "Comma":
      return checkComma(forValue(context), node);
    case "Cast":
      return checkCast(forValue(context), node);
    case "Assignment":
      return checkAssignment(forValue(context), node);
    case "Update":
      return checkUpdate(forValue(context), node);
    case "Index":
      return checkIndex(forValue(context), node);
    case "Member":
      return checkMember(forValue(context), node);
    case "At":
      return checkAt(forValue(context), node);
    case "Hole":
      return checkHole(forValue(context), node, node.name, node.args, holeType);
    case "FilledHole":
      return checkFilledHole(forValue(context), node, holeType);
  }
}

function checkLiteral(node: ast.Literal): Expression {
  const { value, text } = node;
  const type = node.type === "int" ? typeOfNumber(value, text) : node.type === "bool" ? BOOL : INT;
  return { kind: "constant", value, type, node };
}

export type Scalar = Expression & { type: ScalarType };

/** An expression that must be a number or a truth value. */
export function checkScalar(context: Context, node: ast.Expression, holeType?: ScalarType): Scalar {
  return requireScalar(context, checkExpression(context, node, holeType));
}

export function requireScalar(context: Context, expression: Expression): Scalar {
  if (hasScalarType(expression)) return expression;
  reportMismatch(context, expression, "a single value");
  return { ...invalid(expression.node), type: INVALID };
}

function hasScalarType(expression: Expression): expression is Scalar {
  return isScalar(expression.type);
}

/** Checks that `value` may be stored into something of type `target`. */
export function convert(context: Context, value: Expression, target: Type): Expression {
  if (anyInvalid(value) || assignable(value.type, target)) return value;
  reportMismatch(context, value, isScalar(target) ? "a single value" : `\`${showType(target)}\``);
  return invalid(value.node);
}

function reportMismatch({ analysis }: Context, { type, node }: Expression, wanted: string): void {
  const source = analysis.excerpt(node);
  const [what, help] =
    type.kind === "void"
      ? ["has no value", "call it as a statement of its own, or give the function a return type"]
      : type.kind === "array"
        ? ["is an array", `pick an element, as in \`${source}[0]\``]
        : type.kind === "struct"
          ? [
              `is a whole \`${showType(type)}\``,
              `pick a field, as in \`${source}.${type.fields[0].name}\``,
            ]
          : [
              `is of type \`${showType(type)}\``,
              "use a variable of that type, or set the fields one by one",
            ];
  analysis.report(
    error("type-mismatch", `\`${source}\` ${what}, but ${wanted} is needed here`, node, help),
  );
}
