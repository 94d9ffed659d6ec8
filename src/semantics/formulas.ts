// Temporal operators and quantifiers.
import { error, type Problem } from "../source/diagnostic.ts";
import type { Span } from "../source/span.ts";
import type * as ast from "../syntax/ast.ts";
import { writeOutConstants } from "./constant-values.ts";
import {
  anyInvalid,
  type Context,
  forValue,
  invalid,
  PLACE_NAMES,
  reject,
  withScope,
} from "./context.ts";
import { declare } from "./definitions.ts";
import { checkScalar } from "./expressions.ts";
import type { Expression } from "./program.ts";
import { BOOL, fitsInt, INT, LONG } from "./types.ts";

function temporalInCode(spelling: string, span: Span): Problem {
  return error(
    "temporal-in-code",
    `\`${spelling}\` is a temporal operator, which only a \`guarantee\` or an \`assume\` may use`,
    span,
    "state the property as a `guarantee`; in code, check a condition with `assert` or wait for it with `await`",
  );
}

/** Whether this is a formula. If not, reports that `subject` needs one. */
export function requireFormula(
  { analysis, place }: Context,
  subject: string,
  span: Span,
  help: string,
  orObjective = false,
): boolean {
  if (place === "formula" || (orObjective && place === "objective")) return true;
  const message = `${subject} belongs in a \`guarantee\` or an \`assume\`, not in ${PLACE_NAMES[place]}`;
  analysis.report(error("formula-only", message, span, help));
  return false;
}

/** Whether `spelling`, which looks beyond the values in one state, may stand here. */
export function requireTemporal(context: Context, spelling: string, span: Span): boolean {
  if (context.temporal) return true;
  context.analysis.report(
    context.place === "formula"
      ? error(
          "temporal-operand",
          `\`${spelling}\` speaks of a run, so it has no value to compare or to calculate with`,
          span,
          'combine it with `!`, `&&`, `||`, `->` and `<->` only; for "equal" write `<->`',
        )
      : temporalInCode(spelling, span),
  );
  return false;
}

export function markTemporal({ analysis }: Context, formula: Expression): Expression {
  analysis.temporal.add(formula);
  return formula;
}

/** `formula` is temporal if one of its operands is. */
export function inherit(
  context: Context,
  formula: Expression,
  ...operands: Expression[]
): Expression {
  const isTemporal = operands.some((operand) => context.analysis.temporal.has(operand));
  return isTemporal ? markTemporal(context, formula) : formula;
}

export function checkTemporal(
  context: Context,
  node: ast.Unary,
  operator: "G" | "F" | "X",
): Expression {
  if (!requireTemporal(context, node.spelling, node)) return invalid(node);
  const operand = checkScalar(context, node.operand);
  if (anyInvalid(operand)) return invalid(node);
  return markTemporal(context, { kind: "temporal", operator, operand, type: BOOL, node });
}

export function checkUntil(
  context: Context,
  node: ast.Binary,
  operator: "U" | "R" | "W",
): Expression {
  if (!requireTemporal(context, node.spelling, node)) return invalid(node);
  const left = checkScalar(context, node.left);
  const right = checkScalar(context, node.right);
  if (anyInvalid(left, right)) return invalid(node);
  return markTemporal(context, { kind: "until", operator, left, right, type: BOOL, node });
}

export function checkQuantifier(context: Context, node: ast.Quantifier): Expression {
  const { quantifier } = node;
  if (!requireFormula(context, `\`${quantifier}\``, node, "write a `for` loop", true))
    return invalid(node);
  const low = checkBound(context, node.low);
  const high = checkBound(context, node.high);
  const inner = {
    ...withScope(quantifier === "sum" ? forValue(context) : context, node),
    mayBeSkipped: () => true,
  };
  const binder = { name: node.variable.text };
  declare(inner, node.variable).meaning = { kind: "binder", binder };
  const body = checkScalar(inner, node.body);
  if (anyInvalid(low, high, body)) return invalid(node);
  const type = quantifier !== "sum" ? BOOL : fitsInt(body.type) ? INT : LONG;
  return inherit(
    context,
    { kind: "quantifier", quantifier, binder, low, high, body, type, node },
    body,
  );
}

function checkBound(context: Context, node: ast.Expression): Expression {
  const bound = writeOutConstants(checkScalar(forValue(context), node));
  if (!("reason" in bound)) return bound;
  const message = `the bounds of a quantifier are constants, and \`${context.analysis.excerpt(bound.at.node)}\` is none`;
  const help =
    "range over all values and add a condition, as in `forall (i in 0..N - 1) (i < n -> ...)`";
  return reject(context, node, error("not-constant", message, bound.at.node, help));
}
