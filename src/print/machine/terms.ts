// What can be told about a term without running it.
import type { Machine, Term } from "../../lower/machine.ts";
import { BOOL, type ScalarType } from "../../semantics/types.ts";

const COMPARISONS = new Set(["==", "!=", "<", "<=", ">", ">="]);

export function isComparison(term: Term): boolean {
  return term.kind === "binary" && COMPARISONS.has(term.operator);
}

export function isConstant(term: Term, value: number): boolean {
  return term.kind === "constant" && term.value === value;
}

/** In the order of evaluation. */
export function operandsOf(term: Term): Term[] {
  switch (term.kind) {
    case "constant":
    case "temporary":
    case "input":
      return [];
    case "load":
      return term.place.indexes.map(({ index }) => index);
    case "store":
      return [...term.place.indexes.map(({ index }) => index), term.value];
    case "not":
      return [term.operand];
    case "binary":
      return [term.left, term.right];
    case "conditional":
      return [term.test, term.then, term.else];
    case "sequence":
      return term.parts;
    case "lookup":
      return term.args;
    case "bind":
    case "within":
    case "wrap":
    case "filled":
      return [term.value];
  }
}

/** `root` and every term inside it. */
export function subterms(root: Term): Term[] {
  const found = [root];
  for (const term of found) found.push(...operandsOf(term));
  return found;
}

/** The type that says how to spell the term's values, where the machine still knows it. */
export function typeOfTerm(machine: Machine, term: Term): ScalarType | undefined {
  switch (term.kind) {
    case "load":
    case "store":
      return machine.slots[term.place.base].type;
    case "input":
    case "filled":
      return term.type;
    case "lookup":
      return term.table.type;
    case "not":
      return BOOL;
    case "binary": {
      const bitwise = ["&", "|", "^"].includes(term.operator);
      const logical =
        bitwise && isTruthValue(machine, term.left) && isTruthValue(machine, term.right);
      return logical || isComparison(term) ? BOOL : undefined;
    }
    case "conditional":
      return isTruthValue(machine, term.then) && isTruthValue(machine, term.else)
        ? BOOL
        : undefined;
    case "sequence":
      return typeOfTerm(machine, term.parts[term.parts.length - 1]);
    case "bind":
      return typeOfTerm(machine, term.value);
    default:
      return undefined;
  }
}

/** Whether the term yields 0 or 1 only, and reads as a condition. */
export function isTruthValue(machine: Machine, term: Term): boolean {
  return isConstant(term, 0) || isConstant(term, 1) || typeOfTerm(machine, term)?.kind === "bool";
}
