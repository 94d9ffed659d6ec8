// The parser, and the rules for the top level of a file. It builds on one layer of rules for each
// of statements, declarations and expressions.
import type { IToken } from "chevrotain";
import type { Problem } from "../src/source/diagnostic.ts";
import { Refusal } from "../src/source/failure.ts";
import type * as ast from "../src/syntax/ast.ts";
import type { Specifiers } from "./declaration-rules.ts";
import { StatementRules } from "./statement-rules.ts";
import * as t from "./tokens.ts";
import { functionMacro } from "./unsupported.ts";

export class SketchParser extends StatementRules {
  constructor(options?: { validate?: boolean }) {
    super(options);
    this.performSelfAnalysis();
  }

  /** Takes tokens whose context is resolved. Throws `TooDeep`. */
  parse(tokens: IToken[]): { items: ast.Item[]; problems: Problem[] } {
    this.begin(tokens);
    try {
      return { items: this.program(), problems: this.problems };
    } finally {
      this.begin([]);
    }
  }

  // program = item*
  private readonly program = this.RULE("program", () =>
    this.listUntil([], () => this.SUBRULE(this.item)),
  );

  // item = process | property | objective | memory | global | typedef | extern | define | include | ";"
  private readonly item = this.RULE("item", () =>
    this.OR<ast.Item | undefined>({
      ERR_MSG: "a declaration",
      DEF: [
        { ALT: () => this.SUBRULE(this.process) },
        { ALT: () => this.SUBRULE(this.property) },
        { ALT: () => this.SUBRULE(this.objective) },
        { ALT: () => this.SUBRULE(this.memory) },
        { GATE: () => this.atDeclaration(), ALT: () => this.SUBRULE(this.global) },
        { ALT: () => this.SUBRULE(this.typedef) },
        { ALT: () => this.SUBRULE(this.extern) },
        { ALT: () => this.SUBRULE(this.define) },
        { ALT: () => this.SUBRULE(this.include) },
        { ALT: () => void this.CONSUME(t.Semicolon) },
      ],
    }),
  );

  // process = "process" name ("[" assignment "]")? block
  private readonly process = this.RULE("process", (): ast.Process => {
    const start = this.CONSUME(t.Process).startOffset;
    const name = this.name();
    const size = this.OPTION(() => {
      this.CONSUME(t.LBracket);
      const size = this.SUBRULE(this.assignment);
      this.CONSUME(t.RBracket);
      return size;
    });
    const body = this.SUBRULE(this.block);
    return { kind: "Process", name, ...(size && { size }), body, ...this.from(start) };
  });

  // objective = ("minimize" | "require") formula ";"
  private readonly objective = this.RULE("objective", (): ast.Objective => {
    const start = this.here();
    const role = this.CONSUME(t.Objective).image as ast.Objective["role"];
    const value = this.SUBRULE(this.formula);
    this.semicolon();
    return { kind: "Objective", role, value, ...this.from(start) };
  });

  // global = specifiers (function | declarators)
  private readonly global = this.RULE("global", () => {
    const ARGS: [Specifiers] = [this.SUBRULE(this.specifiers)];
    const isFunction = (): boolean => this.at(t.Name) && this.at(t.LParen, 2);
    return this.OR<ast.Item>({
      ERR_MSG: "a name",
      DEF: [
        { GATE: isFunction, ALT: () => this.SUBRULE(this.function, { ARGS }) },
        { ALT: () => this.SUBRULE(this.declarators, { ARGS }) },
      ],
    });
  });

  // function = name parameters (block | ";")
  private readonly function = this.RULE("function", (specifiers: Specifiers): ast.Item => {
    const name = this.name();
    const parameters = this.SUBRULE(this.parameters);
    const body = this.OR<ast.Block | void>({
      ERR_MSG: "`;`",
      DEF: [{ ALT: () => this.SUBRULE(this.block) }, { ALT: () => this.semicolon() }],
    });
    return this.ACTION(() => {
      const { start, qualifiers, type: returns } = specifiers;
      const signature = { qualifiers, returns, name, parameters };
      return { kind: "Function", ...signature, ...(body ? { body } : {}), ...this.from(start) };
    });
  });

  // extern = "extern" type name parameters ";"
  private readonly extern = this.RULE("extern", (): ast.Extern => {
    const start = this.CONSUME(t.Extern).startOffset;
    const returns = this.SUBRULE(this.type);
    const name = this.name();
    const parameters = this.SUBRULE(this.parameters);
    this.semicolon();
    return { kind: "Extern", returns, name, parameters, ...this.from(start) };
  });

  // parameters = "(" (parameter ("," parameter)*)? ")"
  private readonly parameters = this.RULE("parameters", () => {
    const parameters: ast.Parameter[] = [];
    this.CONSUME(t.LParen);
    this.MANY_SEP({ SEP: t.Comma, DEF: () => parameters.push(this.SUBRULE(this.parameter)) });
    this.CONSUME(t.RParen);
    return parameters;
  });

  // parameter = specifiers name? dimensions
  private readonly parameter = this.RULE("parameter", (): ast.Parameter => {
    const { start, qualifiers, type } = this.SUBRULE(this.specifiers);
    const name = this.OPTION(() => this.name());
    const dimensions = this.SUBRULE(this.dimensions);
    return {
      kind: "Parameter",
      qualifiers,
      type,
      ...(name && { name }),
      dimensions,
      ...this.from(start),
    };
  });

  // define = "#define" name assignment end-of-line
  private readonly define = this.RULE("define", (): ast.Define => {
    const start = this.CONSUME(t.Define).startOffset;
    const name = this.name();
    if (this.LA(1).image === "(" && this.here() === name.end) {
      throw new Refusal(functionMacro(t.spanOf(this.LA(0)), name.text));
    }
    const value = this.SUBRULE(this.assignment);
    this.CONSUME(t.EndOfLine, { ERR_MSG: "the end of the line" });
    return { kind: "Define", name, value, ...this.from(start) };
  });

  // include = "#include" ("<" file ">" | '"' file '"')
  private readonly include = this.RULE("include", (): ast.Include => {
    const token = this.CONSUME(t.Include);
    return { kind: "Include", path: token.image.replace(/^[^<"]*/, ""), ...t.spanOf(token) };
  });
}
