// Types and declarations, which stand both at top level and in blocks.
import type * as ast from "../src/syntax/ast.ts";
import { ExpressionRules } from "./expression-rules.ts";
import type { Rule } from "./recovering-parser.ts";
import * as t from "./tokens.ts";

/** What a declaration and a function start with. */
export interface Specifiers {
  start: number;
  qualifiers: string[];
  type: ast.TypeSyntax;
}

export abstract class DeclarationRules extends ExpressionRules {
  // declaration = specifiers declarators
  protected readonly declaration: Rule<ast.Declaration> = this.RULE("declaration", () => {
    const specifiers = this.SUBRULE(this.specifiers);
    return this.SUBRULE(this.declarators, { ARGS: [specifiers] });
  });

  // specifiers = qualifier* type qualifier*
  protected readonly specifiers: Rule<Specifiers> = this.RULE("specifiers", () => {
    const start = this.here();
    const qualifiers: string[] = [];
    this.MANY(() => qualifiers.push(this.CONSUME(t.Qualifier).image));
    const type = this.SUBRULE(this.type);
    this.MANY2(() => qualifiers.push(this.CONSUME2(t.Qualifier).image));
    return { start, qualifiers, type };
  });

  // declarators = (declarator ("," declarator)*)? ";"
  // Only an enum or a struct may go without a declarator.
  protected readonly declarators = this.RULE(
    "declarators",
    (specifiers: Specifiers): ast.Declaration => {
      const declarators: ast.Declarator[] = [];
      this.ACTION(() => this.requireDeclarator(specifiers.type));
      this.MANY_SEP({
        SEP: t.Comma,
        DEF: () => declarators.push(this.SUBRULE(this.declarator)),
      });
      this.semicolon();
      return this.ACTION(() => {
        const { start, qualifiers, type } = specifiers;
        return { kind: "Declaration", qualifiers, type, declarators, ...this.from(start) };
      });
    },
  );

  // declarator = name dimensions (("=" | ":=") initialiser)?
  private readonly declarator = this.RULE("declarator", (): ast.Declarator => {
    const name = this.name();
    const dimensions = this.SUBRULE(this.dimensions);
    const initialised = this.OPTION(() => ({
      spelling: this.CONSUME(t.Assign).image,
      initialiser: this.SUBRULE(this.initialiser),
    }));
    return { kind: "Declarator", name, dimensions, ...initialised, ...this.from(name.start) };
  });

  // dimensions = ("[" assignment? "]")*
  protected readonly dimensions = this.RULE("dimensions", () => {
    const dimensions: (ast.Expression | null)[] = [];
    this.MANY(() =>
      this.OR([
        {
          ALT: () => {
            this.CONSUME(t.LBracket);
            dimensions.push(this.OPTION(() => this.SUBRULE(this.assignment)) ?? null);
            this.CONSUME(t.RBracket);
          },
        },
        {
          ALT: () => {
            this.CONSUME(t.Box);
            dimensions.push(null);
          },
        },
      ]),
    );
    return dimensions;
  });

  // initialiser = assignment | initialiserList
  private readonly initialiser: Rule<ast.Initialiser> = this.RULE("initialiser", () =>
    this.OR<ast.Initialiser>({
      ERR_MSG: "an expression",
      DEF: [
        { ALT: () => this.SUBRULE(this.assignment) },
        { ALT: () => this.nested(() => this.SUBRULE(this.initialiserList)) },
      ],
    }),
  );

  // initialiserList = "{" (element ("," element)* ","?)? "}"
  private readonly initialiserList = this.RULE("initialiserList", (): ast.InitialiserList => {
    const start = this.CONSUME(t.LBrace).startOffset;
    const elements = this.OPTION(() => this.commaList(this.element)) ?? [];
    this.CONSUME(t.RBrace);
    return { kind: "InitialiserList", elements, ...this.from(start) };
  });

  // element = ("." name "=")? initialiser
  private readonly element = this.RULE("element", (): ast.Initialiser | ast.Designated => {
    const start = this.here();
    const field = this.OPTION(() => {
      this.CONSUME(t.Dot);
      const name = this.name();
      this.CONSUME(t.Assign, { ERR_MSG: "`=`" });
      return name;
    });
    const value = this.SUBRULE(this.initialiser);
    return field ? { kind: "Designated", field, value, ...this.from(start) } : value;
  });

  // typedef = "typedef" type declarator ("," declarator)* ";"
  protected readonly typedef = this.RULE("typedef", (): ast.Typedef => {
    const start = this.CONSUME(t.Typedef).startOffset;
    const type = this.SUBRULE(this.type);
    const declarators: ast.Declarator[] = [];
    this.AT_LEAST_ONE_SEP({
      SEP: t.Comma,
      ERR_MSG: "a name",
      DEF: () => declarators.push(this.SUBRULE(this.declarator)),
    });
    this.semicolon();
    return { kind: "Typedef", type, declarators, ...this.from(start) };
  });

  // type = rangeType | namedType | enumType | structType
  protected readonly type: Rule<ast.TypeSyntax> = this.RULE("type", () =>
    this.OR<ast.TypeSyntax>({
      ERR_MSG: "a type",
      DEF: [
        {
          GATE: () => this.LA(1).image === "int" && this.at(t.Less, 2),
          ALT: () => this.SUBRULE(this.rangeType),
        },
        { ALT: () => this.SUBRULE(this.namedType) },
        { ALT: () => this.SUBRULE(this.enumType) },
        { ALT: () => this.nested(() => this.SUBRULE(this.structType)) },
      ],
    }),
  );

  // rangeType = "int" "<" operation ".." operation ">"
  // The bounds are arithmetic, so that `>` closes the range.
  private readonly rangeType = this.RULE("rangeType", (): ast.RangeType => {
    const start = this.CONSUME(t.TypeWord, { LABEL: "int" }).startOffset;
    this.CONSUME(t.Less);
    const low = this.SUBRULE(this.operation, { ARGS: [this.levelOf("<<")] });
    this.CONSUME(t.DotDot);
    const high = this.SUBRULE2(this.operation, { ARGS: [this.levelOf("<<")] });
    this.CONSUME(t.Greater);
    return { kind: "RangeType", low, high, ...this.from(start) };
  });

  // namedType = ("bool" | "int" | "unsigned" | ...)+ | name
  private readonly namedType = this.RULE("namedType", (): ast.NamedType => {
    const start = this.here();
    const words: string[] = [];
    this.OR([
      { ALT: () => this.AT_LEAST_ONE(() => words.push(this.CONSUME(t.TypeWord).image)) },
      { ALT: () => words.push(this.CONSUME(t.Name).image) },
    ]);
    return { kind: "NamedType", name: words.join(" "), ...this.from(start) };
  });

  // enumType = "enum" name? ("{" enumerator ("," enumerator)* ","? "}")?
  private readonly enumType = this.RULE("enumType", (): ast.EnumType => {
    const start = this.CONSUME(t.Enum).startOffset;
    const tag = this.tag();
    const members = this.OPTION2(() => {
      this.CONSUME(t.LBrace);
      const list = this.commaList(this.enumerator);
      this.CONSUME(t.RBrace);
      return list;
    });
    return {
      kind: "EnumType",
      ...(tag && { tag }),
      ...(members && { members }),
      ...this.from(start),
    };
  });

  // enumerator = name ("=" assignment)?
  private readonly enumerator = this.RULE("enumerator", (): ast.Enumerator => {
    const name = this.name();
    const value = this.OPTION(() => {
      this.CONSUME(t.Assign);
      return this.SUBRULE(this.assignment);
    });
    return { kind: "Enumerator", name, ...(value && { value }), ...this.from(name.start) };
  });

  // structType = "struct" name? ("{" declaration* "}")?
  private readonly structType = this.RULE("structType", (): ast.StructType => {
    const start = this.CONSUME(t.Struct).startOffset;
    const tag = this.tag();
    const fields = this.OPTION2(() => {
      this.CONSUME(t.LBrace);
      const list = this.listUntil([t.RBrace], () => this.SUBRULE(this.declaration));
      this.CONSUME(t.RBrace);
      return list;
    });
    return {
      kind: "StructType",
      ...(tag && { tag }),
      ...(fields && { fields }),
      ...this.from(start),
    };
  });

  // memory = "memory" name arguments? (":" assignment)? ";"
  protected readonly memory = this.RULE("memory", (): ast.Memory => {
    const start = this.CONSUME(t.Memory).startOffset;
    const name = this.name();
    const dependencies = this.OPTION(() => this.SUBRULE(this.arguments));
    const bits = this.OPTION2(() => {
      this.CONSUME(t.Colon);
      return this.SUBRULE(this.assignment);
    });
    this.semicolon();
    return {
      kind: "Memory",
      name,
      ...(dependencies && { dependencies }),
      ...(bits && { bits }),
      ...this.from(start),
    };
  });

  // property = ("guarantee" | "assume") (name ":")? formula ";"
  protected readonly property = this.RULE("property", (): ast.Property => {
    const start = this.here();
    const role = this.CONSUME(t.Property).image as ast.Property["role"];
    const name = this.OPTION({
      GATE: () => this.at(t.Colon, 2),
      DEF: () => {
        const name = this.name();
        this.CONSUME(t.Colon);
        return name;
      },
    });
    const formula = this.SUBRULE(this.formula);
    this.semicolon();
    return { kind: "Property", role, ...(name && { name }), formula, ...this.from(start) };
  });

  /** Whether a declaration starts here. A name starts one only as its type, before another name. */
  protected atDeclaration(): boolean {
    return !this.at(t.Name) || t.is(this.LA(2), t.Name, t.Qualifier);
  }

  /** The name after `enum` or `struct`, which only a body can replace. */
  private tag(): ast.Name | undefined {
    this.ACTION(() => this.expectOneOf([t.Name, t.LBrace], "a name or `{`"));
    return this.OPTION(() => this.name());
  }

  private requireDeclarator(type: ast.TypeSyntax): void {
    const standsAlone = type.kind === "EnumType" || type.kind === "StructType";
    if (!standsAlone) this.expectOneOf([t.Name], "a name");
  }

  /** Elements between commas. A comma may follow the last. */
  private commaList<Element>(element: Rule<Element>): Element[] {
    const elements = [this.SUBRULE(element)];
    this.MANY({
      GATE: () => !this.at(t.RBrace, 2),
      DEF: () => {
        this.CONSUME(t.Comma);
        elements.push(this.SUBRULE2(element));
      },
    });
    this.OPTION3(() => this.CONSUME2(t.Comma));
    return elements;
  }
}
