import { readdirSync, readFileSync } from "node:fs";
import { expect } from "vitest";
import { parse } from "../../grammar/parse.ts";
import { LineIndex } from "../../src/source/span.ts";
import type { Expression, Node, Process, Property } from "../../src/syntax/ast.ts";

const SAMPLES = new URL("../../samples/", import.meta.url);

export const samples = readdirSync(SAMPLES)
  .filter((name) => name.endsWith(".sk"))
  .map((name) => ({ name, text: readFileSync(new URL(name, SAMPLES), "utf8") }));

export function parseCleanly(text: string) {
  const { tree, problems } = parse(text);
  expect(problems).toEqual([]);
  return tree;
}

/** Each problem as `line:column code`. */
export function problemsIn(text: string) {
  const lines = new LineIndex(text);
  return parse(text).problems.map(({ code, span }) => {
    const { line, column } = lines.position(span?.start ?? 0);
    return `${line}:${column} ${code}`;
  });
}

/** A tree without its positions. */
export function shapeOf(node: Node) {
  const omit = (key: string, value: unknown) =>
    key === "start" || key === "end" ? undefined : value;
  return JSON.parse(JSON.stringify(node, omit));
}

export function statementsOf(body: string, declarations = "") {
  const { items } = parseCleanly(`${declarations}\nprocess P { ${body} }`);
  return (items.at(-1) as Process).body.body;
}

export function code(expression: string, declarations = "") {
  const [statement] = statementsOf(`${expression};`, declarations);
  if (statement.kind !== "ExpressionStatement") throw new Error(`read as ${statement.kind}`);
  return grouped(statement.expression);
}

export function formula(text: string, declarations = "") {
  const { items } = parseCleanly(`${declarations}\nguarantee ${text};`);
  return grouped((items.at(-1) as Property).formula);
}

/** An expression with braces around every operator and its operands. */
export function grouped(node: Expression): string {
  const list = (parts: Expression[]) => parts.map(grouped).join(", ");
  switch (node.kind) {
    case "Name":
    case "Literal":
      return node.text;
    case "Parenthesised":
      return grouped(node.inner);
    case "Unary":
      return `{${node.operator} ${grouped(node.operand)}}`;
    case "Update":
      return node.prefix
        ? `{${node.operator}${grouped(node.target)}}`
        : `{${grouped(node.target)}${node.operator}}`;
    case "Binary":
      return `{${grouped(node.left)} ${node.operator} ${grouped(node.right)}}`;
    case "Conditional":
      return `{if ${grouped(node.test)} then ${grouped(node.consequent)} else ${grouped(node.alternate)}}`;
    case "Assignment":
      return `{${grouped(node.target)} ${node.operator} ${grouped(node.value)}}`;
    case "Comma":
      return `{${list(node.parts)}}`;
    case "Cast":
      return `{as ${node.type.kind === "NamedType" ? node.type.name : node.type.kind} ${grouped(node.operand)}}`;
    case "Index":
      return `${grouped(node.object)}[${grouped(node.index)}]`;
    case "Member":
      return `${grouped(node.object)}.${node.name.text}`;
    case "Call":
      return `${node.callee.text}(${list(node.args)})`;
    case "Hole":
      return `?${node.name?.text ?? ""}${node.args ? `(${list(node.args)})` : ""}`;
    case "FilledHole":
      return `?<${grouped(node.value)}>`;
    case "At":
      return `${grouped(node.process)}@${node.label.text}`;
    case "Quantifier":
      return `{${node.quantifier} ${node.variable.text} ${grouped(node.low)}..${grouped(node.high)} ${grouped(node.body)}}`;
  }
}
