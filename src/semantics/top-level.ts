// The declarations at top level, which may come in any order.
import type * as ast from "../syntax/ast.ts";
import type { Context } from "./context.ts";
import { checkDeclaration, checkDefine, checkTypedef } from "./declarations.ts";
import { declare } from "./definitions.ts";
import { checkExtern, checkFunctionHead, checkPrototype } from "./functions.ts";
import { checkMemory } from "./memory.ts";
import { checkProcessHead } from "./processes.ts";
import { deferProperty } from "./properties.ts";
import { tagKey } from "./scope.ts";

/** Gives every top-level name its meaning. No code and no formula is looked at yet. */
export function checkTopLevel(context: Context, items: ast.Item[]): void {
  const { analysis } = context;
  const repeated = repeatedPrototypes(items);
  const checks = items.map((item) => {
    if (item.kind === "Function" && repeated.has(item)) return () => checkPrototype(context, item);
    let started = false;
    const checkOnce = (): void => {
      if (started) return;
      started = true;
      checkItem(context, item);
    };
    for (const [name, key] of namesDeclaredBy(item)) {
      analysis.unchecked.set(declare(context, name, key), checkOnce);
    }
    return checkOnce;
  });
  for (const check of checks) check();

  // A declaration that was needed early was also listed early.
  const { constants, globals, memories, externs, functions, processes } = analysis.program;
  for (const list of [constants, globals, memories, externs, functions, processes]) {
    list.sort((a, b) => a.node.start - b.node.start);
  }
  analysis.globals.state.sort((a, b) => a.name.start - b.name.start);
}

/** The prototypes that only announce what a definition or an earlier prototype declares. */
function repeatedPrototypes(items: ast.Item[]): Set<ast.Item> {
  const functions = items.filter((item) => item.kind === "Function");
  const declared = new Set(functions.filter(({ body }) => body).map(({ name }) => name.text));
  const repeated = new Set<ast.Item>();
  for (const item of functions) {
    if (!item.body && declared.has(item.name.text)) repeated.add(item);
    declared.add(item.name.text);
  }
  return repeated;
}

function checkItem(context: Context, item: ast.Item): void {
  switch (item.kind) {
    case "Define":
      return checkDefine(context, item);
    case "Declaration":
      return void checkDeclaration(context, item, "global");
    case "Typedef":
      return checkTypedef(context, item);
    case "Extern":
      return checkExtern(context, item);
    case "Function":
      return checkFunctionHead(context, item);
    case "Memory":
      return checkMemory(context, item);
    case "Process":
      return checkProcessHead(context, item);
    case "Property":
      return deferProperty(context, item);
    case "Include":
    case "Objective":
      return;
  }
}

type Declared = [name: ast.Name, key?: string];

function namesDeclaredBy(item: ast.Item): Declared[] {
  switch (item.kind) {
    case "Declaration":
    case "Typedef":
      return [...namesInType(item.type), ...item.declarators.map(({ name }): Declared => [name])];
    case "Extern":
    case "Function":
      return [...namesInType(item.returns), [item.name]];
    case "Define":
    case "Memory":
    case "Process":
      return [[item.name]];
    default:
      return [];
  }
}

function namesInType(type: ast.TypeSyntax): Declared[] {
  if (type.kind !== "EnumType" && type.kind !== "StructType") return [];
  const inside =
    type.kind === "EnumType"
      ? type.members?.map(({ name }): Declared => [name])
      : type.fields?.flatMap((field) => namesInType(field.type));
  if (!inside) return [];
  return type.tag ? [[type.tag, tagKey(type.tag.text)], ...inside] : inside;
}
