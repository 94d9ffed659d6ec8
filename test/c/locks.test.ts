import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { lacks } from "../support/tools.ts";
import { cc, codeOf, emit, run } from "./support.ts";

/** The lines whose steps take the lock. */
function lockedLines(source: string, maxStates?: number) {
  const note = emit(source, { maxStates }).problems.find(({ code }) => code === "c-needs-lock");
  return (
    /lines? ([\d, ]+) of/
      .exec(note?.message ?? "")?.[1]
      .split(", ")
      .map(Number) ?? []
  );
}

const counter = (increment: string) => `int n; bool other;
  guarantee total: G (done(P[0]) && done(P[1]) -> n == 2);
  process P[2] { ${increment}
    other = !other;
  }`;

describe("which steps take the lock", () => {
  test("none in Peterson's protocol, and the text says so", () => {
    const { text, problems } = emit(
      readFileSync("samples/peterson-by-hand.sk", "utf8").replaceAll(
        "while (false)",
        "while (busy())",
      ) + "extern bool busy();",
    );
    expect(problems).toEqual([]);
    expect(text).toContain("lock-free");
    expect(text).not.toContain("skc_lock");
  });

  test("`n++` is one access and `n = n + 1` is two", () => {
    expect(lockedLines(counter("n++;"))).toEqual([]);
    expect(lockedLines(counter("n += 1;"))).toEqual([]);
    expect(lockedLines(counter("n = n + 1;"))).toEqual([3]);
  });

  test("the note and the comment name what is at stake", () => {
    const { text, problems } = emit(counter("n = n + 1;"));
    expect(problems).toMatchObject([
      { severity: "note", code: "c-needs-lock", message: expect.stringContaining("`total` fails") },
    ]);
    expect(text).toContain("// One step runs under a lock (line 3");
    expect(codeOf(text)).toContain("skc_lock(); n = n + 1; skc_unlock(); other = !other;");
  });

  test("a single access takes it too, if it could see a locked step half done", () => {
    expect(
      lockedLines(`int x;
      process P { x = 1, x = 0; }
      process Q { assert(x == 0); }`),
    ).toEqual([2, 3]);
  });

  test("a guarantee sees the middle of an unlocked step, and not of a locked one", () => {
    expect(
      lockedLines(`bool a, b; guarantee G a == b;
      process P { a = true, b = true; }`),
    ).toEqual([2]);
    expect(
      lockedLines(`guarantee G a == b;
      process P { bool a, b; a = true, b = true; }`),
    ).toEqual([]);
  });

  test("nor of a locked step that an unlocked one interrupts", () => {
    expect(
      lockedLines(`int a[2]; guarantee G a[0] == a[1];
      process P { while (true) a[0] = 1 - a[0], a[1] = 1 - a[1]; }
      process Q { while (true) assert(a[0] + a[1] <= 2); }`),
    ).toEqual([2]);
  });

  test("a process is at a label until the whole step is done", () => {
    const source = (step: string) => `bool turn, data; guarantee G !(P@inside && Q@inside);
      process P { inside: ${step} }
      process Q { await(turn); inside: data = false; }`;
    expect(lockedLines(source("data = true, turn = true;"))).toEqual([]);
    expect(lockedLines(source("turn = true, data = true;"))).toEqual([2, 3]);
  });

  test("the lock is fair", () => {
    expect(
      lockedLines(`int<0..1> a, b; guarantee G a == b;
      process P[2] { guarantee G F P[self]@idle;
        while (true) { a = 1 - a, b = 1 - b;
          idle: assert(self < 2); } }
      process Q { while (true) assert(a + b <= 2); }`),
    ).toEqual([3]);
  });

  test("`X` in a guarantee counts single accesses", () => {
    expect(
      lockedLines(`bool a, b, c; guarantee G (a -> X (c || !scheduled(P))) && G (a && scheduled(P) -> X c);
      process P { a = true; b = true, c = true; }
      process Q { await(b); }`),
    ).toContain(2);
  });

  test("an assumption does not excuse a run for the middle of a step", () => {
    expect(
      lockedLines(`extern bool go(); bool a, b; assume G a == b;
      process P { if (go()) a = true, b = true; }
      process Q { assert(!a || b); }`),
    ).toEqual([2, 3]);
  });

  test("an assumption that counts steps keeps them all whole", () => {
    expect(
      lockedLines(
        `assume G (other -> X true) && G F (scheduled(P[0]) && n < 3); ${counter("n++;")}`,
      ),
    ).toEqual([4]);
  });

  test("so does a model that is too large, or a program that is broken", () => {
    expect(emit(counter("n++;"), { maxStates: 3 }).problems[0].message).toMatch(
      /line 4 .* within the limits/,
    );
    expect(emit(counter("n = n + 2;")).problems[0].message).toMatch(
      /lines 3, 4 .* breaks its specification/,
    );
  });

  test("an `atomic` block that nothing needs is named", () => {
    const { problems } = emit("int n; guarantee G n <= 2; process P[2] { atomic { n = n + 1; } }");
    expect(problems.map(({ code }) => code)).toEqual(["c-atomic-dropped"]);
  });

  test("a wait that C cannot undo is refused", () => {
    expect(() =>
      emit(
        "int n; void until(int k) { await(k > 0); } process P { atomic { until(n); n--; } } process Q { n++; }",
      ),
    ).toThrow(/computed again/);
    expect(() => emit("int n; process P { await(n++ > 0); }")).toThrow(/take back/);
  });
});

describe.skipIf(lacks("cc"))("the lock at work", () => {
  test("it is released by every way out of a block, and while waiting", async () => {
    const { text } = emit(
      `const int ROUNDS = 300;
      int total, turn;
      extern void report(int total);
      int add(int k) { atomic { total = total + 1; if (k % 2) return total; } return 0; }
      void wait_for(int who) { await(turn == who); }
      guarantee G total >= 0;
      process P[2] {
        for (int k = 0; k < ROUNDS; k++) {
          total = add(k) * 0 + total + 1;
          atomic { switch (k % 3) { case 0: break; case 1: total = total + 1; goto next; } total = total + 1; }
          next: while (true) atomic { total = total + 1; break; }
          atomic { total = total + 1; if (k > 0) continue; }
        }
        atomic { wait_for(self); turn = turn + 1; }
        if (self == 1) report(total);
      }`,
      { maxStates: 10 },
    );
    const program = await cc(
      `${text}#include <stdio.h>\nvoid report(int n) { printf("%d", n); }\n`,
      ["-O2"],
    );
    expect(await run(program)).toEqual({ status: 0, output: "3000" });
  });
});
