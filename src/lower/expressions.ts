// Checked expressions to terms. A struct is one term per cell.
import type * as checked from "../semantics/program.ts";
import { INT, isScalar, scalar, type Type } from "../semantics/types.ts";
import { error } from "../source/diagnostic.ts";
import { Refusal } from "../source/failure.ts";
import type { Span } from "../source/span.ts";
import { externCall, inlineCall } from "./expression-calls.ts";
import type { Measure, Process, Term } from "./machine.ts";
import { isAt, Members } from "./members.ts";
import { isWide, operate } from "./operations.ts";
import { type Cells, Places } from "./places.ts";
import type { Storage } from "./storage.ts";
import type { Tables } from "./tables.ts";
import {
  and,
  balanced,
  binary,
  conditional,
  constant,
  FALSE,
  not,
  or,
  sequence,
  TRUE,
} from "./terms.ts";

type Expression = checked.Expression;
type Of<Kind> = Expression & { kind: Kind };

export class Expressions {
  /** Terms that stand in for a variable, a quantifier's variable or a part of an expression that has already run. */
  readonly known = new Map<checked.Variable | checked.Binder | Expression, Term[]>();
  readonly measures: Measure[] = [];
  readonly members: Members;
  private readonly places: Places;

  constructor(
    private readonly storage: Storage,
    private readonly tables: Tables,
    /** Whose locals and `self` are meant. */
    private readonly process?: Process,
  ) {
    this.members = new Members(this, storage, process);
    this.places = new Places(this, storage, process);
  }

  value(expression: Expression): Term {
    const known = this.known.get(expression);
    if (known) return known[0] ?? FALSE;
    const span = expression.node;
    switch (expression.kind) {
      case "constant":
        return constant(expression.value);
      case "self":
        return constant(this.process?.self ?? 0);
      case "bound":
        return (this.known.get(expression.binder) as Term[])[0];
      case "unary":
        return this.unary(expression);
      case "binary":
        return operate(
          expression.operator,
          this.value(expression.left),
          this.value(expression.right),
          isWide(expression.left, expression.right),
          span,
        );
      case "logical":
        return this.logical(expression);
      case "conditional":
        return conditional(
          this.test(expression.test),
          () => this.value(expression.consequent),
          () => this.value(expression.alternate),
        );
      case "cast":
        return this.storage.conversions.cast(this.value(expression.operand), expression.type, span);
      case "hole":
      case "entry":
        return this.lookup(expression);
      case "filled":
        return {
          kind: "filled",
          value: this.value(expression.value),
          type: expression.range,
          glue: false,
          span,
        };
      case "at":
      case "done":
        return this.members.forMember(expression.of, (member) => isAt(member, expression));
      case "quantifier":
        return this.quantifier(expression);
      case "measure":
      case "glued":
        return this.measure(expression);
      case "scheduled":
      case "temporal":
      case "until":
        throw new Refusal(
          error(
            "temporal-value",
            "this is true or false of a step or a run, and has no value to compute with",
            span,
            "combine it with `!`, `&&`, `||` or `->` only",
          ),
        );
      default: {
        const { setup, cells } = this.cells(expression);
        return sequence([...setup, ...cells]);
      }
    }
  }

  /** `expression` where only its truth matters. */
  test(expression: Expression): Term {
    const value = this.value(expression);
    return value.kind === "input" && !value.exact
      ? this.storage.conversions.truth(value, expression.node)
      : value;
  }

  /** `expression` as 0 or 1. */
  truth(expression: Expression, span: Span = expression.node): Term {
    return this.storage.conversions.truth(this.test(expression), span);
  }

  /** `expression` where only its side effects matter. */
  effect(expression: Expression): Term {
    if (this.known.has(expression)) return FALSE;
    if (expression.kind === "comma")
      return sequence(expression.parts.map((part) => this.effect(part)));
    if (expression.kind === "assign") return sequence(this.places.assign(expression, false).setup);
    return this.value(expression);
  }

  cells(expression: Expression): Cells {
    const known = this.known.get(expression);
    if (known) return { setup: [], cells: known };
    switch (expression.kind) {
      case "variable":
      case "index":
      case "field":
        return this.places.read(expression);
      case "assign":
        return this.places.assign(expression, true);
      case "comma": {
        const last = this.cells(expression.parts[expression.parts.length - 1]);
        return {
          ...last,
          setup: [...expression.parts.slice(0, -1).map((part) => this.effect(part)), ...last.setup],
        };
      }
      case "call":
        return inlineCall(expression, this, this.storage, this.process);
      case "extern":
        return externCall(expression, this, this.storage);
      default:
        if (expression.kind === "conditional" && expression.type.kind === "struct")
          return this.choose(expression);
        return { setup: [], cells: [this.value(expression)] };
    }
  }

  /** `source` as a value of `type`, the way an assignment converts it. */
  converted(source: Expression, type: Type, subject: string): Cells {
    const { setup, cells } = this.cells(source);
    return {
      setup,
      cells: isScalar(type)
        ? [this.storage.conversions.convert(cells[0], type, subject, source.node)]
        : cells,
    };
  }

  /** The value of an expression that the semantic pass found to be constant. */
  number(expression: Expression): number {
    const term = this.value(expression);
    if (term.kind === "constant") return term.value;
    throw new Refusal(
      error(
        "not-constant",
        "this has no constant value",
        expression.node,
        "look for an overflow, a division by zero or a value outside its range",
      ),
    );
  }

  /** Calls `instance` once for each value of the quantifier's variable. */
  instances<T>({ binder, low, high }: Of<"quantifier">, instance: () => T): T[] {
    const first = this.number(low);
    return Array.from({ length: this.number(high) - first + 1 }, (_, i) => {
      this.known.set(binder, [constant(first + i)]);
      return instance();
    });
  }

  private unary({ operator, operand, node }: Of<"unary">): Term {
    if (operator === "!") return not(this.test(operand));
    const value = this.value(operand);
    if (operator === "+") return value;
    const wide = isWide(operand);
    if (operator === "-") return binary("-", FALSE, value, wide, node);
    const { min, max } = scalar(operand.type);
    return binary("^", value, constant(min === 0 && max === 2 ** 32 - 1 ? max : -1), wide, node);
  }

  private logical({ operator, left, right, node }: Of<"logical">): Term {
    const first = this.test(left);
    const second = (): Term => this.truth(right);
    if (operator === "&&") return conditional(first, second, () => FALSE);
    if (operator === "||") return conditional(first, () => TRUE, second);
    if (operator === "->") return conditional(not(first), () => TRUE, second);
    return binary("==", this.storage.conversions.truth(first, left.node), second(), false, node);
  }

  private quantifier(expression: Of<"quantifier">): Term {
    const { quantifier, body, node } = expression;
    if (quantifier === "sum") {
      const parts = this.instances(expression, () => this.value(body));
      return balanced(parts, FALSE, (left, right) => binary("+", left, right, isWide(body), node));
    }
    const parts = this.instances(expression, () => this.truth(body, node));
    return quantifier === "forall" ? balanced(parts, TRUE, and) : balanced(parts, FALSE, or);
  }

  private lookup(use: Of<"hole" | "entry">): Term {
    const args = use.kind === "hole" ? use.args.map(({ value }) => value) : use.args;
    const table = this.tables.hole(use.hole);
    if (use.kind === "entry")
      return {
        kind: "lookup",
        table,
        args: args.map((arg) => constant(this.number(arg))),
        span: use.node,
      };
    return this.tables.lookup(
      table,
      args.map((arg) => this.value(arg)),
      args.map((arg) => (arg.kind === "variable" ? this.storage.typeOf(arg.variable) : arg.type)),
      use.node,
    );
  }

  private measure(expression: Of<"measure" | "glued">): Term {
    if (expression.kind === "measure" && expression.measure === "bits") {
      return constant(this.storage.widths.get(expression.memory.variable) ?? 0);
    }
    const temporary = this.storage.temporaries.push({ min: 0, max: INT.max >> 12 }) - 1;
    this.measures.push(
      expression.kind === "glued"
        ? { temporary, kind: "glued", process: expression.process }
        : { temporary, kind: "updates", memory: expression.memory },
    );
    return { kind: "temporary", id: temporary };
  }

  private choose({ test, consequent, alternate }: Of<"conditional">): Cells {
    const { set, get } = this.storage.bind(this.test(test));
    const [first, second] = [this.cells(consequent), this.cells(alternate)];
    return {
      setup: [
        set,
        conditional(
          get,
          () => sequence(first.setup),
          () => sequence(second.setup),
        ),
      ],
      cells: first.cells.map((cell, i) =>
        conditional(
          get,
          () => cell,
          () => second.cells[i],
        ),
      ),
    };
  }
}
