// Ways to look inside the checked program.
import type { Expression, Statement, Variable } from "./program.ts";

/** The expressions directly inside `expression`, in order of evaluation. */
export function operandsOf(expression: Expression): Expression[] {
  switch (expression.kind) {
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
      return expression.args.map(({ value }) => value);
    case "filled":
      return [expression.value];
    case "quantifier":
      return [expression.low, expression.high, expression.body];
    case "variable":
      return expression.owner?.index ? [expression.owner.index] : [];
    case "at":
    case "done":
    case "scheduled":
      return expression.of.index ? [expression.of.index] : [];
    default:
      return [];
  }
}

/** The expressions that `statement` evaluates itself. */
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
      return [statement.test ?? [], statement.update ?? []].flat();
    case "return":
      return statement.value ? [statement.value] : [];
    default:
      return [];
  }
}

/** The lists of statements directly inside `statement`. */
export function bodiesOf(statement: Statement): Statement[][] {
  switch (statement.kind) {
    case "block":
    case "atomic":
    case "atomicChoice":
      return [statement.body];
    case "if":
      return statement.alternate
        ? [[statement.consequent], [statement.alternate]]
        : [[statement.consequent]];
    case "loop":
      return [statement.init, [statement.body]];
    case "switch":
      return statement.cases.map(({ body }) => body);
    case "labelled":
      return [[statement.body]];
    default:
      return [];
  }
}

/** Whether `test` holds anywhere in `expression`, or in a one-`return` function that it calls. */
export function someExpression(
  expression: Expression,
  test: (inner: Expression) => boolean,
): boolean {
  if (test(expression) || operandsOf(expression).some((inner) => someExpression(inner, test)))
    return true;
  const inlined = expression.kind === "call" ? expression.callee.expression : undefined;
  return inlined !== undefined && someExpression(inlined, test);
}

/** Open or filled. */
export function isHole(
  expression: Expression,
): expression is Expression & { kind: "hole" | "filled" } {
  return expression.kind === "hole" || expression.kind === "filled";
}

export function isSteppingCall(
  expression: Expression,
): expression is Expression & { kind: "call" } {
  return expression.kind === "call" && !expression.callee.expression;
}

/** Whether `expression` calls a function with steps. */
export function callsFunction(expression: Expression): boolean {
  return someExpression(expression, isSteppingCall);
}

/** The bodies of the functions with steps that `statement` itself calls. */
export function calledBodiesOf(statement: Statement): Statement[][] {
  const calls = (expression: Expression): Statement[][] => [
    ...operandsOf(expression).flatMap(calls),
    ...(isSteppingCall(expression) ? [expression.callee.body] : []),
  ];
  return expressionsOf(statement).flatMap(calls);
}

/** Whether `test` holds for `statement`, for one inside it, or for one in a function that it calls. */
export function someStatement(statement: Statement, test: (inner: Statement) => boolean): boolean {
  const inner = [...bodiesOf(statement), ...calledBodiesOf(statement)];
  return test(statement) || inner.some((body) => body.some((each) => someStatement(each, test)));
}

/** Whether `test` holds for any expression that running `statement` can evaluate. */
export function evaluates(statement: Statement, test: (inner: Expression) => boolean): boolean {
  return someStatement(statement, (inner) =>
    expressionsOf(inner).some((each) => someExpression(each, test)),
  );
}

/** The `a` of `a[i].x`. */
export function rootOf(expression: Expression): Expression {
  if (expression.kind === "index") return rootOf(expression.array);
  return expression.kind === "field" ? rootOf(expression.record) : expression;
}

/** Whether `expression` is an assignment to `variable` or to a part of it. */
export function assigns(expression: Expression, variable: Variable): boolean {
  return expression.kind === "assign" && variableOf(expression.target) === variable;
}

export function hasSideEffect(expression: Expression): boolean {
  return someExpression(expression, (inner) => inner.kind === "assign" || isSteppingCall(inner));
}

/** Whether running `statement` takes a step. */
export function takesStep(statement: Statement): boolean {
  return someStatement(statement, (inner) =>
    inner.kind === "declare"
      ? inner.values !== undefined
      : inner.kind === "atomic" || expressionsOf(inner).length > 0,
  );
}

/** The `await` that `statement` starts with. */
export function leadingAwait(
  statement: Statement,
): (Statement & { kind: "assert" | "await" }) | undefined {
  if (statement.kind === "await") return statement;
  if (statement.kind === "labelled") return leadingAwait(statement.body);
  const first =
    statement.kind === "atomic" || statement.kind === "block"
      ? statement.body.find(takesStep)
      : undefined;
  return first && leadingAwait(first);
}

/** The statements of `body` at any depth, without those of the functions that it calls. */
export function statementsIn(body: Statement[]): Statement[] {
  return body.flatMap((statement) => [statement, ...bodiesOf(statement).flatMap(statementsIn)]);
}

export function subexpressions(expression: Expression): Expression[] {
  return [expression, ...operandsOf(expression).flatMap(subexpressions)];
}

export function expressionsIn(body: Statement[]): Expression[] {
  return statementsIn(body).flatMap(expressionsOf).flatMap(subexpressions);
}

export function isPlace({ kind }: Expression): boolean {
  return kind === "variable" || kind === "index" || kind === "field";
}

/** The variable that `a[i].x` is a part of, unless it is a part of a computed value. */
export function variableOf(place: Expression): Variable | undefined {
  const root = rootOf(place);
  return root.kind === "variable" ? root.variable : undefined;
}
