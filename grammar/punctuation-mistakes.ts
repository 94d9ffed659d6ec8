// Forgotten semicolons, parentheses and brackets. The message points at the gap, not at what follows.
import { EOF, type IToken } from "chevrotain";
import { error, type Problem } from "../src/source/diagnostic.ts";
import { quote } from "./invalid-text.ts";
import type { Mistake } from "./mistake.ts";
import * as t from "./tokens.ts";

/** Whether a statement or declaration could start with this token, or a block end with it. */
function mayFollowSemicolon(token: IToken): boolean {
  if (t.is(token, t.Sign)) return true;
  return !t.is(
    token,
    t.Semicolon,
    t.Infix,
    t.Assigning,
    t.RParen,
    t.LBracket,
    t.RBracket,
    t.LBrace,
    t.Comma,
    t.Colon,
    t.Dot,
    t.DotDot,
    t.At,
  );
}

export function semicolonIsForgotten(last: IToken, next: IToken): boolean {
  if (t.is(next, t.RBrace, t.Else)) return true;
  return !t.onSameLine(last, next) && mayFollowSemicolon(next);
}

export function missingSemicolon(last: IToken): Problem {
  const message = `a \`;\` is missing after ${quote(last.image)}`;
  return error("missing-semicolon", message, t.gapAfter(last), "add `;` here");
}

export function explainPunctuation(mistake: Mistake): Problem | undefined {
  const { expected, rules, previous, found } = mistake;
  // The help for `for` shows all of its punctuation.
  const inForHeader = rules.lastIndexOf("for") > rules.lastIndexOf("statement");
  if (inForHeader && (t.is(found, t.Semicolon, t.RParen) || found.image === "in")) return undefined;
  if (expected === "a name" && t.is(previous, t.RBrace)) return missingSemicolon(previous);
  if (expected === "`)`" || expected === "`]`") return missingCloser(mistake);
  if (t.is(found, t.RParen, t.RBracket) && ["`;`", "a statement"].includes(expected)) {
    const opener = found.image === ")" ? "(" : "[";
    return error(
      "unmatched-bracket",
      `this \`${found.image}\` has no \`${opener}\``,
      t.spanOf(found),
      `remove it, or add the \`${opener}\``,
    );
  }
  if (expected !== "`;`" || !mayFollowSemicolon(found)) return undefined;
  const isList = rules.at(-1) === "declarators" && t.is(found, t.Name);
  const problem = missingSemicolon(previous);
  return isList ? { ...problem, help: "add `;` here, or `,` to declare another name" } : problem;
}

function missingCloser({ expected, previous, found }: Mistake): Problem | undefined {
  const ended = t.is(
    found,
    t.Semicolon,
    t.LBrace,
    t.RBrace,
    t.RParen,
    t.RBracket,
    t.EndOfLine,
    EOF,
  );
  if (!ended && t.onSameLine(previous, found)) return undefined;
  return error(
    "missing-bracket",
    `a ${expected} is missing after ${quote(previous.image)}`,
    t.gapAfter(previous),
    `add ${expected} here`,
  );
}
