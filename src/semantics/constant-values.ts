// Expressions that must be constant, and constants that are bound to fault.
import { error, type Problem, warning } from "../source/diagnostic.ts";
import type * as ast from "../syntax/ast.ts";
import { anyInvalid, type Context } from "./context.ts";
import { checkScalar } from "./expressions.ts";
import { fold, type Known, type Obstacle, stored } from "./fold.ts";
import type { Expression } from "./program.ts";
import { contains, INVALID, showType } from "./type-relations.ts";
import { isScalar, type Type } from "./types.ts";
import { operandsOf } from "./traverse.ts";

/** How large the definitions of local constants may grow when they are written out. */
const WRITTEN_OUT_SIZE = 200;

/** The value of an array length, a bound of a range or the like. Nothing after an error. */
export function checkConstant(context: Context, node: ast.Expression): number | undefined {
  return foldOrReport(
    context,
    checkScalar({ ...context, place: "constant", temporal: false }, node),
  );
}

export function foldOrReport(
  context: Context,
  expression: Expression,
  known?: Known,
): number | undefined {
  if (anyInvalid(expression)) return undefined;
  const value = fold(expression, known);
  if (typeof value === "number") return value;
  context.analysis.report(explain(context, value));
  return undefined;
}

export function explain({ analysis }: Context, { reason, at }: Obstacle): Problem {
  const source = `\`${analysis.excerpt(at.node)}\``;
  const fault = (what: string, help: string): Problem =>
    error("bad-constant", `${source} ${what}`, at.node, help);
  switch (reason) {
    case "varies":
      return error(
        "not-constant",
        `${source} is not a constant, and one is needed here`,
        at.node,
        "use numbers, enumerators and names declared as in `const int N = 3;`",
      );
    case "division":
      return fault("divides by zero", "change the divisor");
    case "shift":
      return fault("shifts by too many bits or by a negative number", "shift an `int` by 0 to 31");
    case "overflow":
      return fault("overflows `int`", "use smaller numbers, or cast an operand to `int64_t`");
    case "beyond-exact":
      return fault("is beyond 2^53, the largest number that skc counts to", "use smaller numbers");
    case "range":
      return fault(`is outside \`${showType(at.type)}\``, "widen the type or change the value");
  }
}

/**
 * `expression` with local constants written out, if it is constant once `self` and the variables
 * of quantifiers are known. Otherwise the part of it that varies.
 */
export function writeOutConstants(expression: Expression): Expression | Obstacle {
  let obstacle: Obstacle | undefined;
  const visit = (e: Expression): Expression => {
    switch (e.kind) {
      case "constant":
      case "self":
      case "bound":
        return e;
      case "unary":
      case "cast":
        return { ...e, operand: visit(e.operand) };
      case "binary":
      case "logical":
        return { ...e, left: visit(e.left), right: visit(e.right) };
      case "conditional": {
        const [test, consequent, alternate] = operandsOf(e).map(visit);
        return { ...e, test, consequent, alternate };
      }
    }
    const definition = definitionOf(e);
    if (definition) return { kind: "cast", operand: definition, type: e.type, node: e.node };
    obstacle ??= { reason: "varies", at: e };
    return e;
  };
  const written = visit(expression);
  return obstacle ?? written;
}

function definitionOf(e: Expression): Expression | undefined {
  if (e.kind !== "variable" || e.owner || !e.variable.readonly || !isScalar(e.type))
    return undefined;
  const parts = e.variable.initial.map(({ value }) => value);
  for (const part of parts) {
    if (parts.push(...operandsOf(part)) > WRITTEN_OUT_SIZE) return undefined;
  }
  return parts.at(0);
}

/** Reports a constant that does not fit into `type`, and says whether it does. */
export function checkFits(
  context: Context,
  source: Expression,
  value: number,
  type: Type,
): boolean {
  const message = misfit(value, type);
  if (message) context.analysis.report(error("out-of-range", message, source.node, WIDEN));
  return !message;
}

/** In code it is a fault, and only if the statement is reached. */
export function warnIfMisfit(context: Context, source: Expression, type: Type): void {
  const value = anyInvalid(source) ? undefined : fold(source);
  const message = typeof value === "number" ? misfit(value, type) : undefined;
  if (!message || context.mayBeSkipped?.()) return;
  const consequence = `${message}, so this faults if it is reached`;
  context.analysis.report(warning("certain-fault", consequence, source.node, WIDEN));
}

const WIDEN = "widen the type or change the value";

function misfit(value: number, type: Type): string | undefined {
  if (!isScalar(type) || type === INVALID || contains(type, stored(value, type))) return undefined;
  const range = type.kind === "int" && !type.name ? "" : ` (${type.min} to ${type.max})`;
  return `${value} is outside \`${showType(type)}\`${range}`;
}
