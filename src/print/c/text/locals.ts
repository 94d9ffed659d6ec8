// Which locals of a routine cannot be declared where the user declared them, or are never read.
import type { Variable } from "../../../semantics/program.ts";
import { bodiesOf, expressionsOf, operandsOf } from "../../../semantics/traverse.ts";
import { type Expression, selectorsOf, type Statement, statementsIn } from "../order/nodes.ts";

export function gotoTargets(body: Statement[]): Set<string> {
  return new Set(statementsIn(body).flatMap((each) => (each.kind === "goto" ? each.label : [])));
}

/** A jump can pass these declarations, which in C would leave the variable without a value. */
export function bypassed(body: Statement[]): Variable[] {
  const targets = gotoTargets(body);
  const isTarget = (each: Statement): boolean =>
    each.kind === "labelled" && targets.has(each.label);
  const declared = (statement: Statement): Variable[] => {
    if (statement.kind === "declare") return [statement.variable];
    return statement.kind === "labelled" || isTransparent(statement)
      ? bodiesOf(statement).flat().flatMap(declared)
      : [];
  };
  const inList = (list: Statement[]): Variable[] => {
    const last = list.findLastIndex((each) => statementsIn([each]).some(isTarget));
    return list.slice(0, Math.max(last, 0)).flatMap(declared);
  };
  const lists = [body, ...statementsIn(body).map((each) => bodiesOf(each).flat())];
  const inCases = statementsIn(body).flatMap((each) =>
    each.kind === "switch" ? bodiesOf(each).flat().flatMap(declared) : [],
  );
  return [...new Set([...(targets.size ? lists.flatMap(inList) : []), ...inCases])];
}

/** A block that has no braces in the source, and so no scope of its own. */
export function isTransparent(statement: Statement): boolean {
  return statement.kind === "block" && statement.node.kind !== "Block";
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
