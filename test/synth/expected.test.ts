// The samples' known answers, which a separate implementation of the language computed.
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { expect, test } from "vitest";
import { build } from "../../src/commands/build.ts";
import { check } from "../../src/commands/check.ts";
import { host } from "../support/host.ts";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const sample = (name) => read(`../../samples/${name}`);
const rows = JSON.parse(read("expected.json")).filter(({ slow }) => !slow);

// That implementation gives `turn && flag2`, which is a solution but not the shortest: see the last test.
const SHORTER = { "peterson-read.sk": { f11: "turn" } };

function optionsOf(args = []) {
  const string = { type: "string" };
  const { values } = parseArgs({
    args,
    options: {
      mode: string,
      "max-memory": string,
      sketch: string,
      define: { ...string, short: "D" },
    },
  });
  return {
    mode: values.mode,
    maxMemory: values["max-memory"] && Number(values["max-memory"]),
    sketch: values.sketch && sample(values.sketch),
    defines: Object.fromEntries(values.define ? [values.define.split("=")] : []),
    explain: false,
  };
}

test.each(rows.map((row) => [[row.command, row.file, ...(row.args ?? [])].join(" "), row]))(
  "%s",
  async (_, row) => {
    const report = await { build, check }[row.command](sample(row.file), optionsOf(row.args), host);
    expect(report.result).toBe(row.result);
    if (row.result === "solved") expect(report.cost).toMatchObject({ ...row.cost, optimal: true });
    if (row.properties)
      expect(report.violations.map(({ property }) => property)).toEqual(row.properties);
    if (row.holes) {
      const holes = Object.fromEntries(
        report.holes.map(({ name, expression }) => [name, expression]),
      );
      expect(holes).toEqual({ ...row.holes, ...SHORTER[row.file] });
    }
    for (const { expression } of row.mostVariablesPerHole ? report.holes : []) {
      expect(expression.match(/\w+/g).length).toBeLessThanOrEqual(row.mostVariablesPerHole);
    }
  },
);

test.each(["peterson.sk", "peterson-open.sk"])(
  "%s comes out as Peterson's protocol",
  async (name) => {
    const { program } = await build(sample(name), {}, host);
    expect(program).toContain("while (turn && flag2) {} // wait");
    expect(program).toContain("while (!turn && flag1) {} // wait");
  },
);

test("i2c-driver.sk gets two blocks and nothing more", async () => {
  const { program } = await build(sample("i2c-driver.sk"), {}, host);
  expect(program.replace(/\s+/g, " ").match(/atomic.*?\}/g)).toEqual([
    "atomic { if (Open == 0) On = true; Open++; }",
    "atomic { if (Open == 0) On = false; }",
  ]);
});

test("P1 may wait for `turn` alone exactly when P2 guarantees to keep toggling", async () => {
  const filled = (f11) =>
    Object.entries({ f11, f12: "false", f21: "!turn && flag1", f22: "false", f23: "!read" }).reduce(
      (text, [hole, expression]) =>
        text.replace(new RegExp(`${hole}\\(.*?\\)`), `?{${expression}}`),
      sample("peterson-read.sk"),
    );
  const withoutToggling = (text) => text.replace(/guarantee toggles.*/, "");
  const programs = [
    filled("turn"),
    filled("turn && flag2"),
    withoutToggling(filled("turn")),
    withoutToggling(filled("turn && flag2")),
  ];
  const reports = await Promise.all(programs.map((text) => check(text, {}, host)));
  expect(reports.map(({ result }) => result)).toEqual([
    "verified",
    "verified",
    "violated",
    "verified",
  ]);
});

test("barrier.sk is solved without its lists of arguments too", async () => {
  const { holes } = await build(sample("barrier.sk").replace(/\?\w+\(.*?\)/g, "?"), {}, host);
  expect(holes.map(({ expression }) => expression.match(/\w+/g).length <= 2)).toEqual([
    true,
    true,
    true,
    true,
  ]);
});

test("a guarantee that the first step breaks is refuted at once, whatever comes later", async () => {
  const sketch = `bool a, b; memory m(a) : 1;
    process P { guarantee G (a == b -> X b); while (true) { if (?(m)) a = ?(a); await(?(m, a)); a = ?(m); } }`;
  const { result, stats } = await build(sketch, { explain: false }, host);
  expect([result, stats.rounds < 10]).toEqual(["unrealizable", true]);
});

test("a ticket lock comes out as a person would write it", async () => {
  const sketch = `const int N = 3; int<0..N - 1> next, serving;
    guarantee G P[0]@cs + P[1]@cs + P[2]@cs <= 1;
    process P[N] {
      int<0..N - 1> my;
      guarantee G F P[self]@cs;
      while (true) { atomic? { my = next; next = ?(next); } await(?(my, serving)); cs: serving = ?(serving); }
    }`;
  const { holes } = await build(sketch, { mode: "cooperative" }, host);
  expect(holes.map(({ expression }) => expression)).toEqual([
    "(next + 1) % N",
    "my == serving",
    "(serving + 1) % N",
  ]);
});
