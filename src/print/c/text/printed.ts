// A printed expression, and when it needs parentheses: where C does, and where a compiler asks for them.
import type { Doc } from "prettier";
import { builders } from "prettier/doc";
import { fitsInt, type Type } from "../../../semantics/types.ts";
import { isComparison, levelOf } from "../../../syntax/operators.ts";

const { group, join, line } = builders;

export interface Printed {
  doc: Doc;
  /** Its outermost operator, `unary` or `primary`. */
  form: string;
  /** Its type in C after promotion. An enum is `unsigned` if the compiler so chooses. */
  type: "int" | "long" | "unsigned";
}

/** `printed`, where nothing looser than `form` may stand. */
export function atLeast(form: string, { doc, form: own }: Printed): Doc {
  return levelOf(own) < levelOf(form) ? ["(", doc, ")"] : doc;
}

function operandOf(operator: string, printed: Printed, side: "left" | "right"): Doc {
  const [outer, inner] = [levelOf(operator), levelOf(printed.form)];
  const isBinary = inner < levelOf("unary");
  const misleads =
    (operator === "||" && printed.form === "&&") ||
    (["|", "^", "&", "<<", ">>"].includes(operator) && isBinary && printed.form !== operator) ||
    (isComparison(operator) && isComparison(printed.form));
  const associates = side === "left" || operator === "&&" || operator === "||";
  return misleads || inner < outer || (inner === outer && !associates)
    ? ["(", printed.doc, ")"]
    : printed.doc;
}

export function cast(name: string, printed: Printed, type: Printed["type"]): Printed {
  return { doc: [`(${name})`, atLeast("unary", printed)], form: "unary", type };
}

export function joined(
  operator: string,
  left: Printed,
  right: Printed,
  type: Printed["type"],
): Printed {
  const parts = [
    operandOf(operator, left, "left"),
    ` ${operator}`,
    line,
    operandOf(operator, right, "right"),
  ];
  return { doc: group(parts), form: operator, type };
}

export function commas(parts: Doc[]): Doc {
  return group(join([",", line], parts));
}

export function promoted(type: Type): Printed["type"] {
  if (type.kind === "enum") return "unsigned";
  if (type.kind !== "int" || fitsInt(type)) return "int";
  return type.name !== undefined && type.min === 0 ? "unsigned" : "long";
}

/** `printed`, whose values are of `type`, in a C type that is signed and no enum. */
export function signed(printed: Printed, type: Type): Printed {
  if (printed.type !== "unsigned") return printed;
  return type.kind === "int" && !fitsInt(type)
    ? cast("int64_t", printed, "long")
    : cast("int", printed, "int");
}
