// Formulas come in negation normal form. This gives them back their `G`, `F` and `->`.
import type { Formula } from "../../ltl/formula.ts";

export interface FormulaNotation {
  always: string;
  eventually: string;
  release: string;
  /** Text that can stand as an operand, and after a `!`. */
  atom(atom: number): string;
}

/** Every binary operator inside another gets parentheses: tools disagree on how they group. */
export function printFormula(formula: Formula, notation: FormulaNotation): string {
  const operand = (inner: Formula): string => printOperand(inner, notation);
  const prefixed = (inner: Formula): string =>
    isPrefix(inner) ? printFormula(inner, notation) : operand(inner);
  switch (formula.kind) {
    case "true":
    case "false":
      return formula.kind;
    case "atom":
      return `${formula.positive ? "" : "!"}${notation.atom(formula.atom)}`;
    case "and":
      return formula.parts.map(operand).join(" && ");
    case "or": {
      const premise = formula.parts.find((part) => part.kind === "atom" && !part.positive);
      if (premise?.kind !== "atom") return formula.parts.map(operand).join(" || ");
      const rest = formula.parts.filter((part) => part !== premise).map(operand);
      const conclusion = rest.length === 1 ? rest[0] : `(${rest.join(" || ")})`;
      return `${notation.atom(premise.atom)} -> ${conclusion}`;
    }
    case "next":
      return `X ${operand(formula.operand)}`;
    case "until":
      return isPrefix(formula)
        ? `${notation.eventually} ${prefixed(formula.right)}`
        : `${operand(formula.left)} U ${operand(formula.right)}`;
    case "release":
      return isPrefix(formula)
        ? `${notation.always} ${prefixed(formula.right)}`
        : `${operand(formula.left)} ${notation.release} ${operand(formula.right)}`;
  }
}

export function printOperand(formula: Formula, notation: FormulaNotation): string {
  const text = printFormula(formula, notation);
  return "parts" in formula || "left" in formula ? `(${text})` : text;
}

/** Whether it is a `G` or an `F`. */
export function isPrefix(formula: Formula): boolean {
  if (formula.kind === "until") return formula.left.kind === "true";
  return formula.kind === "release" && formula.left.kind === "false";
}

/** `roots` and every formula inside them, each once. */
export function subformulas(...roots: Formula[]): Formula[] {
  const found = new Set(roots);
  for (const formula of found) {
    if ("parts" in formula) for (const part of formula.parts) found.add(part);
    if ("operand" in formula) found.add(formula.operand);
    if ("left" in formula) found.add(formula.left).add(formula.right);
  }
  return [...found];
}
