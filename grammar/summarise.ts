// Chooses the syntax errors worth showing, out of all that were found.
import type { IToken } from "chevrotain";
import { error, type Problem } from "../src/source/diagnostic.ts";
import { LIMITS } from "../src/source/limits.ts";
import type { Item } from "../src/syntax/ast.ts";
import { startsProcess } from "./context.ts";
import * as t from "./tokens.ts";

/** Errors that are as likely in any other kind of text as in a sketch. */
const UNSPECIFIC = new Set([
  "statement-outside-process",
  "unexpected-token",
  "missing-semicolon",
  "stray-character",
  "invalid-name",
  "invalid-literal",
  "unsupported-string",
  "unsupported-directive",
  "unsupported-float",
]);

export function summarise(found: Problem[], tokens: IToken[], items: Item[]): Problem[] {
  const limit = found.find(({ code }) => code === "nesting-limit");
  if (limit) return [limit];
  const problems = found.toSorted((a, b) => (a.span?.start ?? 0) - (b.span?.start ?? 0));
  if (problems.length > 0 && isOtherText(problems, tokens, items)) return [notASketch(problems[0])];
  if (problems.length <= LIMITS.syntaxErrors) return problems;
  return [...problems.slice(0, LIMITS.syntaxErrors), tooMany(problems[LIMITS.syntaxErrors])];
}

/** No process, and either nothing that reads as C or a flood of errors. */
function isOtherText(problems: Problem[], tokens: IToken[], items: Item[]): boolean {
  if (tokens.some((_, index) => startsProcess(tokens, index))) return false;
  if (problems.length > LIMITS.syntaxErrors) return true;
  return (
    UNSPECIFIC.has(problems[0].code) && !startsLikeSketch(tokens[0]) && items.every(couldBeProse)
  );
}

function startsLikeSketch(first: IToken | undefined): boolean {
  return t.is(
    first,
    t.TypeWord,
    t.Qualifier,
    t.Enum,
    t.Struct,
    t.Typedef,
    t.Extern,
    t.Define,
    t.Include,
    t.Process,
    t.Memory,
    t.Property,
    t.Objective,
  );
}

/** Any two words at the end of a line read as a declaration. */
function couldBeProse(item: Item): boolean {
  return (
    item.kind === "Declaration" && item.type.kind === "NamedType" && !t.KEYWORDS.has(item.type.name)
  );
}

function notASketch(first: Problem): Problem {
  return error(
    "not-a-sketch",
    "this does not look like a sketch: it has no process, and does not read as C",
    first.span,
    "a sketch holds declarations and `process P { ... }`; `skc init` writes one to start from",
  );
}

function tooMany(next: Problem): Problem {
  return error(
    "too-many-errors",
    `stopped here after ${LIMITS.syntaxErrors} syntax errors`,
    next.span,
    "fix the first ones and run again",
  );
}
