// Statements.
import type { IOrAlt, TokenType } from "chevrotain";
import type * as ast from "../src/syntax/ast.ts";
import { DeclarationRules } from "./declaration-rules.ts";
import { ifChain } from "./nodes.ts";
import type { Rule } from "./recovering-parser.ts";
import * as t from "./tokens.ts";

export abstract class StatementRules extends DeclarationRules {
  // block = "{" statement* "}"
  protected readonly block = this.RULE("block", (): ast.Block => {
    const start = this.CONSUME(t.LBrace).startOffset;
    const body = this.statementsUntil(t.RBrace);
    this.CONSUME(t.RBrace);
    return { kind: "Block", body, ...this.from(start) };
  });

  // statement = labelled | declaration | expressionStatement | block | if | while | ...
  private readonly statement: Rule<ast.Statement> = this.RULE("statement", () =>
    this.OR({ ERR_MSG: "a statement", DEF: this.statements }),
  );

  private readonly statements: IOrAlt<ast.Statement>[] = [
    { GATE: () => this.at(t.Colon, 2), ALT: () => this.SUBRULE(this.labelled) },
    { GATE: () => this.atDeclaration(), ALT: () => this.SUBRULE(this.declaration) },
    { ALT: () => this.SUBRULE(this.expressionStatement) },
    { ALT: () => this.SUBRULE(this.block) },
    { ALT: () => this.SUBRULE(this.if) },
    { ALT: () => this.SUBRULE(this.while) },
    { ALT: () => this.SUBRULE(this.doWhile) },
    { ALT: () => this.SUBRULE(this.for) },
    { ALT: () => this.SUBRULE(this.switch) },
    { ALT: () => this.SUBRULE(this.jump) },
    { ALT: () => this.SUBRULE(this.goto) },
    { ALT: () => this.SUBRULE(this.return) },
    { ALT: () => this.SUBRULE(this.check) },
    { ALT: () => this.SUBRULE(this.atomic) },
    { ALT: () => this.SUBRULE(this.typedef) },
    { ALT: () => this.SUBRULE(this.memory) },
    { ALT: () => this.SUBRULE(this.property) },
    { ALT: () => ({ kind: "Empty", ...t.spanOf(this.CONSUME(t.Semicolon)) }) },
  ];

  // labelled = name ":" statement?
  // Only the last label of a block may go without a statement.
  private readonly labelled = this.RULE("labelled", (): ast.Labelled => {
    const label = this.name();
    const { end } = t.spanOf(this.CONSUME(t.Colon));
    const body: ast.Statement = this.at(t.RBrace)
      ? { kind: "Empty", start: end, end }
      : this.body();
    return { kind: "Labelled", label, body, ...this.from(label.start) };
  });

  // expressionStatement = expression ";"
  private readonly expressionStatement = this.RULE("expressionStatement", (): ast.Statement => {
    const expression = this.SUBRULE(this.expression);
    this.semicolon();
    return { kind: "ExpressionStatement", expression, ...this.from(expression.start) };
  });

  // if = branch ("else" branch)* ("else" statement)?
  // A loop, so that a long chain of `else if` does not count as nesting.
  private readonly if = this.RULE("if", (): ast.If => {
    const branches = [this.branch(0)];
    this.MANY({
      GATE: () => this.at(t.If, 2),
      DEF: () => {
        this.CONSUME(t.Else);
        branches.push(this.branch(1));
      },
    });
    const otherwise = this.OPTION(() => {
      this.CONSUME2(t.Else);
      return this.body(2);
    });
    return ifChain(branches, otherwise);
  });

  // while = "while" test statement
  private readonly while = this.RULE("while", (): ast.While => {
    const start = this.CONSUME(t.While).startOffset;
    const test = this.test();
    const body = this.body();
    return { kind: "While", test, body, ...this.from(start) };
  });

  // doWhile = "do" statement "while" test ";"?
  private readonly doWhile = this.RULE("doWhile", (): ast.DoWhile => {
    const start = this.CONSUME(t.Do).startOffset;
    const body = this.body();
    this.CONSUME(t.While);
    const test = this.test();
    this.OPTION(() => this.CONSUME(t.Semicolon));
    return { kind: "DoWhile", body, test, ...this.from(start) };
  });

  // for = "for" "(" (declaration | expression? ";") expression? ";" expression? ")" statement
  private readonly for = this.RULE("for", (): ast.For => {
    const start = this.CONSUME(t.For).startOffset;
    this.CONSUME(t.LParen);
    const init = this.OR<ast.For["init"]>({
      ERR_MSG: "an expression",
      DEF: [
        { GATE: () => this.atDeclaration(), ALT: () => this.SUBRULE(this.declaration) },
        {
          ALT: () => {
            const expression = this.OPTION(() => this.SUBRULE(this.expression));
            this.CONSUME(t.Semicolon);
            return expression;
          },
        },
      ],
    });
    const test = this.OPTION2(() => this.SUBRULE2(this.expression));
    this.CONSUME2(t.Semicolon);
    const update = this.OPTION3(() => this.SUBRULE3(this.expression));
    this.CONSUME(t.RParen);
    const body = this.body();
    const clauses = { ...(init && { init }), ...(test && { test }), ...(update && { update }) };
    return { kind: "For", ...clauses, body, ...this.from(start) };
  });

  // switch = "switch" test "{" case* "}"
  private readonly switch = this.RULE("switch", (): ast.Switch => {
    const start = this.CONSUME(t.Switch).startOffset;
    const test = this.test();
    this.CONSUME(t.LBrace);
    const cases = this.listUntil([t.RBrace], () => this.SUBRULE(this.case));
    this.CONSUME(t.RBrace);
    return { kind: "Switch", test, cases, ...this.from(start) };
  });

  // case = ("case" assignment | "default") ":" statement*
  private readonly case = this.RULE("case", (): ast.Case => {
    const start = this.here();
    const value = this.OR<ast.Expression | undefined>({
      ERR_MSG: "`case` or `default`",
      DEF: [
        {
          ALT: () => {
            this.CONSUME(t.Case);
            return this.SUBRULE(this.assignment);
          },
        },
        { ALT: () => void this.CONSUME(t.Default) },
      ],
    });
    this.CONSUME(t.Colon);
    const body = this.statementsUntil(t.Case, t.Default, t.RBrace);
    return { kind: "Case", ...(value && { value }), body, ...this.from(start) };
  });

  // jump = ("break" | "continue") ";"
  private readonly jump = this.RULE("jump", (): ast.Jump => {
    const start = this.here();
    const keyword = this.CONSUME(t.Jump).image as ast.Jump["keyword"];
    this.semicolon();
    return { kind: "Jump", keyword, ...this.from(start) };
  });

  // goto = "goto" name ";"
  private readonly goto = this.RULE("goto", (): ast.Goto => {
    const start = this.CONSUME(t.Goto).startOffset;
    const label = this.name();
    this.semicolon();
    return { kind: "Goto", label, ...this.from(start) };
  });

  // return = "return" expression? ";"
  private readonly return = this.RULE("return", (): ast.Return => {
    const start = this.CONSUME(t.Return).startOffset;
    const value = this.OPTION(() => this.SUBRULE(this.expression));
    this.semicolon();
    return { kind: "Return", ...(value && { value }), ...this.from(start) };
  });

  // check = ("assert" | "await") test ";"
  private readonly check = this.RULE("check", (): ast.Check => {
    const start = this.here();
    const keyword = this.CONSUME(t.Check).image as ast.Check["keyword"];
    const test = this.test();
    this.semicolon();
    return { kind: "Check", keyword, test, ...this.from(start) };
  });

  // atomic = "atomic" "?"? block
  private readonly atomic = this.RULE("atomic", (): ast.Atomic | ast.AtomicChoice => {
    const start = this.CONSUME(t.Atomic).startOffset;
    const isChoice = this.OPTION(() => this.CONSUME(t.Question));
    const body = this.SUBRULE(this.block);
    return { kind: isChoice ? "AtomicChoice" : "Atomic", body, ...this.from(start) };
  });

  // branch = "if" test statement
  private branch(index: number): ast.If {
    const start = this.consume(index, t.If).startOffset;
    const test = this.test(index);
    const consequent = this.body(index);
    return { kind: "If", test, consequent, ...this.from(start) };
  }

  // test = "(" expression ")"
  // A test with a mistake is replaced by `true`, so that the statement around it survives.
  private test(index = 0): ast.Expression {
    const { end } = t.spanOf(this.LA(0));
    const test = this.recoverTest(() => {
      this.consume(index, t.LParen);
      const expression = this.subrule(index, this.expression);
      this.consume(index, t.RParen);
      return expression;
    });
    return test ?? { kind: "Literal", type: "bool", value: 1, text: "true", start: end, end };
  }

  /** The statement inside another: one level of nesting, which a block counts itself. */
  private body(index = 0): ast.Statement {
    const read = (): ast.Statement => this.subrule(index, this.statement);
    return this.at(t.LBrace) ? read() : this.nested(read);
  }

  private statementsUntil(...closers: TokenType[]): ast.Statement[] {
    return this.nested(() => this.listUntil(closers, () => this.SUBRULE(this.statement)));
  }
}
