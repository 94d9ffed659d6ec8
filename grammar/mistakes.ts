// From "expected this, found that" to a message that names the cause and the fix.
import { EOF, type IToken } from "chevrotain";
import { error, type Problem } from "../src/source/diagnostic.ts";
import type { Span } from "../src/source/span.ts";
import { explainOperator } from "./formula-mistakes.ts";
import { quote } from "./invalid-text.ts";
import * as t from "./tokens.ts";

/** Where the parser stopped. */
export interface Mistake {
  /** Such as "an expression" or "`)`". */
  expected: string;
  /** The rules that were being read, outermost first. */
  rules: string[];
  inFormula: boolean;
  /** The first token of the statement. */
  first: IToken;
  previous: IToken;
  found: IToken;
  next: IToken;
}

function after(token: IToken): Span {
  const { end } = t.spanOf(token);
  return { start: end, end };
}

export function missingSemicolon(last: IToken): Problem {
  return error(
    "missing-semicolon",
    `a \`;\` is missing after ${quote(last.image)}`,
    after(last),
    "add `;` here",
  );
}

export function explainMistake(mistake: Mistake): Problem {
  const { found, expected, previous } = mistake;
  if (t.is(found, t.Invalid)) return found.payload as Problem;
  return (
    explainOperator(mistake) ??
    error(
      "unexpected-token",
      `expected ${expected}, found ${quote(found.image)}`,
      t.is(found, EOF) ? after(previous) : t.spanOf(found),
    )
  );
}
