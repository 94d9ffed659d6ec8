// A value as one of another type. A check is left out where the bounds show that it cannot fail.
import { castWraps, wrap } from "../semantics/arithmetic.ts";
import { isScalar, type ScalarType, type Type } from "../semantics/types.ts";
import type { Span } from "../source/span.ts";
import { type Bounds, contains } from "./bounds.ts";
import type { Term } from "./machine.ts";
import { operate } from "./operations.ts";
import { constant, FALSE } from "./terms.ts";

export class Conversions {
  constructor(private readonly bounds: Bounds) {}

  truth(term: Term, span: Span): Term {
    return contains({ min: 0, max: 1 }, this.bounds.of(term))
      ? term
      : operate("!=", term, FALSE, false, span);
  }

  cast(value: Term, type: Type, span: Span): Term {
    if (!isScalar(type)) return value;
    if (type.kind !== "int" || !castWraps(type)) return this.convert(value, type, "the cast", span);
    if (value.kind === "constant") return constant(wrap(value.value, type.min, type.max));
    return contains(type, this.bounds.of(value))
      ? value
      : { kind: "wrap", value, min: type.min, max: type.max };
  }

  convert(value: Term, type: ScalarType, subject: string, span: Span): Term {
    return type.kind === "bool"
      ? this.truth(value, span)
      : this.within(value, type, subject, span, "range");
  }

  within(
    value: Term,
    { min, max }: { min: number; max: number },
    subject: string,
    span: Span,
    fault: "range" | "index",
  ): Term {
    if (contains({ min, max }, this.bounds.of(value))) return value;
    return { kind: "within", value, min, max, fault, subject, span };
  }
}
