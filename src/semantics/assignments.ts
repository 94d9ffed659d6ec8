// `=`, `+=` and `++`.
import { error } from "../source/diagnostic.ts";
import type * as ast from "../syntax/ast.ts";
import { withoutParentheses } from "../syntax/walk.ts";
import { warnIfMisfit } from "./constant-values.ts";
import { anyInvalid, type Context, invalid, permit, reject } from "./context.ts";
import { checkExpression, checkScalar, convert, requireScalar } from "./expressions.ts";
import type { Expression } from "./program.ts";
import { rootOf } from "./traverse.ts";
import { INT, isScalar } from "./types.ts";

export function checkAssignment(context: Context, node: ast.Assignment): Expression {
  const isPlain = node.operator === "=" || node.operator === ":=";
  const help = isPlain ? "to compare, write `==`" : undefined;
  if (!permit(context, "assignment", "an assignment", node, help)) return invalid(node);
  let target = checkTarget(context, node.target, help);
  if (!isPlain) {
    target = requireScalar(context, target);
    const value = checkScalar(context, node.value);
    if (anyInvalid(target, value)) return invalid(node);
    const operator = node.operator.slice(0, -1) as ast.ArithmeticOperator;
    return { kind: "assign", target, operator, value, postfix: false, type: target.type, node };
  }
  const { type } = target;
  const source = checkExpression(context, node.value, isScalar(type) ? type : undefined);
  if (type.kind === "array") {
    const message = "an array cannot be assigned as a whole";
    const help = "assign its elements in a loop, or put it in a struct";
    return reject(context, node, error("not-assignable", message, node.target, help));
  }
  const value = convert(context, source, type);
  if (anyInvalid(target, value)) return invalid(node);
  warnIfMisfit(context, value, type);
  return { kind: "assign", target, value, postfix: false, type, node };
}

export function checkUpdate(context: Context, node: ast.Update): Expression {
  if (!permit(context, "assignment", `\`${node.operator}\``, node)) return invalid(node);
  const target = requireScalar(context, checkTarget(context, node.target));
  if (anyInvalid(target)) return invalid(node);
  const operator = node.operator === "++" ? "+" : "-";
  const value: Expression = { kind: "constant", value: 1, type: INT, node };
  return {
    kind: "assign",
    target,
    operator,
    value,
    postfix: !node.prefix,
    type: target.type,
    node,
  };
}

function checkTarget(context: Context, written: ast.Expression, comparison?: string): Expression {
  const { analysis, scope } = context;
  const node = withoutParentheses(written);
  const source = (): string => `\`${analysis.excerpt(node)}\``;
  if (node.kind === "Name" && scope.find(node.text)?.meaning?.kind === "memory") {
    scope.find(node.text)?.references.push(node);
    const message = `${source()} is memory, which only the synthesiser updates`;
    const help = "remove the assignment, or declare an ordinary variable";
    return reject(context, node, error("memory-assigned", message, node, help));
  }
  const target = checkExpression(context, node);
  if (anyInvalid(target)) return target;
  const root = rootOf(target);
  if (root.kind === "variable" && !root.variable.readonly) return target;
  const isConstant = root.kind === "variable" || (root.kind === "constant" && node.kind === "Name");
  const [what, help] = isConstant
    ? ["is a constant", "declare it as a variable, without `const`"]
    : ["is not a variable", comparison ?? "name a variable, an element or a field"];
  const message = `${source()} ${what}, so it cannot be assigned`;
  return reject(context, node, error("not-assignable", message, node, help));
}
