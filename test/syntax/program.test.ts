import { describe, expect, it } from "vitest";
import { SketchParser } from "../../grammar/parser.ts";
import { CONTEXTUAL_KEYWORDS } from "../../grammar/tokens.ts";
import { childrenOf, descendants } from "../../src/syntax/walk.ts";
import { parseCleanly, samples, shapeOf, statementsOf } from "./support.ts";

const kinds = (nodes: { kind: string }[]) => nodes.map(({ kind }) => kind).join(" ");

it("passes Chevrotain's checks of the grammar", () => {
  expect(() => new SketchParser({ validate: true })).not.toThrow();
});

it.each(samples)("reads $name, with each node inside its parent", ({ text }) => {
  for (const node of descendants(parseCleanly(text))) {
    let end = node.start;
    for (const child of childrenOf(node)) {
      expect(child.start >= end && child.end <= node.end).toBe(true);
      end = child.end;
    }
    if (node.kind === "Name") expect(text.slice(node.start, node.end)).toBe(node.text);
  }
});

describe("top level", () => {
  it.each([
    ["#include <stdint.h>", { kind: "Include", path: "<stdint.h>" }],
    ['# include "a b.h" // why', { path: '"a b.h"' }],
    ["#define N (3) // why", { kind: "Define", value: { kind: "Parenthesised" } }],
    ["#define N 1 + \\\r\n 2", { value: { operator: "+" } }],
    ["#define N 1 /* a\n b */ + 2", { value: { operator: "+" } }],
    [
      "static const unsigned long long a;",
      { qualifiers: ["static", "const"], type: { name: "unsigned long long" } },
    ],
    ["int const a := 1;", { qualifiers: ["const"], declarators: [{ spelling: ":=" }] }],
    ["int<-1..N - 1> a;", { type: { low: { operator: "-" }, high: { operator: "-" } } }],
    ["int<0..(N > 1 ? N >> 1 : 1)>a;", { type: { kind: "RangeType" } }],
    [
      "int a[][2], b[ ];",
      { declarators: [{ dimensions: [null, { value: 2 }] }, { dimensions: [null] }] },
    ],
    [
      "S s = {.x = 1, {}, {2,},};",
      {
        declarators: [
          {
            initialiser: {
              elements: [{ kind: "Designated" }, { elements: [] }, { elements: [{ value: 2 }] }],
            },
          },
        ],
      },
    ],
    [
      "enum E { A, B = 2, };",
      { declarators: [], type: { members: [{}, { value: { value: 2 } }] } },
    ],
    [
      "typedef struct { int a, b; } S, T[2];",
      { kind: "Typedef", type: { fields: [{}] }, declarators: [{}, {}] },
    ],
    [
      "extern void write(int, bool b);",
      { kind: "Extern", parameters: [{}, { name: { text: "b" } }] },
    ],
    ["static inline int f(void);", { kind: "Function", parameters: [{ type: { name: "void" } }] }],
    ["struct S f(const S s, int a[]) {}", { kind: "Function", body: { body: [] } }],
    ["memory m(a, b) : 2;", { kind: "Memory", dependencies: [{}, {}], bits: { value: 2 } }],
    ["memory m();", { dependencies: [] }],
    ["process P[N + 1] {};", { kind: "Process", size: { operator: "+" } }],
    ["assume(a);", { kind: "Property", role: "assume" }],
    ["minimize -bits(m);", { kind: "Objective", role: "minimize" }],
  ])("%j", (text, expected) => expect(parseCleanly(text).items).toMatchObject([expected]));

  it("ends a `#define` with its line", () => {
    expect(kinds(parseCleanly("#define A 1\n#define B A // c \\\nint x;").items)).toBe(
      "Define Define Declaration",
    );
  });

  it("keeps comments", () => {
    expect(parseCleanly("/**/ int a; // b */\r\n/* // \n*/").comments).toMatchObject([
      { block: true, text: "/**/" },
      { block: false, text: "// b */", start: 12, end: 19 },
      { block: true, text: "/* // \n*/" },
    ]);
  });
});

describe("statements", () => {
  it.each([
    ["; {} a; Id b; l: a;", "Empty Block ExpressionStatement Declaration Labelled"],
    ["do {} while (T) x := F; do a; while (b);", "DoWhile ExpressionStatement DoWhile"],
    ["atomic {} atomic? {} atomic ? {}", "Atomic AtomicChoice AtomicChoice"],
    ["while (?) {} for (;;); for (Id i = 0, j; i; i++) {}", "While For For"],
    ["break; continue; goto l; return; return a;", "Jump Jump Goto Return Return"],
    [
      "assert(a); await (b); memory m; assume a; typedef int T;",
      "Check Check Memory Property Typedef",
    ],
    ["intensity = iffy; processes = 1; end:", "ExpressionStatement ExpressionStatement Labelled"],
  ])("%s", (body, expected) => expect(kinds(statementsOf(body))).toBe(expected));

  it("gives `else` to the nearest `if`, and nests a chain", () => {
    const text = "if (a) if (b) x; else if (c) y; else z;";
    const [outer] = statementsOf(text);
    expect(outer).not.toHaveProperty("alternate");
    expect(outer).toMatchObject({
      consequent: {
        end: outer.end,
        alternate: {
          test: { text: "c" },
          end: outer.end,
          alternate: { expression: { text: "z" } },
        },
      },
    });
  });

  it("groups a switch by its cases", () => {
    expect(statementsOf("switch (x) { case A: case c ? 1 : 2: a; break; default: }")).toMatchObject(
      [{ cases: [{ body: [] }, { value: { kind: "Conditional" }, body: [{}, {}] }, { body: [] }] }],
    );
  });
});

describe.each([
  ...CONTEXTUAL_KEYWORDS.keys(),
  "done",
  "until",
  "next",
  "G",
  "U",
  "free",
  "__proto__",
  "constructor",
])("`%s` as a name", (word) => {
  it.each([
    "int $; struct S { bool a, $; } s; process P { $ = $ - 1; $++; s.$ = a ? $ + 1 : $ ? 1 : ?$($); if (a) $ += 1; $: goto $; }",
    "int a, $[2]; guarantee $: G $[0] == 1; process $ { $[0] = 1; }",
    "enum { $ } e; memory m($); guarantee G (e == $);",
    "void $(int $) {} process P { $(1); if (a) $(2); }",
    "typedef int $; $ a; process P { $ b = ($) a; }",
  ])("%s", (template) => {
    const withName = (name: string) =>
      JSON.stringify(shapeOf(parseCleanly(template.replaceAll("$", name))));
    expect(withName(word)).toBe(withName("plain").replaceAll("plain", word));
  });
});
