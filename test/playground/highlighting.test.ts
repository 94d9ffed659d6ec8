import { classHighlighter, highlightTree } from "@lezer/highlight";
import { expect, test } from "vitest";
import { CONTEXTUAL_KEYWORDS, KEYWORDS } from "../../grammar/tokens.ts";
import { INFIX_WORDS, PREFIX_WORDS } from "../../grammar/temporal-words.ts";
import { listingLanguage, skLanguage } from "../../playground/src/editor/language.ts";

function coloured(text: string, language = skLanguage) {
  const pieces: string[] = [];
  highlightTree(language.parser.parse(text), classHighlighter, (from, to) =>
    pieces.push(text.slice(from, to)),
  );
  return pieces;
}

test("every keyword of the lexer has a colour", () => {
  const words = [KEYWORDS, CONTEXTUAL_KEYWORDS, PREFIX_WORDS, INFIX_WORDS].flatMap((table) => [
    ...table.keys(),
  ]);
  expect(words.filter((word) => coloured(`assume p ${word} q;`)[1] !== word)).toEqual([]);
});

test("temporal words are names outside formulas, and where no operator can stand", () => {
  expect(coloured("guarantee G W[i]@cs U next == x; G = iffy;")).toEqual([
    "guarantee",
    "G",
    "@cs",
    "U",
  ]);
});

test("a comment in a listing ends at the next column", () => {
  expect(coloured("x // wait    25    while", listingLanguage)).toEqual(["// wait", "25", "while"]);
});
