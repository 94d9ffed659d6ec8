// `G`, `U`, `next` and their like are operators only in a formula, and only where an operator can
// stand. In `G F U p` the first word is an operator, the second a name, the third an operator.
import type { IToken } from "chevrotain";
import type { Survey } from "./survey.ts";
import * as t from "./tokens.ts";

export const PREFIX_WORDS = new Map<string, "G" | "F" | "X">([
  ["G", "G"],
  ["F", "F"],
  ["X", "X"],
  ["always", "G"],
  ["eventually", "F"],
  ["next", "X"],
]);

export const INFIX_WORDS = new Map<string, "U" | "R" | "W">([
  ["U", "U"],
  ["R", "R"],
  ["W", "W"],
  ["until", "U"],
  ["release", "R"],
]);

/** One letter or several, as in `GF`. */
export function isGlued(word: string): boolean {
  return /^[GFX]+$/.test(word);
}

export function isPrefixWord(word: string): boolean {
  return PREFIX_WORDS.has(word) || isGlued(word);
}

/** Changes the type of each word that is an operator in this formula. */
export function markTemporalOperators(formula: IToken[], names: Survey): void {
  const appliesToRest = findPrefixOperators(formula, names);
  /** For each open parenthesis, whether an operand follows its partner: a cast or a quantifier. */
  const open: boolean[] = [];
  let expectsOperand = true;
  let inHole = false;
  formula.forEach((token, index) => {
    const previous = formula[index - 1];
    if (
      t.is(token, t.Name) &&
      !t.is(previous, t.Dot, t.At) &&
      !(inHole && t.touching(previous, token))
    ) {
      if (expectsOperand && appliesToRest[index]) t.retype(token, t.PrefixWord);
      else if (!expectsOperand && INFIX_WORDS.has(token.image)) t.retype(token, t.InfixWord);
    }
    if (t.is(token, t.LParen, t.CastParen)) {
      open.push(t.is(token, t.CastParen) || t.is(previous, t.Quantifier));
    }
    inHole = expectsOperand && t.is(token, t.Question);
    if (t.is(token, t.RParen)) expectsOperand = open.pop() ?? false;
    else expectsOperand = !inHole && !t.is(token, t.Name, t.Literal, t.RBracket);
  });
}

/**
 * For each token, whether it can be a prefix operator, given what follows it. Going from right to
 * left keeps this linear: two flags say whether the rest can be read as an operand, and whether it
 * can be read as what comes after one.
 */
function findPrefixOperators(formula: IToken[], names: Survey): boolean[] {
  const prefix = new Array<boolean>(formula.length).fill(false);
  let isOperand = false;
  let followsOperand = true;
  for (let index = formula.length - 1; index >= 0; index--) {
    const token = formula[index];
    if (t.is(token, t.Name)) {
      prefix[index] =
        isPrefixWord(token.image) && isOperand && !isUsedAsName(formula, index, names);
      const infix: boolean = INFIX_WORDS.has(token.image) && isOperand;
      const callsNothing = t.is(formula[index + 1], t.LParen) && !names.functions.has(token.image);
      // Any other word counts as an operand whatever follows, so `G p X q` goes wrong at `X`.
      isOperand = !INFIX_WORDS.has(token.image) || (followsOperand && !callsNothing);
      followsOperand = infix;
    } else {
      isOperand = t.startsOperand(token) || t.is(token, t.CastParen, t.Invalid);
      followsOperand = !t.onlyStartsOperand(token);
    }
  }
  return prefix;
}

/**
 * `next(x)` and `X - 1` can be read both ways. They are a call and a subtraction if the file
 * declares that name, unless the spacing says otherwise: `next (x)`, `X -y`.
 */
function isUsedAsName(formula: IToken[], index: number, names: Survey): boolean {
  const [word, next, after] = formula.slice(index, index + 3);
  if (t.is(next, t.LParen)) return names.functions.has(word.image) && t.touching(word, next);
  if (!t.is(next, t.Sign, t.Question, t.Step)) return false;
  const hugsOperand = after !== undefined && !t.touching(word, next) && t.touching(next, after);
  if (!t.is(next, t.Sign)) return !hugsOperand;
  return names.values.has(word.image) && (!hugsOperand || t.is(after, t.Literal));
}
