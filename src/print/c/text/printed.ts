// A printed expression, and when it needs parentheses: where C does, and where a compiler asks for them.
import type { Doc } from "prettier";

/** From loose to tight. */
const LEVELS = [
  ",",
  "=",
  "?",
  "||",
  "&&",
  "|",
  "^",
  "&",
  "== !=",
  "< <= > >=",
  "<< >>",
  "+ -",
  "* / %",
  "unary",
  "primary",
].map((level) => level.split(" "));

export interface Printed {
  doc: Doc;
  /** Its outermost operator, `unary` or `primary`. */
  form: string;
  /** Its type in C after promotion. An enum is `unsigned` if the compiler so chooses. */
  type: "int" | "long" | "unsigned";
}

function levelOf(form: string): number {
  return LEVELS.findIndex((level) => level.includes(form));
}

/** `printed`, where nothing looser than `form` may stand. */
export function atLeast(form: string, { doc, form: own }: Printed): Doc {
  return levelOf(own) < levelOf(form) ? ["(", doc, ")"] : doc;
}

export function operandOf(operator: string, printed: Printed, side: "left" | "right"): Doc {
  const [outer, inner] = [levelOf(operator), levelOf(printed.form)];
  const isBinary = inner < levelOf("unary");
  const isComparison = (form: string): boolean =>
    ["==", "<"].some((each) => levelOf(each) === levelOf(form));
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
