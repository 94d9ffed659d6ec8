import { describe, expect, test } from "vitest";
import { explained, sample } from "./support.ts";

const needsOf = async (text) =>
  (await explained(text)).needs?.map(({ hole, variables }) => [hole, ...variables]);

describe("needs", () => {
  test("finds a neighbour's element and `self` for a family, and places a nameless hole", async () => {
    const text = `bool flag[2]; int<0..1> turn;
extern bool busy();
guarantee mutex: G !(P[0]@cs && P[1]@cs);
process P[2] {
  guarantee progress: G (P[self]@ask -> F P[self]@cs);
  while (true) {
    while (busy()) {}
    ask: flag[self] = true;
    turn = 1 - self;
    while (f((turn) /* whose */)) {}
    cs: flag[self] = false;
  }
}`;
    const { needs, needsApplied } = await explained(text);
    expect(needs).toEqual([
      { hole: "?10:12", line: 10, column: 12, variables: ["flag[1 - self]", "self"] },
    ]);
    expect(needsApplied).toBe(text.replace("(turn)", "(turn), flag[1 - self], self"));
  });

  test("adds a field to two holes, one in a function, and passes over data that is only carried", async () => {
    const text = `typedef struct { bool closed; int<0..2> count; } Queue;
Queue q; int data[2];
extern int produce(); extern void consume(int);
bool mayPut() { return ?put(); }
process Producer { while (true) if (mayPut()) put: data[q.count] = produce(), q.count++; }
process Consumer { while (true) if (?take()) take: q.count--, consume(data[q.count]); }
guarantee G F Consumer@take;`;
    expect(await needsOf(text)).toEqual([
      ["put", "q.count"],
      ["take", "q.count"],
    ]);
  });

  test("counts an array as one variable, but prefers an element", async () => {
    const sketch = (wanted) => `bool a[3], out; extern bool coin();
      process P { a[0] = coin(), a[1] = coin(), a[2] = coin(); out = ?h(); assert(out == (${wanted})); }`;
    expect(await needsOf(sketch("a[0] && a[2]"))).toEqual([["h", "a"]]);
    expect(await needsOf(sketch("a[1]"))).toEqual([["h", "a[1]"]]);
  });

  test("offers only what is in scope at every use", async () => {
    const sketch = (local) => `extern bool coin();
      process P { bool mine = coin(); bool out = ?h(); assert(out == mine); }
      process Q { bool ${local} = coin(); bool out = ?h(); assert(out == ${local}); }`;
    expect(await needsOf(sketch("mine"))).toEqual([["h", "mine"]]);
    expect(await needsOf(sketch("yours"))).toEqual([]);
  });

  test("offers no variable that is hidden, or declared later", async () => {
    const text = `bool secret, out; extern bool coin();
      process P {
        secret = coin();
        { const int secret = 0; out = ?h(); bool later = true; }
        assert(out == secret);
      }`;
    expect(await needsOf(text)).toEqual([]);
  });

  test("is undecided, not empty, when only a hole that an objective names would have to see more", async () => {
    const { needs, undecided } = await explained(`bool x;
      process P { while (true) x = ?flip(); }
      guarantee G F x && G F !x;
      minimize ?flip();`);
    expect(needs).toBeUndefined();
    expect(undecided.needs).toContain("`flip` cannot get a further argument");
  });
});

describe("memory", () => {
  test("stands in for Peterson's `turn`", async () => {
    const text = sample("peterson-memory").replace("memory m;\n", "").replaceAll("(m, ", "(");
    expect(await explained(text)).toMatchObject({ needs: [], memoryHelps: true });
  });

  test("gets an unused name, below the shared variables, with the file's line endings", async () => {
    const lines = (...middle) =>
      ["bool m; // taken", ...middle, "guarantee G F m && G F !m;"].join("\r\n");
    expect(await explained(lines("process P { while (true) m = ?(); }"))).toMatchObject({
      memoryName: "m2",
      memoryApplied: lines("memory m2 : 1;", "process P { while (true) m = ?(m2); }"),
    });
  });

  test("is seen by a bare hole without a change to it", async () => {
    const { memoryApplied } = await explained(
      `process P { bool x; while (true) { x = false; x = ?; check: x = x; } }
       guarantee G F (P@check && x) && G F (P@check && !x);`,
    );
    expect(memoryApplied).toMatch(/^memory m : 1;\nprocess P .* x = \?;/);
  });
});
