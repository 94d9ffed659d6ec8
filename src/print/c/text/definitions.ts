// Constants and types. All stand at file scope, and each is defined when it is first needed, since
// a sketch may use a name above its declaration and C may not.
import type { Doc } from "prettier";
import type { CheckedProgram } from "../../../semantics/program.ts";
import type { Definition } from "../../../semantics/scope.ts";
import {
  type EnumType,
  fitsInt,
  isScalar,
  type StructType,
  type Type,
} from "../../../semantics/types.ts";
import type * as ast from "../../../syntax/ast.ts";
import { descendants } from "../../../syntax/walk.ts";
import { isShared } from "../order/nodes.ts";
import { Lines } from "./comments.ts";
import { arithmetic, numeral } from "./constants.ts";
import type { Items } from "./items.ts";
import { braced, listed } from "./layout.ts";
import type { Names } from "./names.ts";
import type { Symbols } from "./symbols.ts";

type Compound = ast.EnumType | ast.StructType;
type Dimensions = (ast.Expression | null)[];

/** The C types whose range differs from machine to machine, by the ones that skc takes them for. */
const PORTABLE = new Map([
  ["char", "signed char"],
  ["long", "int64_t"],
  ["unsigned long", "uint64_t"],
]);

/** How a declaration is written: `base name suffix`. */
export interface Spelling {
  base: string;
  suffix: string;
}

export class Definitions {
  private readonly defined = new Set<Definition>();
  private readonly compounds = new Map<
    Type,
    { syntax: Compound; owner?: ast.Declarator; typedef?: ast.Typedef }
  >();
  private readonly declarations = new Map<
    Definition | undefined,
    { type?: ast.TypeSyntax; node: ast.Declarator | ast.Define }
  >();
  private readonly typeNames = new Map<Type, string>();
  /** The structs of which a variable is shared. Their fields are atomic, in locals too. */
  private readonly shared = new Set<Type>();

  constructor(
    tree: ast.Program,
    private readonly program: CheckedProgram,
    private readonly symbols: Symbols,
    private readonly names: Names,
    private readonly items: Items,
  ) {
    for (const node of descendants(tree)) this.note(node);
    for (const { type } of program.globals.filter(isShared)) this.shared.add(elementOf(type));
    for (const type of this.shared) {
      if (type.kind === "struct")
        for (const field of type.fields) this.shared.add(elementOf(field.type));
    }
  }

  /** Defines the constants and types that the top-level `item` declares. */
  defineAll(item: ast.Item): void {
    if (item.kind === "Define") this.name(this.symbols.at(item.name));
    if (item.kind !== "Declaration" && item.kind !== "Typedef") return;
    const compound = this.typeDefinedBy(item.type, item.declarators.at(0));
    if (compound) this.typeName(compound);
    for (const { name } of item.declarators) {
      if (this.symbols.at(name)?.meaning?.kind !== "variable") this.name(this.symbols.at(name));
    }
  }

  /** The name of the constant that `node` is, if it is one. */
  constant(node: ast.Expression): string | undefined {
    const definition = node.kind === "Name" ? this.symbols.at(node) : undefined;
    return definition?.meaning?.kind === "constant" ? this.name(definition) : undefined;
  }

  /** `value` as the user wrote it in `node`, if that means the same in C. */
  written(value: number, node?: ast.Expression | null): string {
    const narrow = (name: ast.Name): string | undefined => {
      const meaning = this.symbols.at(name)?.meaning;
      return meaning?.kind === "constant" && fitsInt(meaning.type)
        ? this.constant(name)
        : undefined;
    };
    return (node && arithmetic(node, narrow)) ?? numeral(value, undefined, node ?? undefined);
  }

  spell(
    type: Type,
    syntax?: ast.TypeSyntax,
    dimensions: Dimensions = [],
    atomic = false,
  ): Spelling {
    const alias = syntax?.kind === "NamedType" ? this.symbols.at(syntax) : undefined;
    const aliased =
      alias?.meaning?.kind === "type" && this.declarations.has(alias)
        ? alias.meaning.type
        : undefined;
    // `_Atomic` cannot qualify an array type.
    const usesAlias =
      aliased && !(atomic && aliased.kind === "array" && isScalar(elementOf(aliased)));
    let suffix = "";
    for (let i = 0; type.kind === "array" && !(usesAlias && i >= dimensions.length); i++) {
      suffix += `[${this.written(type.length, dimensions[i])}]`;
      type = type.element;
    }
    const base = usesAlias ? this.name(alias) : this.typeName(type);
    const range =
      syntax?.kind === "RangeType" && isScalar(type)
        ? ` /* ${this.written(type.min, syntax.low)}..${this.written(type.max, syntax.high)} */`
        : "";
    return { base: `${atomic && isScalar(type) ? "_Atomic " : ""}${base}${range}`, suffix };
  }

  typeName(type: Type): string {
    if (type.kind === "int")
      return PORTABLE.get(type.name ?? "") ?? type.name ?? (fitsInt(type) ? "int" : "int64_t");
    if (type.kind !== "enum" && type.kind !== "struct") return type.kind;
    if (!this.typeNames.has(type)) this.defineCompound(type);
    return this.typeNames.get(type) as string;
  }

  private note(node: ast.Node): void {
    if (node.kind === "Define") this.declarations.set(this.symbols.at(node.name), { node });
    if (node.kind === "Declaration" || node.kind === "Typedef") {
      for (const each of node.declarators)
        this.declarations.set(this.symbols.at(each.name), { type: node.type, node: each });
    }
    const syntax = node.kind === "Declaration" || node.kind === "Typedef" ? node.type : node;
    if (syntax.kind !== "EnumType" && syntax.kind !== "StructType") return;
    const declarators = "declarators" in node ? node.declarators : [];
    const owner =
      declarators.find(({ dimensions }) => dimensions.length === 0) ?? declarators.at(0);
    const type = this.typeDefinedBy(syntax, owner);
    if (type && !this.compounds.has(type))
      this.compounds.set(type, {
        syntax,
        owner,
        typedef: node.kind === "Typedef" ? node : undefined,
      });
  }

  private typeDefinedBy(syntax: ast.TypeSyntax, owner?: ast.Declarator): Type | undefined {
    const witness =
      syntax.kind === "EnumType"
        ? syntax.members?.[0].name
        : syntax.kind === "StructType" && syntax.fields
          ? (syntax.tag ?? owner?.name)
          : undefined;
    const meaning = witness && this.symbols.at(witness)?.meaning;
    if (meaning?.kind === "variable") return elementOf(meaning.variable.type);
    return meaning && "type" in meaning ? elementOf(meaning.type) : undefined;
  }

  /** The name of a constant or a typedef, once it is defined. */
  private name(definition: Definition | undefined): string {
    const name = this.names.of(definition);
    const meaning = definition?.meaning;
    const declaration = this.declarations.get(definition);
    if (meaning && "type" in meaning && (!declaration || meaning.kind === "type"))
      this.typeName(elementOf(meaning.type));
    if (!definition || !declaration || this.defined.has(definition)) return name;
    this.defined.add(definition);
    const { node } = declaration;
    if (meaning?.kind === "constant") {
      const body = this.macroBody(meaning.value, meaning.type, node);
      this.items.declare(node, () => `#define ${name} ${body}`);
    } else if (meaning?.kind === "type" && node.kind === "Declarator") {
      const { base, suffix } = this.spell(meaning.type, declaration.type, node.dimensions);
      this.items.declare(node, () => `typedef ${base} ${name}${suffix};`);
    }
    return name;
  }

  private macroBody(value: number, type: Type, node: ast.Declarator | ast.Define): string {
    const source = node.kind === "Define" ? node.value : node.initialiser;
    const isOverridden = this.program.constants.some(
      (each) => each.node === node && each.overridden,
    );
    const meaning = source?.kind === "Name" ? this.symbols.at(source)?.meaning : undefined;
    // An enumerator would bring its type along, and comparisons with it would draw warnings.
    const changesType =
      meaning?.kind === "constant" && meaning.type.kind === "enum" && meaning.type !== type;
    const isLiteral =
      type.kind === "bool" || isOverridden || changesType || source?.kind === "InitialiserList";
    const text = isLiteral ? numeral(value, type) : this.written(value, source);
    return /^(\w+|'.*')$/.test(text) || (source?.kind === "Parenthesised" && text.startsWith("("))
      ? text
      : `(${text})`;
  }

  private defineCompound(type: EnumType | StructType): void {
    const { syntax, owner, typedef } = this.compounds.get(type) ?? {};
    const alias =
      typedef && owner?.dimensions.length === 0 ? this.symbols.at(owner.name) : undefined;
    const needsTag = type.kind === "struct" && !alias;
    const tag = syntax?.tag
      ? this.names.of(this.symbols.at(syntax.tag))
      : needsTag
        ? this.names.tag(`${owner?.name.text ?? "some"}_type`)
        : "";
    const head = `${type.kind} ${tag}`.trim();
    this.typeNames.set(type, alias ? this.names.of(alias) : tag ? head : "int");
    if (alias) this.defined.add(alias);
    // What the body needs is defined first, so that it comes before the comments of this definition.
    const parts =
      type.kind === "enum"
        ? this.enumerators(type, syntax as ast.EnumType)
        : this.fields(type, syntax as ast.StructType | undefined);
    const span =
      alias && typedef ? { start: typedef.start, end: owner?.end ?? typedef.end } : syntax;
    const isNested = owner && this.symbols.at(owner.name)?.meaning?.kind === "field";
    this.items.declare(isNested ? undefined : span, (comments) => {
      const isPlain = type.kind === "enum" && !comments.hasBefore(syntax?.end ?? 0);
      const lines = new Lines();
      for (const { node, text } of isPlain ? [] : parts) {
        if (node) comments.lead(node.start, node.end, lines);
        lines.add([
          text,
          type.kind === "enum" ? "," : ";",
          node ? comments.trailing(node.end) : "",
        ]);
      }
      comments.flush(syntax?.end ?? 0, lines);
      const body: Doc = isPlain
        ? listed(
            "{",
            parts.map(({ text }) => text),
            "}",
            true,
          )
        : braced(lines);
      return alias
        ? ["typedef ", head, " ", body, ` ${this.names.of(alias)};`]
        : [head, " ", body, ";"];
    });
  }

  private enumerators(
    { members }: EnumType,
    syntax: ast.EnumType,
  ): { node?: ast.Node; text: string }[] {
    return (syntax.members ?? []).map((node, i) => {
      const value = node.value ? ` = ${this.written(members[i].value, node.value)}` : "";
      return { node, text: `${this.names.declaredBy(node)}${value}` };
    });
  }

  private fields(type: StructType, syntax?: ast.StructType): { node?: ast.Node; text: string }[] {
    const sources = (syntax?.fields ?? []).flatMap((declaration) =>
      declaration.declarators.map((node) => ({ declaration, node })),
    );
    return type.fields.map((field, i) => {
      const { declaration, node } = sources.at(i) ?? {};
      const { base, suffix } = this.spell(
        field.type,
        declaration?.type,
        node?.dimensions,
        this.shared.has(type),
      );
      return { node, text: `${base} ${this.names.member(field.name)}${suffix}` };
    });
  }
}

function elementOf(type: Type): Type {
  return type.kind === "array" ? elementOf(type.element) : type;
}
