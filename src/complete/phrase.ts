// A filling in the user's words: their own arguments, enumerators and constants, and no more
// parentheses than a reader needs.
import { printInline } from "../print/prettier/print.ts";
import type { Argument, Constant } from "../semantics/program.ts";
import { INT, type ScalarType, showValue } from "../semantics/types.ts";
import { NOWHERE } from "../source/span.ts";
import { isComparison, levelOf, opposite, tightness } from "../syntax/operators.ts";
import type { Filling } from "../synth/fill/filling.ts";
import type * as ast from "../syntax/ast.ts";
import { withoutParentheses } from "../syntax/walk.ts";
import { mapTree } from "../syntax/rewrite.ts";

/** Whether `expression` needs parentheses to stand where `child` stands in `parent`. */
export function needsParentheses(
  expression: ast.Expression,
  parent: ast.Node | undefined,
  child: ast.Node,
): boolean {
  const own = tightness(expression);
  switch (parent?.kind) {
    case "Binary": {
      const outer = levelOf(parent.operator);
      const logical = parent.operator === "&&" || parent.operator === "||";
      if (own === outer)
        return !logical && (parent.right === child || isComparison(parent.operator));
      // C's rules would do without these, but its readers would not.
      const unclear =
        expression.kind === "Binary" && (logical ? own <= levelOf("&") : own < levelOf("+"));
      return own < outer || unclear;
    }
    case "Unary":
    case "Cast":
      return own < levelOf("unary");
    case "Conditional":
      return parent.alternate === child ? own < levelOf("?") : own <= levelOf("?");
    case "Assignment":
    case "Declarator":
    case "InitialiserList":
    case "Designated":
    case "Call":
      return own === levelOf(",");
    default:
      return false;
  }
}

export function name(text: string): ast.Name {
  return { kind: "Name", text, ...NOWHERE };
}

export class Phrasing {
  /** A constant or an enumerator that shares its name with one of the `locals` is written as a number. */
  constructor(
    private readonly constants: Constant[],
    private readonly locals: Set<string>,
  ) {}

  /** `renamed` gives other names to variables. */
  expression(
    filling: Filling,
    args: Argument[],
    renamed = new Map<string, string>(),
  ): ast.Expression {
    const build = (part: Filling): ast.Expression => {
      switch (part.kind) {
        case "constant":
          return this.constant(part.value, part.type);
        case "argument":
          return mapTree(syntaxOf(args[part.index]), (node) =>
            node.kind === "Name" && renamed.has(node.text)
              ? name(renamed.get(node.text) as string)
              : node,
          );
        case "not": {
          const operand = build(part.operand);
          const value =
            part.operand.kind === "argument" ? args[part.operand.index].value : undefined;
          const cancels =
            operand.kind === "Unary" &&
            value?.kind === "unary" &&
            value.operand.type.kind === "bool";
          return cancels ? withoutParentheses(operand.operand) : negation(operand);
        }
        case "binary":
          return enclosed({
            kind: "Binary",
            operator: part.operator,
            spelling: part.operator,
            left: build(part.left),
            right: build(part.right),
            ...NOWHERE,
          });
        case "conditional":
          return enclosed({
            kind: "Conditional",
            test: build(part.test),
            consequent: build(part.then),
            alternate: build(part.else),
            ...NOWHERE,
          });
      }
    };
    return build(filling);
  }

  /** `N` rather than its value, where that is the end or the size of the range in question. */
  private constant(value: number, type: ScalarType): ast.Expression {
    const atEdge =
      type.kind === "int" &&
      value >= 2 &&
      (value >= type.max || (type.max === INT.max && type !== INT));
    const named = atEdge
      ? this.constants.filter(
          (constant) => constant.type.kind === "int" && constant.value === value,
        )
      : [];
    const member =
      type.kind === "enum" ? type.members.find((each) => each.value === value) : undefined;
    const known = member ?? (named.length === 1 ? named[0] : undefined);
    if (known) return name(this.locals.has(known.name) ? String(value) : known.name);
    if (value === INT.min) return name(`(${value + 1} - 1)`);
    return value < 0
      ? { kind: "Unary", operator: "-", spelling: "-", operand: name(String(-value)), ...NOWHERE }
      : name(showValue(type, value));
  }
}

/** A cell of an array that was listed whole has no syntax of its own. */
function syntaxOf({ value, text }: Argument): ast.Expression {
  const written = value.node;
  const isPlace = ["variable", "index", "field", "self"].includes(value.kind);
  return isPlace && printInline(written) !== text ? name(text) : written;
}

function negation(operand: ast.Expression): ast.Expression {
  if (operand.kind === "Binary" && isComparison(operand.operator)) {
    const operator = opposite(operand.operator);
    return { ...operand, operator, spelling: operator };
  }
  return enclosed({ kind: "Unary", operator: "!", spelling: "!", operand, ...NOWHERE });
}

/** `parent` with parentheses around the operands that need them. */
function enclosed<T extends ast.Binary | ast.Unary | ast.Conditional>(parent: T): T {
  const entries = Object.entries(parent).map(
    ([key, child]: [string, ast.Expression | string | number]) => {
      const wrap = typeof child === "object" && needsParentheses(child, parent, child);
      return [key, wrap ? { kind: "Parenthesised", inner: child, ...NOWHERE } : child];
    },
  );
  return Object.fromEntries(entries) as T;
}
