// Temporal operators in the wrong place, and other tools' spellings of operators.
import type { IToken } from "chevrotain";
import { error, type Problem } from "../src/source/diagnostic.ts";
import { quote } from "./invalid-text.ts";
import type { Mistake } from "./mistake.ts";
import { INFIX_WORDS, isPrefixWord } from "./temporal-words.ts";
import * as t from "./tokens.ts";
import { memberThroughPointer } from "./unsupported.ts";

const SPELLINGS = new Map([
  ["and", "&&"],
  ["or", "||"],
  ["not", "!"],
  ["xor", "^"],
  ["mod", "%"],
  ["implies", "->"],
  ["iff", "<->"],
  ["V", "R"],
  ["=>", "->"],
  ["==>", "->"],
  ["<=>", "<->"],
  ["===", "=="],
  ["!==", "!="],
  ["=<", "<="],
  ["<>", "!="],
]);

export function temporalInCode(operator: IToken): Problem {
  const { image } = operator;
  const connective = image === "->" ? "!a || b" : image === "<->" ? "!a == !b" : undefined;
  return error(
    "temporal-in-code",
    `\`${image}\` is ${connective ? "an operator of formulas" : "a temporal operator"}, which cannot stand in code`,
    t.spanOf(operator),
    connective
      ? `write \`${connective}\` for \`a ${image} b\``
      : "code sees only the present state: wait with `await(condition);`, or state the property in a `guarantee`",
  );
}

/** An operator of another language, which is one token or two here. */
function foreignOperator(first: IToken, last = first): Problem | undefined {
  const written = first === last ? first.image : first.image + last.image;
  const spelling = SPELLINGS.get(written);
  if (!spelling) return undefined;
  const span = { start: first.startOffset, end: t.spanOf(last).end };
  return error(
    "unknown-operator",
    `\`${written}\` is not an operator`,
    span,
    `write \`${spelling}\``,
  );
}

function prefixAsInfix({ found: operator, read }: Mistake): Problem {
  const { image } = operator;
  const mayBeName = read.length === 2 && t.is(read[0], t.Property) && t.is(read[1], t.Name);
  return error(
    "misplaced-temporal-operator",
    `\`${image}\` takes one operand, on its right, but stands between two`,
    t.spanOf(operator),
    `join the two parts, as in \`p && ${image} q\` or \`p -> ${image} q\`; ` +
      (mayBeName
        ? `if ${quote(read[1].image)} is the property's name, put \`:\` after it`
        : '"p until q" is `p U q`'),
  );
}

function infixAsPrefix(operator: IToken): Problem {
  return error(
    "misplaced-temporal-operator",
    `\`${operator.image}\` takes two operands, but has none on its left`,
    t.spanOf(operator),
    `write \`p ${operator.image} q\``,
  );
}

export function explainOperator(mistake: Mistake): Problem | undefined {
  const { previous, found, next, inFormula, read } = mistake;
  if (!t.onSameLine(previous, found) && !t.is(found, t.Arrow)) return undefined;
  const foreign =
    (t.touching(previous, found) && foreignOperator(previous, found)) ||
    (t.onlyStartsOperand(found) && foreignOperator(previous));
  if (foreign) return foreign;
  if (!t.is(previous, t.Name, t.Literal, t.RParen, t.RBracket)) return undefined;
  const inSpecification = inFormula || t.is(read[0], t.Property, t.Objective);
  const misplaced = inSpecification ? misplacedInFormula(mistake) : misplacedInCode(mistake);
  return misplaced ?? (t.startsOperand(next) ? foreignOperator(found) : undefined);
}

function misplacedInFormula(mistake: Mistake): Problem | undefined {
  const { previous, found, next } = mistake;
  const isPrefix = t.is(found, t.TemporalPrefix) || isPrefixWord(found.image);
  if (isPrefix && t.startsOperand(next)) return prefixAsInfix(mistake);
  const isInfix = INFIX_WORDS.has(previous.image) && t.onlyStartsOperand(found);
  return isInfix ? infixAsPrefix(previous) : undefined;
}

function misplacedInCode({ previous, found, next }: Mistake): Problem | undefined {
  if (found.image === "->" && t.touching(previous, found) && t.is(next, t.Name)) {
    return memberThroughPointer(t.spanOf(found), next.image);
  }
  if (t.is(found, t.Arrow)) return temporalInCode(found);
  if (INFIX_WORDS.has(found.image) && t.startsOperand(next)) return temporalInCode(found);
  if (isPrefixWord(previous.image) && t.onlyStartsOperand(found)) return temporalInCode(previous);
  if (isPrefixWord(found.image) && t.onlyStartsOperand(next)) return temporalInCode(found);
  return undefined;
}
