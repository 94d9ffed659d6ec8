// Calls of functions with steps run before the rest of their expression, from left to right. C
// promises no such order, so where it matters their results are put in variables first.
import {
  callsFunction,
  isPlace,
  isSteppingCall,
  operandsOf,
  subexpressions,
} from "../../../semantics/traverse.ts";
import { BOOL } from "../../../semantics/types.ts";
import type { EffectAnalysis } from "./effects.ts";
import {
  assign,
  comma,
  type Expression,
  negation,
  number,
  selectorsOf,
  withOperands,
} from "./nodes.ts";
import type { Scratch } from "./scratch.ts";

/** Whether C could run a call in `expressions` at a moment that makes a difference. */
export function hasUnorderedCall(expressions: Expression[], effects: EffectAnalysis): boolean {
  const clashes = (operands: Expression[]): boolean =>
    operands.some(
      (call, i) =>
        effects.of(call).stepping &&
        operands.some((other, j) => i !== j && effects.interfere(call, other)),
    );
  return (
    clashes(expressions) || expressions.flatMap(subexpressions).map(unorderedOperands).some(clashes)
  );
}

function unorderedOperands(expression: Expression): Expression[] {
  if (expression.kind === "assign" && !expression.operator)
    return [...selectorsOf(expression.target), expression.value];
  if (isPlace(expression)) return selectorsOf(expression);
  return ["logical", "conditional", "comma"].includes(expression.kind)
    ? []
    : operandsOf(expression);
}

/** Makes the calls in `expression` assignments in `before`, and returns the rest, which has none. */
export function hoistCalls(
  expression: Expression,
  before: Expression[],
  scratch: Scratch,
): Expression {
  if (!callsFunction(expression)) return expression;
  const { node } = expression;
  const hoist = (inner: Expression): Expression => hoistCalls(inner, before, scratch);
  const decide = (test: Expression): Expression => {
    const holder = scratch.for(test, BOOL, "test");
    before.push(assign(holder, hoist(test)));
    return holder;
  };
  const hoistIf = (test: Expression, inner: Expression): Expression => {
    const calls: Expression[] = [];
    const rest = hoistCalls(inner, calls, scratch);
    const right = comma([...calls, number(0, node)], node);
    if (calls.length)
      before.push({ kind: "logical", operator: "&&", left: test, right, type: BOOL, node });
    return rest;
  };

  if (expression.kind === "comma") {
    const last = expression.parts.findLastIndex(callsFunction);
    for (const part of expression.parts.slice(0, last)) before.push(hoist(part));
    return comma(expression.parts.slice(last).map(hoist), node);
  }
  if (expression.kind === "logical" && callsFunction(expression.right)) {
    const left = decide(expression.left);
    return {
      ...expression,
      left,
      right: hoistIf(expression.operator === "||" ? negation(left) : left, expression.right),
    };
  }
  if (
    expression.kind === "conditional" &&
    [expression.consequent, expression.alternate].some(callsFunction)
  ) {
    const test = decide(expression.test);
    return withOperands(expression, [
      test,
      hoistIf(test, expression.consequent),
      hoistIf(negation(test), expression.alternate),
    ]);
  }
  const rest = withOperands(expression, operandsOf(expression).map(hoist));
  if (!isSteppingCall(expression)) return rest;
  if (rest.type.kind !== "void") return scratch.hold(rest, before);
  before.push(rest);
  return number(0, node);
}
