// Where the locals of a routine are declared, and which of them are never read.
import type { Process, Variable } from "../../../semantics/program.ts";
import { bodiesOf, expressionsOf, operandsOf, statementsIn } from "../../../semantics/traverse.ts";
import type * as ast from "../../../syntax/ast.ts";
import { type Expression, selectorsOf, type Statement } from "../order/nodes.ts";
import { declaredBy } from "./shapes.ts";

export function gotoTargets(body: Statement[]): Set<string> {
  return new Set(statementsIn(body).flatMap((each) => (each.kind === "goto" ? each.label : [])));
}

/** A jump can pass these declarations, which in C would leave the variable without a value. */
export function bypassed(body: Statement[]): Variable[] {
  const statements = statementsIn(body);
  const labels = new Map(
    statements.flatMap((each) => (each.kind === "labelled" ? [[each.label, each.node.start]] : [])),
  );
  const jumps = statements.flatMap((each) =>
    each.kind === "goto" ? { from: each.node.start, to: labels.get(each.label) as number } : [],
  );
  const passedIn = (list: Statement[], end: number): Variable[] =>
    list.flatMap(declaredBy).filter(({ node }) => {
      const isInScope = (offset: number): boolean => offset > node.start && offset < end;
      return jumps.some(({ from, to }) => isInScope(to) && !isInScope(from));
    });
  const nested = statements.flatMap((each) => {
    const inner = bodiesOf(each).flat();
    return each.kind === "switch" ? inner.flatMap(declaredBy) : passedIn(inner, each.node.end);
  });
  return [...new Set([...passedIn(body, Infinity), ...nested])];
}

export function variablesRead(body: Statement[]): Set<Variable> {
  const read = new Set<Variable>();
  const visit = (expression: Expression): void => {
    if (expression.kind === "variable") read.add(expression.variable);
    const operands =
      expression.kind === "assign"
        ? [...selectorsOf(expression.target), expression.value]
        : operandsOf(expression);
    operands.forEach(visit);
  };
  statementsIn(body).flatMap(expressionsOf).forEach(visit);
  return read;
}

export function declarationOf(
  variable: Variable,
  { node, body }: Process,
): ast.Declaration | undefined {
  const nested = statementsIn(body).flatMap((each) =>
    each.kind === "declare" ? each.declaration : [],
  );
  const own = node.body.body.filter((each) => each.kind === "Declaration");
  return [...own, ...nested].find(({ declarators }) =>
    declarators.some((each) => each === variable.node),
  );
}

/** The body of `process`, with declarations for the locals that have initial values and so left none. */
export function withInitialValues(process: Process, exposed: Set<Variable>): Statement[] {
  const declared = new Set(
    statementsIn(process.body).flatMap((each) => (each.kind === "declare" ? each.variable : [])),
  );
  const missing = process.locals.filter(
    (variable) => variable.scope === "process" && !declared.has(variable) && !exposed.has(variable),
  );
  const declarations = missing.map((variable): Statement => {
    const { start, end } = variable.node;
    const memory: ast.Declaration = {
      kind: "Declaration",
      qualifiers: [],
      type: { kind: "NamedType", name: "int", start: -1, end: -1 },
      declarators: [],
      start,
      end,
    };
    return {
      kind: "declare",
      variable,
      values: variable.initial,
      declaration: declarationOf(variable, process) ?? memory,
      node: variable.node,
    };
  });
  const body = [...process.body];
  for (const declaration of declarations) {
    const next = body.findIndex(({ node }) => node.start > declaration.node.start);
    body.splice(next < 0 ? body.length : next, 0, declaration);
  }
  return body;
}
