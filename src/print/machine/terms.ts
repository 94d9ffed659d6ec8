// What can be told about a term without running it.
import type { Machine, Term } from "../../lower/machine.ts";
import { not } from "../../lower/terms.ts";
import { BOOL, type ScalarType } from "../../semantics/types.ts";
import { isComparison, opposite } from "../../syntax/operators.ts";

export function isConstant(term: Term, value: number): boolean {
  return term.kind === "constant" && term.value === value;
}

/** The opposite of a term of which only the truth matters. */
export function negation(test: Term): Term {
  if (test.kind === "not") return test.operand;
  return test.kind === "binary" && isComparison(test.operator)
    ? { ...test, operator: opposite(test.operator) }
    : not(test);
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
      return logical || isComparison(term.operator) ? BOOL : undefined;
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
