// Settles what depends on context, so that the parser gets by with one token of lookahead:
// which names are keywords here, which parentheses start a cast, and where the formulas are.
import type { IToken, TokenType } from "chevrotain";

import { temporalInCode } from "./formula-mistakes.ts";
import { isTypeName, type Survey } from "./survey.ts";
import { INFIX_WORDS, isPrefixWord, markTemporalOperators } from "./temporal-words.ts";
import * as t from "./tokens.ts";
import { allocation, ALLOCATORS, pointer } from "./unsupported.ts";

/** A token and its surroundings. */
interface Place {
  tokens: IToken[];
  index: number;
  topLevel: boolean;
  inFormula: boolean;
  names: Survey;
}

/** Changes the types of tokens in place. */
export function resolveContext(tokens: IToken[], names: Survey): void {
  let depth = 0;
  let formulaStart: number | undefined;

  function endFormula(end: number): void {
    if (formulaStart !== undefined) markTemporalOperators(tokens.slice(formulaStart, end), names);
    formulaStart = undefined;
  }

  tokens.forEach((token, index) => {
    if (t.is(token, t.Name, t.LParen)) {
      const inFormula = formulaStart !== undefined;
      resolve({ tokens, index, topLevel: depth === 0, inFormula, names });
    } else if (token.image === "*" && endsType(tokens[index - 1], names)) {
      t.invalidate(token, pointer);
    } else if (t.is(token, t.LBrace)) depth++;
    else if (t.is(token, t.RBrace)) depth--;

    if (t.is(token, t.Semicolon, t.Process, t.Property, t.Objective)) endFormula(index);
    if (t.is(token, t.Property, t.Objective)) formulaStart = index + 1;
  });
  endFormula(tokens.length);
}

function resolve(place: Place): void {
  const token = place.tokens[place.index];
  const keyword = t.CONTEXTUAL_KEYWORDS.get(token.image);
  if (keyword) {
    if (isKeyword(keyword, place)) t.retype(token, keyword);
  } else if (t.is(token, t.LParen)) {
    if (startsCast(place)) t.retype(token, t.CastParen);
  } else if (ALLOCATORS.has(token.image) && callsUndeclared(place)) {
    t.invalidate(token, allocation);
  } else if (!place.inFormula && isPrefixWord(token.image) && appliesTemporalWord(place)) {
    t.invalidate(token, () => temporalInCode(token));
  }
}

function callsUndeclared({ tokens, index, names }: Place): boolean {
  const isDeclared =
    t.is(tokens[index - 1], t.Question, t.Memory, t.Define, t.Process) ||
    names.functions.has(tokens[index].image);
  return t.is(tokens[index + 1], t.LParen) && !isDeclared;
}

/** In code, `G (p)` would pass for a call, and `G p;` for a declaration. */
function appliesTemporalWord(place: Place): boolean {
  const { tokens, index, topLevel, names } = place;
  const [previous, word, next] = [tokens[index - 1], tokens[index], tokens[index + 1]];
  if (topLevel || !next || !t.onSameLine(word, next)) return false;
  if (callsUndeclared(place)) return word.image !== "next";
  const startsStatement = t.is(previous, t.Semicolon, t.LBrace, t.RBrace, t.Colon);
  return startsStatement && t.is(next, t.Name) && !isTypeName(word.image, names);
}

/** Only what is surely a type, so that `Node *p;` is not taken for a product. */
function endsType(token: IToken | undefined, names: Survey): boolean {
  if (!token || !t.is(token, t.Name)) return t.is(token, t.TypeWord, t.Qualifier);
  return isTypeName(token.image, names) && !names.values.has(token.image);
}

function isKeyword(keyword: TokenType, place: Place): boolean {
  const { tokens, index, names } = place;
  const word = tokens[index].image;
  const [previous, next] = [tokens[index - 1], tokens[index + 1]];
  if (keyword === t.In) return t.is(tokens[index - 3], t.Quantifier);
  if (keyword === t.Quantifier) return t.is(next, t.LParen) && tokens[index + 3]?.image === "in";
  if (!mayStartStatement(place)) return false;
  if (keyword === t.Process && startsProcess(tokens, index)) return true;
  if (isTypeName(word, names) && t.is(next, t.Name)) return false;
  if (place.topLevel && (!previous || t.is(previous, t.Semicolon))) return true;
  switch (keyword) {
    case t.Atomic:
      return t.is(tokens[index + (t.is(next, t.Question) ? 2 : 1)], t.LBrace) || t.is(next, t.Name);
    case t.Process:
    case t.Memory:
      return t.is(next, t.Name) || (place.topLevel && t.is(next, t.LBrace));
    default:
      if (t.is(next, t.LParen)) return place.topLevel || !names.functions.has(word);
      if (t.onlyStartsOperand(next)) return true;
      // `guarantee: G p;` is a property that lacks its name, not a label.
      if (t.is(next, t.Colon))
        return (
          keyword === t.Property &&
          isPrefixWord(tokens[index + 2]?.image ?? "") &&
          !names.values.has(tokens[index + 2].image)
        );
      return t.is(next, t.Sign, t.Question) && (place.topLevel || !names.values.has(word));
  }
}

/** Also after a line that lacks its semicolon, so that this is the one mistake reported. */
function mayStartStatement({ tokens, index, inFormula }: Place): boolean {
  const [previous, token, next] = [tokens[index - 1], tokens[index], tokens[index + 1]];
  if (!previous) return true;
  if (
    !t.onSameLine(previous, token) &&
    t.is(previous, t.Name, t.Literal, t.RParen, t.RBracket, t.Step, t.Question, t.Invalid)
  ) {
    return !(inFormula && INFIX_WORDS.has(next?.image));
  }
  if (inFormula) return false;
  return t.is(
    previous,
    t.Semicolon,
    t.LBrace,
    t.RBrace,
    t.RParen,
    t.Colon,
    t.Else,
    t.Do,
    t.EndOfLine,
    t.Include,
  );
}

/** How far the size of a family is searched for its closing bracket. */
const LONGEST_SIZE = 64;

/** Whether `process P {` or `process P[N] {` stands at `index`. */
export function startsProcess(tokens: IToken[], index: number): boolean {
  if (tokens[index].image !== "process" || !t.is(tokens[index + 1], t.Name)) return false;
  if (!t.is(tokens[index + 2], t.LBracket)) return t.is(tokens[index + 2], t.LBrace);
  const rest = tokens.slice(index + 2, index + LONGEST_SIZE);
  return t.is(
    rest.find((token) => t.is(token, t.LBrace, t.Semicolon, t.Assign)),
    t.LBrace,
  );
}

function startsCast({ tokens, index, inFormula, names }: Place): boolean {
  const [previous, first, close, operand] = [-1, 1, 2, 3].map((offset) => tokens[index + offset]);
  // These are followed by a parenthesis of their own.
  if (t.is(previous, t.If, t.While, t.For, t.Switch, t.Check, t.Quantifier)) return false;
  if (t.is(previous, t.Name) && !t.is(tokens[index - 2], t.Define)) {
    const mayBeOperator = isPrefixWord(previous.image) || INFIX_WORDS.has(previous.image);
    if (!inFormula || !mayBeOperator) return false;
  }
  if (t.is(first, t.TypeWord, t.Enum, t.Struct)) return true;
  if (!t.is(first, t.Name) || !t.is(close, t.RParen)) return false;
  if (!isTypeName(first.image, names)) return false;
  // With `enum state state;`, `(state) - 1` subtracts.
  if (!names.values.has(first.image)) return t.startsOperand(operand);
  if (inFormula && INFIX_WORDS.has(operand?.image)) return false;
  return t.onlyStartsOperand(operand) || t.is(operand, t.LParen) || startsHole(tokens, index + 3);
}

/** Tells `(T) ?(x)` from `(t) ? (x) : y` by its spacing. */
function startsHole(tokens: IToken[], index: number): boolean {
  const [mark, next] = [tokens[index], tokens[index + 1]];
  return t.is(mark, t.Question) && next !== undefined && t.touching(mark, next);
}
