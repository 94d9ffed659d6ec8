import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { expect, it } from "vitest";
import { resolveContext } from "../../grammar/context.ts";
import { lex } from "../../grammar/lexer.ts";
import { survey } from "../../grammar/survey.ts";
import { INFIX_WORDS, PREFIX_WORDS } from "../../grammar/temporal-words.ts";
import * as t from "../../grammar/tokens.ts";
import { samples } from "./support.ts";

await oniguruma.loadWASM(
  readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")),
);
const source = readFileSync(new URL("../../grammar/sk.tmLanguage.json", import.meta.url), "utf8");
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => textmate.parseRawGrammar(source, "sk.tmLanguage.json"),
});
const grammar = (await registry.loadGrammar("source.sk"))!;

/** The innermost scope of each character. */
function scopesOf(text: string) {
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return `${line}\n`
      .split("")
      .map((_, column) =>
        tokens.findLast(({ startIndex }) => startIndex <= column)!.scopes.at(-1)!,
      );
  });
}

const KEYWORD_SCOPE = /^(keyword\.(?!other\.hole)|storage\.|constant\.language)/;

/** The words of a text, each with whether the parser and the editor take it for a keyword. */
function wordsOf(text: string) {
  const { tokens } = lex(text);
  resolveContext(tokens, survey(tokens));
  const scopes = scopesOf(text);
  return tokens
    .filter(({ image }) => /^[A-Za-z_]/.test(image))
    .map((token) => ({
      word: token.image,
      parser: !t.is(token, t.Name),
      editor: KEYWORD_SCOPE.test(scopes[token.startOffset]),
    }));
}

const disagreements = (text: string) =>
  wordsOf(text).filter(({ parser, editor }) => parser !== editor);

const CONTEXTUAL = [
  ...t.CONTEXTUAL_KEYWORDS.keys(),
  ...PREFIX_WORDS.keys(),
  ...INFIX_WORDS.keys(),
  "GF",
];

it("highlights each reserved word, and no name that contains one", () => {
  for (const word of t.KEYWORDS.keys()) {
    expect(
      wordsOf(`${word} ${word}s a${word}`).map(({ editor }) => editor),
      word,
    ).toEqual([true, false, false]);
  }
});

it("highlights each contextual word where the parser takes it for a keyword", () => {
  const text = `memory m;
    assume G F X GF a U b R c W d;
    guarantee always eventually next (a until b release !c);
    minimize sum (i in 0..1) ?f(i);
    require forall (i in 0..1) exists (j in 0..1) i == j;
    process P { atomic { await(a); } atomic? { assert(a); } }`;
  const keywords = wordsOf(text)
    .filter(({ parser }) => parser)
    .map(({ word }) => word);
  expect(new Set(keywords)).toEqual(new Set(CONTEXTUAL));
  expect(disagreements(text)).toEqual([]);
});

it.each(CONTEXTUAL)("leaves `%s` plain where it is a name", (word) => {
  const text = `int ${word}; guarantee G (${word} == 0 U ${word}[1]@${word}); process P { ${word} = ${word} - 1; }`;
  expect(disagreements(text)).toEqual([]);
});

it("agrees with the parser on every word of the samples", () => {
  expect(samples.flatMap(({ text }) => disagreements(text))).toEqual([]);
});

it.each([
  ["x; /* a\n‸if */", "comment.block.sk"],
  ["// ‸if", "comment.line.double-slash.sk"],
  ["#include ‸<stdint.h>", "string.quoted.other.include.sk"],
  ["int<0..‸0x1Fu> x;", "constant.numeric.sk"],
  ["c = '‸;';", "string.quoted.single.sk"],
  ["while (‸?) {}", "keyword.other.hole.sk"],
  ["x = ?‸name(a);", "keyword.other.hole.sk"],
  ["x = ‸f11(a);", "keyword.other.hole.sk"],
  ["x = a ‸? b : c;", "keyword.operator.sk"],
  ["guarantee ‸safe: a;", "entity.name.label.sk"],
])("gives %j the scope %s", (marked, scope) => {
  expect(scopesOf(marked.replace("‸", ""))[marked.indexOf("‸")]).toBe(scope);
});
