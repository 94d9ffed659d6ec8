// Variables, constants and typedefs.
import { error } from "../source/diagnostic.ts";
import type * as ast from "../syntax/ast.ts";
import {
  checkFits,
  explain,
  foldOrReport,
  warnIfMisfit,
  writeOutConstants,
} from "./constant-values.ts";
import { anyInvalid, type Context } from "./context.ts";
import { declare } from "./definitions.ts";
import { checkScalar } from "./expressions.ts";
import { fold, stored } from "./fold.ts";
import { InitialiserReader, type TypedCellValue } from "./initialisers.ts";
import { overridden } from "./overrides.ts";
import type { CellValue, Statement, Variable } from "./program.ts";
import type { ConstantMeaning } from "./scope.ts";
import { INVALID } from "./type-relations.ts";
import { checkType, storableType } from "./type-syntax.ts";
import { defaultValue, isScalar, type ScalarType, type Type } from "./types.ts";

type Storage = "global" | "process" | "block";

export function checkDefine(context: Context, node: ast.Define): void {
  const { analysis } = context;
  const definition = declare(context, node.name);
  const before = analysis.problems.length;
  const given = analysis.overrides.get(node.name.text);
  const expression = checkScalar({ ...context, place: "constant" }, node.value);
  const value = given === undefined ? foldOrReport(context, expression) : 0;
  for (const problem of analysis.problems.slice(before)) {
    if (problem.code !== "not-constant") continue;
    problem.help = `a \`#define\` names a constant here; for anything else write a function: \`int ${node.name.text}() { return ${analysis.excerpt(node.value)}; }\``;
  }
  const type = value !== undefined && isScalar(expression.type) ? expression.type : INVALID;
  const meaning: ConstantMeaning =
    given === undefined
      ? { kind: "constant", type, value: value ?? 0, pasted: pastedText(context, node.value) }
      : overridden(analysis, node.name, given);
  definition.meaning = meaning;
  listConstant(context, node, meaning);
}

/** One `#define` may just name another. */
function pastedText({ scope }: Context, value: ast.Expression): ast.Expression {
  const meaning = value.kind === "Name" ? scope.find(value.text)?.meaning : undefined;
  return (meaning?.kind === "constant" ? meaning.pasted : undefined) ?? value;
}

function listConstant(
  { analysis }: Context,
  node: ast.Define | ast.Declarator,
  { type, value }: ConstantMeaning,
): void {
  const name = node.name.text;
  const overridden = analysis.overrides.has(name);
  analysis.program.constants.push({ name, type, value, overridden, node });
}

export function checkTypedef(context: Context, node: ast.Typedef): void {
  const alias = node.declarators.find(({ dimensions }) => dimensions.length === 0)?.name.text;
  const base = checkType(context, node.type, alias);
  for (const { name, dimensions, initialiser } of node.declarators) {
    if (initialiser) {
      const message = "a `typedef` cannot have an initialiser";
      context.analysis.report(error("bad-initialiser", message, initialiser, "remove it"));
    }
    const type = dimensions.length ? storableType(context, base, name, dimensions) : base;
    declare(context, name).meaning = { kind: "type", type };
  }
}

/** Returns the statements that the declaration leaves. */
export function checkDeclaration(
  context: Context,
  node: ast.Declaration,
  storage: Storage,
): Statement[] {
  const { type, declarators, qualifiers } = node;
  const onlyAnnounces = type.kind === "StructType" && !type.fields && declarators.length === 0;
  if (onlyAnnounces) return [];
  if (qualifiers.includes("static") && !qualifiers.includes("const"))
    checkStatic(context, node, storage);
  const base = checkType(context, type);
  return declarators.flatMap((declarator) =>
    checkDeclarator(context, node, declarator, base, storage),
  );
}

/** In C a `static` local is shared by all who run the code, which a local here never is. */
function checkStatic({ analysis, body }: Context, node: ast.Declaration, storage: Storage): void {
  if (storage === "global" || (storage === "process" && body?.process?.size === undefined)) return;
  analysis.report(
    error(
      "static-local",
      "a local cannot be `static`",
      node,
      "declare it at top level to share it, or without `static` at the top of a process to keep its value",
    ),
  );
}

function checkDeclarator(
  context: Context,
  declaration: ast.Declaration,
  node: ast.Declarator,
  base: Type,
  storage: Storage,
): Statement[] {
  const { analysis, scope, body } = context;
  const { name } = node;
  const definition = declare(context, name);
  const readonly = declaration.qualifiers.includes("const");
  const inner: Context = storage === "global" ? { ...context, place: "constant" } : context;
  const [type, values] = checkInitialised(inner, node, base);
  if (readonly && !values) {
    const message = `the constant \`${name.text}\` has no value`;
    analysis.report(error("bad-initialiser", message, name, `add one: \`${name.text} = 3\``));
  }

  const constant = readonly && isScalar(type) && asConstant(context, node, type, values, storage);
  if (constant) {
    definition.meaning = constant;
    if (storage === "global") listConstant(context, node, constant);
    return [];
  }

  const variable: Variable = { name: name.text, type, scope: storage, initial: [], readonly, node };
  definition.meaning = { kind: "variable", variable };
  (body?.locals ?? analysis.program.globals).push(variable);
  const varies = !readonly || values?.some(({ value }) => "reason" in writeOutConstants(value));
  if (varies) scope.state.push(definition);
  if (storage !== "block") {
    const initial = initialValues(context, values ?? [], storage);
    if (initial) variable.initial = initial;
    if (initial || storage === "global") return [];
  }
  for (const { value, type } of values ?? []) warnIfMisfit(context, value, type);
  const cells = values?.map(({ cell, value }) => ({ cell, value }));
  return [{ kind: "declare", variable, values: cells, declaration, node }];
}

function checkInitialised(
  context: Context,
  { name, dimensions, initialiser }: ast.Declarator,
  base: Type,
): [Type, TypedCellValue[] | undefined] {
  const reader = new InitialiserReader(context);
  if (dimensions[0] === null && initialiser?.kind === "InitialiserList") {
    let values: TypedCellValue[] = [];
    const type = storableType(context, base, name, dimensions, (element) => {
      const [read, length] = reader.readOpenArray(element, initialiser);
      values = read;
      return length;
    });
    return [type, values];
  }
  const type = storableType(context, base, name, dimensions);
  return [type, initialiser && reader.read(type, initialiser)];
}

/** A `const` scalar is a constant, unless it is a local whose value is not known yet. */
function asConstant(
  context: Context,
  node: ast.Declarator,
  type: ScalarType,
  values: TypedCellValue[] | undefined,
  storage: Storage,
): ConstantMeaning | undefined {
  const { analysis } = context;
  const wrong: ConstantMeaning = { kind: "constant", type: INVALID, value: 0 };
  const given = storage === "global" ? analysis.overrides.get(node.name.text) : undefined;
  if (given !== undefined) return overridden(analysis, node.name, given, type);
  if (!values) return wrong;
  const source = values.at(0)?.value;
  if (!source) return { kind: "constant", type, value: defaultValue(type) };
  if (storage !== "global") {
    const written = writeOutConstants(source);
    const folded = "reason" in written ? written : fold(written);
    if (typeof folded !== "number" && folded.reason === "varies") return undefined;
  }
  const value = foldOrReport(context, source);
  if (value === undefined || !checkFits(context, source, value, type)) return wrong;
  return { kind: "constant", type, value: stored(value, type) };
}

/** The values with which a variable starts, unless one of them needs a step. */
function initialValues(
  context: Context,
  values: TypedCellValue[],
  storage: Storage,
): CellValue[] | undefined {
  const initial: TypedCellValue[] = [];
  for (const entry of values) {
    const value = writeOutConstants(entry.value);
    if ("reason" in value) {
      if (storage === "global") context.analysis.report(explain(context, value));
      return undefined;
    }
    initial.push({ ...entry, value });
  }
  for (const { value, type } of initial) {
    if (anyInvalid(value)) continue;
    const members = typeof fold(value) === "number" ? 1 : (context.body?.process?.size ?? 1);
    for (let self = 0; self < members; self++) {
      const result = foldOrReport(context, value, { self });
      if (result === undefined || !checkFits(context, value, result, type)) break;
    }
  }
  return initial.map(({ cell, value }) => ({ cell, value }));
}
