// The parts of checked expressions and statements.
import type { Expression, Statement } from "./program.ts";

/** The expressions directly below `expression`, in order of evaluation. */
export function operandsOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case "constant":
    case "self":
    case "bound":
    case "measure":
    case "glued":
      return [];
    case "variable":
      return expression.owner?.index ? [expression.owner.index] : [];
    case "at":
    case "done":
    case "scheduled":
      return expression.of.index ? [expression.of.index] : [];
    case "index":
      return [expression.array, expression.index];
    case "field":
      return [expression.record];
    case "unary":
    case "cast":
    case "temporal":
      return [expression.operand];
    case "binary":
    case "logical":
    case "until":
      return [expression.left, expression.right];
    case "conditional":
      return [expression.test, expression.consequent, expression.alternate];
    case "assign":
      return [expression.target, expression.value];
    case "comma":
      return expression.parts;
    case "call":
    case "extern":
    case "entry":
      return expression.args;
    case "hole":
      return expression.args.map((argument) => argument.value);
    case "filled":
      return [expression.value];
    case "quantifier":
      return [expression.low, expression.high, expression.body];
  }
}

/** The statements directly below `statement`. */
export function substatementsOf(statement: Statement): Statement[] {
  switch (statement.kind) {
    case "block":
    case "atomic":
    case "atomicChoice":
      return statement.body;
    case "if":
      return [statement.consequent, ...(statement.alternate ? [statement.alternate] : [])];
    case "loop":
      return [...statement.init, statement.body];
    case "switch":
      return statement.cases.flatMap((arm) => arm.body);
    case "labelled":
      return [statement.body];
    default:
      return [];
  }
}

/** The expressions that belong to `statement` itself. */
export function expressionsOf(statement: Statement): Expression[] {
  switch (statement.kind) {
    case "expression":
      return [statement.expression];
    case "declare":
      return statement.values?.map(({ value }) => value) ?? [];
    case "if":
    case "switch":
    case "assert":
    case "await":
      return [statement.test];
    case "loop":
      return [statement.test, statement.update].filter((part) => part !== undefined);
    case "return":
      return statement.value ? [statement.value] : [];
    default:
      return [];
  }
}
