import type { Doc } from "prettier";
import { builders, utils } from "prettier/doc";
import type * as ast from "../../syntax/ast.ts";
import {
  braced,
  closingComments,
  commaSeparated,
  gap,
  parenthesised,
  type Printer,
  spaced,
} from "./layout.ts";
import { printBody } from "./statements.ts";

const { fill, group, ifBreak, indent, softline } = builders;

type Part = ast.Declarator | ast.InitialiserList | ast.Designated | ast.Parameter;

export function printDeclaration(printer: Printer, node: ast.Item | Part): Doc {
  const { print } = printer;
  switch (node.kind) {
    case "Include":
      return ["#include ", node.path];
    case "Define":
      // A directive ends with its line.
      return utils.removeLines(["#define ", print(node.name), " ", print(node.value)]);
    case "Declaration":
      return [words(node.qualifiers), print(node.type), printDeclarators(printer, node), ";"];
    case "Typedef":
      return ["typedef ", print(node.type), printDeclarators(printer, node), ";"];
    case "Declarator":
      return [
        print(node.name),
        printDimensions(printer, node.dimensions),
        node.initialiser ? [" ", node.spelling ?? "=", spaced(printer, node.initialiser)] : "",
      ];
    case "InitialiserList":
      return printInitialiserList(printer, node);
    case "Designated":
      return [".", print(node.field), " =", spaced(printer, node.value)];
    case "Extern":
      return ["extern ", printSignature(printer, node), ";"];
    case "Function":
      return [
        words(node.qualifiers),
        printSignature(printer, node),
        node.body ? printBody(printer, node.body) : ";",
      ];
    case "Parameter":
      return [
        words(node.qualifiers),
        print(node.type),
        node.name ? spaced(printer, node.name) : "",
        printDimensions(printer, node.dimensions),
      ];
    case "Memory":
      return [
        ["memory ", print(node.name)],
        node.dependencies ? printList(printer, node.dependencies) : "",
        node.bits ? [" : ", print(node.bits)] : "",
        ";",
      ];
    case "Process":
      return [
        ["process ", print(node.name)],
        printDimensions(printer, node.size ? [node.size] : []),
        printBody(printer, node.body),
      ];
    case "Property":
      return [
        node.role,
        node.name ? [" ", print(node.name), ":"] : "",
        spaced(printer, node.formula),
        ";",
      ];
    case "Objective":
      return [node.role, spaced(printer, node.value), ";"];
  }
}

function words(qualifiers: string[]): Doc {
  return qualifiers.map((qualifier) => [qualifier, " "]);
}

function printDeclarators(printer: Printer, { declarators }: ast.Declaration | ast.Typedef): Doc {
  if (declarators.length === 0) return "";
  if (declarators.length === 1) return spaced(printer, declarators[0]);
  return indent([gap(printer, 0, declarators[0], " "), fill(commaSeparated(printer, declarators))]);
}

function printDimensions(printer: Printer, dimensions: (ast.Expression | null)[]): Doc {
  return dimensions.map((length) => ["[", length ? printer.print(length) : "", "]"]);
}

/** Plain values fill their lines; rows and named fields get one each. */
function printInitialiserList(printer: Printer, node: ast.InitialiserList): Doc {
  const { elements } = node;
  if (elements.length === 0) return braced(printer, [], node);
  const plain = elements.every(({ kind }) => kind !== "InitialiserList" && kind !== "Designated");
  const opening = gap(printer, 0, elements[0], softline);
  const parts = commaSeparated(printer, elements);
  const closing = [ifBreak(","), closingComments(printer, node.end - 1)];
  return group(["{", indent([opening, plain ? fill(parts) : parts, closing]), softline, "}"]);
}

function printSignature(printer: Printer, node: ast.Extern | ast.FunctionDefinition): Doc {
  const { print } = printer;
  return [print(node.returns), spaced(printer, node.name), printList(printer, node.parameters)];
}

/** A list in parentheses that no node ends with. */
function printList(printer: Printer, nodes: readonly ast.Node[]): Doc {
  const last = nodes.at(-1);
  return last ? parenthesised(printer, nodes, printer.comments.nextToken(last.end)) : "()";
}
