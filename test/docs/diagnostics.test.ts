import { readdirSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, it } from "vitest";
import { ROOT } from "../support/cli.ts";
import { read, rowsOf } from "./manual.ts";

/** What takes a code as its first argument. `LimitReached` is reported under its reason. */
const MAKERS = ["error", "warning", "LimitReached"];

const nodes = ["grammar", "src", "playground/src"]
  .flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".ts"))
      .map((name) => join(folder, name)),
  )
  .flatMap((path) => codesIn(ts.createSourceFile(path, read(path), ts.ScriptTarget.Latest, true)));

it("lists each code of the source once, and no other", () => {
  const listed = rowsOf(read("docs/diagnostics.md")).map(([code]) => code.replaceAll("`", ""));
  expect(listed.sort()).toEqual([...new Set(nodes.flatMap(literalsOf))].sort());
});

it("can see every code: one that is not written out is only passed on", () => {
  const hidden = nodes
    .filter(
      (node) => literalsOf(node).length === 0 && !/^(\w+\.)*(code|reason)$/.test(node.getText()),
    )
    .map((node) => `${node.getSourceFile().fileName}: ${node.getText()}`);
  expect(hidden).toEqual([]);
});

/** The expressions that give a diagnostic its code. */
function codesIn(node: ts.Node, found: ts.Node[] = []): ts.Node[] {
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
    const [code] = node.arguments ?? [];
    if (code && ts.isIdentifier(node.expression) && MAKERS.includes(node.expression.text))
      found.push(code);
  }
  if (ts.isObjectLiteralExpression(node)) {
    const field = (name: string) =>
      node.properties.filter(ts.isPropertyAssignment).find((it) => it.name.getText() === name);
    const code = field("severity") && field("code");
    if (code) found.push(code.initializer);
  }
  ts.forEachChild(node, (child) => void codesIn(child, found));
  return found;
}

function literalsOf(node: ts.Node): string[] {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(literalsOf);
  return ts.isStringLiteral(node) ? [node.text] : [];
}
