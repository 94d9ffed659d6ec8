import type { Doc } from "prettier";
import { builders } from "prettier/doc";
import type * as ast from "../../syntax/ast.ts";
import { braced, gap, lines, type Printer } from "./layout.ts";

const { align, group, hardline, indent, line } = builders;

/** The statements that cannot also stand at top level. */
type Control = Exclude<ast.Statement, ast.Item> | ast.Case;

export function printStatement(printer: Printer, node: Control): Doc {
  const { print } = printer;
  switch (node.kind) {
    case "Block":
      return braced(printer, node.body, node);
    case "Empty":
      return ";";
    case "ExpressionStatement":
      return [print(node.expression), ";"];
    case "If":
      return printIf(printer, node);
    case "While":
      return group([printHead(printer, "while ", node.test), printBody(printer, node.body)]);
    case "DoWhile":
      return [
        group(["do", printBody(printer, node.body)]),
        printContinuation(printer, node.body),
        printHead(printer, "while ", node.test),
        ";",
      ];
    case "For":
      return group([printForHead(printer, node), printBody(printer, node.body)]);
    case "Switch":
      return [printHead(printer, "switch ", node.test), " ", braced(printer, node.cases, node)];
    case "Case":
      return printCase(printer, node);
    case "Jump":
      return [node.keyword, ";"];
    case "Goto":
      return ["goto ", print(node.label), ";"];
    case "Return":
      return node.value ? ["return ", print(node.value), ";"] : "return;";
    case "Labelled":
      return [print(node.label), ":", gap(printer, 0, node.body, " "), print(node.body)];
    case "Check":
      return [printHead(printer, node.keyword, node.test), ";"];
    case "Atomic":
      return ["atomic", printBody(printer, node.body)];
    case "AtomicChoice":
      return ["atomic?", printBody(printer, node.body)];
  }
}

/** What follows a head: a block on its line, or a statement there if the whole group fits. */
export function printBody(printer: Printer, body: ast.Statement): Doc {
  const { comments, print } = printer;
  if (body.kind === "Block") {
    // A comment that ends the head's line moves behind the brace, so that the brace stays up.
    return [" ", comments.breakBefore(body.start) ? braced(printer, body.body, body) : print(body)];
  }
  if (body.kind === "Empty" && comments.before(body.start).length === 0) return ";";
  if (body.kind === "Atomic" || body.kind === "AtomicChoice") {
    if (!comments.breakBefore(body.start)) return [" ", print(body)];
  }
  // On a line of its own, an inner `if` shows whom an `else` belongs to.
  return indent([gap(printer, 0, body, body.kind === "If" ? hardline : line), print(body)]);
}

/** `while (test)`. Further lines of the test stand clear of the body's indentation. */
function printHead(printer: Printer, keyword: string, test: ast.Expression): Doc {
  return [keyword, "(", align(2, printer.print(test)), ")"];
}

function printIf(printer: Printer, node: ast.If): Doc {
  const parts: Doc[] = [];
  for (let branch = node; ;) {
    const { test, consequent, alternate } = branch;
    parts.push(group([printHead(printer, "if ", test), printBody(printer, consequent)]));
    if (!alternate) return parts;
    parts.push(printContinuation(printer, consequent), "else");
    if (alternate.kind !== "If" || printer.comments.breakBefore(alternate.start)) {
      return [parts, group(printBody(printer, alternate))];
    }
    parts.push(" ", printer.comments.leading(alternate.start));
    branch = alternate;
  }
}

/** What stands between a body and the `else` or `while` after it. */
function printContinuation(printer: Printer, body: ast.Statement): Doc {
  const keyword = printer.comments.nextToken(body.end);
  const space = body.kind === "Block" ? " " : hardline;
  return [
    gap(printer, body.end, { start: keyword, end: keyword }, space),
    printer.comments.leading(keyword),
  ];
}

function printForHead(printer: Printer, { init, test, update }: ast.For): Doc {
  const clause = (part?: ast.Expression): Doc =>
    part ? [gap(printer, 0, part), printer.print(part)] : "";
  const first = [init ? printer.print(init) : "", init?.kind === "Declaration" ? "" : ";"];
  const second = !test && (init || update) ? " " : clause(test);
  return group(["for (", align("for (".length, [first, second, ";", clause(update)]), ")"]);
}

function printCase(printer: Printer, { value, body }: ast.Case): Doc {
  const head = value ? ["case ", printer.print(value), ":"] : "default:";
  if (body.length === 1 && body[0].kind === "Block") return [head, printBody(printer, body[0])];
  return [head, indent(lines(printer, body))];
}
