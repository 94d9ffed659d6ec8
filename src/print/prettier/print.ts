// From a syntax tree to a Prettier document: sends each node to the printer of its area.
import type { Doc } from "prettier";
import { builders, printer as docPrinter } from "prettier/doc";
import type * as ast from "../../syntax/ast.ts";
import { Comments } from "./comments.ts";
import { printDeclaration } from "./declarations.ts";
import { printExpression } from "./expressions.ts";
import { lines, type Printer, printUnlessIgnored } from "./layout.ts";
import { printStatement } from "./statements.ts";
import { printType } from "./types.ts";

const { hardline } = builders;

/** `text` is the source of `tree`. */
export function printFile(tree: ast.Program, text: string): Doc {
  return createPrinter(new Comments(text, tree.comments)).print({ ...tree, start: 0 });
}

/** Any node on one line, without comments. Its spans do not matter, so it may be made up. */
export function printInline(node: ast.Node): string {
  const doc = createPrinter(new Comments("", [])).print(node);
  const { formatted } = docPrinter.printDocToString(doc, { printWidth: Infinity, tabWidth: 0 });
  return formatted.replace(/\n+/g, " ");
}

function createPrinter(comments: Comments): Printer {
  const printer: Printer = {
    comments,
    print: (node) => [comments.leading(node.start), dispatch(printer, node)],
  };
  return printer;
}

function dispatch(printer: Printer, node: ast.Node): Doc {
  switch (node.kind) {
    case "Program":
      return printProgram(printer, node);
    case "Include":
    case "Define":
    case "Declaration":
    case "Typedef":
    case "Extern":
    case "Function":
    case "Memory":
    case "Process":
    case "Property":
    case "Objective":
      return printDeclaration(printer, node);
    case "Block":
    case "Empty":
    case "ExpressionStatement":
    case "If":
    case "While":
    case "DoWhile":
    case "For":
    case "Switch":
    case "Case":
    case "Jump":
    case "Goto":
    case "Return":
    case "Labelled":
    case "Check":
    case "Atomic":
    case "AtomicChoice":
      return printStatement(printer, node);
    case "Declarator":
    case "InitialiserList":
    case "Designated":
    case "Parameter":
      return [printDeclaration(printer, node), printer.comments.adjoining(node.end)];
    case "NamedType":
    case "RangeType":
    case "EnumType":
    case "Enumerator":
    case "StructType":
      return [printType(printer, node), printer.comments.adjoining(node.end)];
    default:
      return [printExpression(printer, node), printer.comments.adjoining(node.end)];
  }
}

function printProgram(printer: Printer, { items }: ast.Program): Doc {
  const [first, ...rest] = items;
  if (items.length === 0) return printer.comments.leading(Infinity);
  return [
    printUnlessIgnored(printer, first),
    lines(printer, rest, first),
    printer.comments.closing(Infinity),
    hardline,
  ];
}
