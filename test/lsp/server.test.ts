import { afterAll, beforeAll, describe, expect, test } from "vitest";
import type {
  CompletionItem,
  Hover,
  Location,
  MarkupContent,
  TextEdit,
  WorkspaceEdit,
} from "vscode-languageserver";
import { type Editor, startEditor } from "./client.ts";

let editor: Editor;
beforeAll(async () => void (editor = await startEditor()), 60_000);
afterAll(async () => expect(await editor.quit()).toBe(0));

test("diagnostics come on opening, follow the typing and go on closing", async () => {
  const file = editor.open("bool flag;\r\nprocess P { /* 😀 */ assert(fla‸); }");
  expect((await file.diagnosed).diagnostics).toEqual([
    {
      code: "unknown-name",
      message: "nothing is called `fla`\ndid you mean `flag`?",
      range: { start: { line: 1, character: 28 }, end: { line: 1, character: 31 } },
      severity: 1,
      source: "skc",
    },
  ]);
  expect(await file.type("g")).toMatchObject({ version: 2, diagnostics: [] });
  expect((await file.type("(")).diagnostics).not.toEqual([]);
  expect((await file.close()).diagnostics).toEqual([]);
});

test.each([
  ["int<0..3> a[2]; process P { ‸a[0] = 1; }", "int<0..3> a[2]", "Shared by all processes."],
  ["process P { bool cr; } guarantee G c‸r;", "bool cr", "Local to `P`."],
  ["const int N = 1 + 2; bool a[N‸];", "const int N = 3", ""],
  ["struct S { bool full; } s; process P { s.‸full = 1; }", "bool full", ""],
  [
    "bool a, b; process P { await(‸f1(a == b, a)); }",
    "bool ?f1",
    "A hole that may see `a == b`, `a`.",
  ],
  ["bool a; process P { await(f1(‸a)); }", "bool a", "Shared by all processes."],
  [
    "bool a; process P[2] { int<0..2> n; n = ‸?; }",
    "int<0..2> ?",
    "A hole that may see everything in scope: `a`, `n`, `self`.",
  ],
  ["int ‸inc(int x) { return x + 1; }", "int inc(int x)", "One `return`, so a call costs no step."],
])("hover in %s", async (text, signature, remark) => {
  const { contents } = await editor.open(text).ask<Hover>("hover");
  expect((contents as MarkupContent).value).toBe(
    ["```sk", signature, "```", remark].join("\n").trim(),
  );
});

test.each(["hover", "definition", "references", "rename"])(
  "%s of a keyword is nothing",
  async (method) => {
    expect(await editor.open("pro‸cess P {}").ask(method, { newName: "x" })).toBeNull();
  },
);

test.each([
  "bool x; process P { bool /*here*/x; ‸x = 1; }",
  "guarantee G P@‸cs; process P { go(); } void go() { /*here*/cs: ; }",
  "void go(); process P { g‸o(); } void /*here*/go() {}",
  "guarantee G Q.‸x; process P { bool x; } process Q { bool /*here*/x; }",
  "Col‸our c; enum /*here*/Colour { RED };",
  "bool /*here*/x; process P { while (( ; ‸x = 1; }",
])("definition in %s", async (text) => {
  const file = editor.open(text);
  const { range } = await file.ask<Location>("definition");
  expect(file.document.getText().slice(0, range.start.character)).toMatch(/\/\*here\*\/$/);
});

test("references", async () => {
  const file = editor.open("bool ‸x; process P { x = !x; } process Q { bool x; }");
  const found = await file.ask<Location[]>("references", {
    context: { includeDeclaration: false },
  });
  expect(found.map(({ range }) => range.start.character)).toEqual([20, 25]);
});

describe("rename", () => {
  async function renamed(text: string, newName: string) {
    const file = editor.open(text);
    const { changes } = await file.ask<WorkspaceEdit>("rename", { newName });
    return file.after(changes![file.uri]);
  }

  // `old` is to be renamed, and `0ld` is another thing of the same name.
  test.each([
    "bool ‸old; process P { old = f(old); } process Q { bool 0ld; 0ld = 1; } guarantee G old; // 0ld",
    "process P { bool old; } process Q { bool 0ld; } guarantee G (P.‸old || Q.0ld);",
    "process P { ‸old: goto old; } process Q { 0ld: ; } guarantee G (P@old -> Q@0ld);",
    "process ‸old[2] { cs: ; } guarantee G (old[0]@cs || done(old[1])); minimize glued(old);",
    "struct S { bool ‸old; } s = {.old = 1}; bool 0ld; process P { s.old = 0ld; }",
    "bool x; process P { x = ?‸old() || ?old(); } require ?old();",
    "typedef bool old; old x; process P { x = (‸old) 1; }",
    "bool old(); process P { old(); } bool ‸old() { return 1; }",
    "memory ‸old; process P { await(?(old)); } minimize updates(old);",
    "#define ‸old 2\nint<0..old> a[old]; process P[old] {} guarantee forall (0ld in 0..old) G 0ld;",
  ])("%s", async (text) => {
    const expected = text.replace("‸", "").replaceAll("old", "fresh").replaceAll("0ld", "old");
    expect(await renamed(text.replaceAll("0ld", "old"), "fresh")).toBe(expected);
  });

  test("a hole stays a hole under a name that is not f and digits", async () => {
    const text = "process P { await(‸f1() || ?f1()); }";
    expect(await renamed(text, "go")).toBe("process P { await(?go() || ?go()); }");
    expect(await renamed(text, "f2")).toBe("process P { await(f2() || ?f2()); }");
  });

  test.each([
    ["bool ‸a, b; process P {}", "b", "already declared"],
    ["bool ‸a; process P { bool b; b = a; }", "b", "would change"],
    ["bool b; process P { bool ‸a; await(?); }", "b", "would change"],
    ["bool ‸a; process P { a = T; }", "T", "would change"],
    ["process P { bool ‸a; } process Q { bool b; } guarantee G a;", "b", "each have a local"],
    ["process P { await(?‸a() || ?b()); }", "b", "would change"],
    ["process P { ‸a: b: ; }", "b", "already on line"],
    ["bool ‸a; process P {}", "while", "keyword"],
    ["bool ‸a; process P {}", "b, c", "no name"],
    ["bool ‸a; process P { a = ; }", "b", "syntax error"],
  ])("%s to %s is refused", async (text, newName, why) => {
    await expect(renamed(text, newName)).rejects.toThrow(why);
  });
});

describe("completion", () => {
  const PRELUDE = `struct Cell { bool full; struct { int lo, hi; } part; } cells[2]; int turn;
    process Q[2] { bool theirs; wait: cs: await(?go()); }\n`;

  async function offered(text: string) {
    const items = await editor.open(PRELUDE + text).ask<CompletionItem[]>("completion");
    return items.map(({ label }) => label);
  }

  test.each([
    ["process P { cells[turn].‸ }", ["full", "part"]],
    ["process P { turn = cells[cells[0].full].part.l‸", ["lo", "hi"]],
    ["guarantee G Q[0]@‸", ["wait", "cs"]],
    ["guarantee G Q[0].‸", ["theirs"]],
    ["process P { top: turn++; goto ‸ }", ["top"]],
    ["minimize ?g‸", ["go"]],
    ["process P { // tu‸\n }", []],
    ["process P { /* tu‸ */ }", []],
  ])("%s", async (text, expected) => {
    expect(await offered(text)).toEqual(expected);
  });

  test("in broken code, offers what is in scope", async () => {
    const labels = await offered(
      "process P { bool mine; { bool gone; } while (t‸ \n turn++; bool later; }",
    );
    expect(labels).toEqual(expect.arrayContaining(["turn", "cells", "mine", "await", "true"]));
    for (const absent of ["gone", "later", "theirs", "self", "forall"])
      expect(labels).not.toContain(absent);
  });

  test("in a formula, offers processes and their locals", async () => {
    const labels = await offered("guarantee safe: G (turn == 0 -> ‸");
    expect(labels).toEqual(expect.arrayContaining(["Q", "theirs", "turn", "forall", "done"]));
    expect(labels).not.toContain("while");
  });
});

test("formatting keeps line endings, and leaves a broken file alone", async () => {
  const options = { tabSize: 2, insertSpaces: true };
  const file = editor.open("bool  x;\r\nprocess P{x=1;}");
  expect(file.after(await file.ask<TextEdit[]>("formatting", { options }))).toBe(
    "bool x;\r\nprocess P {\r\n  x = 1;\r\n}\r\n",
  );
  expect(await editor.open("process P{x=;}").ask("formatting", { options })).toBeNull();
});
