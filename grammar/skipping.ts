// How many tokens to skip after a mistake, so that the next one reported is a new one.
import { EOF, type IToken, type TokenType } from "chevrotain";
import * as t from "./tokens.ts";

/** 1 is the token that the parser stopped at, 0 the one before it, and so on. */
export type Lookahead = (distance: number) => IToken;

/** The tokens that the parser has read, from `first` on. */
export function tokensSince(at: Lookahead, first: IToken): IToken[] {
  const read: IToken[] = [];
  while (at(1 - read.length) !== first) read.push(at(-read.length));
  return read.reverse();
}

/** How many brackets of one kind were opened since `first` and are still open. */
function stillOpen(at: Lookahead, first: IToken, openers: TokenType[], closer: TokenType): number {
  const read = tokensSince(at, first);
  const count = (...types: TokenType[]): number =>
    read.filter((token) => t.is(token, ...types)).length;
  return count(...openers) - count(closer);
}

function startsAfresh(previous: IToken, token: IToken): boolean {
  if (t.is(token, t.Process, t.Define, t.Include)) return true;
  return (
    !t.onSameLine(previous, token) &&
    t.is(
      token,
      t.Property,
      t.Objective,
      t.Memory,
      t.Typedef,
      t.Extern,
      t.If,
      t.While,
      t.For,
      t.Do,
      t.Switch,
      t.Case,
      t.Default,
      t.Check,
      t.Atomic,
    )
  );
}

/** Up to the end of the statement or declaration that began at `first`, with all its blocks. */
export function lengthOfBrokenStatement(at: Lookahead, first: IToken): number {
  if (t.is(first, t.Include) || (first.image.startsWith("#") && t.is(first, t.Invalid))) return 1;
  if (t.is(first, t.Define)) return lengthOfLine(at);
  if (t.is(first, t.Else)) return 1;
  let braces = stillOpen(at, first, [t.LBrace], t.RBrace);
  let parentheses = stillOpen(at, first, [t.LParen, t.CastParen], t.RParen);
  const lacksOpener = at(0) === first && !t.is(at(1), t.LParen);
  if (t.is(first, t.For) && lacksOpener) parentheses++;
  const inForHeader = (): boolean => t.is(first, t.For) && parentheses > 0;
  for (let length = 0; ; length++) {
    const [previous, token, next] = [at(length), at(length + 1), at(length + 2)];
    if (t.is(token, EOF)) return length;
    if (braces <= 0 && token !== first) {
      if (t.is(token, t.RBrace) || startsAfresh(previous, token)) return length;
    }
    if (t.is(token, t.LParen, t.CastParen)) parentheses++;
    else if (t.is(token, t.RParen)) parentheses--;
    else if (t.is(token, t.LBrace)) braces++;
    else if (t.is(token, t.RBrace)) braces--;
    if (braces > 0 || t.is(next, t.Else)) continue;
    if (t.is(token, t.Semicolon) && !inForHeader()) return length + 1;
    if (t.is(token, t.RBrace) && !t.onSameLine(token, next)) return length + 1;
  }
}

function lengthOfLine(at: Lookahead): number {
  let length = 1;
  while (!t.is(at(length), t.EndOfLine, EOF)) length++;
  return length;
}

/** Up to the parenthesis that closes the one at `first`, or to what must be the body. */
export function lengthOfBrokenTest(at: Lookahead, first: IToken): number {
  let parentheses = stillOpen(at, first, [t.LParen, t.CastParen], t.RParen);
  let filledHoles = stillOpen(at, first, [t.LBrace], t.RBrace);
  for (let length = 0; ; length++) {
    const [previous, token] = [at(length), at(length + 1)];
    if (t.is(token, EOF, t.Semicolon) || startsAfresh(previous, token)) return length;
    if (t.is(token, t.LBrace)) {
      if (!t.is(previous, t.Question)) return length;
      filledHoles++;
    } else if (t.is(token, t.RBrace)) {
      if (--filledHoles < 0) return length;
    } else if (t.is(token, t.LParen, t.CastParen)) parentheses++;
    else if (t.is(token, t.RParen) && --parentheses <= 0 && t.is(first, t.LParen))
      return length + 1;
  }
}
