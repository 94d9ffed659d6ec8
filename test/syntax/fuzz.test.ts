// Seeded mutations of the samples. SKC_RUNS and SKC_SEED ask for more, or for others.
import fc from "fast-check";
import { expect, it } from "vitest";
import { parse } from "../../grammar/parse.ts";
import { CONTEXTUAL_KEYWORDS, KEYWORDS, PUNCTUATION } from "../../grammar/tokens.ts";
import { compile } from "../../src/lower/compile.ts";
import { analyse } from "../../src/semantics/analyse.ts";
import { decode } from "../../src/source/decode.ts";
import { hasErrors, type Problem } from "../../src/source/diagnostic.ts";
import { Refusal } from "../../src/source/failure.ts";
import { campaign } from "../support/property.ts";
import { samples } from "./support.ts";

const settings = campaign(500);
const NO_TIMEOUT = 0;

const FRAGMENTS = [
  ...KEYWORDS.keys(),
  ...CONTEXTUAL_KEYWORDS.keys(),
  ...PUNCTUATION.keys(),
  ..."G F X U GF T self done scheduled updates f1 __proto__ uint8_t ?{ /* // ' \" \\ # #define \n \r ¬ \uD800".split(
    " ",
  ),
];

/** These keep most programs readable, so that mutants also reach the later phases. */
const OPERANDS =
  "0|-1|2147483647|4294967296|1 / 0|1 << 40|'a'|true|self|N|P|P[0]|?|?()|?{1}|?h(self)|(int<0..3>) ?|(char) 300|f1()|done(P)|bits(m)|(G T)|(sum (i in 0..1) i)".split(
    "|",
  );
const LINES = [
  "break;",
  "continue;",
  "return;",
  "return 1;",
  "goto l;",
  "l: ;",
  "memory m;",
  "const int N = N;",
  "int z[2] = {1, 2};",
  "struct S { bool a[2]; } s;",
  "typedef bool B[2];",
  "enum { A, B } e;",
  "void g() { g(); }",
  "atomic { await(?); }",
  "atomic? { assert(1); assert(1); }",
  "switch (1) { case 1: default: }",
  "for (int i = 0; i < 2; i++)",
  "minimize updates(m);",
];

const PIECE = /\/\/.*|\w+|\s+|[^]/g;

type Mutation = (pieces: string[], at: number, choice: number) => void;

const pick = (list: string[], choice: number) => list[choice % list.length];
const nextMatching = (pieces: string[], at: number, pattern: RegExp) =>
  Math.max(
    0,
    pieces.findIndex((piece, index) => index >= at && pattern.test(piece)),
  );

const ROUGH: Mutation[] = [
  (pieces, at, choice) => pieces.splice(at, 1 + (choice % 4)),
  (pieces, at, choice) => pieces.splice(at, 0, ` ${pick(FRAGMENTS, choice)} `),
  (pieces, at, choice) => (pieces[at] = pick(FRAGMENTS, choice)),
  (pieces, at, choice) =>
    pieces.splice(at, 0, ...pieces.slice(choice % pieces.length).slice(0, 12)),
  (pieces, at) => pieces.splice(at),
];

const GENTLE: Mutation[] = [
  (pieces, at, choice) => {
    const names = pieces.filter((piece) => /^\w/.test(piece) && !FRAGMENTS.includes(piece));
    pieces[pieces.indexOf(pick(names, at), at)] = pick(names, choice);
  },
  (pieces, at, choice) =>
    (pieces[nextMatching(pieces, at, /^(\d+|true|false|self|\?)$/)] = pick(OPERANDS, choice)),
  (pieces, at, choice) =>
    pieces.splice(nextMatching(pieces, at, /\n/), 0, `\n${pick(LINES, choice)}`),
];

function mutants(mutations: Mutation[]) {
  const edit = fc.tuple(fc.constantFrom(...mutations), fc.noBias(fc.nat()), fc.noBias(fc.nat()));
  const edits = fc.array(edit, { minLength: 1, maxLength: 3 });
  return fc.tuple(fc.constantFrom(...samples), edits).map(([{ text }, chosen]) => {
    const pieces = text.match(PIECE) ?? [];
    for (const [mutate, at, choice] of chosen) mutate(pieces, at % (pieces.length + 1), choice);
    return pieces.join("");
  });
}

function isWellFormed({ code, message, span }: Problem, text: string) {
  const inText = !span || (span.start >= 0 && span.start <= span.end && span.end <= text.length);
  return inText && /^[a-z]+(-[a-z]+)*$/.test(code) && !/\[object|NaN|expected ,/.test(message);
}

/** Whether the text compiles. Throws unless it does, or gets a sound diagnostic. */
function compiles(text: string) {
  const { tree, problems: syntactic } = parse(text);
  // An editor analyses what is left of a broken file, too.
  const { problems: semantic } = analyse(tree, text, {});
  const { compiled, problems } = compile(text, {});
  expect(
    [...syntactic, ...semantic, ...problems].filter((problem) => !isWellFormed(problem, text)),
  ).toEqual([]);
  expect(compiled === undefined).toBe(hasErrors(problems));
  return compiled !== undefined;
}

it("ends every damaged sample in a result or a diagnostic", { timeout: NO_TIMEOUT }, () => {
  fc.assert(
    fc.property(mutants([...ROUGH, ...GENTLE]), (text) => void compiles(text)),
    settings,
  );
});

it("ends every reworded sample in a result or a diagnostic", { timeout: NO_TIMEOUT }, () => {
  let compiled = 0;
  fc.assert(
    fc.property(mutants(GENTLE), (text) => void (compiled += Number(compiles(text)))),
    settings,
  );
  expect(compiled).toBeGreaterThan(settings.numRuns / 20);
});

it("reads any bytes, or refuses them", { timeout: NO_TIMEOUT }, () => {
  const readsOrRefuses = (bytes: Uint8Array) => {
    try {
      compiles(decode(bytes).text);
    } catch (thrown) {
      expect(thrown).toBeInstanceOf(Refusal);
    }
  };
  fc.assert(fc.property(fc.uint8Array({ maxLength: 40 }), readsOrRefuses), settings);
});
