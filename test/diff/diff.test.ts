import { describe, expect, it } from "vitest";
import { diff } from "../../src/commands/diff.ts";
import type { DiffOptions } from "../../src/report/options.ts";
import { host } from "../support/host.ts";
import { edit, sample } from "./support.ts";

const compare = (a: string, b: string, options: DiffOptions = {}) => diff(a, b, options, host);

/** The result, then the verdict of each place or of the sequences. */
async function outcome(...args: Parameters<typeof compare>) {
  const { result, diff } = await compare(...args);
  const sequences = diff?.sequences ? [`sequences ${diff.sequences.verdict}`] : [];
  return [result, ...(diff?.places.map(({ verdict }) => verdict) ?? []), ...sequences].join(", ");
}

const [PETERSON, BY_HAND, FRAGILE] = ["peterson", "peterson-by-hand", "peterson-fragile"].map(
  sample,
);
const ALL = "equivalent, same-for-all-values";
const REACHABLE = "equivalent, same-when-reachable";
const DIFFERS = "different, differs";

const small = (body: string, declarations = "") =>
  `bool a, b; int<0..3> n; int i, j; ${declarations} guarantee g: G true; process P { ${body} }`;

describe("Peterson", () => {
  it("is what a person writes, though both conditions are spelled differently", async () => {
    const { result, diff } = await compare(PETERSON, BY_HAND);
    expect(result).toBe("equivalent");
    expect(diff?.places.map((p) => [p.process, p.first.text, p.second.text, p.verdict])).toEqual([
      ["P1", "turn && flag2", "flag2 && turn", "same-for-all-values"],
      ["P2", "!turn && flag1", "!(turn || !flag1)", "same-for-all-values"],
    ]);
    expect([diff?.first.result, diff?.second.result]).toEqual(["verified", "verified"]);
  });

  it("differs from the fragile version, whose P2 starves", async () => {
    const { result, diff, violations } = await compare(PETERSON, FRAGILE);
    expect(result).toBe("different");
    expect(diff?.places).toMatchObject([
      { second: { line: 28, text: "!turn" }, values: { turn: false, flag1: false } },
    ]);
    expect(diff?.places[0].run?.trace.stem.map(({ line }) => line)).toEqual([26, 27]);
    expect(violations).toMatchObject([{ side: "second", property: "P2.progress", process: "P2" }]);
  });

  it("may stand on either side, or be the sketch of both", async () => {
    expect((await compare(FRAGILE, PETERSON)).diff?.first.result).toBe("violated");
    expect((await compare(BY_HAND, FRAGILE)).diff?.second.result).toBe("verified");
    expect((await compare(BY_HAND, FRAGILE, { sketch: PETERSON })).diff?.second.result).toBe(
      "violated",
    );
    expect(await outcome(sample("peterson-open"), PETERSON)).toMatch(/^equivalent/);
  });

  it("marks the holes of a program that differs elsewhere too", async () => {
    const changed = edit(FRAGILE, ["wait1 = false;", "wait1 = !wait1;"]);
    const { diff } = await compare(PETERSON, changed);
    expect(diff?.places.map(({ verdict }) => verdict)).toEqual(["same-when-reachable", "differs"]);
    expect(diff?.second.result).toBe("violated");
    expect((await compare(BY_HAND, changed, { sketch: PETERSON })).diagnostics).toContainEqual(
      expect.objectContaining({ code: "sketch-mismatch", input: "second", line: 17 }),
    );
  });

  it("has another shape than Dekker", async () => {
    const { result, diff } = await compare(PETERSON, sample("dekker"), { mode: "cooperative" });
    expect([result, diff?.shape, diff?.sequences?.variables]).toEqual([
      "different",
      "different",
      ["turn"],
    ]);
    expect(diff?.text).toContain("-bool turn, flag1, flag2;\n+");
  });

  it("is not compared with a sketch that has no solution", async () => {
    const { result, diagnostics } = await compare(PETERSON, sample("dekker"));
    expect(result).toBe("unrealizable");
    expect(diagnostics).toContainEqual(
      expect.objectContaining({ code: "unsolved-side", input: "second" }),
    );
  });
});

describe("a place", () => {
  it.each([
    ["a = !(a && b);", "a = !b || !a;", ALL],
    ["i = i + j;", "i = j + i;", ALL],
    ["a = i < j;", "a = !(i >= j);", ALL],
    ["await(a);", "while (!a) {}", ALL],
    ["if (a) n = 1; else n = 2;", "if (!a) n = 2; else n = 1;", ALL],
    ["a = i + 1 > i;", "a = true;", REACHABLE],
    ["a = b;", "a = false;", REACHABLE],
    ["a = i == 12345;", "a = false;", REACHABLE],
    ["a = (int64_t) i * j > 0;", "a = (int64_t) j * i > 0;", REACHABLE],
    ["atomic { while (i < 3) i++; }", "atomic { i = 3; }", REACHABLE],
    ["n = 3; a = n > 2;", "n = 3; a = n > 3;", DIFFERS],
    ["n = 3; n = n + 1;", "n = 3; n = (n + 1) % 4;", DIFFERS],
    ["assert(a);", "assert(!a);", DIFFERS],
    ["while (false) a = 1; b = 1;", "while (!a) a = 1; b = 1;", DIFFERS],
  ])("%s against %s is %s", async (first, second, expected) => {
    expect(await outcome(small(first), small(second))).toBe(expected);
  });

  it("is none where only layout and the spelling of loops differ", async () => {
    expect(
      await outcome(
        small("for (;;) for (n = 0; n < 2; n++) a = !a;"),
        small("l: n=0; while (n<2) { a = !a; /* c */ n++; } goto l;"),
      ),
    ).toBe("equivalent");
  });

  it.each([
    ["a = busy() && b;", "a = b && busy();", ALL],
    ["a = busy();", "a = !busy();", DIFFERS],
    ["a = busy();", "a = lost();", DIFFERS],
    ["a = read() > 3;", "a = read() >= 4;", ALL],
    ["a = read() > 3;", "a = read() > 10;", DIFFERS],
    ["i = read(); a = i == 77;", "i = read(); a = i == 78;", "unknown, unknown"],
    ["write(1);", "write(2);", DIFFERS],
    ["beep();", "beep(), beep();", DIFFERS],
    ["write(i + j);", "write(j + i);", ALL],
    ["i = 5; write(i);", "i = 5; write(5);", REACHABLE],
    ["write(five());", "write(0 * five());", DIFFERS],
    ["i = read(); write(i);", "i = read(); write(j);", DIFFERS],
  ])("with the environment, %s against %s is %s", async (first, second, expected) => {
    const externs =
      "extern bool busy(); extern bool lost(); extern int read(); extern void write(int); extern void beep(); int five() { a = true; return 5; }";
    expect(await outcome(small(first, externs), small(second, externs))).toBe(expected);
  });

  it.each([
    ["n = K;", "const int K = 1;", "const int K = 2;"],
    ["n = t[n];", "const int t[4] = {1};", "const int t[4] = {2};"],
    ["n = k();", "int k() { return 1; }", "int k() { return 2; }"],
    ["a = true;", "bool unread;", "bool unread = true;"],
  ])("may differ in what %s depends on", async (body, first, second) => {
    expect((await compare(small(body, first), small(body, second))).result).toBe("different");
  });

  it("is reached in every condition of the mode", async () => {
    const program = (value: string) => `bool a, b; guarantee G true;
      process P { a = ?{false}; }
      process Q { b = ${value}; }`;
    const [first, second] = [program("a"), program("false")];
    expect(await outcome(first, second, { mode: "cooperative" })).toBe(REACHABLE);
    const { diff } = await compare(first, second);
    expect(diff?.places).toMatchObject([
      { verdict: "differs", run: { condition: "alone", process: "Q" } },
    ]);
  });

  it("stands for all members of a family, and takes -D to both sides", async () => {
    const filter = sample("filter");
    const changed = edit(filter, ["level[self] = 0;", "level[self] = self / 2;"]);
    expect(await outcome(filter, changed, { defines: { N: 2 } })).toBe(ALL);
    expect((await compare(filter, changed)).diff?.places).toMatchObject([
      { process: "P[2]", verdict: "differs" },
    ]);
  });

  it("is undecided, and not the same, when the states run out", async () => {
    const counting = (value: string) => small(`while (true) i++, a = ${value};`);
    const report = await compare(counting("false"), counting("i == 5000"), { maxStates: 1000 });
    expect([report.result, report.reason]).toEqual(["unknown", "state-limit"]);
    expect(await outcome(counting("false"), counting("i == 5000"), { maxStates: 9000 })).toBe(
      DIFFERS,
    );
  });
});

describe("programs of different shape", () => {
  const two = (p: string, q = "") =>
    `bool x, y; extern bool busy(); guarantee G true; process P { bool t; ${p} } process Q { ${q} }`;
  const TOGGLE = "while (true) y = !y;";

  it("are equivalent if their shared variables go through the same values", async () => {
    expect(await outcome(two("x = true;", TOGGLE), two("t = true; x = t;", TOGGLE))).toBe(
      "equivalent, sequences same",
    );
  });

  it("get a shortest run that only one of them has", async () => {
    const { diff } = await compare(two("x = true, y = true;"), two("x = true; y = true;"));
    expect(diff?.sequences?.run?.trace.stem).toHaveLength(1);
  });

  it.each([
    ["stops changing", ""],
    ["changes for ever", TOGGLE],
  ])("differ in a fair run that %s", async (_, q) => {
    const { diff } = await compare(two("x = true;", q), two("while (busy()) {} x = true;", q));
    expect(diff?.sequences?.run?.side).toBe("second");
    expect(new Set(diff?.sequences?.run?.trace.loop.map(({ process }) => process)).size).toBe(2);
  });

  it("differ if one faults", async () => {
    expect(await outcome(two("x = true;"), two("x = true; assert(busy());"))).toBe(
      "different, sequences same",
    );
  });

  it("are not called equivalent when their outputs were not compared", async () => {
    const writing = (body: string) => small(body, "extern void write(int);");
    expect((await compare(writing("write(1);"), writing("write(1); write(2);"))).result).toBe(
      "unknown",
    );
  });
});

it("says which input has an error", async () => {
  const { result, diagnostics } = await compare(BY_HAND, "bool a\nprocess P {}");
  expect([result, diagnostics[0].input, diagnostics[0].line]).toEqual(["error", "second", 1]);
});
