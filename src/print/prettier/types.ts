import type { Doc } from "prettier";
import { builders } from "prettier/doc";
import type * as ast from "../../syntax/ast.ts";
import { braced, closingComments, commaSeparated, gap, type Printer, spaced } from "./layout.ts";

const { group, ifBreak, indent, line } = builders;

export function printType(printer: Printer, node: ast.TypeSyntax | ast.Enumerator): Doc {
  const { print } = printer;
  switch (node.kind) {
    case "NamedType":
      return node.name;
    case "RangeType":
      return ["int<", print(node.low), "..", print(node.high), ">"];
    case "EnumType":
      return [
        "enum",
        node.tag ? [" ", print(node.tag)] : "",
        node.members ? [" ", printMembers(printer, node.members, node)] : "",
      ];
    case "Enumerator":
      return [print(node.name), node.value ? [" =", spaced(printer, node.value)] : ""];
    case "StructType":
      return [
        "struct",
        node.tag ? [" ", print(node.tag)] : "",
        node.fields ? [" ", braced(printer, node.fields, node)] : "",
      ];
  }
}

/** One to a line if they do not fit, or if the first one was written on a new line. */
function printMembers(printer: Printer, members: ast.Enumerator[], whole: ast.EnumType): Doc {
  if (members.length === 0) return braced(printer, [], whole);
  const shouldBreak = printer.comments.startsLine(members[0]);
  const contents = [
    gap(printer, 0, members[0]),
    commaSeparated(printer, members),
    ifBreak(","),
    closingComments(printer, whole.end - 1),
  ];
  return group(["{", indent(contents), line, "}"], { shouldBreak });
}
