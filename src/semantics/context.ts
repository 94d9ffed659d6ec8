// Where an expression or a statement stands, and what is allowed there.
import { error, type Problem } from "../source/diagnostic.ts";
import type { Span } from "../source/span.ts";
import type * as ast from "../syntax/ast.ts";
import type { Analysis } from "./analysis.ts";
import type { Body, Effect } from "./body.ts";
import { fold } from "./fold.ts";
import type { Expression } from "./program.ts";
import type { Scope } from "./scope.ts";
import { INVALID } from "./type-relations.ts";

export type Place =
  "code" | "await" | "filled" | "argument" | "dependency" | "formula" | "objective" | "constant";

export interface Context {
  analysis: Analysis;
  scope: Scope;
  place: Place;
  /** Absent at top level. */
  body?: Body;
  /** Whether a temporal formula may stand here. */
  temporal?: boolean;
  /** Whether constants may switch this off, as in `N > 2 -> a[2]` or an empty quantifier. */
  mayBeSkipped?: () => boolean;
  /** Collects the names that are read. */
  reads?: Set<string>;
  inLoop?: boolean;
  inSwitch?: boolean;
  /** The `atomic` blocks around this, outermost first. */
  atomics?: readonly ast.Atomic[];
}

export function invalid(node: ast.Expression): Expression {
  return { kind: "constant", value: 0, type: INVALID, node };
}

export function anyInvalid(...expressions: Expression[]): boolean {
  return expressions.some((expression) => expression.type === INVALID);
}

export function reject(context: Context, node: ast.Expression, problem: Problem): Expression {
  context.analysis.report(problem);
  return invalid(node);
}

export function withScope(context: Context, span: Span): Context {
  return { ...context, scope: context.analysis.openScope(span, context.scope) };
}

/** The context of what is evaluated only if `test` has this truth. */
export function guarded(context: Context, test: Expression, truth: boolean): Context {
  const mayBeSkipped = (): boolean => {
    const value = fold(test);
    return (typeof value === "number" && (value !== 0) !== truth) || !!context.mayBeSkipped?.();
  };
  return { ...context, mayBeSkipped };
}

/** The context of an operand that must have a value in a single state. */
export function forValue(context: Context): Context {
  return context.temporal ? { ...context, temporal: false } : context;
}

export const PLACE_NAMES: Record<Place, string> = {
  code: "code",
  await: "an `await`",
  filled: "a filled hole",
  argument: "a hole's arguments",
  dependency: "the dependencies of memory",
  formula: "a formula",
  objective: "`minimize` or `require`",
  constant: "a constant",
};

const PERMITTED: Record<Effect, Place[]> = {
  assignment: ["code", "await"],
  extern: ["code", "await", "filled"],
  hole: ["code", "await", "filled"],
  steps: ["code"],
};

const REMEDIES: Record<Effect, string> = {
  assignment: "make the assignment in a statement of its own, and use the variable here",
  extern: "store the answer in a variable, and use the variable here",
  hole: "assign the hole to a variable in a process, and use the variable",
  steps: "store its result in a variable first, or make the function a single `return`",
};

/** Records `effect`, or reports that `subject` cannot have it here. */
export function permit(
  context: Context,
  effect: Effect,
  subject: string,
  span: Span,
  help = REMEDIES[effect],
): boolean {
  const { analysis, place, body } = context;
  if (PERMITTED[effect].includes(place)) {
    body?.effects.add(effect);
    return true;
  }
  const message = `${subject} cannot stand in ${PLACE_NAMES[place]}`;
  analysis.report(
    effect === "assignment"
      ? error("misplaced-assignment", message, span, help)
      : effect === "hole"
        ? error("misplaced-hole", message, span, help)
        : error("misplaced-call", message, span, help),
  );
  return false;
}
