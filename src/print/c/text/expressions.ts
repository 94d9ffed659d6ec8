// Expressions, each in a form that means in C what it means in the sketch and draws no warning.
import type { Doc } from "prettier";
import { builders } from "prettier/doc";
import { isPlace, subexpressions, variableOf } from "../../../semantics/traverse.ts";
import { BOOL, type Type } from "../../../semantics/types.ts";
import { isHelper } from "../instrument/helpers.ts";
import { isNarrow } from "../order/integers.ts";
import { type Expression, type ExpressionOf, isShared } from "../order/nodes.ts";
import { Arithmetic } from "./arithmetic.ts";
import { fitsCInt, numeral } from "./constants.ts";
import { listed } from "./layout.ts";
import { atLeast, cast, commas, joined, type Printed, promoted, signed } from "./printed.ts";
import type { Scope } from "./scope.ts";

const { group, indent, line } = builders;

export class Expressions {
  protected readonly self: string = "self";
  private readonly arithmetic: Arithmetic = new Arithmetic(this);

  constructor(protected readonly scope: Scope) {}

  print(expression: Expression): Printed {
    const { names } = this.scope;
    const primary = (doc: Doc): Printed => ({
      doc,
      form: "primary",
      type: promoted(expression.type),
    });
    switch (expression.kind) {
      case "constant":
        return this.constant(expression);
      case "self":
        return primary(this.self);
      case "variable":
        return primary([
          names.variable(expression.variable),
          this.scope.perMember.has(expression.variable)
            ? ["[", this.memberOf(expression), "]"]
            : "",
        ]);
      case "index":
        return primary([
          atLeast("primary", this.print(expression.array)),
          "[",
          atLeast("?", this.index(expression.index)),
          "]",
        ]);
      case "field":
        return primary([
          atLeast("primary", this.print(expression.record)),
          ".",
          names.member(expression.field.name),
        ]);
      case "unary":
        return this.arithmetic.unary(expression);
      case "binary":
        return this.arithmetic.binary(expression);
      case "logical":
        return joined(
          expression.operator,
          this.truth(expression.left),
          this.truth(expression.right),
          "int",
        );
      case "conditional":
        return this.conditional(expression);
      case "assign":
        return this.assignment(expression);
      case "comma": {
        const last = this.print(expression.parts[expression.parts.length - 1]);
        return {
          ...last,
          doc: commas([
            ...expression.parts.slice(0, -1).map((part) => this.beforeComma(part)),
            last.doc,
          ]),
          form: ",",
        };
      }
      case "cast":
        return this.cast(expression);
      case "call":
      case "extern":
        return primary(this.call(expression));
      case "filled":
        return this.print(expression.value);
      default:
        throw new Error(`C has no form for an expression of kind ${expression.kind}`);
    }
  }

  /** Where only its truth matters. A compiler takes a product or a shift there for a mistake. */
  truth(expression: Expression): Printed {
    if (expression.kind === "filled") return this.truth(expression.value);
    const printed = this.print(expression);
    const last =
      expression.kind === "comma" ? expression.parts[expression.parts.length - 1] : expression;
    const isUsual =
      isPlace(last) ||
      ["call", "extern", "constant", "self"].includes(last.kind) ||
      (last.kind === "binary" && "&%".includes(last.operator));
    if (last.kind !== "assign" && (last.type.kind === "bool" || isUsual)) return printed;
    return joined("!=", printed, { doc: "0", form: "primary", type: "int" }, "int");
  }

  /** Where its value is not used. */
  effect(expression: Expression): Doc {
    if (expression.kind === "comma")
      return commas(
        expression.parts.map((part, i, { length }) =>
          i < length - 1 ? this.beforeComma(part) : this.effect(part),
        ),
      );
    const printed = this.print(expression);
    return ["assign", "call", "extern"].includes(expression.kind)
      ? printed.doc
      : cast("void", printed, "int").doc;
  }

  /** As an argument, or as the value to store in something of `type`. */
  converted(expression: Expression, type: Type): Doc {
    if (type.kind === "bool" && expression.kind !== "assign")
      return atLeast("=", this.truth(expression));
    const isOtherEnum =
      type.kind === "enum" && expression.type.kind === "enum" && expression.type !== type;
    return atLeast(
      "=",
      isOtherEnum ? cast("int", this.print(expression), "int") : this.print(expression),
    );
  }

  /** In a signed type that is no enum. */
  signed(expression: Expression): Printed {
    return signed(this.print(expression), expression.type);
  }

  protected memberOf(variable: ExpressionOf<"variable">): Doc {
    return variable.owner?.index ? atLeast("?", this.print(variable.owner.index)) : this.self;
  }

  /** GCC takes an assignment to an atomic, left of a comma, for an operand without effect. */
  private beforeComma(part: Expression): Doc {
    const mayBeAtomic =
      part.kind === "assign" &&
      (isShared(variableOf(part.target)) ||
        subexpressions(part.target).some(({ kind }) => kind === "field"));
    return mayBeAtomic ? cast("void", this.print(part), "int").doc : this.effect(part);
  }

  private index(index: Expression): Printed {
    const isCharacter = index.type.kind === "int" && index.type.name === "char";
    return isCharacter ? cast("int", this.print(index), "int") : this.print(index);
  }

  private constant({ value, type, node }: ExpressionOf<"constant">): Printed {
    const name = this.scope.definitions.constant(node);
    return {
      doc: name ?? numeral(value, type, node),
      form: value < 0 && !name ? "unary" : "primary",
      type: fitsCInt(value) ? "int" : "long",
    };
  }

  private conditional({ test, consequent, alternate }: ExpressionOf<"conditional">): Printed {
    const arms = this.arithmetic.alike(consequent, alternate);
    const doc = group([
      atLeast("||", this.truth(test)),
      indent([line, "? ", atLeast("||", arms[0]), line, ": ", atLeast("?", arms[1])]),
    ]);
    const type = (["unsigned", "long"] as const).find((each) =>
      arms.some((arm) => arm.type === each),
    );
    return { doc, form: "?", type: type ?? "int" };
  }

  private assignment({ target, operator, value, postfix, node }: ExpressionOf<"assign">): Printed {
    const place = this.print(target);
    if (operator && node.kind === "Update") {
      return {
        ...place,
        doc: postfix ? [place.doc, node.operator] : [node.operator, place.doc],
        form: postfix ? "primary" : "unary",
      };
    }
    const source = operator
      ? atLeast(
          "=",
          isNarrow(target.type) || value.kind === "constant"
            ? this.signed(value)
            : this.arithmetic.wide(value),
        )
      : this.converted(value, target.type);
    return { ...place, doc: [place.doc, ` ${operator ?? ""}= `, group(indent(source))], form: "=" };
  }

  private cast({ operand, type, node }: ExpressionOf<"cast">): Printed {
    const syntax = node.kind === "Cast" && node.type.kind !== "RangeType" ? node.type : undefined;
    return cast(
      this.scope.definitions.spell(type, syntax).base,
      type === BOOL ? this.truth(operand) : this.print(operand),
      promoted(type),
    );
  }

  private call(call: ExpressionOf<"call" | "extern">): Doc {
    const { names, takesSelf } = this.scope;
    if (isHelper(call)) {
      const { name, label } = call.callee;
      const args = call.args.map((arg) => this.truth(arg).doc);
      return [name, "(", label === undefined ? group(indent(args)) : names.member(label), ")"];
    }
    const types = call.callee.parameters.map((parameter) =>
      "kind" in parameter ? parameter : parameter.type,
    );
    const args = call.args.map((arg, i) => this.converted(arg, types[i]));
    return [
      names.declaredBy(call.callee.node),
      listed("(", takesSelf.has(call.callee.name) ? [this.self, ...args] : args, ")"),
    ];
  }
}
