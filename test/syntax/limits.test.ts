import { describe, expect, it } from "vitest";
import { parse } from "../../grammar/parse.ts";
import { compile } from "../../src/lower/compile.ts";
import { formatSource } from "../../src/print/prettier/format.ts";
import { LIMITS } from "../../src/source/limits.ts";

type Shape = [name: string, body: (depth: number) => string];

const around = (open: string, inner: string, close: string, depth: number) =>
  open.repeat(depth) + inner + close.repeat(depth);

const NESTED: Shape[] = [
  ["parentheses", (n) => `a = ${around("(", "a", ")", n)};`],
  ["calls", (n) => `a = ${around("id(", "a", ")", n)};`],
  ["indexes", (n) => `a = ${around("b[", "0", "]", n)};`],
  ["negations", (n) => `a = ${"!".repeat(n)}a;`],
  ["casts", (n) => `a = ${"(bool) ".repeat(n)}a;`],
  ["assignments", (n) => `${"a = ".repeat(n)}a;`],
  ["conditionals", (n) => `a = ${around("a ? ", "a", " : a", n)};`],
  ["temporal operators", (n) => `guarantee ${"G ".repeat(n)}a;`],
  [
    "quantifiers",
    (n) => `guarantee ${Array.from({ length: n }, (_, i) => `forall (i${i} in 0..0) `).join("")}a;`,
  ],
  ["glued operators", (n) => `guarantee ${"G".repeat(n)} a;`],
  ["blocks", (n) => around("{", "", "}", n)],
  ["loops", (n) => around("while (a) {", "", "}", n)],
  ["loops without braces", (n) => `${"for (;a;) ".repeat(n)};`],
  ["switches", (n) => around("switch (1) { default: ", ";", "}", n)],
  ["structs", (n) => around("struct { ", "int x;", " } x;", n)],
];

const CHAINS: Shape[] = [
  ["sums", (n) => `a = ${"a + ".repeat(n)}a;`],
  ["disjunctions", (n) => `await(${"a || ".repeat(n)}a);`],
  ["implications", (n) => `guarantee ${"a -> ".repeat(n)}a;`],
  ["conditionals", (n) => `a = ${"a ? a : ".repeat(n)}a;`],
  ["else-if chains", (n) => `${"if (a) a = 0; else ".repeat(n)};`],
];

const sketch = (body: string) =>
  `bool a; int b[1]; bool id(bool x) { return x; } process P { ${body} }`;

/** The levels that the process and the statement take up. */
const MARGIN = 8;

describe.each([
  ["nesting", NESTED, LIMITS.nesting],
  ["chains", CHAINS, LIMITS.treeDepth],
])("%s", (_, shapes, limit) => {
  it.each(shapes)("compiles and formats %s just below the limit", async (_, body) => {
    const text = sketch(body(limit - MARGIN));
    expect(compile(text, {}).problems.filter(({ severity }) => severity === "error")).toEqual([]);
    expect(parse(await formatSource(text)).problems).toEqual([]);
  });

  it.each(shapes)("refuses %s past the limit, and names it", (_, body) => {
    for (const depth of [limit + 1, 10_000]) {
      const { tree, problems } = parse(sketch(body(depth)));
      expect(problems).toMatchObject([{ code: "nesting-limit", span: {} }]);
      expect(problems[0].message).toContain(String(limit));
      expect(tree.items).toEqual([]);
    }
  });
});

it("refuses a file past the size limit, and names it", () => {
  expect(parse(" ".repeat(LIMITS.fileSize)).problems).toEqual([]);
  const { problems } = parse(" ".repeat(LIMITS.fileSize + 1));
  expect(problems).toMatchObject([{ code: "file-too-large" }]);
  expect(problems[0].message).toContain(String(LIMITS.fileSize));
});

it("does not count length as depth", () => {
  const long = `${"a = 1;\n".repeat(10_000)} ${"a, ".repeat(10_000)} a;`;
  expect(parse(sketch(long)).problems).toEqual([]);
});
