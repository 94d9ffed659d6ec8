// Calls of the functions and macros that the emitted file defines for itself.
import type { Extern } from "../../../semantics/program.ts";
import { BOOL, VOID } from "../../../semantics/types.ts";
import type * as ast from "../../../syntax/ast.ts";
import { type Expression, type ExpressionOf, number, type Statement } from "../order/nodes.ts";

export type HelperName =
  | "skc_lock"
  | "skc_unlock"
  | "SKC_LOCKED"
  | "skc_pause"
  | "skc_wait"
  | "SKC_AT"
  | "SKC_ENTER"
  | "SKC_LEAVE"
  | "SKC_BEGIN_STEP"
  | "SKC_END_STEP";

interface Helper extends Extern {
  name: HelperName;
  isHelper: true;
  /** Its argument, if that is a label. */
  label?: string;
}

export type HelperCall = ExpressionOf<"extern"> & { callee: Helper };

export function helper(
  name: HelperName,
  near: ast.Node,
  { label, arg }: { label?: string; arg?: Expression } = {},
): HelperCall {
  const { node } = number(0, near);
  const returns = name === "SKC_LOCKED" ? BOOL : VOID;
  const callee = {
    name,
    label,
    isHelper: true,
    returns,
    parameters: [] as Extern["parameters"],
  } as Helper;
  return { kind: "extern", callee, args: arg ? [arg] : [], type: returns, node };
}

export function isHelper(expression: Expression): expression is HelperCall {
  return expression.kind === "extern" && "isHelper" in expression.callee;
}

/** A statement that the user did not write. It has no text, and stands at `offset` among the comments. */
export function inserted(expression: Expression, offset: number): Statement {
  return { kind: "expression", expression, node: { kind: "Empty", start: offset, end: offset } };
}
