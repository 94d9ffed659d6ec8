// What every part of the printer needs to know of the whole program.
import type * as checked from "../../../semantics/program.ts";
import { expressionsIn } from "../../../semantics/traverse.ts";
import type { LineIndex } from "../../../source/span.ts";
import type * as ast from "../../../syntax/ast.ts";
import { descendants } from "../../../syntax/walk.ts";
import { functionsCalled } from "../order/nodes.ts";
import type { SelfTest } from "../selftest/plan.ts";
import { Definitions } from "./definitions.ts";
import type { Items } from "./items.ts";
import { Names } from "./names.ts";
import type { Symbols } from "./symbols.ts";

export interface Source {
  tree: ast.Program;
  lines: LineIndex;
  symbols: Symbols;
}

export interface Scope {
  names: Names;
  definitions: Definitions;
  /** The locals at file scope that have a copy for each member of their family. */
  perMember: Set<checked.Variable>;
  /** The names of the functions that are passed `self`. */
  takesSelf: Set<string>;
}

export function scopeOf(
  { tree, symbols }: Source,
  program: checked.CheckedProgram,
  { exposed }: SelfTest,
  items: Items,
): Scope {
  const owners = program.processes.flatMap((process) =>
    process.locals.filter((each) => exposed.has(each)).map((variable) => ({ variable, process })),
  );
  const tags = descendants(tree).flatMap((node) =>
    (node.kind === "EnumType" || node.kind === "StructType") && node.tag
      ? (symbols.at(node.tag) ?? [])
      : [],
  );
  const names = new Names(
    symbols,
    new Map(owners.map(({ variable, process }) => [variable, process.name])),
    new Set(tags),
  );
  const mentionsSelf = ({ body }: checked.FunctionDefinition): boolean =>
    expressionsIn(body).some(({ kind }) => kind === "self");
  const takeSelf = program.functions.filter((each) =>
    [each, ...functionsCalled(expressionsIn(each.body))].some(mentionsSelf),
  );
  return {
    names,
    definitions: new Definitions(tree, program, symbols, names, items),
    perMember: new Set(
      owners.flatMap(({ variable, process }) => (process.size === undefined ? [] : variable)),
    ),
    takesSelf: new Set(takeSelf.map(({ name }) => name)),
  };
}
