import { describe, expect, it } from "vitest";
import { build } from "../../src/commands/build.ts";
import { check } from "../../src/commands/check.ts";
import type { BuildOptions } from "../../src/report/options.ts";
import { host } from "../support/host.ts";

const OPTIONS = { maxMemory: 1, explain: false };

/** The body of the last process as built, on one line. The program must complete its sketch. */
async function written(sketch: string, options: BuildOptions = {}) {
  const { result, program = "" } = await build(sketch, { ...OPTIONS, ...options }, host);
  expect(result).toBe("solved");
  expect((await check(program, { sketch }, host)).result).toBe("verified");
  return /^[^]*\nprocess \S+ \{([^]*?)\n\}/.exec(program)?.[1].replace(/\s+/g, " ").trim();
}

describe("a filled hole", () => {
  it.each([
    [
      "names enumerators",
      "enum C { A, B }; enum C c; process P { c = ?(); assert(c == B); }",
      "c = B; assert(c == B);",
    ],
    [
      "uses a number where a local hides the enumerator",
      "enum C { A, B }; C c; process P { bool B; c = ?(); } guarantee F c == 1;",
      "bool B; c = 1;",
    ],
    [
      "gets parentheses where it needs them",
      "extern bool e(); bool a, b, c; process P { a = e(), b = e(); c = !?(a, b); } guarantee G (done(P) -> c == !(a && b));",
      "a = e(), b = e(); c = !(a && b);",
    ],
    [
      "keeps its step in an initialiser, if a guarantee counts on that",
      "bool g; process P { int<0..3> x = ?(); guarantee x == 0 && F x == 2; }",
      "int<0..3> x = (0, 2); guarantee x == 0 && F x == 2;",
    ],
    [
      "can make a constant of a local",
      "int x; process P { x++; const int<0..3> k = ?(); assert(k == x); }",
      "x++; const int<0..3> k = 1; assert(k == x);",
    ],
    [
      "keeps the step that passes it to a function, if a guarantee counts on that",
      "bool x; void set(bool v) { x = v; } process P { set(?()); } guarantee X !x && X X x;",
      "set((0, true));",
    ],
    [
      "takes any name for what it is",
      "extern bool e(); bool __proto__, constructor; process P { __proto__ = e(); constructor = ?toString(__proto__); assert(constructor != __proto__); }",
      "__proto__ = e(); constructor = !__proto__; assert(constructor != __proto__);",
    ],
  ])("%s", async (_, sketch, body) => expect(await written(sketch)).toBe(body));

  it("stays a hole with keepHoles", async () => {
    const sketch = "bool a; int<0..3> n; process P { a = ?{!a}; n = ?(); } guarantee F n == 2;";
    expect(await written(sketch, { keepHoles: true })).toBe("a = ?{!a}; n = ?{2};");
  });
});

describe("an update of memory", () => {
  // With one step in the loop, `x` can only alternate if that step flips `m`.
  const blinking = (code: string) =>
    `bool x; memory m; guarantee G F x && G F !x; process P { ${code} }`;

  it.each([
    ["while (true) x = ?(m);", "while (true) x = m, m = !m;"],
    ["for (;; x = ?(m)) {}", "for (; ; x = m, m = !m) {}"],
    [
      "while (true) await((x = ?(m)) || true);",
      "while (true) atomic { await((x = m) || true); m = !m; }",
    ],
    [
      "while (true) { bool t = (x = ?(m)); }",
      "bool m_old; while (true) { bool t = (m_old = m, m = !m, x = m_old); }",
    ],
    [
      "while (true) switch (x = ?(m)) {}",
      "bool m_old; while (true) switch (m_old = m, m = !m, x = m_old) {}",
    ],
    [
      "while (true) atomic { x = ?(m); continue; }",
      "bool m_old; while (true) atomic { m_old = m; m = !m; x = m_old; continue; }",
    ],
  ])("joins the step in `%s`", async (code, body) => {
    expect(await written(blinking(code))).toBe(body);
  });

  it("comes before the assignment to what it reads", async () => {
    const sketch =
      "extern bool e(); bool a, k, r; process P { memory m(a); a = e(); k = a, a = false; r = ?(m); assert(r == k); }";
    expect(await written(sketch)).toBe(
      "bool m; a = e(); m = a, k = a, a = false; r = m; assert(r == k);",
    );
  });

  it("leaves the answer open where only an empty initialiser could hold it", async () => {
    const sketch =
      "memory m : 1; require updates(m) == 1; guarantee F done(P); process P { { int t[2] = {}; } }";
    expect(await build(sketch, OPTIONS, host)).toMatchObject({ reason: "memory-bound" });
  });
});

describe("an atomic? region", () => {
  const inStep = (code: string) => `int x, y; guarantee G x == y; process P { ${code} }`;

  it.each([
    ["x++; y++; x = x;", "atomic { x++; y++; } x = x;"],
    ["x++; int t = x; y += t;", "atomic { x++; int t = x; y += t; }"],
    ["here: x++; y++;", "here: atomic { x++; y++; }"],
    ["if (x == 1) x = 5; else { x++; y++; }", "if (x == 1) x = 5; else { atomic { x++; y++; } }"],
    ["int t = 1; x++; y += t;", "{ int t = 1; atomic { x++; y += t; } }"],
  ])("glues what it must of `%s`", async (code, body) => {
    expect(await written(inStep(`atomic? { ${code} }`))).toBe(body);
  });

  it.each([
    [
      "x++; int a = 1, b = a; y++; assert(b);",
      "int a, b; atomic { x++; a = 1; b = a; y++; } assert(b);",
    ],
    [
      "int a = ++x, b = ++y, c = 3; assert(a + b < c);",
      "int a, b, c; atomic { a = ++x; b = ++y; } c = 3; assert(a + b < c);",
    ],
    ["here: int t = ++x; y++; assert(t);", "here: int t; atomic { t = ++x; y++; } assert(t);"],
    ["x++; typedef int I; y++; I z = x;", "typedef int I; atomic { x++; y++; } I z = x;"],
    [
      "x++; const int k = 2; int a[k] = {x}; y++; assert(a[0]);",
      "const int k = 2; int a[k]; atomic { x++; a[0] = x; y++; } assert(a[0]);",
    ],
    ["x++; enum E { A, B }; y++; assert(B);", "enum E { A, B }; atomic { x++; y++; } assert(B);"],
    [
      "x++; int a[2] = {}; y++; assert(!a[1]);",
      "int a[2]; atomic { x++; a[0] = 0; y++; } assert(!a[1]);",
    ],
  ])("declares ahead what `%s` needs after the block", async (code, body) => {
    expect(await written(inStep(`atomic? { ${code} }`))).toBe(body);
  });

  it("has no block to offer in the first clause of a for", async () => {
    const sketch = inStep("atomic? { for (int i = ++x, j = ++y; i < j; i++) {} }");
    expect((await build(sketch, OPTIONS, host)).result).toBe("unrealizable");
  });

  it("declares ahead what only a filling needs after the block", async () => {
    const sketch = `extern bool e(); bool r; guarantee G (done(P) -> r == P.t);
      ${inStep("atomic? { x++; bool t = e(); y++; r = ?; }")}`;
    expect(await written(sketch)).toBe("bool t; atomic { x++; t = e(); y++; } r = t;");
  });

  it("asks for another name where declaring ahead would hide one", async () => {
    const sketch = `int t = 1; ${inStep("atomic? { y += t; int t = 5; x++; assert(t == 5); }")}`;
    const { result, diagnostics } = await build(sketch, OPTIONS, host);
    expect([result, diagnostics.at(-1)?.code]).toEqual(["error", "hidden-by-block"]);
  });
});
