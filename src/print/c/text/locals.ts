// Which locals of a routine cannot be declared where the user declared them, or are never read.
import type { Variable } from "../../../semantics/program.ts";
import { bodiesOf, expressionsOf, operandsOf, statementsIn } from "../../../semantics/traverse.ts";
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
