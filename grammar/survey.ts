// A first look at the tokens, for the few places where the grammar depends on what a name is.
// Names may be used before their declaration, so the whole file is surveyed, without scopes.
import type { IToken } from "chevrotain";
import * as t from "./tokens.ts";

export interface Survey {
  /** The names that `typedef` gives, and the tags of enums and structs. */
  types: Set<string>;
  functions: Set<string>;
  /** Names that seem to be a variable or a constant somewhere. */
  values: Set<string>;
}

const STANDARD_TYPE = /^(?:u?int(?:_least|_fast)?(?:\d+|max|ptr)|s?size|ptrdiff)_t$/;

export function survey(tokens: IToken[]): Survey {
  const found: Survey = { types: new Set(), functions: new Set(), values: new Set() };
  let depth = 0;
  let typedefDepth: number | undefined;
  let inFormula = false;
  let inParameters = false;

  function noteName(name: string, previous?: IToken, next?: IToken): void {
    if (t.is(previous, t.Enum, t.Struct)) found.types.add(name);
    else if (depth === typedefDepth && endsDeclarator(next)) found.types.add(name);
    else if (startsFormula(name, previous, next)) inFormula = true;
    else if (next?.image === "in" && t.is(previous, t.LParen)) found.values.add(name);
    else if (inFormula || (inParameters && t.is(previous, t.LParen, t.Comma))) return;
    else if (depth === 0 && isFunctionName(previous, next)) {
      found.functions.add(name);
      inParameters = true;
    } else if (isValueName(previous, next)) found.values.add(name);
  }

  tokens.forEach((token, index) => {
    if (t.is(token, t.Name)) noteName(token.image, tokens[index - 1], tokens[index + 1]);
    else if (t.is(token, t.LBrace, t.LBracket)) depth++;
    else if (t.is(token, t.RBrace, t.RBracket)) depth--;
    else if (t.is(token, t.RParen)) inParameters = false;
    else if (t.is(token, t.Typedef)) typedefDepth = depth;
    else if (t.is(token, t.Semicolon)) {
      inFormula = false;
      if (depth === typedefDepth) typedefDepth = undefined;
    }
  });
  return found;
}

export function isTypeName(name: string, { types }: Survey): boolean {
  return types.has(name) || STANDARD_TYPE.test(name);
}

function startsFormula(word: string, previous?: IToken, next?: IToken): boolean {
  const keyword = t.CONTEXTUAL_KEYWORDS.get(word);
  if (keyword !== t.Property && keyword !== t.Objective) return false;
  const startsItem =
    !previous || t.is(previous, t.Semicolon, t.LBrace, t.RBrace, t.EndOfLine, t.Include);
  return startsItem && t.startsOperand(next);
}

function endsDeclarator(token?: IToken): boolean {
  return t.is(token, t.Semicolon, t.Comma, t.LBracket, t.Box);
}

function mayEndType(token?: IToken): boolean {
  return t.is(token, t.TypeWord, t.Name, t.Greater, t.Qualifier, t.RBrace);
}

function isFunctionName(previous?: IToken, next?: IToken): boolean {
  return mayEndType(previous) && previous?.image !== "memory" && t.is(next, t.LParen);
}

function isValueName(previous?: IToken, next?: IToken): boolean {
  if (t.is(previous, t.Define) || previous?.image === "memory") return true;
  if (t.is(next, t.RParen)) return mayEndType(previous);
  return endsDeclarator(next) || t.is(next, t.Assign, t.RBrace);
}
