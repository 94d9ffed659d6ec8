// The nodes that take more than copying a token to build.
import type { IToken } from "chevrotain";
import type * as ast from "../src/syntax/ast.ts";
import { characterValue, integerValue } from "./literals.ts";
import { isGlued, PREFIX_WORDS } from "./temporal-words.ts";
import * as t from "./tokens.ts";

export function nameNode(token: IToken): ast.Name {
  const { start, end } = t.spanOf(token);
  return { kind: "Name", text: token.image, start, end };
}

export function literalNode(token: IToken): ast.Literal {
  const { start, end } = t.spanOf(token);
  const text = token.image;
  const type = t.is(token, t.Truth) ? "bool" : t.is(token, t.Character) ? "char" : "int";
  const value = integerValue(text) ?? characterValue(text) ?? Number(text === "true");
  return { kind: "Literal", type, value, text, start, end };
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
