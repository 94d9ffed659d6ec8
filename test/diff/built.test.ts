import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { build } from "../../src/commands/build.ts";
import { check } from "../../src/commands/check.ts";
import type { BuildOptions } from "../../src/report/options.ts";
import { host } from "../support/host.ts";
import { seeded } from "../support/property.ts";
import { sample } from "./support.ts";

const SKETCHES: [string, BuildOptions][] = [
  ["barrier", {}],
  ["dekker", { mode: "cooperative" }],
  ["double-buffer", { defines: { N: 2 } }],
  ["fair-exchange", {}],
  ["i2c-driver", {}],
  ["p2p", {}],
  ["peterson", {}],
  ["peterson-memory", {}],
  ["peterson-memory-inputs", {}],
  ["peterson-open", {}],
  ["peterson-refine", {}],
  ["philosophers", { defines: { N: 3 } }],
];

const step = fc.constantFrom(
  "a = ?(m);",
  "a = !a, b = a && ?(m, b);",
  "n = ?(m);",
  "n = (int<0..1>) ?(m) + 1;",
  "b = !b;",
  "if (?(m, a)) b = true;",
  "if (a) n = 0; else a = ?g(m);",
  "if (peek()) a = false;",
  "assert(a || !a);",
  "await(n < 3 || ?(m));",
  "atomic { a = b; b = ?g(m); }",
  "switch (n) { case 0: a = true; break; default: b = ?(m); }",
  "{ bool t[2] = {a, ?(m)}; b = t[1]; }",
  "for (n = 0; n < 1; n++) {}",
  "while (?(m)) a = !a;",
  "set(?(m));",
  "b = ?{!a};",
);
const steps = fc.array(step, { minLength: 1, maxLength: 3 }).map((list) => list.join("\n"));

/** The objectives make the solver use what the guarantee alone would not need. */
const randomSketch = fc
  .tuple(
    steps,
    steps,
    fc.constantFrom("", "bool first = ?();"),
    fc.constantFrom("m", "m(a)"),
    fc.constantFrom("", "require updates(m) == 1;", "require updates(m) >= 2;"),
    fc.constantFrom("", "minimize -glued(P);", "require glued(P) >= 1;"),
    fc.constantFrom("G true", "G F a && G F !a", "G F b && G F !b"),
  )
  .map(
    ([before, region, local, memory, updates, glue, formula]) => `
      bool a, b; int<0..2> n; memory ${memory} : 1;
      bool peek() { return ?(m); }
      void set(bool value) { a = value; b = !value; }
      guarantee ${formula}; ${updates} ${glue}
      process P { ${local} while (true) { ${before} atomic? { ${region} } } }`,
  );

describe("what `build` prints", () => {
  it.each(SKETCHES)("for %s with %j follows its sketch", async (name, options) => {
    const sketch = sample(name);
    const { mode } = options;
    const plain = await build(sketch, options, host);
    const kept = await build(sketch, { ...options, keepHoles: true }, host);
    for (const { program = "", cost } of [plain, kept]) {
      const report = await check(program, { sketch, mode }, host);
      expect([report.result, report.violations]).toEqual(["verified", []]);
      expect([report.cost?.memoryBits, report.cost?.glued]).toEqual([
        cost?.memoryBits,
        cost?.glued,
      ]);
    }
  });

  it("for random sketches follows them, wherever the updates and blocks go", async () => {
    let solved = 0;
    await fc.assert(
      fc.asyncProperty(randomSketch, fc.boolean(), async (sketch, keepHoles) => {
        const {
          result,
          program = "",
          cost,
        } = await build(sketch, { keepHoles, explain: false }, host);
        if (result !== "solved") return;
        solved++;
        const report = await check(program, { sketch }, host);
        const errors = report.diagnostics.filter(({ severity }) => severity === "error");
        expect([report.result, errors, report.violations], program).toEqual(["verified", [], []]);
        expect(report.cost, program).toEqual({ ...cost, optimal: false });
      }),
      seeded(15),
    );
    expect(solved).toBeGreaterThan(5);
  });
});
