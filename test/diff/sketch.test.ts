import { describe, expect, it } from "vitest";
import { check } from "../../src/commands/check.ts";
import type { CheckOptions } from "../../src/report/options.ts";
import { host } from "../support/host.ts";
import { edit, sample } from "./support.ts";

const against = (program: string, sketch: string, options: CheckOptions = {}) =>
  check(program, { ...options, sketch }, host);

/** The result, then each broken property or error. */
async function outcome(...args: Parameters<typeof against>) {
  const { result, violations, diagnostics } = await against(...args);
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  return [result, ...new Set(violations.map((v) => v.property)), ...errors.map((e) => e.code)].join(
    " ",
  );
}

const PETERSON = sample("peterson");
const BY_HAND = sample("peterson-by-hand");
const FRAGILE = sample("peterson-fragile");
const MISMATCH = "error sketch-mismatch";

/** One process around `body`, with a few variables. */
const small = (body: string, declarations = "") =>
  `bool a, b, c; int<0..3> n; int i, j; extern bool busy(); ${declarations}
   guarantee G true;
   process P { ${body} }`;

describe("a program against its sketch", () => {
  it("counts the expressions in the holes' places as filled holes", async () => {
    expect(await outcome(BY_HAND, PETERSON)).toBe("verified");
    expect(await outcome(FRAGILE, PETERSON)).toBe("violated P2.progress");
    expect(await outcome(FRAGILE, PETERSON, { mode: "cooperative" })).toBe("verified");
    expect(
      await outcome(
        FRAGILE,
        sample("peterson-refine").replace(/, read = f23\(read\)|.*toggles.*/g, ""),
      ),
    ).toBe("violated P2.progress");
  });

  it.each<[string, ...[string, string][]]>([
    ["`while (true)`", ["do {", "while (true) {"], ["} while (true);", "}"]],
    ["`for (;;)`", ["do {", "for (;;) {"], ["} while (true);", "}"]],
    ["`goto`", ["do {", "again: {"], ["} while (true);", "} goto again;"]],
    [
      "`for` with a clause",
      ["do {", "for (;; wait1 = false) {"],
      ["wait1 = false;\n  } while (true);", "}"],
    ],
    ["an empty statement", ["(turn && flag2) {}", "(((turn) && flag2));"]],
    ["`do` for a wait", ["while (turn && flag2) {}", "do {} while (turn & flag2);"]],
    ["`break`", ["while (turn && flag2) {}", "for (;;) { if (!turn || !flag2) break; }"]],
    ["a jump back", ["while (turn && flag2) {}", "spin: if (turn && flag2) goto spin;"]],
    [
      "listings' spelling",
      ["flag1 = true;\n    turn = true;", "{ flag1 := T; }\n{{ turn := 1; }}"],
    ],
    [
      "`atomic` for a comma",
      ["cr1 = false, flag1 = false, wait1 = true;", "atomic { cr1 = F; flag1 = F, wait1 = T; }"],
    ],
    [
      "other declarations",
      ["bool turn, flag1, flag2;", "bool flag2 = false; bool unused, flag1, turn;"],
    ],
    ["kept holes", ["(turn && flag2)", "(?{turn && flag2})"], ["(!turn)", "(!?{turn})"]],
  ])("is judged the same with %s", async (_, ...changes) => {
    expect(await outcome(edit(FRAGILE, ...changes), PETERSON)).toBe("violated P2.progress");
    const sturdy = edit(FRAGILE, ...changes).replace(
      /\(!(turn|\?{turn})\) \{\}/,
      "(flag1 && !turn) {}",
    );
    expect(await outcome(sturdy, PETERSON)).toBe("verified");
  });

  it.each([
    ["while (?) { a = 1; } b = 1;", "while (true) { a = 1; } b = 1;"],
    ["while (true) { while (?) { a = 1; } b = 1; }", "for (;;) { for (;;) { a = 1; } b = 1; }"],
    ["for (n = 0; n < 3; n++) a = ?(n);", "n = 0; while (3 > n) { a = n == 1; n = n + 1; }"],
    ["do { a = !a; } while (?(a));", "a = !a; while (a) a = !a;"],
    ["if (a) b = ?; else c = 1;", "if (!a) c = 1; else b = c;"],
    ["c = a && ?(b, n);", "c = a && b && n > 1;"],
    ["c = a && !?(b, n);", "c = a && !b && n > 1;"],
    ["c = a && ?(b);", "c = !b && a;"],
    ["n = ?(n);", "n++;"],
    ["bool d = ?; while (?) a = d;", "bool d = (0, true); while ((0, true)) a = d;"],
    ["bool d = ?(a), e[2] = {?, true}; a = d;", "bool d = true, e[2] = {false, true}; a = d;"],
    ["a = 1; int k[2] = {i, j};", "a = 1; int k[2]; k[0] = i, k[1] = j;"],
    ["i = 1 + (int<0..2>) ?(a);", "i = 1 + (a ? 2 : 0);"],
    ["n = a ? ?(b) : 0;", "n = a ? 2 + b : 0;"],
    [
      "switch (n) { case 0: a = ?; break; case 1: b = 1; }",
      "switch (n) { case 1: b = 1; break; case 0: a = c; }",
    ],
    ["a = 1; int k = i; bool d = ?(k);", "a = 1; int k; k = i; bool d = k > 2;"],
  ])("aligns %s with %s", async (sketch, program) => {
    expect(await outcome(small(program), small(sketch))).toBe("verified");
  });

  it("lets a variable of one process be shared on one side only", async () => {
    expect(await outcome(FRAGILE, sample("peterson-open"))).toBe("violated P2.progress");
    const shared = edit(
      BY_HAND,
      ["bool cr1, ", "bool "],
      ["bool turn", "bool cr1, turn"],
      ["!flag1)", "!flag1) || cr1"],
    );
    expect((await against(shared, PETERSON)).violations[0].variables).toEqual(["cr1"]);
  });

  it("follows holes into functions", async () => {
    const withWait = (test: string) =>
      small("wait(a); wait(b);", `void wait(bool x) { while (${test}) {} }`);
    expect(await outcome(withWait("x"), withWait("?(x)"))).toBe("verified");
    expect(await outcome(withWait("x && c"), withWait("?(x)"))).toBe("violated visibility");
    expect(await outcome(withWait("x"), withWait("!x"))).toBe(MISMATCH);
  });

  it("opens a hole over the range that the sketch gives it", async () => {
    const around = (value: string) => `int i;
      process P { i = 1 + ${value}; }
      process Q { guarantee low: G i < 3; }`;
    const options = { mode: "competitive" } as const;
    expect(await outcome(around("0"), around("(int<0..2>) ?()"), options)).toBe("violated Q.low");
    expect(await outcome(around("0"), around("(int<0..1>) ?()"), options)).toBe("verified");
  });

  it("reads the sketch with the program's constants", async () => {
    const sketch = sample("double-buffer");
    const program = edit(
      sketch,
      ["N = 1", "N = 2"],
      ["f1(fill == render, wait2)", "fill == render"],
      ["f2(fill == render, wait1)", "fill == render"],
    );
    const { result, diagnostics } = await against(program, sketch);
    expect(result).not.toBe("error");
    expect(diagnostics.map(({ code }) => code)).toContain("program-constants");
  });
});

describe("a mismatch", () => {
  it.each<[string, string, string, number, number | undefined]>([
    ["another value", "turn = true;", "turn = false;", 12, 12],
    ["a missing step", "turn = true;", "", 13, 12],
    ["an added step", "cr1 = true;", "cr1 = true; turn = turn;", 14, 15],
    ["a split step", "cr1 = false, flag1", "cr1 = false; flag1", 15, 15],
    [
      "joined steps",
      "flag1 = true;\n    turn = true;",
      "atomic { flag1 = true;\nturn = true; }",
      12,
      12,
    ],
    ["a side effect in a hole", "flag2 && turn", "flag2 && (turn = true)", 13, 13],
    ["another initial value", "bool turn,", "bool turn = true,", 2, 2],
    ["another type", "bool turn,", "int turn; bool", 2, 2],
    ["a loop that ends", "} while (true);", "} while (flag1);", 18, 11],
    ["another process", "process P2", "process Q", 21, undefined],
  ])("names both lines for %s", async (_, from, to, line, inSketch) => {
    const { result, diagnostics } = await against(edit(BY_HAND, [from, to]), PETERSON);
    const found = diagnostics.filter(({ code }) => code === "sketch-mismatch");
    expect([result, found[0].line, found[0].input]).toEqual(["error", line, undefined]);
    expect(found.find(({ input }) => input === "sketch")?.line).toBe(inSketch);
  });

  it("is not blamed on the program when the sketch has an error", async () => {
    const { diagnostics } = await against(BY_HAND, edit(PETERSON, ["flag2))", "flag3))"]));
    expect(diagnostics).toMatchObject([{ code: "unknown-name", input: "sketch", line: 13 }]);
  });

  it("is not looked for in a program with open holes", async () => {
    expect(await outcome(PETERSON, PETERSON)).toBe("error open-holes");
  });
});

describe("the specification", () => {
  const bare = (text: string) => text.replace(/(guarantee|assume) .*;/g, "");

  it("comes from the sketch if the program has none", async () => {
    const report = await against(bare(FRAGILE), PETERSON);
    expect(report.violations.map(({ property, line }) => [property, line])).toEqual([
      ["P2.progress", undefined],
    ]);
    expect(report.properties).toHaveLength(3);
    expect(report.diagnostics.map(({ code }) => code)).not.toContain("no-specification");
  });

  it("brings its labels along, and minds where they stand", async () => {
    const hyman = sample("hyman");
    const unlabelled = edit(bare(hyman), ["critical: ", ""]);
    expect(await outcome(unlabelled, hyman)).toBe("violated mutex");
    expect(await outcome(edit(unlabelled, ["turn = self", "critical: turn = self"]), hyman)).toBe(
      MISMATCH,
    );
  });

  it("is the program's own if it has one, with a warning for what that lacks", async () => {
    const report = await against(
      edit(FRAGILE, ["guarantee mutex: G !(cr1 && cr2);", ""]),
      PETERSON,
    );
    expect(report.properties?.map(({ property }) => property)).toEqual([
      "P1.progress",
      "P2.progress",
    ]);
    expect(report.diagnostics).toContainEqual(
      expect.objectContaining({ code: "other-specification", line: 4 }),
    );
  });

  it("includes what the sketch requires", async () => {
    const sketch = small("a = ?g(b);", "require ?g(true) && !?g(false);");
    expect(await outcome(small("a = b;"), sketch)).toBe("verified");
    expect(await outcome(small("a = true;"), sketch)).toBe("violated require");
    const wide = small("a = ?g(i, j);", "require ?g(7, 1000);");
    expect(await outcome(small("a = i > j;"), wide)).toBe("violated require");
  });
});

describe("what a hole may see", () => {
  const hidden = async (program: string, sketch: string, declarations = "") => {
    const report = await against(small(program, declarations), small(sketch, declarations));
    expect(report.result).toBe(report.violations.length > 0 ? "violated" : "verified");
    return report.violations.flatMap(({ variables = ["(two functions)"] }) => variables);
  };

  it.each([
    ["a == b", "a != b", []],
    ["a == b", "a && b || !a && !b", []],
    ["a == b", "a", ["a"]],
    ["a", "a && b", ["b"]],
    ["", "n > 1", ["n"]],
    ["n > 1", "n == 2 || n == 3", []],
    ["n > 1", "n == 2", ["n"]],
    ["i < j", "j <= i", []],
    ["i < j", "i <= j", ["i", "j"]],
    ["i & 3", "i % 2 == 0", []],
    ["a", "busy()", ["busy"]],
  ])("with ?(%s), of %s it may not see %j", async (args, condition, names) => {
    expect(await hidden(`c = ${condition};`, `c = ?(${args});`)).toEqual(names);
  });

  it("looks through functions and constant tables", async () => {
    const declarations = "const bool odd[4] = {0, 1, 0, 1}; bool peek() { return b; }";
    expect(await hidden("c = odd[n];", "c = ?(n);", declarations)).toEqual([]);
    expect(await hidden("c = peek();", "c = ?(n);", declarations)).toEqual(["b"]);
  });

  it("includes `self` only if it is listed", async () => {
    const family = (value: string) =>
      `bool x[2]; guarantee G true; process P[2] { x[self] = ${value}; }`;
    expect(await outcome(family("self == 0"), family("?()"))).toBe("violated visibility");
    expect(await outcome(family("self == 0"), family("?(self)"))).toBe("verified");
    expect(await outcome(family("x[1 - self]"), family("?(x[1 - self])"))).toBe("verified");
    expect(await outcome(family("x[0]"), family("?(x[1 - self])"))).toBe("violated visibility");
  });

  it("makes one function of one name", async () => {
    expect(await hidden("c = !a; c = b == 0;", "c = ?g(a); c = ?g(b);")).toEqual([]);
    expect(await hidden("c = !a; c = b;", "c = ?g(a); c = ?g(b);")).toEqual(["(two functions)"]);
    expect(await hidden("c = i > 2; c = j >= 3;", "c = ?g(i); c = ?g(j);")).toEqual([]);
    expect(await hidden("c = i > 2; c = j > 3;", "c = ?g(i); c = ?g(j);")).toEqual([
      "(two functions)",
    ]);
  });
});

describe("memory", () => {
  const sketch = small("a = 1; while (busy()) {} await(a); b = ?(m);", "memory m(a) : 1;");

  it.each([
    ["a = 1, m = 1; while (busy()) {} await(a); b = m;", "verified"],
    ["m = 1; a = 1; while (m = !m, busy()) {} await(a); b = m;", "verified"],
    ["a = 1; while (busy()) { m = a; } m = a; await(a); b = m;", "verified"],
    ["a = 1; while (busy()) {} atomic { await(a); m = 1; } b = m;", "verified"],
    ["a = 1; while (busy() ? (m = 1, true) : (m = 1, false)) {} await(a); b = m;", "verified"],
    ["a = 1; if (a) m = 1; while (busy()) {} await(a); b = m;", "verified"],
    ["bool m_old; a = 1; while (busy()) {} await(a); m_old = m, m = 1, b = m_old;", "verified"],
    ["bool m_old; a = 1, m_old = m; while (busy()) {} await(a); b = m_old;", MISMATCH],
    ["a = 1, m = c; while (busy()) {} await(a); b = m;", "violated visibility"],
    ["a = 1; if (c) m = 1; while (busy()) {} await(a); b = m;", "violated visibility"],
    ["a = 1; while (busy()) {} await(m); b = m;", MISMATCH],
  ])("%s is %s", async (program, expected) => {
    expect(await outcome(small(program, "bool m;"), sketch)).toBe(expected);
  });

  it("may be dropped, but not widened or started elsewhere", async () => {
    const body = "a = 1; while (busy()) {} await(a); b = true;";
    expect(await outcome(small(body), sketch)).toBe("verified");
    expect(await outcome(small(body, "int<0..3> m;"), sketch)).toBe(MISMATCH);
    expect(await outcome(small(body, "bool m = true;"), sketch)).toBe(MISMATCH);
  });
});

describe("atomic?", () => {
  const sketch = sample("i2c-driver");
  const unglued = sketch.replaceAll("atomic? ", "");

  it("is answered by the blocks inside it", async () => {
    const report = await against(sketch.replaceAll("atomic?", "atomic"), sketch);
    expect([report.result, report.cost?.glued]).toEqual(["verified", 6]);
    expect(await outcome(unglued, sketch)).toBe("violated powered");
  });

  it("stays a choice for an opened process", async () => {
    const glued = sketch.replaceAll("atomic?", "atomic");
    expect((await check(glued, { mode: "competitive" }, host)).result).toBe("verified");
    expect(await outcome(glued, sketch, { mode: "competitive" })).toBe("violated powered");
  });

  it.each([
    ["a = 1; atomic? { b = 1; c = 1; }", "a = 1; atomic { b = 1; c = 1; }", "verified"],
    ["a = 1; atomic? { b = 1; c = 1; }", "atomic { a = 1; b = 1; } c = 1;", MISMATCH],
    ["atomic? { a = 1; b = 1; } c = 1;", "a = 1; atomic { b = 1; c = 1; }", MISMATCH],
    ["atomic? { a = 1; while (b) {} }", "atomic { a = 1; while (b) {} }", MISMATCH],
    [
      "atomic? { atomic { a = 1; b = 1; } c = 1; }",
      "atomic { atomic { a = 1; b = 1; } c = 1; }",
      "verified",
    ],
  ])("%s against %s is %s", async (region, program, expected) => {
    expect(await outcome(small(program), small(region))).toBe(expected);
  });
});
