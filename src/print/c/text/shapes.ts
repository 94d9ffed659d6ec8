// Facts about a statement that decide how it is laid out.
import type { Variable } from "../../../semantics/program.ts";
import { bodiesOf } from "../../../semantics/traverse.ts";
import { isHelper } from "../instrument/helpers.ts";
import type { Expression, Statement } from "../order/nodes.ts";

/** The variables that `statement` adds to the scope around it. */
export function declaredBy(statement: Statement): Variable[] {
  if (statement.kind === "declare") return [statement.variable];
  return statement.kind === "labelled" || isTransparent(statement)
    ? bodiesOf(statement).flat().flatMap(declaredBy)
    : [];
}

/** A block that has no braces in the source, and so no scope of its own. */
export function isTransparent(statement: Statement): boolean {
  return statement.kind === "block" && statement.node.kind !== "Block";
}

export function declares(statement: Statement): boolean {
  return declaredBy(statement).length > 0;
}

export function isOpening(expression: Expression): boolean {
  return (
    isHelper(expression) &&
    ["skc_lock", "SKC_BEGIN_STEP", "SKC_ENTER"].includes(expression.callee.name)
  );
}

export function isOneLine(statement: Statement): boolean {
  if (statement.kind === "expression")
    return !["comma", "logical"].includes(statement.expression.kind);
  if (statement.kind === "return") return statement.value?.kind !== "comma";
  if (statement.kind === "assert") return statement.test.kind !== "comma";
  return ["break", "continue", "goto"].includes(statement.kind);
}

export function endsInJump(body: Statement[]): boolean {
  const last = body.at(-1);
  if (last?.kind === "block") return endsInJump(last.body);
  return last !== undefined && ["break", "continue", "goto", "return"].includes(last.kind);
}
