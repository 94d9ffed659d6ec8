import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parse } from "../../grammar/parse.ts";
import { lacks } from "../support/tools.ts";
import { namesOnThisMachine } from "./library-names.ts";
import { cc, codeOf, emit, run, selfTest } from "./support.ts";

const awkward = readFileSync("test/c/awkward.sk", "utf8");

test("every comment is kept, in the order of the code around it", () => {
  const { text } = emit(awkward);
  for (const comment of parse(awkward).tree.comments)
    expect(text).toContain(/\w[\w ]*\w/.exec(comment.text)?.[0]);
  expect(text).toContain("unsigned u; // counted\n_Atomic unsigned spare; // kept\n");
  expect(text).toContain("#define SIZE (OTHER + 1) // used above\n");
  expect(text).toContain("_Atomic int /* 1..3 */ level; // never 0\n  // about the flags\n");
  expect(text).toContain("    case RED: // first\n");
});

test("operands are put in order only where the order matters", () => {
  const code = (statement: string) =>
    codeOf(
      emit(
        `int a, b, own; guarantee G a + b + own < 9; process P { int t; ${statement} own = 1; } process Q { a = 1; b = 1; }`,
      ).text,
    );
  expect(code("t = a + own;")).toContain(" t = a + own;");
  expect(code("t = a - b;")).toContain(" a_seen = a; t = a_seen - b;");
  expect(code("while (a && b) {}")).toContain(" while (a && b) skc_pause();");
});

test("a loop pauses unless it counts or keeps writing", () => {
  const pauses = (loop: string) =>
    codeOf(
      emit(`bool a; guarantee F a || G !a; process P { int n; ${loop} } process Q { a = false; }`)
        .text,
    ).includes("skc_pause");
  const waiting = [
    "while (a) {}",
    "do n = a; while (n);",
    "while (true) if (a) a = false;",
    "again: if (a) goto again;",
    "while (true) { a = true; if (a) break; }",
  ];
  expect(waiting.filter((loop) => !pauses(loop))).toEqual([]);
  expect(
    ["for (n = 0; n < 3; n++) {}", "while (true) a = true;", "while (false) {}"].filter(pauses),
  ).toEqual([]);
});

describe.skipIf(lacks("cc")).concurrent("compiled", async () => {
  const hasClang = (await run("clang", ["--version"])).status === 0;

  test.each(hasClang ? ["cc", "clang"] : ["cc"])(
    "awkward code draws no warning from %s",
    async (compiler) => {
      const { text } = emit(awkward);
      for (const flags of [
        [],
        ["-O2", "-DSKC_NO_MAIN"],
        ["-std=gnu11", "-D_GNU_SOURCE"],
        ["-O2", "-DSKC_SELFTEST", "-DSKC_NO_MAIN"],
      ]) {
        await cc(text, ["-c", ...flags], compiler);
      }
    },
  );

  test("and it runs", async () => {
    expect((await selfTest(emit(awkward).text, 0.05)).status).toBe(0);
  });

  test("externs are linked under their names, with an underscore if the library has taken one", async () => {
    const { text } = emit(
      "extern int<0..9> read(); extern void show(int n); process P { show(read() + 1); }",
    );
    const own = `#include <stdio.h>
      int read_(void) { return 4; }
      void show(int n) { printf("%d", n); }
      int main(void) { return skc_run(); }\n`;
    expect(await run(await cc(text + own, ["-DSKC_NO_MAIN"]))).toEqual({ status: 0, output: "5" });
  });

  test("every name in this machine's headers, and in the emitted helpers, may be used", async () => {
    const { macros, declared } = namesOnThisMachine();
    const helpers = emit(awkward).text.match(/\b[A-Za-z]\w*/g) ?? [];
    const isName = (name: string) =>
      name !== "self" &&
      parse(`int ${name}; process P { ${name} = ${name}; }`).problems.length === 0;
    const names = [...new Set([...macros, ...declared, ...helpers, "sinf", "y1", "j0l", "gamma"])]
      .filter(isName)
      .filter((name) => name !== "P");
    const sources = [
      `${names.map((name) => `int ${name};`).join("\n")} process P { ${names.map((name) => `${name} = 1;`).join(" ")} }`,
      `${names.map((name) => `extern void ${name}();`).join("\n")} process P {}`,
      `${names.map((name) => `const int ${name} = 1;`).join("\n")} process P {}`,
      `struct { ${names.map((name) => `bool ${name};`).join("\n")} } skc; process P { ${names.map((name) => `int ${name};`).join("\n")} }`,
    ];
    for (const source of sources) {
      await cc(emit(source.replaceAll(/\b(int|bool) /g, "int<0..1> ")).text, [
        "-fsyntax-only",
        "-std=gnu11",
        "-D_GNU_SOURCE",
        "-DSKC_SELFTEST",
      ]);
    }
  });
});
