// Ways to build and rewrite pieces of the checked program.
import type * as checked from "../../../semantics/program.ts";
import { expressionsIn } from "../../../semantics/traverse.ts";
import { BOOL, INT, type Type } from "../../../semantics/types.ts";
import type * as ast from "../../../syntax/ast.ts";
import { isComparison, opposite } from "../../../syntax/operators.ts";

export type Expression = checked.Expression;
export type Statement = checked.Statement;
export type ExpressionOf<Kind> = Expression & { kind: Kind };
export type StatementOf<Kind> = Statement & { kind: Kind };
/** What becomes a C function. */
export type Routine = checked.Process | checked.FunctionDefinition;

export function number(value: number, { start, end }: ast.Node, type: Type = INT): Expression {
  const node: ast.Literal = {
    kind: "Literal",
    type: "int",
    value,
    text: String(value),
    start,
    end,
  };
  return { kind: "constant", value, type, node };
}

export function assign(target: Expression, value: Expression): Expression {
  return { kind: "assign", target, value, postfix: false, type: target.type, node: value.node };
}

export function partsOf(expression: Expression): Expression[] {
  return expression.kind === "comma" ? expression.parts.flatMap(partsOf) : [expression];
}

export function comma(list: Expression[], node = list[list.length - 1].node): Expression {
  const parts = list.flatMap(partsOf);
  if (parts.length === 1) return parts[0];
  return { kind: "comma", parts, type: parts[parts.length - 1].type, node };
}

export function negation(test: Expression): Expression {
  if (test.kind === "filled") return negation(test.value);
  if (test.kind === "unary" && test.operator === "!") return test.operand;
  if (test.kind === "comma")
    return comma([...test.parts.slice(0, -1), negation(test.parts[test.parts.length - 1])]);
  if (test.kind === "binary" && isComparison(test.operator)) {
    return { ...test, operator: opposite(test.operator) };
  }
  return { kind: "unary", operator: "!", operand: test, type: BOOL, node: test.node };
}

/** A copy of an expression of code, with other operands in the order of `operandsOf`. */
export function withOperands(expression: Expression, operands: Expression[]): Expression {
  const [first, second, third] = operands;
  switch (expression.kind) {
    case "index":
      return { ...expression, array: first, index: second };
    case "field":
      return { ...expression, record: first };
    case "unary":
    case "cast":
      return { ...expression, operand: first };
    case "binary":
    case "logical":
      return { ...expression, left: first, right: second };
    case "conditional":
      return { ...expression, test: first, consequent: second, alternate: third };
    case "assign":
      return { ...expression, target: first, value: second };
    case "comma":
      return { ...expression, parts: operands };
    case "call":
    case "extern":
      return { ...expression, args: operands };
    case "filled":
      return { ...expression, value: first };
    default:
      return expression;
  }
}

/** A copy of `statement` with `change` applied to the lists of statements directly inside it. */
export function withBodies(
  statement: Statement,
  change: (body: Statement[]) => Statement[],
): Statement {
  const one = (inner: Statement): Statement => {
    const body = change([inner]);
    return body.length === 1 ? body[0] : { kind: "block", body, node: inner.node };
  };
  switch (statement.kind) {
    case "block":
    case "atomic":
    case "atomicChoice":
      return { ...statement, body: change(statement.body) };
    case "if":
      return {
        ...statement,
        consequent: one(statement.consequent),
        alternate: statement.alternate && one(statement.alternate),
      };
    case "loop":
      return { ...statement, init: change(statement.init), body: one(statement.body) };
    case "switch":
      return {
        ...statement,
        cases: statement.cases.map((each) => ({ ...each, body: change(each.body) })),
      };
    case "labelled":
      return { ...statement, body: one(statement.body) };
    default:
      return statement;
  }
}

/** The bodies of all functions and processes. */
export function codeOf({ functions, processes }: checked.CheckedProgram): Statement[] {
  return [...functions, ...processes].flatMap(({ body }) => body);
}

/** The functions that `expressions` call, directly or not. */
export function functionsCalled(expressions: Expression[]): Set<checked.FunctionDefinition> {
  const callees = (among: Expression[]): checked.FunctionDefinition[] =>
    among.flatMap((each) => (each.kind === "call" ? each.callee : []));
  const found = new Set(callees(expressions));
  for (const { body } of found)
    for (const callee of callees(expressionsIn(body))) found.add(callee);
  return found;
}

export function isShared(variable: checked.Variable | undefined): boolean {
  return variable?.scope === "global" && !variable.readonly;
}

/** What has to be computed to find `place`: its indexes, after the value that it is a part of, if any. */
export function selectorsOf(place: Expression): Expression[] {
  if (place.kind === "index") return [...selectorsOf(place.array), place.index];
  if (place.kind === "field") return selectorsOf(place.record);
  return place.kind === "variable" ? [] : [place];
}

export function withSelectors(place: Expression, selectors: Expression[]): Expression {
  if (place.kind === "field") return { ...place, record: withSelectors(place.record, selectors) };
  if (place.kind !== "index") return selectors[0] ?? place;
  return {
    ...place,
    array: withSelectors(place.array, selectors.slice(0, -1)),
    index: selectors[selectors.length - 1],
  };
}

/** The scalars of `place`, in order. */
export function cellsIn(place: Expression): Expression[] {
  const { type, node } = place;
  if (type.kind === "struct") {
    return type.fields.flatMap((field) =>
      cellsIn({ kind: "field", record: place, field, type: field.type, node }),
    );
  }
  if (type.kind !== "array") return [place];
  return Array.from({ length: type.length }, (_, i) =>
    cellsIn({ kind: "index", array: place, index: number(i, node), type: type.element, node }),
  ).flat();
}
