// A first look at the tokens, for the few places where the grammar depends on what a name is.
// Names may be used before their declaration, so the whole file is surveyed, without scopes.
import type { IToken } from "chevrotain";
import * as t from "./tokens.ts";

export interface Survey {
  /** Names that `typedef` declares. */
  aliases: Set<string>;
  /** Tags of enums and structs, which also serve as type names. */
  tags: Set<string>;
  functions: Set<string>;
  /** Names that seem to be declared as a variable or constant somewhere. */
  values: Set<string>;
}

const STANDARD_TYPE = /^(?:u?int(?:_least|_fast)?(?:\d+|max|ptr)|s?size|ptrdiff)_t$/;

export function survey(tokens: IToken[]): Survey {
  const found: Survey = {
    aliases: new Set(),
    tags: new Set(),
    functions: new Set(),
    values: new Set(),
  };
  let depth = 0;
  let typedefDepth: number | undefined;
  let inFormula = false;
  tokens.forEach((token, index) => {
    const [previous, next] = [tokens[index - 1], tokens[index + 1]];
    if (token.tokenType === t.Name) {
      const keyword = t.CONTEXTUAL_KEYWORDS.get(token.image);
      const startsItem =
        !previous || t.is(previous, t.Semicolon, t.LBrace, t.RBrace, t.EndOfLine, t.Include);
      if (t.is(previous, t.Enum, t.Struct)) found.tags.add(token.image);
      else if (depth === typedefDepth && endsDeclarator(next)) found.aliases.add(token.image);
      else if (
        startsItem &&
        (keyword === t.Property || keyword === t.Objective) &&
        t.startsOperand(next)
      )
        inFormula = true;
      else if (next?.image === "in" && t.is(previous, t.LParen)) found.values.add(token.image);
      else if (inFormula) return;
      else if (depth === 0 && isFunctionName(previous, next)) found.functions.add(token.image);
      else if (isValueName(previous, next)) found.values.add(token.image);
    } else if (t.is(token, t.LBrace, t.LBracket)) depth++;
    else if (t.is(token, t.RBrace, t.RBracket)) depth--;
    else if (t.is(token, t.Typedef)) typedefDepth = depth;
    else if (t.is(token, t.Semicolon)) {
      inFormula = false;
      if (depth === typedefDepth) typedefDepth = undefined;
    }
  });
  return found;
}

export function isTypeName(name: string, { aliases, tags }: Survey): boolean {
  return aliases.has(name) || tags.has(name) || STANDARD_TYPE.test(name);
}

function endsDeclarator(token: IToken | undefined): boolean {
  return t.is(token, t.Semicolon, t.Comma, t.LBracket, t.Box);
}

function isFunctionName(previous: IToken | undefined, next: IToken | undefined): boolean {
  const afterType = t.is(previous, t.TypeWord, t.Name, t.Greater) && previous?.image !== "memory";
  return afterType && t.is(next, t.LParen);
}

function isValueName(previous: IToken | undefined, next: IToken | undefined): boolean {
  if (t.is(previous, t.Define) || previous?.image === "memory") return true;
  if (t.is(next, t.RParen)) return t.is(previous, t.TypeWord, t.Name, t.Greater);
  return endsDeclarator(next) || t.is(next, t.Assign, t.RBrace);
}
