// The tree holds the user's parentheses, so nothing here needs to know about precedence.
import type { Doc } from "prettier";
import { builders } from "prettier/doc";
import type * as ast from "../../syntax/ast.ts";
import { commaSeparated, gap, parenthesised, type Printer, spaced } from "./layout.ts";

const { group, indent } = builders;

export function printExpression(printer: Printer, node: ast.Expression): Doc {
  const { print } = printer;
  switch (node.kind) {
    case "Name":
    case "Literal":
      return node.text;
    case "Parenthesised":
      return ["(", print(node.inner), ")"];
    case "Unary":
      return [node.spelling, needsSpace(node) ? " " : "", print(node.operand)];
    case "Update":
      if (!node.prefix) return [print(node.target), node.operator];
      return [node.operator, startsWithSign(node.target) ? " " : "", print(node.target)];
    case "Binary":
      return printChain(printer, node);
    case "Conditional":
      return printConditional(printer, node);
    case "Assignment":
      return [print(node.target), " ", node.operator, spaced(printer, node.value)];
    case "Comma":
      return group(indent(commaSeparated(printer, node.parts)));
    case "Cast":
      return [
        "(",
        print(node.type),
        ")",
        node.operand.kind === "Parenthesised" ? "" : " ",
        print(node.operand),
      ];
    case "Index":
      return [print(node.object), "[", print(node.index), "]"];
    case "Member":
      return [print(node.object), ".", print(node.name)];
    case "Call":
      return [print(node.callee), parenthesised(printer, node.args, node.end - 1)];
    case "Hole":
      return [
        "?",
        node.name?.text ?? "",
        node.args ? parenthesised(printer, node.args, node.end - 1) : "",
      ];
    case "FilledHole":
      return ["?{", print(node.value), "}"];
    case "At":
      return [print(node.process), "@", print(node.label)];
    case "Quantifier":
      return printQuantifier(printer, node);
  }
}

/** `G p` is a word and its operand, and `- -x` must not become `--x`. */
function needsSpace({ operator, operand }: ast.Unary): boolean {
  if (operator === "!" || operator === "~") return false;
  return operator === "-" || operator === "+" ? startsWithSign(operand) : true;
}

function startsWithSign(node: ast.Expression): boolean {
  if (node.kind === "Update") return node.prefix;
  return node.kind === "Unary" && (node.operator === "-" || node.operator === "+");
}

/** `a && b && c` breaks after every operator or after none. */
function printChain(printer: Printer, node: ast.Binary): Doc {
  const links = [node];
  for (let { left } = node; left.kind === "Binary" && chains(left, node); left = left.left) {
    links.push(left);
  }
  links.reverse();
  const first = printer.print(links[0].left);
  const rest = links.map(({ left, spelling, right }) => [
    [" ", spelling, gap(printer, left.end, right)],
    printer.print(right),
  ]);
  return group([first, indent(rest)]);
}

function chains(inner: ast.Binary, outer: ast.Binary): boolean {
  const additive = ({ operator }: ast.Binary): boolean => operator === "+" || operator === "-";
  return inner.operator === outer.operator || (additive(inner) && additive(outer));
}

function printConditional(printer: Printer, node: ast.Conditional): Doc {
  const arm = (sign: string, after: ast.Expression, value: ast.Expression): Doc => {
    const signAt = printer.comments.nextToken(after.end);
    const space = gap(printer, after.end, { start: signAt, end: signAt });
    return [space, printer.comments.leading(signAt), sign, " ", printer.print(value)];
  };
  return group([
    printer.print(node.test),
    indent([arm("?", node.test, node.consequent), arm(":", node.consequent, node.alternate)]),
  ]);
}

function printQuantifier(printer: Printer, node: ast.Quantifier): Doc {
  const { print } = printer;
  const range = [print(node.variable), " in ", print(node.low), "..", print(node.high)];
  const head = [node.quantifier, " (", range, ")"];
  if (node.body.kind === "Quantifier") return [head, " ", print(node.body)];
  return [head, group(indent([gap(printer, 0, node.body), print(node.body)]))];
}
