// Matches an expression of the sketch against one of the program. Holes capture what stands in
// their place; the rest must agree up to spelling, such as `i++`, `b > a` or `!(a || b)`.
import type { Operator } from "../../semantics/arithmetic.ts";
import type * as checked from "../../semantics/program.ts";
import { hasSideEffect, isHole } from "../../semantics/traverse.ts";
import { type BoolType, INT, isScalar } from "../../semantics/types.ts";
import { isComparison, mirrored, opposite } from "../../syntax/operators.ts";
import {
  chainOf,
  dual,
  flipped,
  isNot,
  isPure,
  type Junction,
  junctionOf,
  type Operand,
} from "./chains.ts";
import type { MemoryUse } from "./memory.ts";
import { type Names, sameType } from "./names.ts";

type Expression = checked.Expression;

/** What stands in a hole's place. */
export interface Fill {
  place: Expression & { kind: "hole" | "filled" };
  /** Several where the hole is an operand of `junction`: `a && ?` against `a && b && c`. */
  operands: Operand[];
  junction?: Junction;
}

/** The fills, or nothing if the two do not match. */
export type Match = Fill[] | undefined;

export class Matcher {
  constructor(
    private readonly memory: MemoryUse,
    private readonly names: Names,
  ) {}

  /** Where only the effect counts. */
  effect(sketch: Expression, program: Expression): Match {
    return this.value(spelledOut(sketch), spelledOut(program));
  }

  /** Where only truth counts. With `negated`, `program` is to be the opposite of `sketch`. */
  truth(sketch: Expression, written: Expression, negated = false): Match {
    if (isNot(sketch)) return this.truth(sketch.operand, written, !negated);
    if (isCastToBool(sketch)) return this.truth(sketch.operand, written, negated);
    if (isHole(sketch)) return this.fill(sketch, [{ expression: written, negated }]);
    const program = this.peeled(written);
    if (isCastToBool(program)) return this.truth(sketch, program.operand, negated);
    if (isNot(program)) return this.truth(sketch, program.operand, !negated);
    const junction = junctionOf({ expression: sketch, negated: false });
    if (junction) {
      const wanted = chainOf({ expression: sketch, negated: false }, junction);
      const found = chainOf({ expression: program, negated }, junction);
      const reversed = (): Match => this.chain(wanted, found.toReversed(), junction);
      return this.chain(wanted, found, junction) ?? (isPure(program) ? reversed() : undefined);
    }
    if (sketch.kind === "constant" && program.kind === "constant") {
      return when((sketch.value === 0) === ((program.value === 0) !== negated));
    }
    if (!negated) return this.alike(sketch, program);
    if (program.kind !== "binary" || !isComparison(program.operator)) return undefined;
    return this.alike(sketch, { ...program, operator: opposite(program.operator) });
  }

  value(sketch: Expression, written: Expression): Match {
    const program = this.peeled(written);
    if (sketch.type.kind === "bool" && isTruthValue(program)) return this.truth(sketch, written);
    if (sketch.kind === "cast" && isHole(sketch.operand)) {
      return this.stored(sketch.operand, written);
    }
    if (isHole(sketch) && sketch.type.kind !== "bool") return this.stored(sketch, written);
    return this.alike(sketch, program);
  }

  /** Where the value is converted to the type of a variable, which a hole then ranges over. */
  stored(sketch: Expression, written: Expression, type = sketch.type): Match {
    if (type.kind === "bool") return this.truth(sketch, written);
    if (isHole(sketch)) return this.fill(sketch, [{ expression: written, negated: false }]);
    const program = this.peeled(written);
    if (sketch.kind !== "conditional" || program.kind !== "conditional") {
      return this.value(sketch, written);
    }
    return all(
      this.truth(sketch.test, program.test),
      this.stored(sketch.consequent, program.consequent, type),
      this.stored(sketch.alternate, program.alternate, type),
    );
  }

  /** The same operator on matching operands. */
  private alike(sketch: Expression, program: Expression): Match {
    if (sketch.kind !== program.kind) return undefined;
    switch (sketch.kind) {
      case "constant":
        return when(sketch.value === like(sketch, program).value);
      case "self":
        return [];
      case "variable":
        return when(this.names.same(sketch.variable, like(sketch, program).variable));
      case "index":
        return this.each(
          [sketch.array, sketch.index],
          [like(sketch, program).array, like(sketch, program).index],
        );
      case "field":
        if (sketch.field.name !== like(sketch, program).field.name) return undefined;
        return this.value(sketch.record, like(sketch, program).record);
      case "unary":
        if (sketch.operator !== like(sketch, program).operator) return undefined;
        return this.value(sketch.operand, like(sketch, program).operand);
      case "cast":
        if (!sameType(sketch.type, program.type)) return undefined;
        return this.stored(sketch.operand, like(sketch, program).operand, sketch.type);
      case "binary":
        return this.binary(sketch, like(sketch, program));
      case "conditional":
        return all(
          this.truth(sketch.test, like(sketch, program).test),
          this.value(sketch.consequent, like(sketch, program).consequent),
          this.value(sketch.alternate, like(sketch, program).alternate),
        );
      case "assign": {
        const { operator, postfix, target, value } = like(sketch, program);
        if (sketch.operator !== operator || sketch.postfix !== postfix) return undefined;
        const type = operator ? sketch.value.type : sketch.target.type;
        return all(this.value(sketch.target, target), this.stored(sketch.value, value, type));
      }
      case "comma":
        return this.each(
          this.withoutUpdates(sketch.parts),
          this.withoutUpdates(like(sketch, program).parts),
        );
      case "call":
      case "extern":
        if (sketch.callee.name !== like(sketch, program).callee.name) return undefined;
        if (!sameType(sketch.type, program.type)) return undefined;
        return this.each(sketch.args, like(sketch, program).args);
      default:
        return undefined;
    }
  }

  private binary(sketch: Expression & { kind: "binary" }, program: typeof sketch): Match {
    const { left, right, operator } = program;
    const wanted = [sketch.left, sketch.right];
    const straight = sketch.operator === operator ? this.each(wanted, [left, right]) : undefined;
    const canMirror = sketch.operator === swapped(operator) && isPure(program);
    return straight ?? (canMirror ? this.each(wanted, [right, left]) : undefined);
  }

  private each(sketch: Expression[], program: Expression[]): Match {
    if (sketch.length !== program.length) return undefined;
    return all(...sketch.map((part, i) => this.value(part, program[i])));
  }

  /** A hole takes as few operands as it can, and anything else takes one. */
  private chain(wanted: Operand[], found: Operand[], junction: Junction): Match {
    const failed = new Set<string>();
    const from = (i: number, j: number): Match => {
      if (i === wanted.length || j === found.length) {
        return when(i === wanted.length && j === found.length);
      }
      if (failed.has(`${i} ${j}`)) return undefined;
      const { expression, negated } = wanted[i];
      for (let end = j + 1; end <= (isHole(expression) ? found.length : j + 1); end++) {
        const taken = found.slice(j, end).map((each) => flipped(each, negated));
        const head = isHole(expression)
          ? this.fill(expression, taken, negated ? dual(junction) : junction)
          : this.truth(expression, taken[0].expression, taken[0].negated);
        const rest = head && from(i + 1, end);
        if (rest) return all(head, rest);
      }
      failed.add(`${i} ${j}`);
      return undefined;
    };
    return from(0, 0);
  }

  private fill(place: Fill["place"], written: Operand[], junction?: Junction): Match {
    const operands = written.map((each) => ({ ...each, expression: this.plain(each.expression) }));
    const fits = ({ expression }: Operand): boolean =>
      isScalar(expression.type) && !hasSideEffect(expression);
    return operands.every(fits) ? [{ place, operands, junction }] : undefined;
  }

  /** `e` for `(m = 1, e)`, and for `e ? (m = 1, true) : (m = 1, false)`. */
  private plain(expression: Expression): Expression {
    if (expression.kind === "conditional" && expression.consequent.kind === "comma") {
      const [yes, no] = [this.plain(expression.consequent), this.plain(expression.alternate)];
      const isTest =
        yes.kind === "constant" && yes.value === 1 && no.kind === "constant" && no.value === 0;
      if (isTest && expression.type.kind === "bool") return this.plain(expression.test);
    }
    const parts = expression.kind === "comma" ? this.withoutUpdates(expression.parts) : [];
    return parts.length === 1 ? this.plain(parts[0]) : expression;
  }

  /** Also `e` for `?{e}`. */
  private peeled(written: Expression): Expression {
    const expression = this.plain(written);
    return expression.kind === "filled" ? this.peeled(expression.value) : expression;
  }

  private withoutUpdates(parts: Expression[]): Expression[] {
    const matters = (part: Expression): boolean =>
      part.kind !== "constant" && !this.memory.isUpdate(part);
    return parts.filter((part, i) => i === parts.length - 1 || matters(part));
  }
}

function all(...matches: Match[]): Match {
  return matches.every((match) => match !== undefined) ? matches.flat() : undefined;
}

/** `other`, which is known to be of the same kind as `model`. */
function like<Kind extends Expression>(model: Kind, other: Expression): Kind {
  return other as typeof model;
}

function when(matches: boolean): Match {
  return matches ? [] : undefined;
}

function isCastToBool(
  expression: Expression,
): expression is Expression & { kind: "cast"; type: BoolType } {
  return expression.kind === "cast" && expression.type.kind === "bool";
}

function isTruthValue(expression: Expression): boolean {
  if (expression.kind === "constant") return expression.value === 0 || expression.value === 1;
  return isScalar(expression.type) && expression.type.min >= 0 && expression.type.max <= 1;
}

/** `x = x + 1` for `x++` and `x += 1`. */
function spelledOut(expression: Expression): Expression {
  if (expression.kind !== "assign") return expression;
  const { target, operator, value, node } = expression;
  if (!operator || !isPure(target)) return { ...expression, postfix: false };
  const sum: Expression = { kind: "binary", operator, left: target, right: value, type: INT, node };
  return { ...expression, operator: undefined, value: sum, postfix: false };
}

/** The operator that gives the same value with its operands exchanged. */
function swapped(operator: Operator): Operator | undefined {
  if (isComparison(operator)) return mirrored(operator);
  return operator === "+" || operator === "*" ? operator : undefined;
}
