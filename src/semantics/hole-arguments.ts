// What a hole or an update of memory may look at, as a list of scalars.
import { error } from "../source/diagnostic.ts";
import { LIMITS } from "../source/limits.ts";
import type * as ast from "../syntax/ast.ts";
import { anyInvalid, type Context } from "./context.ts";
import { checkExpression, requireScalar } from "./expressions.ts";
import type { Argument, Expression } from "./program.ts";
import { extentOf } from "./type-relations.ts";
import { INT } from "./types.ts";

const LIST_FEWER = "list only what it needs, as in `?(turn, flag[1 - self])`";

export function checkListedArguments(
  context: Context,
  nodes: ast.Expression[],
  owner: ast.Node,
): Argument[] | undefined {
  const values = nodes
    .map((node) => checkExpression(context, node))
    .map((value) => (value.type.kind === "void" ? requireScalar(context, value) : value));
  if (values.some((value) => anyInvalid(value))) return undefined;
  const wholes = values.map((value) => ({ value, text: context.analysis.sourceOf(value.node) }));
  return cellByCell(context, wholes, owner);
}

/** For a bare `?`. */
export function everythingInScope(context: Context, node: ast.Expression): Argument[] | undefined {
  const { scope, body } = context;
  const wholes: Argument[] = [];
  for (const { state } of scope.chain()) {
    for (const definition of state) {
      const { name, meaning } = definition;
      const variable =
        meaning?.kind === "memory"
          ? meaning.memory.variable
          : meaning?.kind === "variable" && meaning.variable;
      if (!variable || scope.find(name.text) !== definition) continue;
      wholes.push({
        value: { kind: "variable", variable, type: variable.type, node },
        text: name.text,
      });
    }
  }
  if (body?.process?.size !== undefined) wholes.push(selfArgument(node));
  return cellByCell(context, wholes, node);
}

export function selfArgument(node: ast.Expression): Argument {
  return { value: { kind: "self", type: INT, node }, text: "self" };
}

function cellByCell(
  { analysis, body }: Context,
  wholes: Argument[],
  owner: ast.Node,
): Argument[] | undefined {
  const size = wholes.reduce((sum, { value }) => sum + extentOf(value.type).cells, 0);
  if (size > LIMITS.holeArguments) {
    analysis.report(
      error(
        "hole-too-large",
        `this would depend on ${size} values, and the limit on hole table size is ${LIMITS.holeArguments} arguments`,
        owner,
        LIST_FEWER,
      ),
    );
    return undefined;
  }
  analysis.argumentCount += size;
  if (analysis.argumentCount > LIMITS.allHoleArguments) {
    const message = `with this one the holes are past the limit on hole table size, ${LIMITS.allHoleArguments} arguments in all`;
    analysis.giveUp(error("hole-too-large", message, owner, LIST_FEWER));
  }
  if (body) body.inlinedSize += size;
  return wholes.flatMap(cellsOfArgument);
}

function cellsOfArgument({ value, text }: Argument): Argument[] {
  const { type, node } = value;
  const isPrimary = ["variable", "index", "field", "call"].includes(value.kind);
  const whole = isPrimary ? text : `(${text})`;
  if (type.kind === "struct") {
    return type.fields.flatMap((field) =>
      cellsOfArgument({
        value: { kind: "field", record: value, field, type: field.type, node },
        text: `${whole}.${field.name}`,
      }),
    );
  }
  if (type.kind !== "array") return [{ value, text }];
  return Array.from({ length: type.length }, (_, i) => {
    const index: Expression = { kind: "constant", value: i, type: INT, node };
    return cellsOfArgument({
      value: { kind: "index", array: value, index, type: type.element, node },
      text: `${whole}[${i}]`,
    });
  }).flat();
}
