// Fixes the order of evaluation within an expression, by computing ahead the operands that C could
// reorder with visible effect.
import type * as checked from "../../../semantics/program.ts";
import { isPlace, operandsOf, subexpressions, variableOf } from "../../../semantics/traverse.ts";
import { INT, isScalar, LONG } from "../../../semantics/types.ts";
import { hasUnorderedCall, hoistCalls } from "./calls.ts";
import { constantValue, EffectAnalysis, isObservable } from "./effects.ts";
import {
  assign,
  cellsIn,
  comma,
  type Expression,
  type ExpressionOf,
  isShared,
  selectorsOf,
  withOperands,
  withSelectors,
} from "./nodes.ts";
import { isNarrow, meansTheSameInC } from "./integers.ts";
import { Scratch } from "./scratch.ts";

/** A method that takes `before` adds to it what must run first, and returns what remains. */
export class ExpressionOrder {
  constructor(
    private readonly effects: EffectAnalysis,
    private readonly scratch: Scratch,
    private readonly copies: Map<checked.FunctionDefinition, checked.FunctionDefinition>,
  ) {}

  whole(expression: Expression, used = true): Expression {
    const before: Expression[] = [];
    const [rest] = this.callsFirst([expression], before);
    return comma([...before, this.closed(rest, used)], expression.node);
  }

  /** The values of an initialiser. What must run first goes before the first of them. */
  initialValues(given: Expression[]): Expression[] {
    const before: Expression[] = [];
    const [first, ...others] = this.operands(this.callsFirst(given, before), before);
    return [comma([...before, first]), ...others];
  }

  private callsFirst(expressions: Expression[], before: Expression[]): Expression[] {
    if (!hasUnorderedCall(expressions, this.effects)) return expressions;
    const calls: Expression[] = [];
    const rest = expressions.map((each) => hoistCalls(each, calls, this.scratch));
    before.push(...calls.map((call) => this.closed(call, false)));
    return rest;
  }

  private closed(expression: Expression, used = true): Expression {
    const before: Expression[] = [];
    const rest = this.visit(expression, before, used);
    return comma([...before, rest], expression.node);
  }

  private visit(expression: Expression, before: Expression[], used = true): Expression {
    if (isPlace(expression)) return this.read(expression, before);
    switch (expression.kind) {
      case "assign":
        return this.assignment(expression, before, used);
      case "comma":
        for (const part of expression.parts.slice(0, -1))
          before.push(this.visit(part, before, false));
        return this.visit(expression.parts[expression.parts.length - 1], before, used);
      case "logical":
      case "conditional": {
        const [first, ...others] = operandsOf(expression);
        return withOperands(expression, [
          this.visit(first, before),
          ...others.map((each) => this.closed(each)),
        ]);
      }
      case "call": {
        const args = this.operands(expression.args, before).map((arg) => this.argument(arg));
        return {
          ...expression,
          callee: this.copies.get(expression.callee) ?? expression.callee,
          args,
        };
      }
      default:
        return withOperands(expression, this.operands(operandsOf(expression), before));
    }
  }

  /** An operand is computed ahead if `early` says so, or if it interferes with one to its right. */
  private operands(
    list: Expression[],
    before: Expression[],
    early: (operand: Expression) => boolean = () => false,
  ): Expression[] {
    const active = list.map((operand) => constantValue(operand) === undefined);
    return list.map((operand, i) => {
      const rest = this.visit(operand, before);
      const clashes =
        active[i] &&
        list.some((later, j) => j > i && active[j] && this.effects.interfere(operand, later));
      return clashes || early(operand) ? this.keep(rest, before) : rest;
    });
  }

  private keep(value: Expression, before: Expression[]): Expression {
    if (value.kind === "variable" && this.scratch.variables.includes(value.variable)) return value;
    return this.scratch.hold(value, before);
  }

  private argument(arg: Expression): Expression {
    // The model may read a bare variable wherever the parameter is used, but a filled hole just once.
    return isScalar(arg.type) && this.effects.of(arg).shared
      ? { kind: "filled", value: arg, range: arg.type, type: arg.type, node: arg.node }
      : arg;
  }

  private read(place: Expression, before: Expression[]): Expression {
    if (!isScalar(place.type) && isShared(variableOf(place)))
      return this.copied(this.pinned(place, before), before);
    return withSelectors(
      place,
      this.operands(selectorsOf(place), before, (each) => this.racesWith(each, place)),
    );
  }

  /** C copies a struct without atomic accesses, so a shared one is copied cell by cell. */
  private copied(place: Expression, before: Expression[]): Expression {
    const copy = this.scratch.for(place);
    before.push(...cellAssignments(copy, place));
    return copy;
  }

  /** `place` with indexes that may be evaluated any number of times, even once `written` has changed. */
  private pinned(
    place: Expression,
    before: Expression[],
    written: (checked.Variable | undefined)[] = [],
  ): Expression {
    const unsteady = (index: Expression): boolean => {
      const effects = this.effects.of(index);
      return (
        isObservable(effects) ||
        effects.writes.size > 0 ||
        written.some((variable) => variable && effects.reads.has(variable))
      );
    };
    return withSelectors(place, this.operands(selectorsOf(place), before, unsteady));
  }

  /** C does not wait for an assignment inside an operand before it accesses `place`. */
  private racesWith(operand: Expression, place: Expression): boolean {
    const variable = variableOf(place);
    return subexpressions(operand).some((inner) => {
      const written = inner.kind === "assign" ? variableOf(inner.target) : undefined;
      return (
        written !== undefined && (written === variable || (isShared(written) && isShared(variable)))
      );
    });
  }

  private assignment(
    expression: ExpressionOf<"assign">,
    before: Expression[],
    used: boolean,
  ): Expression {
    const { target, value, operator } = expression;
    const shared = isShared(variableOf(target));
    if (!isScalar(target.type) && (shared || isShared(variableOf(value))))
      return this.copy(expression, before, used);
    if (
      operator &&
      (!meansTheSameInC(expression) ||
        this.effects.of(value).writes.has(variableOf(target) as checked.Variable))
    ) {
      return this.spelledOut(expression, operator, before, used);
    }
    // `x += y` is one access of x, so nothing may lie between reading x and writing it.
    const early = (each: Expression): boolean =>
      this.racesWith(each, target) ||
      (operator !== undefined && this.effects.of(each).shared && (shared || each !== value));
    const operands = this.operands([...selectorsOf(target), value], before, early);
    return {
      ...expression,
      target: withSelectors(target, operands.slice(0, -1)),
      value: operands[operands.length - 1],
    };
  }

  private copy(
    { target, value }: ExpressionOf<"assign">,
    before: Expression[],
    used: boolean,
  ): Expression {
    const written = [variableOf(target), ...this.effects.of(value).writes];
    const to = this.pinned(target, before, written);
    const from = variableOf(value)
      ? this.pinned(value, before, written)
      : this.keep(this.visit(value, before), before);
    const assignments = cellAssignments(to, from);
    if (!used) return comma(assignments);
    before.push(...assignments);
    return this.read(to, before);
  }

  /** `x op= e` as `x = x op e`. */
  private spelledOut(
    { target, value, postfix, node }: ExpressionOf<"assign">,
    operator: NonNullable<ExpressionOf<"assign">["operator"]>,
    before: Expression[],
    used: boolean,
  ): Expression {
    const place = this.pinned(target, before, [...this.effects.of(value).writes]);
    const left = postfix && used ? this.scratch.hold(place, before) : place;
    const type = isNarrow(target.type) && isNarrow(value.type) ? INT : LONG;
    const store = this.visit(
      assign(place, { kind: "binary", operator, left, right: value, type, node }),
      before,
    );
    if (left === place) return store;
    before.push(store);
    return left;
  }
}

function cellAssignments(target: Expression, source: Expression): Expression[] {
  const sources = cellsIn(source);
  return cellsIn(target).map((cell, i) => assign(cell, sources[i]));
}
