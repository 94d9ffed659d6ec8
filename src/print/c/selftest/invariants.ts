// The parts of the specification that can be checked in one state.
import type { Process, Property } from "../../../semantics/program.ts";
import { operandsOf, someExpression } from "../../../semantics/traverse.ts";
import { type Expression, negation } from "../order/nodes.ts";

/** `test` holds in every state if `property` does. */
export interface Invariant {
  property: Property;
  test: Expression;
}

export interface LabelUse {
  process: Process;
  label: string;
  /** The invariant could fail because the process is taken not to be at the label. */
  needed: boolean;
}

export function invariantsOf(property: Property): Invariant[] {
  return conjuncts(property.formula, false).map((test) => ({ property, test }));
}

/** The state formulas that `formula` demands in every state; it must hold `always` or just at the start. */
function conjuncts(formula: Expression, always: boolean): Expression[] {
  if (isStateFormula(formula)) return always ? [formula] : [];
  if (formula.kind === "temporal" && formula.operator === "G")
    return conjuncts(formula.operand, true);
  if (
    formula.kind === "unary" &&
    formula.operand.kind === "temporal" &&
    formula.operand.operator === "F"
  ) {
    return conjuncts(negation(formula.operand.operand), true);
  }
  if (formula.kind === "quantifier" && formula.quantifier === "forall") {
    return conjuncts(formula.body, always).map((body) => ({ ...formula, body }));
  }
  if (formula.kind !== "logical") return [];
  if (formula.operator === "&&")
    return [formula.left, formula.right].flatMap((part) => conjuncts(part, always));
  const isGuard =
    formula.operator === "->" &&
    isStateFormula(formula.left) &&
    (always || isTimeless(formula.left));
  return isGuard ? conjuncts(formula.right, always).map((right) => ({ ...formula, right })) : [];
}

function isStateFormula(formula: Expression): boolean {
  return !someExpression(
    formula,
    ({ kind }) => kind === "temporal" || kind === "until" || kind === "scheduled",
  );
}

function isTimeless(formula: Expression): boolean {
  return !someExpression(
    formula,
    ({ kind }) => kind === "variable" || kind === "at" || kind === "done",
  );
}

/** `slope` says how the invariant follows the value of `expression`: with it, against it, or (0) unknown. */
export function labelUses(expression: Expression, slope = 1): LabelUse[] {
  const slopes = slopesOf(expression);
  const inner = operandsOf(expression).flatMap((operand, i) =>
    labelUses(operand, slope * (slopes[i] ?? 0)),
  );
  if (expression.kind !== "at") return inner;
  return [
    ...inner,
    { process: expression.of.process, label: expression.label, needed: slope >= 0 },
  ];
}

function slopesOf(expression: Expression): number[] {
  const areTruths = operandsOf(expression).every(({ type }) => type.kind === "bool");
  switch (expression.kind) {
    case "unary":
      return expression.operator === "!" && areTruths ? [-1] : [];
    case "logical":
      return areTruths
        ? { "&&": [1, 1], "||": [1, 1], "->": [-1, 1], "<->": [] }[expression.operator]
        : [];
    case "quantifier":
      return expression.quantifier === "sum" || expression.body.type.kind === "bool"
        ? [0, 0, 1]
        : [];
    case "binary":
      if (expression.operator === "&" || expression.operator === "|")
        return areTruths ? [1, 1] : [];
      if (expression.operator === "+") return [1, 1];
      if (expression.operator === "<" || expression.operator === "<=") return [-1, 1];
      return [">", ">=", "-"].includes(expression.operator) ? [1, -1] : [];
    default:
      return [];
  }
}
