// Operators. Arithmetic in a sketch is exact, so an unsigned operand becomes a signed one of 64
// bits wherever C would compute with it modulo something.
import { fold } from "../../../semantics/fold.ts";
import { isPlace } from "../../../semantics/traverse.ts";
import { isScalar } from "../../../semantics/types.ts";
import { isComparison } from "../../../syntax/operators.ts";
import { isBetween, isNarrow, isNatural } from "../order/integers.ts";
import type { Expression, ExpressionOf } from "../order/nodes.ts";
import type { Expressions } from "./expressions.ts";
import { atLeast, cast, joined, type Printed, signed } from "./printed.ts";

export class Arithmetic {
  constructor(private readonly operands: Expressions) {}

  unary({ operator, operand, type }: ExpressionOf<"unary">): Printed {
    if (operator === "!")
      return {
        doc: ["!", atLeast("unary", this.operands.truth(operand))],
        form: "unary",
        type: "int",
      };
    let inner: Printed;
    if (operator === "~" && isScalar(type) && type.min === 0)
      inner = cast("uint32_t", this.operands.print(operand), "unsigned");
    else if (!isNarrow(type)) inner = this.wide(operand);
    else inner = this.operands.signed(operand);
    return {
      doc: [
        operator,
        atLeast(operand.kind === "cast" || isPlace(operand) ? "unary" : "primary", inner),
      ],
      form: "unary",
      type: inner.type,
    };
  }

  binary({ operator, left, right, type }: ExpressionOf<"binary">): Printed {
    if (isComparison(operator)) {
      const [first, second] = this.alike(left, right);
      return joined(operator, apart(left, first), second, "int");
    }
    const isWide = !isNarrow(left.type) || !isNarrow(right.type);
    if (operator === "<<" && !isNatural(left)) {
      // C does not define a left shift of a negative number.
      const isSmall = !isWide && isBetween(right, 0, 30);
      const one: Printed = {
        doc: isSmall ? "1" : "(int64_t)1",
        form: "unary",
        type: isSmall ? "int" : "long",
      };
      return joined(
        "*",
        this.operands.signed(left),
        joined("<<", one, this.operands.signed(right), one.type),
        one.type,
      );
    }
    const second = this.operands.signed(right);
    // The least `int` modulo -1 is 0, but C's division overflows on the way there.
    const mayTrap =
      operator === "%" && !isNatural(left) && !isNatural(right) && typeof fold(right) !== "number";
    const widens =
      (isWide && (second.type !== "long" || operator === "<<" || operator === ">>")) ||
      mayTrap ||
      (operator === "%" && fold(right) === -1);
    const first = widens ? this.wide(left) : this.operands.signed(left);
    const isLong =
      first.type === "long" || (second.type === "long" && operator !== "<<" && operator !== ">>");
    return joined(
      operator,
      type.kind === "bool" ? first : apart(left, first),
      second,
      isLong ? "long" : "int",
    );
  }

  /** Two values that meet in a comparison or as the arms of `?:`. */
  alike(left: Expression, right: Expression): [Printed, Printed] {
    const [first, second] = [this.operands.print(left), this.operands.print(right)];
    if (left.type.kind === "enum" && right.type.kind === "enum" && left.type !== right.type) {
      return [cast("int", first, "int"), cast("int", second, "int")];
    }
    const fitsUnsigned = ({ type }: Printed, expression: Expression): boolean =>
      type === "unsigned"
        ? isNatural(expression)
        : expression.kind === "constant" && expression.value >= 0;
    const areSame = left.type === right.type && left.type.kind === "enum";
    if (areSame || (fitsUnsigned(first, left) && fitsUnsigned(second, right)))
      return [first, second];
    return [signed(first, left.type), signed(second, right.type)];
  }

  wide(expression: Expression): Printed {
    const printed = this.operands.print(expression);
    return printed.type === "long" ? printed : cast("int64_t", printed, "long");
  }
}

/** `!a == b` and `!a & b` look like mistakes. */
function apart(expression: Expression, printed: Printed): Printed {
  if (expression.kind === "filled") return apart(expression.value, printed);
  return expression.kind === "unary" && expression.operator === "!"
    ? { ...printed, doc: ["(", printed.doc, ")"], form: "primary" }
    : printed;
}
