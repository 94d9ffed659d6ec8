// From the syntax of types to types.
import { error, type Problem } from "../source/diagnostic.ts";
import { LIMITS } from "../source/limits.ts";
import type { Span } from "../source/span.ts";
import type * as ast from "../syntax/ast.ts";
import { BUILTIN_TYPE_NAMES, builtinType } from "./builtin-types.ts";
import { checkConstant } from "./constant-values.ts";
import type { Context } from "./context.ts";
import { declare, record, reportDuplicate, resolve } from "./definitions.ts";
import { foreignType } from "./foreign-names.ts";
import { describeMeaning, tagKey } from "./scope.ts";
import { didYouMean } from "./suggest.ts";
import { contains, extentOf, INVALID } from "./type-relations.ts";
import { type EnumType, INT, type StructType, type Type } from "./types.ts";

/** `alias` names an enum or a struct that has no tag. */
export function checkType(context: Context, node: ast.TypeSyntax, alias?: string): Type {
  switch (node.kind) {
    case "NamedType":
      return namedType(context, node);
    case "RangeType":
      return rangeType(context, node);
    case "EnumType":
      if (!node.members) return taggedType(context, node, "enum");
      return tagged(context, node, () => enumType(context, node, alias));
    case "StructType":
      if (!node.fields) return taggedType(context, node, "struct");
      return tagged(context, node, () => structType(context, node, alias));
  }
}

function refuse(context: Context, problem: Problem): Type {
  context.analysis.report(problem);
  return INVALID;
}

function namedType(context: Context, node: ast.NamedType): Type {
  const { analysis, scope } = context;
  const { name } = node;
  const definition = scope.find(name);
  const tag = scope.find(tagKey(name));
  const use: ast.Name = { kind: "Name", text: name, start: node.start, end: node.end };
  const isOther = definition?.meaning && definition.meaning.kind !== "type";
  const found = isOther ? (tag ?? definition) : (definition ?? tag);
  if (found) {
    const meaning = resolve(analysis, found, use);
    if (!meaning) return INVALID;
    if (meaning.kind === "type") return meaning.type;
    const message = `\`${name}\` is ${describeMeaning(meaning)}, not a type`;
    return refuse(context, error("not-a-type", message, node, TYPE_HELP));
  }
  const builtin = builtinType(name);
  if (builtin) return builtin;
  if (!analysis.isFirst(`type ${name}`)) return INVALID;
  const known = [...scope.names(({ kind }) => kind === "type"), ...tagsInScope(context)];
  const help = didYouMean(name, [...known, ...BUILTIN_TYPE_NAMES], TYPE_HELP);
  const unknown = error("unknown-type", `no type is called \`${name}\``, node, help);
  return refuse(context, foreignType(name, node) ?? unknown);
}

const TYPE_HELP = "use `bool`, `int`, a range such as `int<0..3>`, or declare the type";

function tagsInScope({ scope }: Context): string[] {
  return scope
    .chain()
    .flatMap(({ definitions }) => [...definitions])
    .filter(([key, { name }]) => key !== name.text)
    .map(([, { name }]) => name.text);
}

function rangeType(context: Context, node: ast.RangeType): Type {
  const min = checkConstant(context, node.low);
  const max = checkConstant(context, node.high);
  if (min === undefined || max === undefined) return INVALID;
  if (min <= max) return { kind: "int", min, max };
  const message = `the range ${min}..${max} holds no value`;
  return refuse(context, error("empty-range", message, node, "write the lower bound first"));
}

function taggedType(
  context: Context,
  node: ast.EnumType | ast.StructType,
  kind: "enum" | "struct",
): Type {
  const { analysis, scope } = context;
  const name = node.tag?.text ?? "";
  const definition = scope.find(tagKey(name));
  if (definition && node.tag) {
    const meaning = resolve(analysis, definition, node.tag);
    if (meaning?.kind !== "type" || meaning.type === INVALID) return INVALID;
    if (meaning.type.kind === kind) return meaning.type;
  }
  const help = scope.find(name)
    ? `write \`${name}\` without \`${kind}\``
    : didYouMean(name, tagsInScope(context), `declare it: \`${kind} ${name} { ... };\``);
  return refuse(context, error("unknown-type", `no \`${kind}\` is called \`${name}\``, node, help));
}

function tagged(context: Context, node: ast.EnumType | ast.StructType, build: () => Type): Type {
  const definition = node.tag && declare(context, node.tag, tagKey(node.tag.text));
  const type = context.analysis.nested(node, build);
  if (definition) definition.meaning = { kind: "type", type };
  return type;
}

function enumType(context: Context, node: ast.EnumType, alias?: string): Type {
  const name = alias ?? node.tag?.text;
  const type: EnumType = { kind: "enum", name, members: [], min: 0, max: 0 };
  let next: number | undefined = 0;
  for (const member of node.members ?? []) {
    let value: number | undefined = member.value ? checkConstant(context, member.value) : next;
    if (value !== undefined && !contains(INT, value)) {
      const message = `the enumerator \`${member.name.text}\` does not fit \`int\``;
      context.analysis.report(error("out-of-range", message, member, "use a smaller value"));
      value = undefined;
    }
    const meaning = value === undefined ? { type: INVALID, value: 0 } : { type, value };
    declare(context, member.name).meaning = { kind: "constant", ...meaning };
    next = value === undefined ? undefined : value + 1;
    if (value === undefined) continue;
    type.members.push({ name: member.name.text, value });
    type.min = type.members.length === 1 ? value : Math.min(type.min, value);
    type.max = type.members.length === 1 ? value : Math.max(type.max, value);
  }
  return type.members.length === node.members?.length ? type : INVALID;
}

function structType(context: Context, node: ast.StructType, alias?: string): Type {
  const { analysis } = context;
  const type: StructType = { kind: "struct", name: alias ?? node.tag?.text, fields: [] };
  const names = new Map<string, ast.Name>();
  let offset = 0;
  for (const declaration of node.fields ?? []) {
    const base = checkType(context, declaration.type);
    for (const { name, dimensions, initialiser } of declaration.declarators) {
      if (initialiser) {
        const help = "give the value where a variable of this type is declared";
        const message = "a field cannot have an initialiser";
        analysis.report(error("bad-initialiser", message, initialiser, help));
      }
      const earlier = names.get(name.text);
      if (earlier) reportDuplicate(analysis, name, earlier);
      names.set(name.text, name);
      const field = {
        name: name.text,
        type: storableType(context, base, name, dimensions),
        offset,
      };
      analysis.index.fields.set(field, record(analysis, name, { kind: "field", type: field.type }));
      type.fields.push(field);
      offset += extentOf(field.type).cells;
    }
  }
  if (type.fields.some((field) => field.type === INVALID)) return INVALID;
  if (type.fields.length > 0) return withinLimits(context, type, node);
  return refuse(context, error("empty-struct", "this `struct` is empty", node, "add a field"));
}

/** The type of a variable or a field. `firstLength` stands in for an empty `[]`. */
export function storableType(
  context: Context,
  base: Type,
  name: ast.Name,
  dimensions: (ast.Expression | null)[],
  firstLength?: (element: Type) => number,
): Type {
  if (base.kind === "void") {
    const message = `\`${name.text}\` cannot be of type \`void\`, which has no values`;
    return refuse(context, error("void-variable", message, name, TYPE_HELP));
  }
  let type: Type = base;
  for (let i = dimensions.length - 1; i >= 0; i--) {
    const node = dimensions[i];
    if (!node && (i > 0 || !firstLength)) {
      const message = `the array \`${name.text}\` needs a length`;
      const help = "write it between the brackets, as in `[4]`";
      return refuse(context, error("bad-array-length", message, name, help));
    }
    const length = node ? checkConstant(context, node) : firstLength?.(type);
    if (length === undefined || type === INVALID) return INVALID;
    if (length < 1) {
      const message = `the array \`${name.text}\` would have ${length} elements`;
      return refuse(
        context,
        error("bad-array-length", message, node ?? name, "give it at least one"),
      );
    }
    type = withinLimits(context, { kind: "array", element: type, length }, node ?? name);
  }
  return type;
}

function withinLimits(context: Context, type: Type, span: Span): Type {
  const { cells, depth } = extentOf(type);
  if (cells > LIMITS.arraySize) {
    const message = `this holds ${cells} values, and the limit on array size is ${LIMITS.arraySize}`;
    const help = "make it smaller: a few elements usually show all that a protocol can do";
    return refuse(context, error("array-too-large", message, span, help));
  }
  if (depth > LIMITS.nesting) {
    const message = `this type is past the limit on nesting, ${LIMITS.nesting} levels`;
    return refuse(context, error("nesting-limit", message, span, "flatten it"));
  }
  return type;
}
