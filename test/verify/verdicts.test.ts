import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { check } from "../../src/commands/check.ts";
import { host } from "../support/host.ts";

const sample = (name) => readFileSync(new URL(`../../samples/${name}`, import.meta.url), "utf8");
const run = (text, options = {}) => check(text, options, host);
const codes = ({ diagnostics }) => diagnostics.map(({ code, line }) => `${code}:${line}`);

describe("verdicts", () => {
  test.each([
    [
      "the scheduler is fair",
      "bool x; guarantee F x; process P { while (true) {} } process Q { x = true; }",
      "verified",
    ],
    [
      "the environment is not",
      "bool x; extern bool go(); guarantee F x; process P { while (!go()) {} x = true; }",
      "violated",
    ],
    [
      "a process that waits is scheduled too",
      "bool x; guarantee F done(Q); process P { while (true) x = !x; } process Q { await(x); }",
      "violated",
    ],
    [
      "scheduled names the step that leaves a state",
      "bool x; guarantee G (scheduled(P) -> X x); process P { while (true) x = true; } process Q { while (true) x = false; }",
      "verified",
    ],
    [
      "a member may be picked by a variable",
      "int<0..1> t; guarantee G (P[t]@cs || !P[1 - t]@cs); process P[2] { while (true) { await(t == self); cs: t = 1 - self; } }",
      "verified",
    ],
    [
      "a guard hides a member that does not exist",
      "guarantee forall (i in 0..1) (i < 1 -> F done(P[i + 1])); process P[2] { assert(true); }",
      "verified",
    ],
    [
      "a bad state that no assumed run reaches does not count",
      "bool x, y; extern bool c(); assume F y; guarantee G !x; process P { if (c()) x = true; else y = true; }",
      "verified",
    ],
    [
      "a fault after a broken assumption does not count",
      "bool x; extern bool c(); assume G !x; process P { while (true) { x = c(); assert(!x); } }",
      "verified",
    ],
    [
      "a fault before an assumption could be met does",
      "bool x; extern bool c(); assume F x; process P { assert(c()); x = true; }",
      "violated",
    ],
    [
      "an index in a formula can fault",
      "bool a[2]; int i; guarantee G !a[i]; process P { i = 2; }",
      "violated",
    ],
    [
      "no run meets the assumptions",
      "bool x; assume F x; guarantee false; process P { x = false; }",
      "vacuous",
    ],
  ])("%s", async (_, text, result) => expect(await run(text)).toMatchObject({ result }));

  test("more processes and eventualities than fit one word", async () => {
    const ring = (stop) => `int<0..39> t; guarantee (forall (i in 0..38) G F t == i) -> G F t == 39;
      process P[40] { while (true) atomic { await(t == self); t = (t + 1) % ${stop}; } }`;
    expect([(await run(ring(40))).result, (await run(ring(39))).result]).toEqual([
      "verified",
      "violated",
    ]);
  });
});

describe("counterexamples", () => {
  test("an invariant's is a shortest stem", async () => {
    const [{ trace, message }] = (await run(sample("hyman.sk"))).violations;
    expect([trace.stem.length, trace.loop.length]).toEqual([7, 0]);
    expect(message).toBe(
      "`mutex` is broken: after 7 steps, P[0] is in line 14 and P[1] is in line 14",
    );
  });

  test("starvation names the partner that is to blame", async () => {
    const opened = sample("peterson-fragile.sk").replace(
      /while \((.*)\) \{\}/g,
      "while (?{$1}) {}",
    );
    const { violations } = await run(opened);
    expect(violations).toMatchObject([
      { condition: "alone", process: "P2", property: "P2.progress" },
    ]);
    expect(violations[0].message).toMatch(
      /^P2 starves if P1 is implemented differently: here P1 stays in line 16 for ever$/,
    );
    expect(violations[0].trace.loop.map(({ process }) => process).sort()).toEqual(["P1", "P2"]);
  });

  test("every broken property is reported", async () => {
    const report = await run(
      "int n; guarantee a: G n < 1; guarantee b: G n < 9; guarantee c: G F n == 0; process P { n++; }",
    );
    expect(report.violations.map(({ property }) => property)).toEqual(["a", "c"]);
  });

  test("they show the true values of dead variables", async () => {
    const [{ trace }] = (
      await run("bool x; guarantee F x; process P { int t; while (true) { t = 5; } }")
    ).violations;
    expect([trace.stem, trace.loop].map((steps) => steps.map(({ changed }) => changed))).toEqual([
      [{ "P.t": 5 }],
      [{}],
    ]);
  });
});

describe("limits", () => {
  const counter =
    "int other, count; guarantee G count >= other; process P { while (true) count++; }";

  test("a counter without end is named", async () => {
    const report = await run(counter, { maxStates: 5000 });
    expect(report).toMatchObject({ result: "unknown", reason: "state-limit" });
    expect(report.diagnostics[0].message).toContain("`count` has taken values from 0 to 5000");
  });

  test("running out of memory is an answer", async () => {
    expect(await run(counter, { maxMegabytes: 1 })).toMatchObject({
      result: "unknown",
      reason: "out-of-memory",
    });
  });

  test("what is found before the limit stands, and the rest stays open", async () => {
    const report = await run(`${counter} guarantee small: G count < 9;`, { maxStates: 5000 });
    expect(report.properties.map(({ verdict }) => verdict)).toEqual(["unknown", "violated"]);
    expect(codes(report)).toEqual(["search-incomplete:undefined"]);
  });
});

test("warnings about what never happens", async () => {
  const report = await run(`bool x, y;
    guarantee G (y -> F x);
    guarantee (G F y) -> G x;
    guarantee G (x -> X x);
    process P[2] {
      if (y) {
        x = false;
        y = true;
      }
      if (self == 1) x = true;
    }`);
  expect(codes(report)).toEqual([
    "premise-never-true:2",
    "premise-never-true:3",
    "unreachable-code:7",
  ]);
});
