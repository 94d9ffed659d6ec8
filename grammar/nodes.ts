// The nodes that take more than copying a token to build.
import type { IToken } from "chevrotain";
import type * as ast from "../src/syntax/ast.ts";
import { characterValue, integerValue } from "./literals.ts";
import { INFIX_WORDS, isGlued, PREFIX_WORDS } from "./temporal-words.ts";
import * as t from "./tokens.ts";

export function nameNode(token: IToken): ast.Name {
  return { kind: "Name", text: token.image, ...t.spanOf(token) };
}

export function literalNode(token: IToken): ast.Literal {
  const text = token.image;
  const [type, value = 0] =
    token.tokenType === t.Truth
      ? (["bool", Number(text === "true")] as const)
      : token.tokenType === t.Character
        ? (["char", characterValue(text)] as const)
        : (["int", integerValue(text)] as const);
  return { kind: "Literal", type, value, text, ...t.spanOf(token) };
}

export function binaryNode(token: IToken, left: ast.Expression, right: ast.Expression): ast.Binary {
  const spelling = token.image;
  const operator = INFIX_WORDS.get(spelling) ?? (spelling as ast.BinaryOperator);
  return { kind: "Binary", operator, spelling, left, right, start: left.start, end: right.end };
}

/** One node for each operator in the token: two for `GF`. */
export function temporalNode(token: IToken, innermost: ast.Expression): ast.Expression {
  const spellings = isGlued(token.image) ? [...token.image] : [token.image];
  return spellings.reduceRight<ast.Expression>(
    (operand, spelling, index) => ({
      kind: "Unary",
      operator: PREFIX_WORDS.get(spelling) ?? (spelling === "[]" ? "G" : "F"),
      spelling,
      operand,
      start: token.startOffset + index,
      end: operand.end,
    }),
    innermost,
  );
}
