import { describe, expect, it } from "vitest";
import { lex } from "../../grammar/lexer.ts";
import { parse } from "../../grammar/parse.ts";
import { LIMITS } from "../../src/source/limits.ts";
import { problemsIn, samples } from "./support.ts";

/** `‸` marks where the only problem must start. */
function expectOnly(marked: string, code: string, words: string) {
  const { problems } = parse(marked.replace("‸", ""));
  expect(problems).toMatchObject([{ code, span: { start: marked.indexOf("‸") } }]);
  expect(`${problems[0].message} ${problems[0].help}`).toContain(words);
}

describe("in a process", () => {
  it.each([
    ["x = 1‸", "missing-semicolon", "after `1`"],
    ["x = ?‸", "missing-semicolon", "after `?`"],
    ["if (a) x = 1‸ else x = 2;", "missing-semicolon", "add `;`"],
    ["bool a‸ b;", "missing-semicolon", "or `,`"],
    ["guarantee G p‸", "missing-semicolon", "after `p`"],
    ["if (x‸ { y = 1; }", "missing-bracket", "`)`"],
    ["while (?‸ {}", "missing-bracket", "`)`"],
    ["await(x‸;", "missing-bracket", "`)`"],
    ["a[1 = 2‸;", "missing-bracket", "`]`"],
    ["if (x)‸) { y = 1; }", "unmatched-bracket", "no `(`"],
    ["while (x) {\n    y = 1;‸", "missing-brace", "line 2"],
    ["while (?) {‸", "missing-brace", "add `}`"],
    ["int a[] = {1, 2‸;", "missing-brace", "add `}`"],
    ["if (x)‸\n    y = 1;\n    y = 2;\n  } else {\n  }", "missing-brace", "add `{`"],
    ["x = 1;\n  ‸}", "unmatched-brace", "no `{`"],
    ["‸/* x", "unterminated-comment", "`*/`"],

    ["while (‸G x) {}", "temporal-in-code", "`guarantee`"],
    ["await(‸F (x));", "temporal-in-code", "`F`"],
    ["‸always x;", "temporal-in-code", "`always`"],
    ["assert(‸[] x);", "temporal-in-code", "`[]`"],
    ["if (a ‸U b) x = 1; else x = 2;", "temporal-in-code", "`U`"],
    ["x = a ‸-> b;", "temporal-in-code", "`!a || b`"],
    ["guarantee G (p ‸X q);", "misplaced-temporal-operator", "`p && X q`"],
    ["guarantee safe ‸G p;", "misplaced-temporal-operator", "put `:`"],
    ["guarantee G (‸U q);", "misplaced-temporal-operator", "`p U q`"],
    ["guarantee G (a ‸=> F b);", "unknown-operator", "`->`"],
    ["guarantee a ‸and b;", "unknown-operator", "`&&`"],
    ["if (‸not a) {}", "unknown-operator", "`!`"],
    ["guarantee forall ‸i in 0..3 a[i];", "unexpected-token", "`forall (i in"],

    ["int ‸*p;", "unsupported-pointer", "index"],
    ["x = (uint8_t ‸*) y;", "unsupported-pointer", "pointers"],
    ["‸*p = 1;", "unsupported-pointer", "pointers"],
    ["f(‸&x);", "unsupported-pointer", "address"],
    ["p‸->next = 1;", "unsupported-pointer", "`.next`"],
    ["x = ‸malloc(sizeof(int));", "unsupported-allocation", "array"],
    ["‸double d = 1.5;", "unsupported-float", "integer"],
    ["x = ‸1e-3;", "unsupported-float", "`1e-3`"],
    ["x = ‸.5f;", "unsupported-float", "`.5f`"],
    ['printf(‸"a;{\\"", x);', "unsupported-string", "`enum`"],
    ["x = ‸sizeof a;", "unsupported-sizeof", "const int N"],
    ["‸union { int a; } u;", "unsupported-union", "`struct`"],
    ["struct S { int a ‸: 3; int b; };", "unsupported-bit-field", "int<0..7>"],
    ["s = (struct S) ‸{1, 2};", "unsupported-compound-literal", "initialiser"],
    ["s = (S) ‸{1, 2};", "unsupported-compound-literal", "initialiser"],
    ["int a[] = {‸[1] = 2};", "unsupported-designator", "in order"],

    ["x = ‸08;", "invalid-literal", "octal"],
    ["x = ‸1x;", "invalid-literal", "digit"],
    ["x = ‸'ab';", "invalid-literal", "one ASCII"],
    ["x = ‸9007199254740993;", "literal-too-large", "at most"],
    ["x = ‸$;", "stray-character", "U+0024"],
    ["x = 1‸；", "stray-character", "write `;`"],
    ["x = ‸😀;", "stray-character", "U+1F600"],
    ["‸größe = 1;", "invalid-name", "ASCII"],
    ["int ‸if;", "reserved-word", "another name"],
    ["‸whlie (x) { y = 1; }", "unknown-keyword", "`while`"],
    ["‸gaurantee G p;", "unknown-keyword", "`guarantee`"],
    ["if (x) {} ‸elif (y) {}", "unknown-keyword", "`else if`"],
    ["if (x); { y = 1; } ‸else {}", "else-without-if", "braces"],
    ["‸case 1: x = 1;", "case-outside-switch", "`switch`"],
    ["void ‸f() { x = 1; }", "top-level-only", "a function"],
    ["‸#define N 3", "top-level-only", "`#define`"],
    ["‸minimize 1;", "top-level-only", "`minimize`"],
    ["if ‸x == 1 { y = 1; }", "unexpected-token", "parentheses"],
    ["for (i = 0, i < 3, i++‸) {}", "unexpected-token", "for (int i = 0;"],
    ["int<0‸,3> x;", "unexpected-token", "int<0..N - 1>"],
    ["x = ‸;", "unexpected-token", "expected an expression"],
  ])("%j", (text, code, words) => expectOnly(`process P {\n  ${text}\n  z = 1;\n}\n`, code, words));
});

describe("at top level", () => {
  it.each([
    ["struct S { int a; }‸", "missing-semicolon", "after `}`"],
    ["guarantee G p‸\nguarantee G q;", "missing-semicolon", "after `p`"],
    ["void f() {\n  x = 1;‸", "missing-brace", "line 1"],
    ["process Q‸\n  x = 1;\n}", "missing-brace", "add `{`"],
    ["‸x = 1;", "statement-outside-process", "process P"],
    ["‸active proctype Q() { x = 1; }", "unknown-keyword", "`process`"],
    ["process Q‸() {}", "unexpected-token", "process P[N]"],
    ["#define ‸F(x) x", "unsupported-macro", "int F(int x)"],
    ["#define N 3‸;", "unexpected-token", "no `=` or `;`"],
    ["#define N‸", "unexpected-token", "end of the line"],
    ["‸#ifndef A\n#define A 1\n#else\n#endif", "unsupported-directive", "-D"],
    ["‸#include stdio", "invalid-directive", "<stdbool.h>"],
    ["extern int x‸;", "unexpected-token", "one function"],
    ["extern void f(int, ‸...);", "unsupported-variadic", "list the parameters"],
    ["typedef struct {} Node; void f() { Node ‸*p; }", "unsupported-pointer", "pointers"],
  ])("%j", (text, code, words) => expectOnly(`${text}\nprocess P {}\n`, code, words));
});

describe("recovery", () => {
  it("reports each mistake once, and keeps the rest of the tree", () => {
    const text = `bool a
float b;
process P {
  while (G a) {
    a = ;
    a = true
  }
  if (a) {
    a = false;
  await(a);
}
process Q { a = 1 + ; a = 1; }`;
    expect(problemsIn(text)).toEqual([
      "1:7 missing-semicolon",
      "2:1 unsupported-float",
      "4:10 temporal-in-code",
      "5:9 unexpected-token",
      "6:13 missing-semicolon",
      "9:15 missing-brace",
      "12:21 unexpected-token",
    ]);
    expect(parse(text).tree.items).toMatchObject([
      { kind: "Declaration" },
      { body: { body: [{ kind: "While" }, { kind: "If" }, { kind: "Check" }] } },
      { body: { body: [{ kind: "ExpressionStatement" }] } },
    ]);
  });

  it.each([..."{}();"])(
    "reports one problem when any one `%s` is taken out of a sample",
    (mark) => {
      // Indentation says nothing about the braces of a filled hole.
      const wrong = samples
        .filter(({ text }) => !text.includes("?{"))
        .flatMap(({ name, text }) =>
          lex(text)
            .tokens.filter(({ image }) => image === mark)
            .map(({ startOffset: at }) => [
              name,
              ...problemsIn(text.slice(0, at) + text.slice(at + 1)),
            ])
            .filter((found) => found.length > 2)
            .map(String),
        );
      expect(wrong).toEqual([]);
    },
  );

  it("stops after a screenful", () => {
    const problems = problemsIn(`process P {\n${"x = ;\nx = 1\n".repeat(500)}}`);
    expect(problems).toHaveLength(LIMITS.syntaxErrors + 1);
    expect(problems.at(-1)).toMatch(/too-many-errors/);
  });

  it.each([
    "hello world",
    "Dear reader, this is a letter.\nBest wishes\n",
    '{ "name": "skc" }',
    "<html><body></body></html>",
    "# Notes\n\nSome text",
    "def f(x):\n  return 1\n",
  ])("says once that %j is no sketch", (text) => {
    expect(parse(text).problems).toMatchObject([{ code: "not-a-sketch" }]);
  });

  it.each(["", " \n", "// nothing"])("finds no mistake in %j", (text) => {
    expect(parse(text)).toMatchObject({ tree: { items: [] }, problems: [] });
  });
});
