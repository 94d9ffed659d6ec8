// Expressions. Code and formulas share these rules, and differ in their table of precedence.
import { Refusal } from "../src/source/failure.ts";
import type * as ast from "../src/syntax/ast.ts";
import { temporalInCode } from "./formula-mistakes.ts";
import { literalNode, nameNode, temporalNode } from "./nodes.ts";
import { CODE, FORMULA, OperatorChain, type Precedence } from "./precedence.ts";
import { RecoveringParser, type Rule } from "./recovering-parser.ts";
import { isGlued } from "./temporal-words.ts";
import * as t from "./tokens.ts";

const LOOSEST = 0;

export abstract class ExpressionRules extends RecoveringParser {
  protected abstract readonly type: Rule<ast.TypeSyntax>;

  // formula = assignment
  protected readonly formula: Rule<ast.Expression> = this.RULE("formula", () => {
    this.inFormula = true;
    const formula = this.SUBRULE(this.assignment);
    this.inFormula = false;
    return formula;
  });

  // expression = assignment ("," assignment)*
  protected readonly expression: Rule<ast.Expression> = this.RULE(
    "expression",
    (): ast.Expression => {
      const start = this.here();
      const parts = [this.SUBRULE(this.assignment)];
      this.MANY(() => {
        this.CONSUME(t.Comma);
        parts.push(this.SUBRULE2(this.assignment));
      });
      return parts.length === 1 ? parts[0] : { kind: "Comma", parts, ...this.from(start) };
    },
  );

  // assignment = operation (("=" | ":=" | "+=" | ...) assignment)?
  protected readonly assignment: Rule<ast.Expression> = this.RULE("assignment", () => {
    const target = this.SUBRULE(this.operation, { ARGS: [LOOSEST] });
    const assignment = this.OPTION((): ast.Expression => {
      const operator = this.CONSUME(t.Assigning).image as ast.Assignment["operator"];
      const value = this.nested(() => this.SUBRULE(this.assignment));
      return { kind: "Assignment", operator, target, value, ...this.from(target.start) };
    });
    return assignment ?? target;
  });

  // operation = unary ((operator | "?" expression ":") unary)*
  // Takes the operators whose level is at least `loosest`.
  protected readonly operation: Rule<ast.Expression, [number]> = this.RULE(
    "operation",
    (loosest: number) => {
      const chain = new OperatorChain(this.SUBRULE(this.unary), this.precedence());
      this.MANY({
        GATE: () => (this.precedence().get(this.LA(1).image) ?? -1) >= loosest,
        DEF: () => {
          const operator = this.LA(1).image;
          const middle = this.OR<ast.Expression | undefined>([
            { ALT: () => void this.CONSUME(t.Infix) },
            {
              ALT: () => {
                this.CONSUME(t.Question);
                const consequent = this.nested(() => this.SUBRULE(this.expression));
                this.CONSUME(t.Colon);
                return consequent;
              },
            },
          ]);
          chain.add(operator, this.SUBRULE2(this.unary), middle);
        },
      });
      return chain.finish();
    },
  );

  // unary = postfix | prefixed | temporal | cast | quantified
  private readonly unary: Rule<ast.Expression> = this.RULE("unary", () =>
    this.nested(() =>
      this.OR<ast.Expression>({
        ERR_MSG: "an expression",
        DEF: [
          { ALT: () => this.SUBRULE(this.postfix) },
          { ALT: () => this.SUBRULE(this.prefixed) },
          { ALT: () => this.SUBRULE(this.temporal) },
          { ALT: () => this.SUBRULE(this.cast) },
          { ALT: () => this.SUBRULE(this.quantified) },
        ],
      }),
    ),
  );

  // prefixed = ("!" | "-" | "+" | "~" | "++" | "--") unary
  private readonly prefixed = this.RULE("prefixed", (): ast.Expression => {
    const token = this.OR([
      { ALT: () => this.CONSUME(t.Prefix) },
      { ALT: () => this.CONSUME(t.Step) },
    ]);
    const operand = this.SUBRULE(this.unary);
    const span = this.from(token.startOffset);
    const spelling = token.image;
    return spelling === "++" || spelling === "--"
      ? { kind: "Update", operator: spelling, prefix: true, target: operand, ...span }
      : { kind: "Unary", operator: spelling as ast.UnaryOperator, spelling, operand, ...span };
  });

  // temporal = ("G" | "F" | "X" | "[]" | "<>" | ...) operation
  // The operand is a whole comparison.
  private readonly temporal = this.RULE("temporal", (): ast.Expression => {
    const operator = this.CONSUME(t.TemporalPrefix);
    this.ACTION(() => {
      if (!this.inFormula) throw new Refusal(temporalInCode(operator));
    });
    const gluedOn = isGlued(operator.image) ? operator.image.length - 1 : 0;
    const operand = this.nested(
      () => this.SUBRULE(this.operation, { ARGS: [this.levelOf("^")] }),
      gluedOn,
    );
    return this.ACTION(() => temporalNode(operator, operand));
  });

  // cast = "(" type ")" unary
  private readonly cast = this.RULE("cast", (): ast.Expression => {
    const start = this.CONSUME(t.CastParen).startOffset;
    const type = this.SUBRULE(this.type);
    this.CONSUME(t.RParen);
    const operand = this.SUBRULE(this.unary);
    return { kind: "Cast", type, operand, ...this.from(start) };
  });

  // quantified = ("forall" | "exists" | "sum") "(" name "in" bound ".." bound ")" operation
  // The body of `sum` is arithmetic; the others reach as far right as they can.
  private readonly quantified = this.RULE("quantified", (): ast.Expression => {
    const start = this.here();
    const quantifier = this.CONSUME(t.Quantifier).image as ast.Quantifier["quantifier"];
    this.CONSUME(t.LParen);
    const variable = this.name();
    this.CONSUME(t.In);
    const low = this.SUBRULE(this.operation, { ARGS: [LOOSEST] });
    this.CONSUME(t.DotDot);
    const high = this.SUBRULE2(this.operation, { ARGS: [LOOSEST] });
    this.CONSUME(t.RParen);
    const loosest = quantifier === "sum" ? this.levelOf("<<") : LOOSEST;
    const body = this.SUBRULE3(this.operation, { ARGS: [loosest] });
    return { kind: "Quantifier", quantifier, variable, low, high, body, ...this.from(start) };
  });

  // postfix = primary ("[" expression "]" | "." name | "@" name | "++" | "--")*
  private readonly postfix = this.RULE("postfix", (): ast.Expression => {
    const start = this.here();
    let object = this.SUBRULE(this.primary);
    this.MANY(() => {
      object = this.OR<ast.Expression>([
        {
          ALT: () => {
            this.CONSUME(t.LBracket);
            const index = this.SUBRULE(this.expression);
            this.CONSUME(t.RBracket);
            return { kind: "Index", object, index, ...this.from(start) };
          },
        },
        {
          ALT: () => {
            this.CONSUME(t.Dot);
            return { kind: "Member", object, name: this.name(), ...this.from(start) };
          },
        },
        {
          ALT: () => {
            this.CONSUME(t.At);
            return { kind: "At", process: object, label: this.name(1), ...this.from(start) };
          },
        },
        {
          ALT: () => {
            const operator = this.CONSUME(t.Step).image as ast.Update["operator"];
            return { kind: "Update", operator, prefix: false, target: object, ...this.from(start) };
          },
        },
      ]);
    });
    return object;
  });

  // primary = name arguments? | literal | "(" expression ")" | hole
  private readonly primary = this.RULE("primary", () =>
    this.OR<ast.Expression>([
      {
        ALT: () => {
          const callee = this.name();
          const args = this.OPTION(() => this.SUBRULE(this.arguments));
          return args ? { kind: "Call", callee, args, ...this.from(callee.start) } : callee;
        },
      },
      { ALT: () => literalNode(this.CONSUME(t.Literal)) },
      {
        ALT: () => {
          const start = this.CONSUME(t.LParen).startOffset;
          const inner = this.SUBRULE(this.expression);
          this.CONSUME(t.RParen);
          return { kind: "Parenthesised", inner, ...this.from(start) };
        },
      },
      { ALT: () => this.SUBRULE(this.hole) },
    ]),
  );

  // hole = "?" ("{" expression "}" | name? arguments?)
  // Where an operand is expected `?` is a hole; after one it starts a conditional.
  private readonly hole = this.RULE("hole", () => {
    const mark = this.CONSUME(t.Question);
    return this.OR<ast.Expression>([
      {
        // In `while (? {}` it is the parenthesis that is missing.
        GATE: () => !this.at(t.RBrace, 2),
        ALT: () => {
          this.CONSUME(t.LBrace);
          const value = this.SUBRULE(this.expression);
          this.CONSUME(t.RBrace);
          return { kind: "FilledHole", value, ...this.from(mark.startOffset) };
        },
      },
      {
        ALT: () => {
          const name = this.OPTION({
            GATE: () => t.onSameLine(mark, this.LA(1)),
            DEF: () => this.name(),
          });
          const args = this.OPTION2(() => this.SUBRULE(this.arguments));
          return {
            kind: "Hole",
            ...(name && { name }),
            ...(args && { args }),
            ...this.from(mark.startOffset),
          };
        },
      },
    ]);
  });

  // arguments = "(" (assignment ("," assignment)*)? ")"
  protected readonly arguments: Rule<ast.Expression[]> = this.RULE("arguments", () => {
    const args: ast.Expression[] = [];
    this.CONSUME(t.LParen);
    this.MANY_SEP({ SEP: t.Comma, DEF: () => args.push(this.SUBRULE(this.assignment)) });
    this.CONSUME(t.RParen);
    return args;
  });

  /** `index` tells Chevrotain apart several names in one rule. */
  protected name(index = 0): ast.Name {
    return nameNode(this.consume(index, t.Name));
  }

  protected levelOf(operator: string): number {
    return this.precedence().get(operator) ?? LOOSEST;
  }

  private precedence(): Precedence {
    return this.inFormula ? FORMULA : CODE;
  }
}
