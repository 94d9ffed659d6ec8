// Terms as C-like expressions. The notations differ in how they name things, and in `? :`.
import type { Machine, Place, Term } from "../../lower/machine.ts";
import type { Operator } from "../../semantics/arithmetic.ts";
import { BOOL, type ScalarType } from "../../semantics/types.ts";
import { type Binding, isComparison, levelOf } from "../../syntax/operators.ts";
import { isConstant, isTruthValue, typeOfTerm } from "./terms.ts";

/** An expression, and its outermost operator. */
export interface Printed {
  text: string;
  binding: Binding;
}

/** The text of an operand, in parentheses unless it binds more tightly than `operator`. */
export function tighterThan(operator: Binding, { text, binding }: Printed): string {
  return levelOf(binding) > levelOf(operator) ? text : `(${text})`;
}

function infix(left: Printed, operator: Operator | "&&" | "||", right: Printed): Printed {
  const operand = (printed: Printed, isLeft: boolean): string => {
    const logical = operator === "&&" || operator === "||";
    if (logical && printed.binding === operator) return printed.text;
    // Few readers know how these rank among each other.
    if (operator === "||") return tighterThan("&&", printed);
    if (["&", "|", "^", "<<", ">>"].includes(operator)) return tighterThan("*", printed);
    if (levelOf(operator) < levelOf("+")) return tighterThan(logical ? "&" : "<<", printed);
    const chained = isLeft && levelOf(printed.binding) === levelOf(operator);
    return chained ? printed.text : tighterThan(operator, printed);
  };
  return { text: `${operand(left, true)} ${operator} ${operand(right, false)}`, binding: operator };
}

export abstract class TermPrinter {
  /** The type of what each temporary was last given. */
  private readonly temporaryTypes = new Map<number, ScalarType | undefined>();

  constructor(protected readonly machine: Machine) {}

  protected abstract value(value: number, type?: ScalarType): string;
  protected abstract place(place: Place): string;
  protected abstract temporary(id: number): string;
  protected abstract choice(test: Printed, then: Printed, otherwise: Printed): Printed;
  /** A term of any kind that `print` leaves to the notation. */
  protected abstract other(term: Term, type?: ScalarType): Printed;

  /** `type` is what the context expects: it turns a 1 into `true` or into an enumerator. */
  print(term: Term, type?: ScalarType): Printed {
    switch (term.kind) {
      case "constant": {
        const text = this.value(term.value, type);
        return { text, binding: text.startsWith("-") ? "unary" : "primary" };
      }
      case "load":
        return { text: this.place(term.place), binding: "primary" };
      case "temporary":
        return { text: this.temporary(term.id), binding: "primary" };
      case "not":
        return { text: `!${tighterThan("unary", this.print(term.operand))}`, binding: "unary" };
      case "binary":
        return this.binary(term);
      case "conditional":
        return this.conditional(term, type);
      default:
        return this.other(term, type);
    }
  }

  protected noteTemporary(id: number, value: Term): void {
    this.temporaryTypes.set(id, this.typeOf(value));
  }

  private typeOf(term: Term): ScalarType | undefined {
    if (term.kind === "temporary") return this.temporaryTypes.get(term.id);
    return typeOfTerm(this.machine, term);
  }

  private binary(term: Term & { kind: "binary" }): Printed {
    const { operator, left, right } = term;
    if (operator === "-" && isConstant(left, 0)) {
      return { text: `-${tighterThan("unary", this.print(right))}`, binding: "unary" };
    }
    const [leftType, rightType] = [right, left].map((other) =>
      isComparison(operator) ? this.typeOf(other) : undefined,
    );
    return infix(this.print(left, leftType), operator, this.print(right, rightType));
  }

  private conditional(term: Term & { kind: "conditional" }, type?: ScalarType): Printed {
    const test = this.print(term.test, BOOL);
    if (isTruthValue(this.machine, term) && (!type || type.kind === "bool")) {
      if (isConstant(term.else, 0)) return infix(test, "&&", this.print(term.then, BOOL));
      if (isConstant(term.then, 1)) return infix(test, "||", this.print(term.else, BOOL));
      const negated = this.print({ kind: "not", operand: term.test });
      if (isConstant(term.else, 1)) return infix(negated, "||", this.print(term.then, BOOL));
    }
    return this.choice(test, this.print(term.then, type), this.print(term.else, type));
  }
}
