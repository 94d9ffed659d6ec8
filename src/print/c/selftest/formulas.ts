// Invariants as C. A quantifier becomes a function with a loop.
import type { Doc } from "prettier";
import { builders } from "prettier/doc";
import type { Binder, Process, ProcessReference } from "../../../semantics/program.ts";
import { type Expression, type ExpressionOf, negation } from "../order/nodes.ts";
import { Lines } from "../text/comments.ts";
import { Expressions } from "../text/expressions.ts";
import type { Scope } from "../text/scope.ts";
import { braced, header } from "../text/layout.ts";
import { atLeast, joined, type Printed } from "../text/printed.ts";

const { hardline, indent } = builders;

export class Formulas extends Expressions {
  /** The functions and variables that the printed formulas use. */
  readonly support = new Lines();
  /** The process in whose body the formula stands. */
  owner?: Process;
  protected override readonly self = "skc_self";
  private readonly binders = new Map<Binder, string>();
  private quantifiers = 0;

  constructor(
    scope: Scope,
    private readonly firstThread: Map<Process, number>,
  ) {
    super(scope);
  }

  override print(expression: Expression): Printed {
    const primary = (doc: Doc, type: Printed["type"] = "int"): Printed => ({
      doc,
      form: "primary",
      type,
    });
    switch (expression.kind) {
      case "bound":
        return primary(this.binders.get(expression.binder) as string);
      case "at":
        return primary([
          "skc_at[",
          this.threadOf(expression.of),
          `][${labelId(this.scope.names.member(expression.label))}]`,
        ]);
      case "done":
        return primary(["skc_done[", this.threadOf(expression.of), "]"]);
      case "quantifier":
        return primary(
          `${this.quantifier(expression)}()`,
          expression.quantifier === "sum" ? "long" : "int",
        );
      case "logical":
        if (expression.operator === "->")
          return super.print({ ...expression, operator: "||", left: negation(expression.left) });
        if (expression.operator !== "<->") return super.print(expression);
        return joined("==", this.negated(expression.left), this.negated(expression.right), "int");
      default:
        return super.print(expression);
    }
  }

  protected override memberOf({ owner }: ExpressionOf<"variable">): Doc {
    return owner ? this.member(owner) : this.self;
  }

  private negated(expression: Expression): Printed {
    return {
      doc: ["(!", atLeast("unary", this.truth(expression)), ")"],
      form: "primary",
      type: "int",
    };
  }

  private member({ process, index }: ProcessReference): Doc {
    if (index) return atLeast("*", this.signed(index));
    return process === this.owner && process.size !== undefined ? this.self : "0";
  }

  private threadOf(reference: ProcessReference): Doc {
    const first = this.firstThread.get(reference.process);
    if (reference.process.size === undefined) return String(first);
    return first ? [`${first} + `, this.member(reference)] : this.member(reference);
  }

  private quantifier({ quantifier, binder, low, high, body }: ExpressionOf<"quantifier">): string {
    const name = `skc_${quantifier}${++this.quantifiers}`;
    const variable = `${name}_at`;
    this.binders.set(binder, variable);
    this.support.add(`static int ${variable};`);
    const range = [
      `${variable} = `,
      this.signed(low).doc,
      `; ${variable} <= `,
      atLeast("+", this.signed(high)),
      `; ${variable}++`,
    ];
    const action: Doc =
      quantifier === "sum"
        ? ["skc_total += ", atLeast("=", this.signed(body)), ";"]
        : [
            header("if", this.truth(quantifier === "forall" ? negation(body) : body).doc),
            ` return ${quantifier === "exists"};`,
          ];
    const lines = new Lines();
    if (quantifier === "sum") lines.add("int64_t skc_total = 0;");
    lines.add([header("for", range), " {", indent([hardline, action]), hardline, "}"]);
    lines.add(`return ${quantifier === "sum" ? "skc_total" : quantifier === "forall"};`);
    this.support.add(
      [`static ${quantifier === "sum" ? "int64_t" : "bool"} ${name}(void) `, braced(lines)],
      "",
    );
    return name;
  }
}

export function labelId(label: string): string {
  return `skc_label_${label}_id`;
}
