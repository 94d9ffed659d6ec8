import fc from "fast-check";
import { expect, test } from "vitest";
import { build } from "../../src/commands/build.ts";
import { MODES, REDUCTIONS } from "../../src/report/options.ts";
import { host } from "../support/host.ts";
import { seeded } from "../support/property.ts";
import { randomMemorySketch } from "../support/random-sketch.ts";

const solve = async (text, options = {}) => {
  const { result, reason, cost } = await build(text, { explain: false, ...options }, host);
  return { result, reason, cost };
};

/** `x` has to repeat `pattern`, from memory alone. */
function player(pattern, memory) {
  const places = pattern.map((bit, i) => `(n == ${(i + 1) % pattern.length} -> x == ${bit})`);
  return `bool x, begun; int<0..9> n; ${memory}
    guarantee G (begun -> ${places.join(" && ")});
    process P { while (true) x = ?(m), begun = true, n = (n + 1) % ${pattern.length}; }`;
}

test.each([
  [[true], 0],
  [[true, false], 1],
  [[true, false, false], 2],
  [[true, true, false, false], 2],
  [[true, false, false, false, false], 3],
  [[true, false, false, false, false, false, false, false], 3],
])("the width is the least that works: %j", async (pattern, memoryBits) => {
  expect((await solve(player(pattern, "memory m;"))).cost).toMatchObject({
    memoryBits,
    optimal: true,
  });
});

test("too little memory is `unknown` unless its width is stated", async () => {
  const nine = [true, ...Array(8).fill(false)];
  expect(await solve(player(nine, "memory m;"))).toMatchObject({
    result: "unknown",
    reason: "memory-bound",
  });
  expect(await solve(player(nine, "memory m : 2;"))).toMatchObject({ result: "unrealizable" });
});

test.each([
  [
    "no hole reads it",
    "bool x; memory m; guarantee G F x && G F !x; process P { while (true) x = ?(); }",
  ],
  ["it fails before a hole is asked", "bool x; memory m; guarantee G x; process P { x = ?(m); }"],
  [
    "the environment wins",
    "bool x, y; extern bool c(); memory m; guarantee G x == y; process P { while (true) { x = ?(m); y = c(); } }",
  ],
  [
    "another hole is to blame",
    "bool x, y; memory m; guarantee G F x && G F !x && G F y && G F !y; process P { while (true) { y = ?(m); x = ?(); } }",
  ],
])("no width helps when %s", async (_, text) =>
  expect(await solve(text)).toMatchObject({ result: "unrealizable" }),
);

test("the shortcuts for memory change no result and no cost", async () => {
  const patterns = fc
    .array(fc.boolean(), { minLength: 1, maxLength: 6 })
    .map((pattern) => player(pattern, "memory m : 2;"));
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(patterns, randomMemorySketch),
      fc.constantFrom(...MODES),
      async (text, mode) => {
        const plain = await solve(text, { mode, without: [...REDUCTIONS] });
        expect(await solve(text, { mode }), text).toEqual(plain);
      },
    ),
    seeded(30),
  );
});

test("when no width is said to help, one bit does not", async () => {
  let proven = 0;
  await fc.assert(
    fc.asyncProperty(randomMemorySketch, fc.constantFrom(...MODES), async (text, mode) => {
      const { result } = await solve(text.replace(" : 1;", ";"), { mode, maxMemory: 0 });
      if (result !== "unrealizable") return;
      proven++;
      expect((await solve(text, { mode })).result, text).not.toBe("solved");
    }),
    seeded(30),
  );
  expect(proven).toBeGreaterThan(5);
});

test("a dependency that can fault proves nothing against a sketch", async () => {
  const sketch =
    "bool a[2], x; int i = 2; memory m(a[i]) : 1; guarantee F x; process P { x = ?(m); }";
  expect(await solve(sketch)).toMatchObject({ result: "unknown" });
});
