// The nodes that take more than copying a token to build.
import type { IToken } from "chevrotain";
import type * as ast from "../src/syntax/ast.ts";
import { characterValue, integerValue } from "./literals.ts";
import { isGlued, PREFIX_WORDS } from "./temporal-words.ts";
import * as t from "./tokens.ts";

export function nameNode(token: IToken): ast.Name {
  return { kind: "Name", text: token.image, ...t.spanOf(token) };
}

export function literalNode(token: IToken): ast.Literal {
  const literal = { kind: "Literal", text: token.image, ...t.spanOf(token) } as const;
  const { text } = literal;
  if (t.is(token, t.Truth)) return { ...literal, type: "bool", value: Number(text === "true") };
  if (t.is(token, t.Character))
    return { ...literal, type: "char", value: characterValue(text) ?? 0 };
  return { ...literal, type: "int", value: integerValue(text) ?? 0 };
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

/** Makes each branch the `else` of the one before it. */
export function ifChain(branches: ast.If[], otherwise: ast.Statement | undefined): ast.If {
  let alternate = otherwise;
  for (const branch of branches.toReversed()) {
    if (alternate) Object.assign(branch, { alternate, end: alternate.end });
    alternate = branch;
  }
  return branches[0];
}
