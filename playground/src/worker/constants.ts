import { parse } from "../../../grammar/parse.ts";
import type * as ast from "../../../src/syntax/ast.ts";

export interface DeclaredConstant {
  name: string;
  /** Its value as the text has it. */
  source: string;
}

/** What `-D` can set. It is read off the syntax, so that the fields stay while a text has errors. */
export function declaredConstants(...texts: string[]): DeclaredConstant[] {
  const all = texts.flatMap((text) =>
    parse(text)
      .tree.items.flatMap(constantsOf)
      .map(([{ text: name }, { start, end }]) => ({ name, source: text.slice(start, end) })),
  );
  return [...new Map(all.map((constant) => [constant.name, constant])).values()];
}

function constantsOf(item: ast.Item): [ast.Name, ast.Expression][] {
  if (item.kind === "Define") return [[item.name, item.value]];
  if (item.kind !== "Declaration" || !item.qualifiers.includes("const")) return [];
  return item.declarators.flatMap(({ name, initialiser }): [ast.Name, ast.Expression][] =>
    initialiser && initialiser.kind !== "InitialiserList" ? [[name, initialiser]] : [],
  );
}
